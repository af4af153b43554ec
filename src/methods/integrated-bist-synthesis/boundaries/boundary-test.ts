// Partitioning and circular BIST (Yang 2006, section 5.2), for a data path that is already bound.
import type { Role, TestHardware } from '../../../hls/design.js';
import { heldFor, type RegisterStep, type TestStep } from '../../../hls/test-program.js';
import type { UntestedDesign } from '../../method.js';
import { type Cuts, firstCuts, leadingTasks, portSources, registerIn } from './cuts.js';
import { inParallel, partitionsOf, splitPartitions } from './partitions.js';
import { type Reach, reachOf, unitTestOf } from './reach.js';
import { type Beat, registersRead, replay, TestModules } from './replay.js';

export interface PartitionPlan {
  /** False to leave a boundary that feeds and observes one partition as a CBILBO. */
  splits: boolean;
  isParallel: boolean;
}

interface Session {
  units: number[];
  beats: Beat[];
  reach: Reach;
}

interface Layout {
  cuts: Cuts;
  modules: TestModules;
  sessions: Session[];
}

/** Makes the `chosen` registers boundaries, and tests the partitions that lie between them. */
export function partitionedTest(
  design: UntestedDesign,
  chosen: readonly number[],
  { splits, isParallel }: PartitionPlan,
): TestHardware {
  const { dataPath } = design;
  const layout = layOut(design, chosen, (cuts) => {
    if (splits) splitPartitions(dataPath, cuts);
    const partitions = partitionsOf(dataPath, cuts);
    const together = isParallel ? inParallel(partitions) : partitions.map((each) => [each]);
    return together.map((each) => each.flatMap(({ members }) => members));
  });
  const { cuts, modules, sessions } = layout;
  const jobs = sessions.map(({ beats }) => ({
    feeding: [...registersRead(beats)].filter((each) => isTestRegister(design, cuts, each)),
    compacting: beats.flatMap(({ registers }) =>
      registers.flatMap(({ register, action }) => (action === 'compact' ? register : [])),
    ),
  }));
  const roles = Array.from(
    { length: dataPath.registers.length + modules.widths.length },
    (_, register): Role => {
      const feeds = jobs.filter(({ feeding }) => feeding.includes(register));
      if (feeds.some(({ compacting }) => compacting.includes(register))) return 'cbilbo';
      if (!jobs.some(({ compacting }) => compacting.includes(register)))
        return feeds.length > 0 ? 'generator' : 'plain';
      return feeds.length > 0 ? 'bilbo' : 'signature';
    },
  );
  const steps = sessions.map(({ beats }, session): TestStep[] => {
    const { feeding, compacting } = jobs[session];
    // One step for each pattern, since more could share a factor with the period.
    const stepping = feeding
      .filter((register) => !compacting.includes(register))
      .map((register): RegisterStep => ({ register, action: 'generate' }));
    const busy = beats.filter(({ registers }) => registers.length > 0);
    const last = busy.at(-1)!;
    return [...busy.slice(0, -1), { ...last, registers: [...last.registers, ...stepping] }];
  });
  return hardwareOf(design, layout, chosen, roles, steps, {
    partitions: partitionsOf(dataPath, cuts).length,
  });
}

/** Links the `chosen` registers in a ring with the pads' test modules, and tests the whole data path at once. */
export function circularTest(design: UntestedDesign, chosen: readonly number[]): TestHardware {
  const { units, registers } = design.dataPath;
  const layout = layOut(design, chosen, (cuts) => {
    const members = [...Array(registers.length + units.length).keys()].filter(
      (each) => !cuts.registers.has(each),
    );
    return units.length > 0 ? [members] : [];
  });
  const widths = [...registers.map(({ width }) => width), ...layout.modules.widths];
  const ring = [...widths.keys()].filter(
    (each) => units.length > 0 && isTestRegister(design, layout.cuts, each),
  );
  // A bit that leaves one register is lost unless the next takes it, so all step together, on zeros if they have no data.
  const turning = (beat: Beat): TestStep => {
    const resting = ring
      .filter((register) => !beat.registers.some((each) => each.register === register))
      .map((register): RegisterStep => {
        return {
          register,
          action: 'compact',
          source: { from: 'constant', value: 0n, width: widths[register] },
        };
      });
    return { units: beat.units, registers: [...beat.registers, ...resting] };
  };
  const steps = layout.sessions.map(({ beats }) =>
    beats.filter(({ registers: acting }) => acting.length > 0).map(turning),
  );
  const roles = widths.map((_, register): Role => (ring.includes(register) ? 'circular' : 'plain'));
  const ringBits = ring.reduce((sum, register) => sum + widths[register], 0);
  const hardware = hardwareOf(design, layout, chosen, roles, steps, { ringBits });
  return hardware.program ? { ...hardware, program: { ...hardware.program, ring } } : hardware;
}

function isTestRegister({ dataPath }: UntestedDesign, cuts: Cuts, register: number): boolean {
  return register >= dataPath.registers.length || cuts.registers.has(register);
}

/** Adds boundaries until patterns reach both ports of every unit, and its responses are compacted. */
function layOut(
  design: UntestedDesign,
  chosen: readonly number[],
  membersBySession: (cuts: Cuts) => number[][],
): Layout {
  const firstUnit = design.dataPath.registers.length;
  const cuts = firstCuts(design, chosen);
  const leading = leadingTasks(design);
  for (;;) {
    const modules = new TestModules(firstUnit);
    const sessions = membersBySession(cuts).map((members): Session => {
      const beats = replay(design, cuts, new Set(members), modules);
      const units = members
        .flatMap((each) => (each >= firstUnit ? each - firstUnit : []))
        .sort((a, b) => a - b);
      return { units, beats, reach: reachOf(beats, (each) => isTestRegister(design, cuts, each)) };
    });
    const wanted = sessions.flatMap(({ units, reach }) =>
      units.flatMap((unit) => {
        const task = leading[unit];
        if (!reach.driven.has(unit))
          return portSources(design, task).flatMap((each) => registerIn(each) ?? []);
        return reach.observed.has(unit) ? [] : design.binding.registerOf[design.machine.tasks[task].result];
      }),
    );
    if (wanted.length === 0) return { cuts, modules, sessions };
    const added = wanted.find((register) => !cuts.registers.has(register));
    if (added === undefined)
      throw new Error(`No boundary brings every unit of ${design.machine.name} under test.`);
    cuts.registers.add(added);
  }
}

function hardwareOf(
  { dataPath }: UntestedDesign,
  { cuts, modules, sessions }: Layout,
  chosen: readonly number[],
  roles: Role[],
  steps: readonly (readonly TestStep[])[],
  figures: Record<string, number>,
): TestHardware {
  const { units, registers } = dataPath;
  const paced = (step: TestStep): TestStep[] =>
    heldFor(Math.max(1, ...step.units.map(({ unit }) => units[unit].type.latency)), step);
  const rows = [
    ...[...cuts.registers].map((register) => [
      registers[register].name,
      chosen.includes(register) ? 'least testable' : 'needed by the others',
      roles[register],
    ]),
    ...modules.places.map((place, index) => [place, 'test module', roles[registers.length + index]]),
  ];
  return {
    roles,
    sessions: sessions.map(({ units: own, reach }) => own.map((unit) => unitTestOf(reach, unit))),
    ...(sessions.length > 0 && {
      program: { sessions: steps.map((own) => [{ steps: own.flatMap(paced) }]) },
    }),
    addedRegisters: modules.widths,
    untested: [],
    findings: {
      figures: { boundaryRegisters: cuts.registers.size, testModules: modules.widths.length, ...figures },
      tables: [{ title: 'Boundaries', columns: ['Boundary', 'Why', 'Role'], rows }],
    },
  };
}
