import type { Scheduler } from '../units.js';
import { scheduleAlap } from './alap.js';
import { scheduleAsap } from './asap.js';
import { scheduleExact } from './exact.js';
import { fewUnitStarts } from './few-units.js';
import { scheduleForceDirected } from './force-directed.js';
import { lengthOf, scheduleOf } from './frames.js';
import { scheduleList, shortestListStarts } from './list.js';
import { problemOf } from './problem.js';
import { isWithin, unitsUsed } from './unit-counts.js';

export type SchedulerName = 'asap' | 'alap' | 'list' | 'force-directed' | 'exact';

export const SCHEDULERS: Record<SchedulerName, Scheduler> = {
  asap: scheduleAsap,
  alap: scheduleAlap,
  list: scheduleList,
  'force-directed': scheduleForceDirected,
  exact: scheduleExact,
};

/**
 * Few units within the steps. With no limit on those, it takes as many as the shortest list schedule does.
 * A block's own schedule is kept if it meets the constraints and ends within its steps.
 */
export const defaultScheduler: Scheduler = (block, context) => {
  const { graph, limits, steps } = problemOf(block, context.constraints);
  const own = block.schedule;
  const fits = own && lengthOf(graph, own.start) <= Math.min(own.length, steps ?? Infinity);
  if (fits && isWithin(unitsUsed(graph, own.start), limits)) return scheduleOf(graph, own.start);
  const start = fewUnitStarts(graph, limits, steps ?? lengthOf(graph, shortestListStarts(graph, limits)));
  return start ? scheduleOf(graph, start) : scheduleExact(block, context);
};
