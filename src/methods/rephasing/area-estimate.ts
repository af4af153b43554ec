import { ZERO_BIT } from '../../hls/behaviour.js';
import type { Frame } from '../../hls/scheduling/frames.js';
import type { UnitCounts } from '../../hls/scheduling/unit-counts.js';
import { type Costed, inputArea, pricesFor, widestOperation } from '../../hls/test-costs.js';
import { occupancy, type UnitType } from '../../hls/units.js';
import { genericPrices } from '../generic-prices.js';
import type { Phasing } from './phases.js';
import type { TimingGraph } from './timing-graph.js';

export interface AreaEstimate {
  /** By type, the peak of U(t). */
  units: Map<UnitType, number>;
  interconnects: number;
  registerBits: number;
  /** The three weighted by their cells' areas, with none counted below its lower bound. */
  area: number;
}

/** A unit beyond the user's limit weighs this many times as much. */
const EXCESS_WEIGHT = 8;

/** A quantity over the steps of a period, kept as its changes so that a long span costs no more than a short one. */
class Profile {
  private readonly changes: Float64Array;

  constructor(private readonly period: number) {
    this.changes = new Float64Array(period + 1);
  }

  add(first: number, steps: number, amount: number): void {
    const { period, changes } = this;
    const from = modulo(first, period);
    const to = from + (steps % period);
    changes[0] += amount * (Math.floor(steps / period) + Number(to > period));
    changes[from] += amount;
    changes[to > period ? to - period : to] -= amount;
  }

  peak(): number {
    let [level, most] = [0, 0];
    for (let step = 0; step < this.period; step++) most = Math.max(most, (level += this.changes[step]));
    // Sums of fractions must not break ties by their rounding.
    return Math.round(most * 1e6) / 1e6;
  }
}

export function modulo(step: number, period: number): number {
  return ((step % period) + period) % period;
}

/** The paper's objective function, folded modulo the period. With frames of one step it is a schedule's own count. */
export class AreaEstimator {
  /** By type, the area of one unit. */
  private readonly unitAreas = new Map<UnitType, number>();
  private readonly bitArea: number;
  private readonly wireArea: number;
  /** By node. */
  private readonly bitsRead: Set<number>[];

  constructor(
    private readonly graph: TimingGraph,
    private readonly limits: UnitCounts,
    context: Costed = {},
  ) {
    const prices = pricesFor(context, genericPrices());
    const [block] = graph.behaviour.blocks;
    block.operations.forEach(({ operator, type: { width } }, index) => {
      const type = graph.types[index];
      this.unitAreas.set(type, Math.max(this.unitAreas.get(type) ?? 0, prices.unit(operator, width)));
    });
    this.bitsRead = graph.widths.map(() => new Set());
    for (const origin of [...graph.origins.flat(), ...graph.outputOrigins])
      origin?.wiring.forEach((bit) => bit !== ZERO_BIT && this.bitsRead[origin.node].add(bit));
    const width = widestOperation(block);
    this.bitArea = prices.register('plain', width) / width;
    this.wireArea = inputArea(prices, width);
  }

  estimate(frames: readonly Frame[], phasing: Phasing): AreaEstimate {
    const { types, origins } = this.graph;
    const { period } = phasing;
    const busy = new Map([...this.unitAreas.keys()].map((type) => [type, new Profile(period)]));
    const transfers = new Map([...busy.keys()].map((type) => [type, new Map<UnitType, Profile>()]));
    frames.forEach(({ earliest, latest }, index) => {
      const [type, starts] = [types[index], latest - earliest + 1];
      for (let step = 0; step < occupancy(type); step++)
        busy.get(type)!.add(earliest + step, starts, 1 / starts);
      for (const origin of origins[index]) {
        if (!origin || origin.node >= types.length) continue;
        const [into, from] = [transfers.get(type)!, types[origin.node]];
        if (!into.has(from)) into.set(from, new Profile(period));
        into.get(from)!.add(earliest, starts, 1 / starts);
      }
    });
    const units = new Map([...busy].map(([type, profile]) => [type, profile.peak()]));
    const wires = [...transfers.values()].flatMap((into) => [...into.values()]);
    const interconnects = wires.reduce((sum, profile) => sum + Math.max(1, profile.peak()), 0);
    const registerBits = this.liveBits(frames, phasing);
    const fewest = fewestUnits(this.graph, period);
    const bounded = new Map([...units].map(([type, peak]) => [type, Math.max(peak, fewest.get(type)!)]));
    return {
      units,
      interconnects,
      registerBits,
      area: this.areaOf({ units: bounded, interconnects, registerBits }),
    };
  }

  areaOf({ units, interconnects, registerBits }: Omit<AreaEstimate, 'area'>): number {
    return [...units].reduce(
      (sum, [type, count]) => {
        const excess = Math.max(0, count - (this.limits.get(type) ?? Infinity));
        return sum + this.unitAreas.get(type)! * (count + EXCESS_WEIGHT * excess);
      },
      this.wireArea * interconnects + this.bitArea * registerBits,
    );
  }

  /** A value lives from the middle of its producer's frame to that of its last consumer's, through any delays. */
  private liveBits(frames: readonly Frame[], { period, latency }: Phasing): number {
    const { types, origins, outputOrigins, widths } = this.graph;
    const middle = frames.map(({ earliest, latest }) => Math.floor((earliest + latest) / 2));
    const dies = widths.map(() => -Infinity);
    const read = (own: (typeof origins)[number], until: number): void => {
      for (const each of own)
        if (each) dies[each.node] = Math.max(dies[each.node], until + period * each.delays.length);
    };
    origins.forEach((own, index) => read(own, middle[index] + occupancy(types[index])));
    read(outputOrigins, latency + 1);
    const live = new Profile(period);
    dies.forEach((death, node) => {
      const birth = node < types.length ? middle[node] + types[node].latency : 0;
      if (death > -Infinity) live.add(birth, Math.max(1, death - birth), this.bitsRead[node].size);
    });
    return live.peak();
  }
}

/** By type, the units that its operations fill, each running whole within every period. */
export function fewestUnits({ types }: TimingGraph, period: number): Map<UnitType, number> {
  const counts = new Map<UnitType, number>();
  for (const type of types) counts.set(type, (counts.get(type) ?? 0) + 1);
  for (const [type, count] of counts)
    counts.set(type, Math.ceil(count / Math.floor(period / occupancy(type))));
  return counts;
}
