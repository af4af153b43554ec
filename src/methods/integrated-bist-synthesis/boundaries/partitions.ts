import type { DataPath } from '../../../hls/data-path.js';
import { type Cuts, registerIn } from './cuts.js';

/** Components are numbered: the registers, and then the units. */
export interface Partition {
  members: number[];
  /** By boundary register, the members that it feeds, and those that it observes. */
  readers: Map<number, number[]>;
  writers: Map<number, number[]>;
}

type Connection = readonly [from: number, to: number];

function connectionsOf({ units, registers }: DataPath, cuts: Cuts): Connection[] {
  const toPorts = units.flatMap(({ ports }, unit) =>
    ports
      .flatMap(({ sources }, side) => (cuts.ports.has(2 * unit + side) ? [] : sources))
      .flatMap((source) => registerIn(source) ?? [])
      .map((from): Connection => [from, registers.length + unit]),
  );
  const toRegisters = registers.flatMap(({ input }, to) =>
    input.sources
      .flatMap((source) => {
        if (source.from !== 'unit') return registerIn(source) ?? [];
        return cuts.registers.has(to) && cuts.results.has(source.index)
          ? []
          : registers.length + source.index;
      })
      .map((from): Connection => [from, to]),
  );
  return [...toPorts, ...toRegisters];
}

/** By component, those that it drives and those that drive it, boundaries left out. */
function neighboursOf(dataPath: DataPath, cuts: Cuts): { next: number[][]; previous: number[][] } {
  const length = dataPath.registers.length + dataPath.units.length;
  const [next, previous] = [0, 1].map(() => Array.from({ length }, (): number[] => []));
  for (const [from, to] of connectionsOf(dataPath, cuts)) {
    if (cuts.registers.has(from) || cuts.registers.has(to)) continue;
    next[from].push(to);
    previous[to].push(from);
  }
  return { next, previous };
}

function distancesFrom(
  starts: readonly number[],
  next: (component: number) => number[],
): Map<number, number> {
  const distances = new Map(starts.map((start) => [start, 0]));
  for (const [component, distance] of distances)
    for (const other of next(component)) if (!distances.has(other)) distances.set(other, distance + 1);
  return distances;
}

/** The connected groups between the boundaries. One with no unit has nothing to test, and is left out. */
export function partitionsOf(dataPath: DataPath, cuts: Cuts): Partition[] {
  const { next, previous } = neighboursOf(dataPath, cuts);
  const partitionOf = new Map<number, Partition>();
  for (let start = dataPath.registers.length; start < next.length; start++) {
    if (partitionOf.has(start)) continue;
    const members = [...distancesFrom([start], (each) => [...next[each], ...previous[each]]).keys()];
    const partition: Partition = { members, readers: new Map(), writers: new Map() };
    for (const member of members) partitionOf.set(member, partition);
  }
  const note = (found: Map<number, number[]> | undefined, boundary: number, member: number): unknown =>
    cuts.registers.has(boundary) && found?.set(boundary, [...(found.get(boundary) ?? []), member]);
  for (const [from, to] of connectionsOf(dataPath, cuts)) {
    note(partitionOf.get(to)?.readers, from, to);
    note(partitionOf.get(from)?.writers, to, from);
  }
  return [...new Set(partitionOf.values())];
}

/** Heuristic 2: adds cuts until no boundary both feeds and observes one partition. */
export function splitPartitions(dataPath: DataPath, cuts: Cuts): void {
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const partition of partitionsOf(dataPath, cuts)) {
      const boundary = [...partition.readers.keys()].find((each) => partition.writers.has(each));
      if (boundary === undefined) continue;
      split(dataPath, cuts, partition, boundary);
      isSettled = false;
    }
  }
}

function split(dataPath: DataPath, cuts: Cuts, partition: Partition, boundary: number): void {
  const firstUnit = dataPath.registers.length;
  const [readers, writers] = [partition.readers.get(boundary)!, partition.writers.get(boundary)!];
  const both = readers.filter((each) => writers.includes(each));
  // No register lies on a loop through one unit, so only a test module can cut it.
  for (const each of both)
    void (each < firstUnit ? cuts.registers.add(each) : cuts.results.add(each - firstUnit));
  if (both.length > 0) return;

  const { next, previous } = neighboursOf(dataPath, cuts);
  const after = distancesFrom(readers, (each) => next[each]);
  const before = distancesFrom(writers, (each) => previous[each]);
  // What is both downstream and upstream goes to the nearer side, and what is neither goes with a neighbour.
  const isDownstream = new Map<number, boolean>();
  for (const each of [...after.keys(), ...before.keys()])
    isDownstream.set(each, (after.get(each) ?? Infinity) <= (before.get(each) ?? Infinity));
  for (const [each, side] of isDownstream)
    for (const other of [...next[each], ...previous[each]])
      if (!isDownstream.has(other)) isDownstream.set(other, side);
  for (const from of partition.members)
    for (const to of next[from]) {
      const isCut = cuts.registers.has(from) || cuts.registers.has(to);
      if (!isCut && isDownstream.get(from) !== isDownstream.get(to))
        cuts.registers.add(from < firstUnit ? from : to);
    }
}

/** Puts each partition into the first session in which no boundary would have two jobs that it cannot do at once. */
export function inParallel(partitions: readonly Partition[]): Partition[][] {
  const concurrent = new Set(
    partitions.flatMap(({ readers, writers }) => [...readers.keys()].filter((each) => writers.has(each))),
  );
  const disturbs = (a: Partition, b: Partition): boolean =>
    [...a.writers.keys()].some(
      (each) => b.writers.has(each) || (b.readers.has(each) && !concurrent.has(each)),
    );
  const sessions: Partition[][] = [];
  for (const partition of partitions) {
    const open = sessions.find((session) =>
      session.every((other) => !disturbs(partition, other) && !disturbs(other, partition)),
    );
    if (open) open.push(partition);
    else sessions.push([partition]);
  }
  return sessions;
}
