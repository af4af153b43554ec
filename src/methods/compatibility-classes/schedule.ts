import type { TestClass } from './classes.js';
import type { ClassProblem } from './modules.js';

/** Times are in units of the paper's T. */
export interface ClassTest {
  tested: TestClass;
  start: number;
  end: number;
  signature: number;
}

export interface TestSchedule {
  tests: ClassTest[];
  /** The paper's TAT. */
  time: number;
  /** When each session begins. No test runs across one of these. */
  sessionStarts: number[];
}

/**
 * The paper's section 4.2: tests run to completion, and each is given its MISR as it starts. A signature is read early
 * only if its register is to generate. That ends a session, so the class that needs it waits for a time when no test runs.
 */
export function scheduleClasses(
  { types, registers }: Pick<ClassProblem, 'types' | 'registers'>,
  classes: readonly TestClass[],
): TestSchedule {
  let waiting = classes.toSorted(
    (a, b) =>
      b.incompatible.size - a.incompatible.size ||
      types[b.type].length - types[a.type].length ||
      a.type - b.type,
  );
  const tests: ClassTest[] = [];
  const sessionStarts = [0];
  // By register, when its last job of each kind ends, or 0. These stand for the paper's busy and used sets.
  const compactsUntil = new Array<number>(registers.length).fill(0);
  const generatesUntil = new Array<number>(registers.length).fill(0);
  let [now, lastPause] = [0, 0];
  const generates = new Uint8Array(registers.length);
  for (const { generators } of classes) for (const register of generators) generates[register] = 1;

  const isUsed = (register: number): number => Number(compactsUntil[register] > 0);
  // The paper leaves a tie open. A register that never generates delays no class.
  const isBetter = (a: number, b: number): boolean =>
    (isUsed(a) - isUsed(b) ||
      registers[a].fanIn - registers[b].fanIn ||
      generates[b] - generates[a] ||
      b - a) > 0;

  const signatureFor = ({ outputs, generators }: TestClass): number | undefined => {
    const others = [...outputs].filter((register) => !generators.includes(register));
    // With no other output register, one of its own generators must be a CBILBO.
    const free = (others.length > 0 ? others : [...outputs]).filter(
      (register) => compactsUntil[register] <= now && generatesUntil[register] <= now,
    );
    return free.length > 0 ? free.reduce((best, each) => (isBetter(each, best) ? each : best)) : undefined;
  };

  const tryToStart = (tested: TestClass): boolean => {
    const { generators, type } = tested;
    // A generator that is at work belongs to an incompatible class.
    if (generators.some((each) => generatesUntil[each] > now || compactsUntil[each] > lastPause))
      return false;
    const signature = signatureFor(tested);
    if (signature === undefined) return false;
    if (generators.some((each) => compactsUntil[each] > sessionStarts.at(-1)!)) sessionStarts.push(lastPause);
    const end = now + types[type].length;
    tests.push({ tested, start: now, end, signature });
    compactsUntil[signature] = end;
    for (const register of generators) generatesUntil[register] = end;
    return true;
  };

  for (;;) {
    waiting = waiting.filter((each) => !tryToStart(each));
    const ends = tests.map(({ end }) => end).filter((end) => end > now);
    if (waiting.length === 0) return { tests, time: Math.max(now, ...ends), sessionStarts };
    now = Math.min(...ends);
    if (ends.every((end) => end === now)) lastPause = now;
  }
}
