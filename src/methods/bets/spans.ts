import type { Frame } from '../../hls/scheduling/frames.js';
import { occupancy } from '../../hls/units.js';
import { entersDelay, type FlowEdge, type FlowGraph, NONE } from './flow-graph.js';

/**
 * The steps in which a value is sure to be in its register, whatever the rest of the schedule. It is empty if `last` is
 * less than `first`. One that wraps begins below 0, where -1 is the idle state between two iterations.
 */
export interface Span {
  first: number;
  last: number;
}

const IDLE_STEP = -1;

/** The last step in which an operation reads its operands, at the earliest. */
export function lastRead({ types }: FlowGraph, frames: readonly Frame[], operation: number): number {
  return frames[operation].earliest + occupancy(types[operation]) - 1;
}

/** The first step in which a node's value is sure to be there. For a delay, that is when it is loaded in the last step. */
export function birth({ types, delays }: FlowGraph, frames: readonly Frame[], node: number): number {
  if (node < types.length) return frames[node].latest + types[node].latency;
  return delays[node] ? IDLE_STEP : 0;
}

/** True if the frames still let a delay's source write straight into it, once every reader has had the old value. */
export function mayWriteInPlace(graph: FlowGraph, frames: readonly Frame[], delay: number): boolean {
  const { source, takesResult } = graph.delays[delay]!;
  if (!takesResult || source === NONE) return false;
  const written = birth(graph, frames, source);
  for (const { to } of graph.reads[delay]) if (lastRead(graph, frames, to) >= written) return false;
  return true;
}

/** True if some schedule within the frames might keep two variables from being alive together. */
export function mayBeDisjoint(graph: FlowGraph, frames: readonly Frame[], a: FlowEdge, b: FlowEdge): boolean {
  const endsBefore = (one: FlowEdge, other: FlowEdge): boolean =>
    (entersDelay(graph, one) ? graph.steps - 1 : lastRead(graph, frames, one.to)) <
    birth(graph, frames, other.from);
  return a.to !== b.to && a.from !== b.from && (endsBefore(a, b) || endsBefore(b, a));
}

/** The most spans that are alive together, in a period of this many states. */
export function registersNeeded(spans: readonly Span[], period: number): number {
  let most = 0;
  for (const { first, last } of spans) {
    if (last < first) continue;
    const step = first < 0 ? first + period : first;
    let alive = 0;
    for (const other of spans)
      if ((other.first <= step && step <= other.last) || other.first <= step - period) alive++;
    most = Math.max(most, alive);
  }
  return most;
}
