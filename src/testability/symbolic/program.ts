// From sessions of test environments to the microprogram that runs their paths, clock by clock.
import type { Source } from '../../hls/data-path.js';
import type { TestHardware, UnitTest } from '../../hls/design.js';
import type { RegisterStep, TestStep, UnitStep } from '../../hls/test-program.js';
import type { TestEnvironment } from './analysis.js';
import { Board, GENERATES, HOLDS, IN_TURN } from './cells.js';
import type { TestGraph } from './test-graph.js';
import { registerWidths, roleOf, type TestPoints } from './test-points.js';

/** Every test point has its role, used or not, but a connection is built only if some environment takes it. */
export function testHardwareFor(
  graph: TestGraph,
  points: TestPoints,
  sessions: readonly (readonly TestEnvironment[])[],
): TestHardware {
  const registers = registerWidths(graph.design, points).length;
  const tested = new Set(sessions.flat().map(({ unit }) => unit));
  return {
    roles: Array.from({ length: registers }, (_, register) => roleOf(points, register)),
    sessions: sessions.map((session) =>
      session.map((each) => unitTestOf(graph, each)).sort((a, b) => a.unit - b.unit),
    ),
    ...(sessions.length > 0 && {
      program: { sessions: sessions.map((session) => [{ steps: stepsOf(graph, registers, session) }]) },
    }),
    addedRegisters: [...points.addedRegisters],
    untested: [...graph.tasksOf.keys()]
      .filter((unit) => !tested.has(unit))
      .map((unit) => ({ unit, reason: 'none of its operations has a test environment' })),
  };
}

function unitTestOf({ design, operations }: TestGraph, environment: TestEnvironment): UnitTest {
  const { unit, left, right, signature, controlledThrough, observedThrough } = environment;
  const names = (tasks: number[]): string =>
    [...new Set(tasks.map((task) => design.dataPath.units[operations[task].unit].name))].join(', ');
  const weaknesses = [
    ...(left === right ? ['one generator for both operands'] : []),
    ...(controlledThrough.length > 0 ? [`patterns that come through ${names(controlledThrough)}`] : []),
    ...(observedThrough.length > 0 ? [`responses that depend on ${names(observedThrough)}`] : []),
  ];
  return { unit, left, right, signature, ...(weaknesses.length > 0 && { weaknesses }) };
}

/** One pattern's clocks: those of the schedule, less the ones in which no path does anything. */
function stepsOf(graph: TestGraph, registers: number, session: readonly TestEnvironment[]): TestStep[] {
  const { cells } = graph;
  const board = new Board(cells.count(registers));
  if (!session.every(({ claims }) => board.claim(claims)))
    throw new Error('A session has test environments that are not compatible');
  const { settings } = board;
  const all = Array.from({ length: registers }, (_, register) => register);
  const compacts = (register: number): boolean => settings[cells.observed(register)] !== 0;

  const steps: TestStep[] = [];
  let busyUntil = -1;
  for (let clock = 0; clock < cells.clocks; clock++) {
    const units = unitSteps(graph, settings, clock);
    const acting = all.flatMap((register): RegisterStep[] => {
      const setting = settings[cells.edge(register, clock)];
      if (setting === 0 || setting === HOLDS) return [];
      return [{ register, action: compacts(register) ? 'compact' : 'load', source: cells.sourceOf(setting) }];
    });
    for (const { unit } of units) {
      const { pipelined, latency } = graph.design.dataPath.units[unit].type;
      busyUntil = Math.max(busyUntil, pipelined ? clock + latency - 1 : clock);
    }
    if (acting.length > 0 || clock <= busyUntil) steps.push({ units, registers: acting });
  }
  // A CBILBO that compacts has stepped already.
  for (const register of all)
    if (settings[cells.mode(register)] === GENERATES && !compacts(register))
      steps.at(-1)!.registers.push({ register, action: 'generate' });
  return steps;
}

function unitSteps({ design, cells }: TestGraph, settings: Int32Array, clock: number): UnitStep[] {
  return design.dataPath.units.flatMap(({ ports }, unit) => {
    const setting = settings[cells.function(unit, clock)];
    if (setting === 0) return [];
    // The other factor of a zero product is left as the schedule has it.
    const [left, right] = ports.map(({ sources, select }, port): Source => {
      const claimed = settings[cells.port(unit, port, clock)];
      return claimed === 0 ? sources[select.get(clock)!] : cells.sourceOf(claimed);
    });
    return [{ unit, ports: [left, right], ...(setting !== IN_TURN && { function: setting - 1 }) }];
  });
}
