import type { Behaviour } from '../../hls/behaviour.js';
import { dependencesOf, framesOf } from '../../hls/scheduling/frames.js';
import type { SearchContext, UnitType } from '../../hls/units.js';
import {
  type Edge,
  edgesThatFit,
  identityOn,
  sourceName,
  typesWithIdentity,
  withIdentity,
} from '../identity.js';
import { type Capacity, fits, mayFit } from '../capacity.js';

/** A place and a type for a deflection. */
export interface Site {
  edge: Edge;
  type: UnitType;
}

export type Purpose =
  'interconnect' | 'register' | 'bottleneck B1' | 'bottleneck B2' | 'assignment loop' | 'false loop';

export interface Deflection {
  name: string;
  variable: string;
  type: UnitType;
  purpose: Purpose;
}

/** A behaviour, and the deflections that it has been given. */
export interface Version {
  behaviour: Behaviour;
  deflections: readonly Deflection[];
}

export interface Setting {
  capacity: Capacity;
  context: SearchContext;
  mostDeflections: number;
}

/** Where a deflection widens no unit and keeps the critical path within the steps. */
export function sitesOf(behaviour: Behaviour, { capacity, context }: Setting): Site[] {
  const { library } = context.constraints;
  return [...behaviour.blocks.keys()].flatMap((block) =>
    typesWithIdentity(behaviour, block, library).flatMap((type) =>
      edgesThatFit(behaviour, block, type, library, capacity.steps[block]).map((edge) => ({ edge, type })),
    ),
  );
}

/** The same site in a later version, if it still fits there. */
export function siteNamed(
  behaviour: Behaviour,
  variable: string,
  type: UnitType,
  setting: Setting,
): Site | undefined {
  return sitesOf(behaviour, setting).find(
    (site) => site.type === type && variableName(behaviour, site.edge) === variable,
  );
}

/** With the new operation's index in its block. */
export function deflected(
  from: Version,
  { edge, type }: Site,
  purpose: Purpose,
): Version & { index: number } {
  const { behaviour, index } = withIdentity(from.behaviour, edge, identityOn(from.behaviour, type)!);
  const { name } = behaviour.blocks[edge.block].operations[index];
  const deflection = { name, variable: variableName(from.behaviour, edge), type, purpose };
  return { behaviour, index, deflections: [...from.deflections, deflection] };
}

/** True if the default scheduler keeps a block to the original's steps and units. */
export async function isFeasible(
  { blocks }: Behaviour,
  block: number,
  { capacity, context }: Setting,
): Promise<boolean> {
  const given = [blocks[block], capacity.steps[block], capacity.units, context] as const;
  const isInTime =
    framesOf(dependencesOf(blocks[block], context.constraints.library), given[1]) !== undefined;
  return isInTime && mayFit(...given) && (await fits(...given));
}

/** As in `b → o2`. It tells an edge from the others however many deflections are added elsewhere. */
export function variableName(behaviour: Behaviour, edge: Edge): string {
  const { operations, assignments } = behaviour.blocks[edge.block];
  const { reader } = edge;
  const target =
    reader.kind === 'operation'
      ? operations[reader.index].name
      : reader.kind === 'assignment'
        ? behaviour.variables[assignments[reader.index].variable].name
        : 'a branch';
  return `${sourceName(behaviour, edge)} → ${target}`;
}

export function operationCount({ blocks }: Behaviour): number {
  return blocks.reduce((sum, { operations }) => sum + operations.length, 0);
}
