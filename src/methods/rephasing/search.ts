import { nothingIfRefused, refuse } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/wording.js';
import { criticalPath } from '../../hls/scheduling/frames.js';
import { problemOf, spelled } from '../../hls/scheduling/problem.js';
import { defaultScheduler } from '../../hls/scheduling/schedulers.js';
import { isWithin, type UnitCounts, unitsUsed } from '../../hls/scheduling/unit-counts.js';
import { type BlockSchedule, occupancy, quietly, type SearchContext } from '../../hls/units.js';
import { type ChoiceOption, choiceOf } from '../options.js';
import { AreaEstimator, fewestUnits } from './area-estimate.js';
import { descend } from './descent.js';
import {
  isBetter,
  type ModuloProblem,
  type ModuloSchedule,
  scheduleInOrder,
  scheduleModulo,
} from './modulo-schedule.js';
import { iterationBound, phasingFor } from './phases.js';
import type { TimingGraph } from './timing-graph.js';

export const GOAL: ChoiceOption<'period' | 'area'> = {
  name: 'rephase-goal',
  summary: "Without --steps, whether to seek the shortest period, or the least area at plain's steps",
  choices: ['period', 'area'],
};

export interface Rephased extends ModuloSchedule {
  /** True if ordinary scheduling does not reach its period within the constraints. */
  needsPhases: boolean;
}

/** So many of the descent's minima are scheduled. */
const CANDIDATES = 8;
/** Where the limits on units are not met at once, the period grows in about so many strides to the ordinary one. */
const STRIDES = 8;

/** The schedule of least area at the period that is asked for, or at the shortest. */
export async function rephased(graph: TimingGraph, context: SearchContext): Promise<Rephased> {
  const [block] = graph.behaviour.blocks;
  const { mayStraddle = true } = context;
  const { steps, ...unhurried } = context.constraints;
  const bound = iterationBound(graph);
  const shortest = graph.types.reduce(
    (most, type) => Math.max(most, occupancy(type), mayStraddle ? Math.ceil(type.latency / 2) : type.latency),
    Math.max(1, bound),
  );
  if (steps !== undefined && steps < shortest) refuseSteps(steps, bound, shortest);
  const ordinary = await ordinarySchedule(graph, context);
  let { limits } = problemOf(block, unhurried);
  // With no loop, any period can be had for enough units, so the ordinary schedule's are the limit.
  if (steps === undefined && bound === 0 && limits.size === 0) limits = unitsUsed(graph, ordinary!.start);
  const problem = { graph, limits, mayStraddle, estimator: new AreaEstimator(graph, limits, context) };

  const serial = graph.types.reduce((sum, { latency }) => sum + latency, 1);
  const longest = Math.min(steps ?? ordinary!.length, serial);
  const seeksPeriod = steps === undefined && choiceOf(context, GOAL) === 'period';
  const fits = (period: number): boolean => isWithin(fewestUnits(graph, period), limits);
  let least = seeksPeriod ? Math.min(shortest, longest) : longest;
  while (least < longest && !fits(least)) least++;
  for (
    let period = least;
    period < longest;
    period += period < least + STRIDES ? 1 : Math.ceil((longest - least) / STRIDES)
  ) {
    const found = leastAreaAt(problem, period, context);
    if (found) return { ...found, needsPhases: true };
  }
  const found = fits(longest) ? leastAreaAt(problem, longest, context) : undefined;
  const unphased = ordinary && scheduleInOrder(problem, ordinary);
  const best = unphased && !(found && isBetter(found, unphased)) ? unphased : found;
  if (!best) refuseUnits(steps!, fits(longest), limits, fewestUnits(graph, longest));
  return { ...best, needsPhases: !ordinary };
}

function leastAreaAt(
  problem: ModuloProblem,
  period: number,
  context: SearchContext,
): ModuloSchedule | undefined {
  const { graph, estimator } = problem;
  const { candidates, isCutShort } = descend(graph, estimator, phasingFor(graph, period)!);
  if (isCutShort)
    context.limitReached('the descent over phases stopped at its limit, so a smaller design may exist');
  return candidates
    .slice(0, CANDIDATES)
    .flatMap(({ phasing }) => scheduleModulo(problem, phasing) ?? [])
    .reduce<ModuloSchedule | undefined>(
      (best, each) => (best && !isBetter(each, best) ? best : each),
      undefined,
    );
}

/** There may be none, if the steps are given. */
async function ordinarySchedule(
  graph: TimingGraph,
  context: SearchContext,
): Promise<BlockSchedule | undefined> {
  const { steps = Infinity } = context.constraints;
  if (steps < criticalPath(graph)) return undefined;
  const attempt = async (): Promise<BlockSchedule> =>
    defaultScheduler(graph.behaviour.blocks[0], quietly(context));
  return steps < Infinity ? attempt().catch(nothingIfRefused) : attempt();
}

function refuseSteps(steps: number, bound: number, shortest: number): never {
  const reason = shortest === bound ? 'a loop of the behaviour takes' : 'its slowest unit needs a period of';
  refuse(
    'too-few-steps',
    `${reason} ${counted(shortest, 'step')} for each sample, and the limit is ${steps}`,
    `Use --steps ${shortest} or more, or units of lower latency${shortest === bound ? '' : ', or --pipelined'}.`,
  );
}

function refuseUnits(steps: number, mayExist: boolean, limits: UnitCounts, needed: UnitCounts): never {
  const period = `a period of ${counted(steps, 'step')}`;
  const remedy = 'Raise --units or --steps. Without --steps, the shortest period for these units is sought.';
  if (mayExist)
    refuse(
      'schedule-not-found',
      `no phases were found for ${period} with the units ${spelled(limits)}`,
      remedy,
    );
  refuse(
    'too-few-units',
    `${period} needs at least the units ${spelled(needed)}, and the limit is ${spelled(limits)}`,
    remedy,
  );
}
