import { bindUnits, groups } from '../../hls/binding.js';
import type { Machine } from '../../hls/machine.js';
import type { Frame } from '../../hls/scheduling/frames.js';
import { occupancy, type UnitType } from '../../hls/units.js';
import { type FlowGraph } from './flow-graph.js';

/** By operation, its first step and its unit. */
export interface Timetable {
  start: readonly number[];
  unitOf: readonly number[];
}

/** Phase 1: the units of an ordinary synthesis, and its timetable, which proves that they are enough. */
export interface Allocation extends Timetable {
  unitsOfType: ReadonlyMap<UnitType, readonly number[]>;
  unitCount: number;
}

export function allocationOf(machine: Machine, start: readonly number[]): Allocation {
  const unitOf = bindUnits(machine);
  const units = groups(unitOf);
  const unitsOfType = new Map(machine.tasks.map(({ unitType }) => [unitType, [] as number[]]));
  units.forEach(([task], unit) => unitsOfType.get(machine.tasks[task].unitType)!.push(unit));
  return { start, unitOf, unitsOfType, unitCount: units.length };
}

/** Which units are taken in which steps. */
export class Bookings {
  constructor(
    private readonly graph: FlowGraph,
    private readonly taken: Uint8Array,
  ) {}

  isFree(operation: number, unit: number, start: number): boolean {
    const first = unit * this.graph.steps + start;
    for (let at = first; at < first + occupancy(this.graph.types[operation]); at++)
      if (this.taken[at]) return false;
    return true;
  }

  book(operation: number, unit: number, start: number): this {
    const first = unit * this.graph.steps + start;
    this.taken.fill(1, first, first + occupancy(this.graph.types[operation]));
    return this;
  }

  copy(): Bookings {
    return new Bookings(this.graph, this.taken.slice());
  }
}

/**
 * A whole timetable that keeps the operations placed so far, if list scheduling finds one. It tries to stay with the
 * `known` timetable, then packs in that one's order, and then in order of urgency.
 */
export function completed(
  graph: FlowGraph,
  { unitsOfType }: Allocation,
  placed: { unitOf: readonly number[]; frames: readonly Frame[]; bookings: Bookings },
  unplaced: ReadonlySet<number>,
  known: Timetable,
): Timetable | undefined {
  const { types, predecessors } = graph;
  const { frames } = placed;
  const open = [...unplaced];
  const attempt = (order: number[], stays: boolean): Timetable | undefined => {
    const bookings = placed.bookings.copy();
    const [start, unitOf] = [frames.map(({ earliest }) => earliest), [...placed.unitOf]];
    for (const operation of order) {
      const { earliest, latest } = frames[operation];
      let step = stays ? Math.max(earliest, Math.min(known.start[operation], latest)) : earliest;
      for (const before of predecessors[operation])
        step = Math.max(step, start[before] + types[before].latency);
      for (; step <= latest; step++) {
        const unit = unitsOfType
          .get(types[operation])!
          .find((each) => bookings.isFree(operation, each, step));
        if (unit === undefined) continue;
        bookings.book(operation, unit, step);
        [start[operation], unitOf[operation]] = [step, unit];
        break;
      }
      if (step > latest) return undefined;
    }
    return { start, unitOf };
  };
  const urgency = (a: number, b: number): number => frames[a].latest - frames[b].latest;
  open.sort((a, b) => known.start[a] - known.start[b] || urgency(a, b));
  return attempt(open, true) ?? attempt(open, false) ?? attempt(open.sort(urgency), false);
}
