// Ranks the methods by the model, measures the best, repairs them from the faults that escaped, and trims what is spare.
import { counted } from '../../diagnostics/wording.js';
import { selfTestOf, testCyclesOf } from '../../hls/self-test.js';
import { withFunctionalTest } from '../../methods/functional-bist/functional-bist.js';
import { leanest } from '../../methods/functional-bist/trims.js';
import type { Stash } from '../workspace.js';
import { blockersOf } from './blockers.js';
import {
  rankCandidates,
  type Ranked,
  recipeOf,
  type SearchSpace,
  WITHIN_REPAIR,
  withCalls,
} from './candidates.js';
import { FunctionalSearch, NEAR_MISS } from './functional-search.js';
import { frontOf, type TargetResult } from './result.js';
import { measureWithSessions, shorten, testOf } from './sessions.js';
import { type Attempt, OutOfTrials, type SearchOptions, type Trial, Trials } from './trials.js';

/** The model cannot part designs within a few percent of each other, so the best few are lowered to see. */
const [DESIGNS_LOWERED, MODEL_ERROR] = [5, 0.15];
const [FUNCTIONAL_DESIGNS, UNIT_TESTS, RESEEDINGS] = [2, 2, 2];

export async function searchForTarget(
  space: SearchSpace,
  options: SearchOptions,
  stash: Stash,
): Promise<{ chosen: Trial; target: TargetResult }> {
  const { targetCoverage, maxArea, maxTestCycles } = options;
  options.onProgress?.({ stage: 'ranking the methods', share: 0 });
  const ranked = await rankCandidates(space, targetCoverage);
  const trials = new Trials(options, stash);
  let isCutShort = false;
  try {
    await searchFunctional(
      space,
      trials,
      ranked.filter(({ design }) => design.test.functional),
    );
    await searchUnitTests(
      space,
      trials,
      ranked.filter(({ design }) => !design.test.functional),
    );
  } catch (error) {
    if (!(error instanceof OutOfTrials)) throw error;
    space.context.limitReached(
      `the search for the target stopped after ${counted(trials.results.length, 'trial')}`,
    );
    isCutShort = true;
  }
  const chosen = trials.best!;
  const met = chosen.result.meets;
  const target: TargetResult = {
    coverage: targetCoverage,
    ...(maxArea !== undefined && { maxArea }),
    ...(maxTestCycles !== undefined && { maxTestCycles }),
    met,
    chosen: chosen.result.trial,
    ranking: ranked.map((each) => ({ ...recipeOf(each), area: each.area, testCoverage: each.testCoverage })),
    trials: trials.results,
    front: frontOf(trials.results),
    ...(!met && { blockers: await blockersOf(trials, isCutShort) }),
  };
  return { chosen, target };
}

async function searchFunctional(space: SearchSpace, trials: Trials, ranked: Ranked[]): Promise<void> {
  const lowered: { candidate: Ranked; area: number }[] = [];
  for (const candidate of ranked.slice(0, DESIGNS_LOWERED))
    if (candidate.area <= ranked[0].area * (1 + MODEL_ERROR))
      lowered.push({ candidate, area: (await trials.lower(candidate)).gates.summary.area! });
  lowered.sort((a, b) => a.area - b.area);
  for (const { candidate } of lowered.slice(0, FUNCTIONAL_DESIGNS)) {
    await improve(space, trials, candidate, "the model's choice");
    // Another binding of the same behaviour does about as well, so it is worth trying only after a near miss.
    const short =
      trials.options.targetCoverage - Math.max(...trials.results.map((each) => each.testCoverage));
    if (short <= 0 || short > NEAR_MISS) return;
  }
}

/** If the leanest test will do, nothing is smaller. Otherwise the full one is repaired and trimmed. */
async function improve(
  { estimator, plain }: SearchSpace,
  trials: Trials,
  given: Attempt,
  change: string,
  from?: Trial,
): Promise<void> {
  const { cycles, maxTestCycles = Infinity } = trials.options;
  // A self-test of the units leaves half of a limit on clocks to the calls.
  const isShared = cycles === undefined && given.design.test.sessions.length > 0;
  const attempt = isShared
    ? { ...given, cycles: cyclesWithin(given, maxTestCycles / 2, given.cycles) }
    : given;
  const test = leanest(attempt.design, testOf(attempt));
  const lean = withFunctionalTest(attempt.design, test);
  const { testCoverage = 0 } = estimator.estimate(lean, selfTestOf(lean, attempt.cycles ?? cycles), plain);
  if (testCoverage + WITHIN_REPAIR >= trials.options.targetCoverage) {
    const trial = await measureWithSessions(
      trials,
      attempt,
      test,
      `${change}, with the least test hardware`,
      from,
    );
    if (trial.margin >= 0) return shorten(trials, trial);
  }
  return new FunctionalSearch(trials).run(attempt, change, from);
}

/** The papers' self-tests, unless the model puts them well above a design that has met the target. */
async function searchUnitTests(space: SearchSpace, trials: Trials, ranked: Ranked[]): Promise<void> {
  const toBeat = (): number => (trials.best?.result.meets ? trials.best.result.area : Infinity);
  for (const candidate of ranked.slice(0, UNIT_TESTS)) {
    // One that falls short could only grow.
    const isShort = (candidate.testCoverage ?? 100) + WITHIN_REPAIR < trials.options.targetCoverage;
    // Both sides are the model's, which may be of another library.
    const { best } = trials;
    const rival =
      best?.result.meets && space.estimator.estimate(best.design, best.selfTest, space.plain).area;
    if (rival && candidate.area * (isShort ? 1 : 1 - MODEL_ERROR) > rival) continue;
    const trial = await repairUnitTest(trials, candidate);
    if (trial.margin >= 0 || trial.result.area >= toBeat()) continue;
    const exercised = { ...withCalls(trial, space.context), cycles: trial.cycles, variant: trial.variant };
    await improve(
      space,
      trials,
      exercised,
      '+ calls, to exercise the multiplexers and the controller',
      trial,
    );
    // What a functional test cannot reach beside one self-test of the units, it will not beside another.
    return;
  }
}

/** More patterns, and other seeds and polynomials. They reach only the units' faults, and those that aliased. */
async function repairUnitTest(trials: Trials, candidate: Ranked): Promise<Trial> {
  const { cycles: given, maxTestCycles = Infinity } = trials.options;
  const cycles = given ?? cyclesWithin(candidate, maxTestCycles);
  let trial = await trials.measure({ ...candidate, cycles }, "the model's choice");
  const isWithinReach = ({ margin, measured: { parts, faults } }: Trial): boolean =>
    margin < 0 && (parts.units?.faults.undetected ?? 0) + faults.aliased >= -margin;
  const attempt = async (change: string, fields: Pick<Attempt, 'cycles' | 'variant'>): Promise<void> => {
    if (!isWithinReach(trial)) return;
    const next = await trials.measure({ ...candidate, cycles: trial.cycles, ...fields }, change, trial);
    if (next.margin > trial.margin) trial = next;
  };
  const period = 2 ** Math.min(...[...trial.selfTest!.registers.values()].map(({ width }) => width));
  if (
    given === undefined &&
    4 * cycles < period &&
    cyclesWithin(candidate, maxTestCycles, 4 * cycles) === 4 * cycles
  )
    await attempt('+ more patterns', { cycles: 4 * cycles });
  for (let variant = 1; variant <= RESEEDINGS; variant++)
    await attempt('+ other seeds and polynomials', { variant });
  return trial;
}

/** The most patterns of a session, up to those wanted, with which the units' self-test takes no more than so many clocks. */
function cyclesWithin(
  { design }: Attempt,
  clocks: number,
  wanted: number = selfTestOf(design)!.cycles,
): number {
  let cycles = wanted;
  while (cycles > 1 && testCyclesOf(selfTestOf(design, cycles)) > clocks) cycles--;
  return cycles;
}
