import type { Frame } from '../../hls/scheduling/frames.js';
import { nodeOf, type TimingGraph } from './timing-graph.js';

/** Times are steps from that of the inputs, which share the phase 0. */
export interface Phasing {
  period: number;
  /** By variable, when its old value is offered. The new one is due a period later. */
  phases: readonly number[];
  /** When the outputs are due: a whole number of periods. */
  latency: number;
}

export function zeroPhases({ behaviour }: TimingGraph): number[] {
  return behaviour.variables.map(() => 0);
}

/** By node, the soonest that its value is there. */
function readyTimes({ behaviour, types }: TimingGraph, phases: readonly number[]): number[] {
  const ready = [...types.map(() => 0), ...phases];
  behaviour.blocks[0].operations.forEach(({ operands }, index) => {
    let start = -Infinity;
    for (const each of operands)
      if (each.from !== 'constant') start = Math.max(start, ready[nodeOf(types.length, each)]);
    ready[index] = (start > -Infinity ? start : 0) + types[index].latency;
  });
  return ready;
}

/** The shortest sample period that these phases allow. */
export function periodOf(graph: TimingGraph, phases: readonly number[]): number {
  const ready = readyTimes(graph, phases);
  return [...graph.writerOf].reduce(
    (most, [delay, writer]) => Math.max(most, ready[writer] - phases[delay]),
    1,
  );
}

/** The soonest that all the outputs are there. */
export function latencyOf(graph: TimingGraph, phases: readonly number[]): number {
  const ready = readyTimes(graph, phases);
  return graph.shown.reduce(
    (most, each) =>
      each.from === 'constant' ? most : Math.max(most, ready[nodeOf(graph.types.length, each)]),
    0,
  );
}

/**
 * The least phases from 0 up that reach a period, as longest paths with each delay weighing minus the period.
 * There are none if a loop has positive weight, which Bellman-Ford shows by failing to settle.
 */
export function phasingFor(graph: TimingGraph, period: number): Phasing | undefined {
  const phases = zeroPhases(graph);
  for (let round = 0; round <= graph.writerOf.size; round++) {
    const ready = readyTimes(graph, phases);
    const late = [...graph.writerOf].filter(([delay, writer]) => ready[writer] - period > phases[delay]);
    if (late.length === 0)
      return { period, phases, latency: period * Math.max(1, Math.ceil(latencyOf(graph, phases) / period)) };
    for (const [delay, writer] of late) phases[delay] = ready[writer] - period;
  }
  return undefined;
}

/** The most steps for each delay on any loop, rounded up. It is 0 if no loop has an operation. */
export function iterationBound(graph: TimingGraph): number {
  let [low, high] = [0, periodOf(graph, zeroPhases(graph))];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (phasingFor(graph, middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** By operation, its ASAP and ALAP steps; or undefined if the phases cannot be kept. */
export function framesUnder(graph: TimingGraph, { period, phases, latency }: Phasing): Frame[] | undefined {
  const { types, successors, writerOf, shown } = graph;
  const ready = readyTimes(graph, phases);
  const due = ready.map(() => Infinity);
  for (const [delay, writer] of writerOf) due[writer] = Math.min(due[writer], phases[delay] + period);
  for (const each of shown) {
    const node = each.from === 'constant' ? undefined : nodeOf(types.length, each);
    if (node !== undefined) due[node] = Math.min(due[node], latency);
  }
  if (ready.some((time, node) => time > due[node])) return undefined;
  for (let index = types.length - 1; index >= 0; index--) {
    for (const next of successors[index]) due[index] = Math.min(due[index], due[next] - types[next].latency);
    if (due[index] === Infinity) due[index] = ready[index] + period;
  }
  return types.map((type, index) => ({
    earliest: ready[index] - type.latency,
    latest: due[index] - type.latency,
  }));
}
