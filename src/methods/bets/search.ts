import { counted } from '../../diagnostics/wording.js';
import type { SearchContext } from '../../hls/units.js';
import { Random } from '../../stimulus/xorshift.js';
import { choiceOf, numberOf } from '../options.js';
import { byRank } from '../ranks.js';
import type { Draft } from './draft.js';
import { NONE } from './flow-graph.js';
import { BACKTRACKS, CANDIDATES, RUNS, SEED } from './options.js';
import { backtrack, type PlacementProblem, scheduleAndBind } from './placement.js';
import { planOf } from './plan.js';
import { resourcesOf } from './resource-cost.js';
import { hardwareSharingEffectiveness, selectScanVariables } from './scan-variables.js';

/** For the runs, and again for backtracking. It is counted in choices costed, times the operations. */
const MOST_WORK = 7e5;
const MOST_RUNS = 40;
const BACKTRACKS_PER_OPERATION = 5;
const MOST_TAKEN_BACK = 10;
/** The runs that go on to backtracking, and then have their data paths built. */
const FINALISTS = 4;
const SELECTION_NOISE = 0.3;
const PLACEMENT_NOISE = 30;

/** The best few of several runs of phases 2 and 3. The first has equal weights and no noise, and each later one draws its own. */
export function bestDrafts(problem: PlacementProblem, context: SearchContext): Draft[] {
  const { graph, frames, allocation, hasTestCost, scanLimit } = problem;
  const runs = numberOf(context, RUNS);
  const atDelays = choiceOf(context, CANDIDATES) === 'delays';
  const sharing = hardwareSharingEffectiveness(graph, frames);
  const random = new Random(BigInt(numberOf(context, SEED)));
  const mostRuns = runs ?? Math.min(MOST_RUNS, 2 * graph.types.length + 1);
  let best: { draft: Draft; rank: number[] }[] = [];
  for (let [run, work] = [0, 0]; run < mostRuns && (runs !== undefined || work < MOST_WORK); run++) {
    const [alpha, spread] = run === 0 ? [0.5, 0] : [random.fraction(), random.fraction()];
    const how = { sharing, alpha, noise: spread * SELECTION_NOISE, atDelays };
    const variables = hasTestCost ? selectScanVariables(graph, how, random) : [];
    const plan = planOf(graph, frames, allocation, variables, scanLimit);
    const { draft, choices } = scheduleAndBind(problem, plan, { noise: spread * PLACEMENT_NOISE, random });
    work += choices * graph.types.length;
    best = [...best, { draft, rank: rankOf(problem, draft) }].sort(byRank).slice(0, FINALISTS);
  }
  if (runs === undefined && best.length < Math.min(FINALISTS, mostRuns))
    context.limitReached(`bets stopped after ${counted(best.length, 'run')}, so fewer scan registers may do`);
  return best.map(({ draft }) => improved(problem, draft, numberOf(context, BACKTRACKS), random));
}

/** Backtracks over a few related operations at a time, and goes on from any outcome that loads the scan registers no more. */
function improved(problem: PlacementProblem, first: Draft, tries: number | undefined, random: Random): Draft {
  const operations = problem.graph.types.length;
  const fewest = [0, Math.min(1, first.plan.registers.length)];
  const most = tries ?? BACKTRACKS_PER_OPERATION * operations;
  let best = { draft: first, rank: rankOf(problem, first) };
  let current = { draft: first, rank: [best.rank[0], scanLoad(first)] };
  for (
    let [tried, work] = [0, 0];
    tried < most && (tries !== undefined || work < MOST_WORK / FINALISTS);
    tried++
  ) {
    if (operations === 0 || byRank({ rank: fewest }, best) >= 0) break;
    const chance = { noise: random.fraction() * PLACEMENT_NOISE, random };
    const { draft, choices } = backtrack(problem, current.draft, related(current.draft, random), chance);
    work += (choices + operations / 4) * operations;
    const rank = rankOf(problem, draft);
    const next = { draft, rank: [rank[0], scanLoad(draft)] };
    if (byRank(next, current) <= 0) current = next;
    if (byRank({ rank }, best) < 0) best = { draft, rank };
  }
  return best.draft;
}

/** A few operations that pass each other data, or compete for a type of unit at about one time. */
function related({ graph, frames }: Draft, random: Random): Set<number> {
  const { types, inputs, producers, written, reads } = graph;
  const linked = (operation: number): number[] => [
    ...inputs[operation].map(({ from }) => producers[from]).filter((each) => each !== NONE),
    ...written[operation].flatMap((node) => reads[node].map(({ to }) => to)),
  ];
  const rivals = (operation: number): number[] =>
    [...types.keys()].filter(
      (other) =>
        types[other] === types[operation] &&
        Math.abs(frames[other].earliest - frames[operation].earliest) <= 1,
    );
  const size = 2 + random.below(MOST_TAKEN_BACK - 1);
  const chosen = new Set([random.below(types.length)]);
  for (let draws = 3 * size; draws > 0 && chosen.size < size; draws--) {
    const near = (random.below(3) > 0 ? linked : rivals)(random.pick([...chosen]));
    if (near.length > 0) chosen.add(random.pick(near));
  }
  return chosen;
}

function rankOf({ wireScale }: PlacementProblem, draft: Draft): number[] {
  const { files, plan } = draft;
  const looped = files.flat().filter(({ fate }) => fate === 'looped').length;
  const inFiles = files.reduce((sum, _, file) => sum + draft.registersFor(draft.scanned(file)), 0);
  return [looped, inFiles + plan.cutDelays.size, resourcesOf(draft, wireScale)];
}

/** Each scan register counts for more the fuller it is, but by less and less, so that emptying the emptiest is progress. */
function scanLoad(draft: Draft): number {
  const period = draft.graph.steps + 1;
  let load = 0;
  for (const file of draft.files.keys()) {
    const alive: number[] = [];
    const stepsUsed: number[] = [];
    for (const { first, last } of draft.scanned(file).map((copy) => draft.spanOf(copy))) {
      for (let step = first; step <= last; step++) {
        const state = (step + period) % period;
        const register = alive[state] ?? 0;
        alive[state] = register + 1;
        stepsUsed[register] = (stepsUsed[register] ?? 0) + 1;
      }
    }
    for (const steps of stepsUsed) load += 0.3 + Math.sqrt(steps / period);
  }
  return load;
}
