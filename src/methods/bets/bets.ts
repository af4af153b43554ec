import type { Behaviour } from '../../hls/behaviour.js';
import type { DataPath } from '../../hls/data-path.js';
import { type SynthesisedDesign, withFindings } from '../../hls/design.js';
import { buildMachine } from '../../hls/machine.js';
import { framesOf } from '../../hls/scheduling/frames.js';
import { defaultScheduler } from '../../hls/scheduling/schedulers.js';
import { cellPrices, storageArea, widestOperation } from '../../hls/test-costs.js';
import type { BlockSchedule, Scheduler, SearchContext } from '../../hls/units.js';
import type { Method } from '../method.js';
import { choiceOf, numberOf } from '../options.js';
import { SCAN_CONTROLLER, scanFigures, scanTest } from '../scan.js';
import { untestedDesign } from '../synthesise.js';
import { byRank } from '../ranks.js';
import { allocationOf } from './allocation.js';
import { compatibilityIn } from './compatibility.js';
import { findingsOf } from './findings.js';
import { flowGraphOf } from './flow-graph.js';
import { BACKTRACKS, CANDIDATES, RUNS, SCAN_LIMIT, SEED, TEST_COST } from './options.js';
import type { PlacementProblem } from './placement.js';
import { rechecked } from './recheck.js';
import { bindDraft } from './registers.js';
import { wireScaleFor } from './resource-cost.js';
import { bestDrafts } from './search.js';

/** A run's work is about the operations squared, times the units, times the steps tried for each. This much takes a second or two. */
const MOST_WORK_IN_A_RUN = 1e8;

/** Potkonjak, Dey and Roy, "Behavioral Synthesis of Area-Efficient Testable Designs Using Interaction Between Hardware Sharing and Partial Scan", 1995. */
export const bets: Method = {
  name: 'bets',
  summary: 'Schedules and binds so that a few shared scan registers cut every loop (Potkonjak 1995)',
  options: [TEST_COST, CANDIDATES, SCAN_LIMIT, RUNS, BACKTRACKS, SEED, SCAN_CONTROLLER],
  straightLineOnly: 'it finds loops and lifetimes in one flow graph, whose iterations are all alike',
  usesRegisterFiles: true,
  design,
  figures: scanFigures,
};

async function design(
  behaviour: Behaviour,
  context: SearchContext,
  scheduler?: Scheduler,
): Promise<SynthesisedDesign> {
  const schedule = await (scheduler ?? defaultScheduler)(behaviour.blocks[0], context);
  const given = scheduler && schedule;
  const problem = problemOf(behaviour, context, schedule, given !== undefined);
  const finalists = bestDrafts(problem, context).map((draft) => {
    const limits: string[] = [];
    const quiet = { ...context, limitReached: (what: string): void => void limits.push(what) };
    const { machine, binding, scanned } = bindDraft(behaviour, context.constraints.library, draft, given);
    const untested = untestedDesign(behaviour, context, machine, binding);
    const { dataPath } = untested;
    const own = {
      ...untested,
      test: scanTest(dataPath, rechecked(dataPath, scanned, problem.scanLimit, quiet), context),
    };
    const { registersOnLoops, scanBits } = scanFigures(own);
    const size = context.costs ? storageArea(dataPath, [], cellPrices(context)) : sizeOf(dataPath);
    return {
      own,
      draft,
      limits,
      rank: [...(problem.hasTestCost ? [registersOnLoops, scanBits] : []), size],
    };
  });
  const [{ own, draft, limits }] = finalists.sort(byRank);
  for (const what of limits) context.limitReached(what);
  return { ...own, test: withFindings(own.test, findingsOf(own, draft)) };
}

function problemOf(
  behaviour: Behaviour,
  context: SearchContext,
  schedule: BlockSchedule,
  isGiven: boolean,
): PlacementProblem {
  const { library } = context.constraints;
  const graph = flowGraphOf(behaviour, library, schedule.length);
  const allocation = allocationOf(buildMachine(behaviour, [schedule], library), schedule.start);
  const frames = framesOf(graph, graph.steps, isGiven ? schedule.start : [])!;
  const mostSteps = Math.ceil(MOST_WORK_IN_A_RUN / (graph.types.length ** 2 * allocation.unitCount + 1));
  if (frames.some(({ earliest, latest }) => latest - earliest >= mostSteps))
    context.limitReached('the behaviour is too large for bets to try every step for every operation');
  return {
    graph,
    allocation,
    comp: compatibilityIn(graph),
    frames,
    keepsUnits: schedule.instance !== undefined && isGiven,
    hasTestCost: choiceOf(context, TEST_COST) === 'on',
    wireScale: wireScaleFor(context, widestOperation(behaviour.blocks[0])),
    scanLimit: numberOf(context, SCAN_LIMIT) ?? Infinity,
    mostSteps,
  };
}

/** The bits of its registers and multiplexer inputs. */
function sizeOf({ registers, units }: DataPath): number {
  const inRegisters = registers.reduce(
    (sum, { width, input }) => sum + width * (1 + input.sources.length),
    0,
  );
  return units.reduce(
    (sum, { width, ports }) => sum + width * (ports[0].sources.length + ports[1].sources.length),
    inRegisters,
  );
}
