import type { Block } from '../behaviour.js';
import type { Constraints, Scheduler } from '../units.js';
import { scheduleAlap } from './alap.js';
import { scheduleAsap } from './asap.js';
import { scheduleExact } from './exact.js';
import { fewUnitStarts } from './few-units.js';
import { scheduleForceDirected } from './force-directed.js';
import { criticalPath, lengthOf, scheduleOf } from './frames.js';
import { scheduleList, shortestListStarts } from './list.js';
import { type Problem, problemOf } from './problem.js';
import { isWithin, limitsOf, unitsUsed } from './unit-counts.js';

export type SchedulerName = 'asap' | 'alap' | 'list' | 'force-directed' | 'exact';

export const SCHEDULERS: Record<SchedulerName, Scheduler> = {
  asap: scheduleAsap,
  alap: scheduleAlap,
  list: scheduleList,
  'force-directed': scheduleForceDirected,
  exact: scheduleExact,
};

/** Few units within the steps. With no limit on those, it takes as many as the shortest list schedule does. */
export const defaultScheduler: Scheduler = (block, context) => {
  const problem = problemOf(block, context.constraints);
  const { graph, limits, steps } = problem;
  const start =
    intendedStarts(block, problem, context.constraints) ??
    fewUnitStarts(graph, limits, steps ?? lengthOf(graph, shortestListStarts(graph, limits)));
  return start ? scheduleOf(graph, start) : scheduleExact(block, context);
};

/** The schedule that a transform made the block for, or failing that one within its budget, if it meets the constraints. */
function intendedStarts(
  { schedule, budget }: Block,
  { graph, limits, steps = Infinity }: Problem,
  constraints: Constraints,
): readonly number[] | undefined {
  if (!budget || criticalPath(graph) > budget.steps) return undefined;
  const start =
    schedule && lengthOf(graph, schedule.start) <= budget.steps
      ? schedule.start
      : fewUnitStarts(graph, limitsOf(graph, { ...constraints, ...budget }), budget.steps);
  return start && lengthOf(graph, start) <= steps && isWithin(unitsUsed(graph, start), limits)
    ? start
    : undefined;
}
