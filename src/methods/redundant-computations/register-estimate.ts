import type { Behaviour } from '../../hls/behaviour.js';
import { dependencesOf, earliestStarts, latestStarts } from '../../hls/scheduling/frames.js';
import { occupancy, type UnitLibrary, type UnitType } from '../../hls/units.js';
import { type Edge, edgesOf } from '../identity.js';

/** Stands for the reader of a value that must last to the end of the block. */
const END = -1;

/**
 * A block before it is scheduled. Each operation is as likely to begin in one step of its frame as in another.
 * Operation i makes value i, and the behaviour's variable v is value -1 - v.
 */
export interface TimedGraph {
  steps: number;
  types: readonly UnitType[];
  earliest: readonly number[];
  latest: readonly number[];
  /** By operation, the values that it reads. */
  operands: readonly (readonly number[])[];
  /** One entry for each edge that leaves the value. */
  readersOf(value: number): readonly number[];
}

export function timedGraphOf(
  behaviour: Behaviour,
  block: number,
  library: UnitLibrary,
  steps: number,
): TimedGraph {
  const graph = dependencesOf(behaviour.blocks[block], library);
  const operands = graph.types.map((): number[] => []);
  const readers = new Map<number, number[]>();
  for (const edge of edgesOf(behaviour, block)) {
    const [value, reader] = endsOf(edge);
    if (reader !== END) operands[reader].push(value);
    if (!readers.has(value)) readers.set(value, []);
    readers.get(value)!.push(reader);
  }
  return {
    steps,
    types: graph.types,
    earliest: earliestStarts(graph),
    latest: latestStarts(graph, steps),
    operands,
    readersOf: (value) => readers.get(value) ?? [],
  };
}

/** With an identity on an edge that has time for it. It is the last operation, so the others keep their numbers. */
export function withCandidate(graph: TimedGraph, edge: Edge, type: UnitType): TimedGraph {
  const [value, reader] = endsOf(edge);
  const added = graph.types.length;
  const types = graph.types.concat(type);
  const operands = graph.operands.concat([[value]]);
  if (reader !== END) operands[reader] = operands[reader].with(operands[reader].indexOf(value), added);
  const before = graph.readersOf(value);
  const after = before.with(before.indexOf(reader), added);
  const readersOf = (each: number): readonly number[] =>
    each === added ? [reader] : each === value ? after : graph.readersOf(each);

  const earliest = graph.earliest.concat(value < 0 ? 0 : graph.earliest[value] + types[value].latency);
  const latest = graph.latest.concat((reader === END ? graph.steps : graph.latest[reader]) - type.latency);
  const [delayed, hastened] = [[added], [added]];
  for (const operation of delayed) {
    const end = earliest[operation] + types[operation].latency;
    for (const next of readersOf(operation)) {
      if (next === END || earliest[next] >= end) continue;
      earliest[next] = end;
      delayed.push(next);
    }
  }
  for (const operation of hastened) {
    for (const source of operands[operation]) {
      if (source < 0 || latest[source] + types[source].latency <= latest[operation]) continue;
      latest[source] = latest[operation] - types[source].latency;
      hastened.push(source);
    }
  }
  return { steps: graph.steps, types, earliest, latest, operands, readersOf };
}

/** SM: the slack of these operations. */
export function mobilityOf({ earliest, latest }: TimedGraph, operations: readonly number[]): number {
  return operations.reduce((sum, operation) => sum + latest[operation] - earliest[operation], 0);
}

/** Lemma 11 of the thesis: true if no schedule lets the two share a unit. */
export function surelyApart({ types, earliest, latest }: TimedGraph, a: number, b: number): boolean {
  if (types[a] !== types[b]) return true;
  const isFixed = earliest[a] === latest[a] && earliest[b] === latest[b];
  return isFixed && Math.abs(earliest[a] - earliest[b]) < occupancy(types[a]);
}

/** R(N(a, b)): the registers that the operands and results of two operations are expected to need at once. */
export function registerEstimator(graph: TimedGraph): (a: number, b: number) => number {
  const known = new Map<number, Float64Array>();
  const sum = new Float64Array(graph.steps + 1);
  return (a, b) => {
    const values = [a, b, ...graph.operands[a], ...graph.operands[b]];
    sum.fill(0);
    values.forEach((value, index) => {
      if (values.indexOf(value) < index) return;
      let chances = known.get(value);
      if (!chances) known.set(value, (chances = crossings(graph, value)));
      for (let boundary = 0; boundary < sum.length; boundary++) sum[boundary] += chances[boundary];
    });
    let most = 0;
    for (const expected of sum) if (expected > most) most = expected;
    // Rounding errors must not break ties.
    return Math.round(most * 1e9) / 1e9;
  };
}

/** Lemma 12: by boundary, the chance that the value is alive. Boundary k comes after k steps. */
function crossings(graph: TimedGraph, value: number): Float64Array {
  const { steps, types, earliest, latest } = graph;
  const begunBy = (operation: number, step: number): number => {
    const share = (step - earliest[operation] + 1) / (latest[operation] - earliest[operation] + 1);
    return Math.max(0, Math.min(1, share));
  };
  const readers = graph.readersOf(value);
  return new Float64Array(steps + 1).map((_, boundary) => {
    const made = value < 0 ? 1 : begunBy(value, boundary - types[value].latency);
    const stillRead = (reader: number): number =>
      reader === END ? 1 : 1 - begunBy(reader, boundary - occupancy(types[reader]));
    return made * readers.reduce((most, reader) => Math.max(most, stillRead(reader)), 0);
  });
}

export function endsOf({ source, reader }: Edge): [value: number, reader: number] {
  return [
    source.from === 'operation' ? source.index : -1 - source.index,
    reader.kind === 'operation' ? reader.index : END,
  ];
}
