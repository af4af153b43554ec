import type { DataPath, Source } from '../../hls/data-path.js';
import type { TestHardware } from '../../hls/design.js';
import { distinctBits, testHardwareOf } from '../../hls/embeddings.js';
import { heldFor, type Slot, type UnitStep } from '../../hls/test-program.js';
import { rolesFor } from './selection.js';
import { agree, depthOf, type Duties, generates, joined, type TestPath } from './test-paths.js';

/** With `turns`, the unit's multiplexers go through those settings, a slot each. */
export interface UnitPlan extends TestPath {
  turns?: UnitStep[];
}

/** Every register on a port generates and has its turn, but for the block's own MISR. */
export function withEveryInput({ units }: DataPath, path: TestPath): UnitPlan {
  const { unit, signature } = path.test;
  const [{ ports: first }] = path.units;
  const registerOf = (source: Source): number => (source.from === 'register' ? source.index : signature);
  const [lefts, rights] = units[unit].ports.map(({ sources }, side) => [
    first[side],
    ...sources.filter(
      (each) =>
        each !== first[side] &&
        each.from === 'register' &&
        each.index !== signature &&
        distinctBits(each.wiring) > 0,
    ),
  ]);
  const turns = Array.from({ length: Math.max(lefts.length, rights.length) }, (_, turn) => {
    const [left, right] = [lefts[turn % lefts.length], rights[turn % rights.length]];
    if (registerOf(left) !== registerOf(right)) return [[left, right]];
    // One generator may not drive both ports, so each of the two inputs gets another partner.
    const other = (sources: Source[]): Source | undefined =>
      sources.find((each) => registerOf(each) !== registerOf(left));
    return [
      [left, other(rights)],
      [other(lefts), right],
    ];
  })
    .flat()
    .flatMap(([left, right]): UnitStep[] => (left && right ? [{ unit, ports: [left, right] }] : []));
  const registers = turns.flatMap(({ ports }) => ports.map((source) => generates(registerOf(source))));
  return { ...path, ...joined([path, { units: [], registers }]), turns };
}

export function hardwareOf(dataPath: DataPath, plans: readonly UnitPlan[]): TestHardware {
  if (plans.every((plan) => depthOf(plan) === 1 && (plan.turns?.length ?? 1) === 1))
    return testHardwareOf(
      dataPath,
      plans.map(({ test }) => test),
    );
  const sessions = coloured(plans);
  // Slots are of one length, so a session with fewer would give its units fewer patterns.
  const slots = Math.max(...plans.map(({ turns }) => turns?.length ?? 1));
  return {
    roles: rolesFor(plans, dataPath.registers.length),
    sessions: sessions.map((session) => session.map(({ test }) => test)),
    program: { sessions: sessions.map((session) => slotsFor(dataPath, session, slots)) },
    untested: [],
  };
}

/** Each plan joins the first session that it agrees with, those that clash most going first. */
function coloured(plans: readonly UnitPlan[]): UnitPlan[][] {
  const clashes = new Map(plans.map((plan) => [plan, plans.filter((other) => !agree(plan, other))]));
  const sessions: UnitPlan[][] = [];
  for (const plan of plans.toSorted((a, b) => clashes.get(b)!.length - clashes.get(a)!.length)) {
    const session = sessions.find((each) => !each.some((other) => clashes.get(plan)!.includes(other)));
    if (session) session.push(plan);
    else sessions.push([plan]);
  }
  return sessions.map((session) => session.sort((a, b) => a.test.unit - b.test.unit));
}

/** A relay loads as the MISR compacts, so a chain of two ALUs is a pipeline and takes a pattern as often as one does. */
function slotsFor({ units }: DataPath, session: readonly UnitPlan[], slots: number): Slot[] {
  const pace = Math.max(...joined(session).units.map(({ unit }) => units[unit].type.latency));
  return Array.from({ length: slots }, (_, slot) => {
    const duties = session.map(({ turns, units: own, registers }): Duties => ({
      units: turns ? [turns[slot % turns.length]] : own,
      registers,
    }));
    return { steps: heldFor(pace, joined(duties)) };
  });
}
