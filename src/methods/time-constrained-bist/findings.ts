import { isDeepStrictEqual } from 'node:util';
import { type DataPath, registerName, type Source } from '../../hls/data-path.js';
import type { Findings, Role, TestHardware } from '../../hls/design.js';
import type { SymbolicAnalysis, TestEnvironment } from '../../testability/symbolic/analysis.js';
import type { Packing } from '../../testability/symbolic/packing.js';
import type { TestPoints } from '../../testability/symbolic/test-points.js';

export interface Stages {
  initial: SymbolicAnalysis;
  enhanced: TestPoints;
  shortest: Packing;
  sessions: TestEnvironment[][];
}

/** The columns of the paper's Tables 2 and 3, what they leave out, and the path of each test. */
export function findingsOf({ initial, enhanced, shortest, sessions }: Stages, test: TestHardware): Findings {
  const { machine, dataPath } = initial.graph.design;
  const tasks = [...machine.tasks.keys()];
  const percent = (holds: (task: number) => boolean): number =>
    tasks.length === 0 ? 100 : Math.round((1000 * tasks.filter(holds).length) / tasks.length) / 10;
  const count = (role: Role): number => test.roles.filter((each) => each === role || each === 'bilbo').length;
  const steps = test.program?.sessions.map(([slot]) => slot.steps) ?? [];
  const names = (through: number[]): string =>
    through.map((task) => machine.tasks[task].name).join(' ') || '-';
  const rows = test.sessions.flatMap((session, number) =>
    session.map(({ unit, left, right, signature }) => {
      const { task, controlledThrough, observedThrough } = sessions[number].find(
        (each) => each.unit === unit,
      )!;
      return [
        number,
        dataPath.units[unit].name,
        machine.tasks[task].name,
        [left, right].map(registerName).join(' '),
        names(controlledThrough),
        names(observedThrough),
        registerName(signature),
      ];
    }),
  );
  const columns = [
    'Session',
    'Unit',
    'Operation',
    'Generators',
    'Controlled through',
    'Observed through',
    'MISR',
  ];
  return {
    figures: {
      controllablePercent: percent((task) => initial.isControllable(task)),
      observablePercent: percent((task) => initial.isObservable(task)),
      initialGenerators: initial.points.generators.length,
      initialMisrs: initial.points.compactors.length,
      enhancedGenerators: enhanced.generators.length,
      enhancedMisrs: enhanced.compactors.length,
      finalGenerators: count('generator'),
      finalMisrs: count('signature'),
      minSessions: shortest.sessions.length,
      minSessionsProved: Number(shortest.isLeast),
      clocksPerPattern: steps.flat().length,
      testConnections: testConnections(dataPath, test),
    },
    tables: [{ title: 'Test environments', columns, rows }],
  };
}

/** The multiplexer inputs, other than constants, that only the test selects. */
function testConnections({ units, registers }: DataPath, { program }: TestHardware): number {
  const added = new Set<string>();
  const note = (place: string, source: Source, present: readonly Source[] = []): void => {
    if (source.from !== 'constant' && !present.some((each) => isDeepStrictEqual(each, source)))
      added.add(`${place} ${JSON.stringify(source)}`);
  };
  for (const step of program?.sessions.flat().flatMap(({ steps }) => steps) ?? []) {
    for (const { unit, ports } of step.units)
      ports.forEach((source, port) => note(`${unit}.${port}`, source, units[unit].ports[port].sources));
    for (const each of step.registers)
      if ('source' in each) note(`${each.register}`, each.source, registers[each.register]?.input.sources);
  }
  return added.size;
}
