import { isDeepStrictEqual } from 'node:util';
import { bindUnits } from '../../hls/binding.js';
import { lifetimesOf } from '../../hls/lifetimes.js';
import type { UntestedDesign } from '../method.js';
import { bindInFiles } from '../register-files.js';
import { scheduleMachine, untestedDesign } from '../synthesise.js';
import { byPreference, type Candidate, candidatesIn } from './candidates.js';
import {
  deflected,
  isFeasible,
  operationCount,
  type Setting,
  siteNamed,
  variableName,
  type Version,
} from './deflections.js';
import { destinationsOf, interconnectsOf, wiresOf } from './wires.js';

interface Weighed extends Version {
  design: UntestedDesign;
  interconnects: number;
}

/** One of the paper's two loops: what it tries, best first, and whether a result is better than what it had. */
interface Pass {
  purpose: 'interconnect' | 'register';
  /** Each group is added to one deflection at a time, until it gains. */
  groupsIn(design: UntestedDesign, candidates: Candidate[]): Candidate[][];
  gains(next: Weighed, old: Weighed): boolean;
}

/** For each pass, in attempts times the operations to the power of 1.5, which is about how scheduling and binding grow. */
const MOST_WORK = 16_000;
/** It takes as many deflections to free an interconnect or a register as that has variables. */
const LARGEST_GROUP = 3;

const FOR_INTERCONNECT: Pass = {
  purpose: 'interconnect',
  groupsIn: (_, candidates) =>
    candidates
      .filter(({ usage, newWires }) => usage <= LARGEST_GROUP && newWires === 0)
      .sort(byPreference)
      .map((first, _, all) =>
        groupFrom(
          first,
          all.filter(({ wire }) => wire === first.wire),
        ),
      )
      .filter((group) => group.length >= group[0].usage),
  gains: (next, old) => next.interconnects < old.interconnects,
};

const FOR_REGISTERS: Pass = {
  purpose: 'register',
  groupsIn({ machine, dataPath }, candidates) {
    const [{ states }, wires, destinations] = [
      lifetimesOf(machine),
      wiresOf(dataPath),
      destinationsOf(dataPath),
    ];
    const usable = candidates.filter(({ newWires }) => newWires === 0).sort(byPreference);
    return dataPath.registers
      .map(({ values }, register) => ({
        own: usable.filter((each) => each.register === register),
        variables: values.length,
        lifetime: values.reduce((sum, value) => sum + states[value].length, 0),
        incoming: wires.get(destinations[register][0])?.size ?? 0,
      }))
      .sort((a, b) => a.variables - b.variables || a.lifetime - b.lifetime || b.incoming - a.incoming)
      .flatMap(({ own }) => own.map((first) => groupFrom(first, own)));
  },
  gains: (next, old) =>
    next.interconnects <= old.interconnects &&
    next.design.dataPath.registers.length < old.design.dataPath.registers.length,
};

/** The behaviour after each gain: first in interconnects, and then in registers. */
export async function versionsForResources(original: Version, setting: Setting): Promise<Version[]> {
  const versions = [await weighed(original, setting)];
  for (const pass of [FOR_INTERCONNECT, FOR_REGISTERS]) {
    const budget = { attempts: Math.ceil(MOST_WORK / (operationCount(original.behaviour) + 1) ** 1.5) };
    const tried = new Set<string>();
    for (;;) {
      const next = await firstGain(versions.at(-1)!, pass, tried, budget, setting);
      if (next) versions.push(next);
      else break;
    }
  }
  return versions.slice(1);
}

/** Takes the groups that have not been tried first. When those are spent, the others get another chance in this new design. */
async function firstGain(
  old: Weighed,
  pass: Pass,
  tried: Set<string>,
  budget: { attempts: number },
  setting: Setting,
): Promise<Weighed | undefined> {
  const label = ([{ edge, type }]: Candidate[]): string =>
    `${variableName(old.behaviour, edge)} ${type.name}`;
  const groups = pass.groupsIn(old.design, candidatesIn(old.design, setting));
  for (const group of groups.sort((a, b) => Number(tried.has(label(a))) - Number(tried.has(label(b))))) {
    tried.add(label(group));
    let version: Version = old;
    for (const [count, { edge, type, usage }] of group.entries()) {
      const site = siteNamed(version.behaviour, variableName(old.behaviour, edge), type, setting);
      if (!site || version.deflections.length >= setting.mostDeflections) break;
      version = deflected(version, site, pass.purpose);
      if (pass.purpose === 'interconnect' && count + 1 < usage) continue;
      if (budget.attempts-- <= 0) {
        setting.context.limitReached(
          `the search for deflections that save ${pass.purpose}s stopped at its limit`,
        );
        return undefined;
      }
      if (!(await isFeasible(version.behaviour, edge.block, setting))) break;
      const next = await weighed(version, setting);
      if (pass.gains(next, old)) return next;
    }
  }
  return undefined;
}

/** One candidate, and then the best for each other variable among its fellows. */
function groupFrom(first: Candidate, fellows: readonly Candidate[]): Candidate[] {
  const group = [first];
  for (const other of fellows)
    if (group.every(({ edge }) => !isDeepStrictEqual(edge, other.edge))) group.push(other);
  return group.slice(0, LARGEST_GROUP);
}

async function weighed({ behaviour, deflections }: Version, { context }: Setting): Promise<Weighed> {
  const scheduled = await scheduleMachine(behaviour, context);
  const { machine, binding } = bindInFiles(scheduled, bindUnits(scheduled));
  const design = untestedDesign(behaviour, context, machine, binding);
  return { behaviour, deflections, design, interconnects: interconnectsOf(design.dataPath) };
}
