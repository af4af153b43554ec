import type { DataPath } from '../../hls/data-path.js';
import type { TestHardware, UnitTest } from '../../hls/design.js';
import {
  embeddingSources,
  heldFor,
  type RegisterStep,
  type Slot,
  type TestStep,
} from '../../hls/test-program.js';
import type { ClassProblem } from './modules.js';
import type { ClassTest } from './schedule.js';
import type { Solution } from './solution.js';

/** A class's test, in the data path's terms. */
interface PlacedTest extends ClassTest {
  units: UnitTest[];
  /** What it does for each pattern. */
  step: Required<TestStep>;
}

/** A schedule as a test program, with a slot for each T. */
export function programOf(
  dataPath: DataPath,
  problem: ClassProblem,
  solution: Solution,
): Pick<TestHardware, 'sessions' | 'program'> {
  const { sessionStarts, time, twins } = solution;
  const comparators: number[][] = [];
  const placed = solution.tests.map((test): PlacedTest => {
    const own = test.tested.members.map((module) => problem.modules[module].unit);
    const looking = own.length > 1 ? [comparators.push(own.toSorted((a, b) => a - b)) - 1] : [];
    return placedTest(dataPath, problem, solution, test, looking);
  });
  const sessions = sessionStarts.map((from, session) => {
    const to = sessionStarts[session + 1] ?? time;
    const tests = placed.filter(({ start }) => from <= start && start < to);
    const units = tests.flatMap((test) => test.units).sort((a, b) => a.unit - b.unit);
    const pace = Math.max(...units.map(({ unit }) => dataPath.units[unit].type.latency));
    const slots = Array.from({ length: to - from }, (_, slot) =>
      slotAt(from + slot, slot === 0, tests, pace),
    );
    return { units, slots };
  });
  return {
    sessions: sessions.map(({ units }) => units),
    program: { sessions: sessions.map(({ slots }) => slots), comparators, twins },
  };
}

function placedTest(
  dataPath: DataPath,
  { modules }: ClassProblem,
  { generators }: Solution,
  test: ClassTest,
  comparators: number[],
): PlacedTest {
  const { tested, signature } = test;
  const units = tested.members.map((module): UnitTest => {
    const [left, right] = generators[module];
    return { unit: modules[module].unit, left, right, signature };
  });
  const compacted = tested.members.findIndex((module) => modules[module].outputs.includes(signature));
  // A member's ports do not depend on which of its output registers is named.
  const sources = units.map((each, member) =>
    embeddingSources(dataPath, {
      ...each,
      signature: member === compacted ? signature : modules[tested.members[member]].outputs[0],
    }),
  );
  const registers: RegisterStep[] = [
    ...tested.generators
      .filter((register) => register !== signature)
      .map((register) => ({ register, action: 'generate' as const })),
    { register: signature, action: 'compact', source: sources[compacted].result },
  ];
  const steered = units.map(({ unit }, member) => ({ unit, ports: sources[member].ports }));
  return { ...test, units, step: { units: steered, registers, comparators } };
}

/** Twins that have served different classes are out of step, so a class begins by seeding its generators. */
function slotAt(time: number, beginsSession: boolean, tests: readonly PlacedTest[], pace: number): Slot {
  const running = tests.filter(({ start, end }) => start <= time && time < end);
  const starting = beginsSession ? [] : running.filter(({ start }) => start === time);
  return {
    steps: heldFor(pace, {
      units: running.flatMap(({ step }) => step.units),
      registers: running.flatMap(({ step }) => step.registers),
      comparators: running.flatMap(({ step }) => step.comparators),
    }),
    reseeds: starting.flatMap(({ tested }) => tested.generators),
  };
}
