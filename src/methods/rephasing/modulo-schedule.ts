import type { Frame } from '../../hls/scheduling/frames.js';
import { type UnitCounts, unitsUsed } from '../../hls/scheduling/unit-counts.js';
import { type BlockSchedule, occupancy, type UnitType } from '../../hls/units.js';
import { Random } from '../../stimulus/xorshift.js';
import { type AreaEstimator, fewestUnits, modulo } from './area-estimate.js';
import { framesUnder, type Phasing, zeroPhases } from './phases.js';
import type { TimingGraph } from './timing-graph.js';

/** An operation holds its unit in its steps modulo the period. */
export interface ModuloSchedule {
  phasing: Phasing;
  /** By operation. */
  start: number[];
  instance: number[];
  units: Map<UnitType, number>;
  /** By the estimator's weights. */
  area: number;
  /** True if an operation begins in one period and ends in the next. */
  straddles: boolean;
}

export interface ModuloProblem {
  graph: TimingGraph;
  estimator: AreaEstimator;
  limits: UnitCounts;
  mayStraddle: boolean;
}

const MOST_PASSES = 96;
/** Each pass counts its operations, times the period. */
const MOST_WORK = 3e5;

/**
 * List scheduling within the frames that the phases give. Passes run forwards and backwards with their priorities
 * disturbed more and more, and the one of least area is kept. There is none if no pass keeps to the limits.
 */
export function scheduleModulo(problem: ModuloProblem, phasing: Phasing): ModuloSchedule | undefined {
  const { graph, mayStraddle } = problem;
  const frames = framesUnder(graph, phasing)!;
  const fewest = fewestUnits(graph, phasing.period);
  const passes = Math.min(MOST_PASSES, 4 * Math.ceil(MOST_WORK / 4 / (phasing.period * frames.length + 1)));
  const random = new Random(1n);
  let best: ModuloSchedule | undefined;
  for (let pass = 0; pass < passes; pass++) {
    const noise = frames.map(() => (pass < 4 ? 0 : (random.below(1000) / 1000) * (1 + (pass % 3))));
    // A unit that is added late is of no use to what was placed before, so later passes begin with more.
    const units = new Map(fewest);
    for (const [type, count] of pass < 4 ? [] : (best?.units ?? problem.limits))
      units.set(type, Math.max(fewest.get(type)!, Math.min(count, frames.length) - random.below(2)));
    const style = { isBackward: pass % 2 === 1, mayStraddle: mayStraddle && pass % 4 > 1, noise, units };
    const found = place(problem, phasing, frames, style);
    if (found && (!best || isBetter(found, best))) best = found;
  }
  return best;
}

/** An ordinary schedule, with every phase 0, so that it can be compared. */
export function scheduleInOrder(problem: ModuloProblem, { start, length }: BlockSchedule): ModuloSchedule {
  const { graph } = problem;
  const phasing = { period: length, phases: zeroPhases(graph), latency: length };
  const frames = start.map((step) => ({ earliest: step, latest: step }));
  const style = {
    isBackward: false,
    mayStraddle: false,
    noise: start.map(() => 0),
    units: unitsUsed(graph, start),
  };
  return place(problem, phasing, frames, style)!;
}

export function endsInNextPeriod(start: number, { latency }: UnitType, period: number): boolean {
  return modulo(start, period) + latency > period;
}

/** Other methods can keep a schedule only if nothing in it straddles. */
export function isBetter(a: ModuloSchedule, b: ModuloSchedule): boolean {
  return (a.area - b.area || Number(a.straddles) - Number(b.straddles)) < 0;
}

interface Style {
  isBackward: boolean;
  mayStraddle: boolean;
  noise: number[];
  /** The units to begin with. One is added where an operation finds none free. */
  units: UnitCounts;
}

function place(
  { graph, estimator, limits }: ModuloProblem,
  phasing: Phasing,
  frames: readonly Frame[],
  { isBackward, mayStraddle, noise, units }: Style,
): ModuloSchedule | undefined {
  const { types, predecessors, successors } = graph;
  const { period } = phasing;
  const [start, instance] = [types.map(() => 0), types.map(() => 0)];
  const tables = new Map([...units].map(([type, count]) => [type, new Reservations(type, period, count)]));
  const [before, after] = isBackward ? [successors, predecessors] : [predecessors, successors];
  const urgency = frames.map(
    ({ earliest, latest }, index) => (isBackward ? -earliest : latest) + noise[index],
  );
  // Noise must not put an operation ahead of one that it waits for.
  for (const index of isBackward ? graph.order.toReversed() : graph.order)
    for (const next of after[index]) urgency[next] = Math.max(urgency[next], urgency[index] + 1e-3);

  for (const index of [...types.keys()].sort((a, b) => urgency[a] - urgency[b])) {
    const type = types[index];
    let { earliest, latest } = frames[index];
    for (const other of before[index]) {
      if (isBackward) latest = Math.min(latest, start[other] - type.latency);
      else earliest = Math.max(earliest, start[other] + types[other].latency);
    }
    const steps = Array.from({ length: Math.min(period, latest - earliest + 1) }, (_, offset) =>
      isBackward ? latest - offset : earliest + offset,
    ).filter((step) => modulo(step, period) + type.latency <= (mayStraddle ? 2 : 1) * period);
    const table = tables.get(type)!;
    const step = steps.find((each) => table.freeAt(each) < table.units) ?? steps.at(0);
    if (step === undefined || table.freeAt(step) >= (limits.get(type) ?? Infinity)) return undefined;
    [start[index], instance[index]] = [step, table.take(step)];
  }
  const used = new Map([...tables].map(([type, table]) => [type, table.used]));
  const estimate = estimator.estimate(
    start.map((step) => ({ earliest: step, latest: step })),
    phasing,
  );
  // Operations that wrap round can need more units than are ever busy at once.
  const area = estimator.areaOf({ ...estimate, units: used });
  const straddles = start.some((step, index) => endsInNextPeriod(step, types[index], period));
  return { phasing, start, instance, units: used, area, straddles };
}

/** Which units of a type are taken in each step of the period. */
class Reservations {
  used = 0;
  private readonly taken: Set<number>[];
  /** By step, no unit below this is free in it. */
  private readonly firstFree: number[];

  constructor(
    private readonly type: UnitType,
    private readonly period: number,
    public units: number,
  ) {
    this.taken = Array.from({ length: period }, () => new Set());
    this.firstFree = this.taken.map(() => 0);
  }

  /** The first unit that can begin in a step, which may be one more than there are. */
  freeAt(start: number): number {
    const steps = this.stepsFrom(start);
    let unit = Math.max(...steps.map((step) => this.firstFree[step]));
    while (steps.some((step) => this.taken[step].has(unit))) unit++;
    return unit;
  }

  take(start: number): number {
    const unit = this.freeAt(start);
    for (const step of this.stepsFrom(start)) {
      this.taken[step].add(unit);
      while (this.taken[step].has(this.firstFree[step])) this.firstFree[step]++;
    }
    this.used = Math.max(this.used, unit + 1);
    this.units = Math.max(this.units, this.used);
    return unit;
  }

  private stepsFrom(start: number): number[] {
    return Array.from({ length: occupancy(this.type) }, (_, step) => modulo(start + step, this.period));
  }
}
