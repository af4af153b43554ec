import type { Behaviour, Block } from '../hls/behaviour.js';
import type { DataPath } from '../hls/data-path.js';
import type { SynthesisedDesign } from '../hls/design.js';
import { dependencesOf, framesOf, lengthOf } from '../hls/scheduling/frames.js';
import { shortestListStarts } from '../hls/scheduling/list.js';
import { defaultScheduler } from '../hls/scheduling/schedulers.js';
import {
  isWithin,
  limitsOf,
  type UnitCounts,
  unitsNeeded,
  unitsUsed,
} from '../hls/scheduling/unit-counts.js';
import { occupancy, type SearchContext, type UnitType } from '../hls/units.js';

/** What the identities must fit into: the units and steps that the behaviour has without them. */
export interface Capacity {
  /** By block. */
  steps: readonly number[];
  units: UnitCounts;
}

export async function capacityOf({ blocks }: Behaviour, context: SearchContext): Promise<Capacity> {
  const steps: number[] = [];
  const units = new Map<UnitType, number>();
  for (const block of blocks) {
    const { start, length } = await defaultScheduler(block, context);
    steps.push(context.constraints.steps ?? length);
    for (const [type, count] of unitsUsed(dependencesOf(block, context.constraints.library), start))
      units.set(type, Math.max(count, units.get(type) ?? 0));
  }
  return { steps, units };
}

/** The share of a type's unit steps in which nothing runs. */
export function spareCapacity({ blocks }: Behaviour, { steps, units }: Capacity, type: UnitType): number {
  const own = blocks
    .flatMap(({ operations }) => operations)
    .filter(({ operator }) => type.operators.includes(operator));
  return 1 - (own.length * occupancy(type)) / (units.get(type)! * steps.reduce((sum, each) => sum + each, 0));
}

/** False if a bound shows that the block needs more units. */
export function mayFit(
  block: Block,
  steps: number,
  units: UnitCounts,
  { constraints }: SearchContext,
): boolean {
  const graph = dependencesOf(block, constraints.library);
  return isWithin(unitsNeeded(graph, framesOf(graph, steps)!), units);
}

/** True if the schedule that the block would be given keeps to the steps and units. */
export async function fits(
  block: Block,
  steps: number,
  units: UnitCounts,
  context: SearchContext,
): Promise<boolean> {
  const graph = dependencesOf(block, context.constraints.library);
  // Asked first, so that the scheduler neither refuses nor turns to its integer program.
  if (lengthOf(graph, shortestListStarts(graph, limitsOf(graph, context.constraints))) > steps) return false;
  const { start } = await defaultScheduler(block, context);
  return isWithin(unitsUsed(graph, start), units);
}

/** True if a design has no more units of any type than the original, and no block is longer than it or the limit. */
export function keepsLimits(design: SynthesisedDesign, original: SynthesisedDesign): boolean {
  const count = ({ units }: DataPath, name: string): number =>
    units.filter(({ type }) => type.name === name).length;
  const allowed = (block: number): number => design.constraints.steps ?? original.machine.blockSteps[block];
  return (
    design.dataPath.units.every(
      ({ type }) => count(design.dataPath, type.name) <= count(original.dataPath, type.name),
    ) && design.machine.blockSteps.every((steps, block) => steps <= allowed(block))
  );
}
