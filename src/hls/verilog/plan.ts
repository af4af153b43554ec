import { degreeOf, hex } from '../../bist/gf2.js';
import type { Embedding, Plan, PlanRegister } from '../../bist/plan.js';
import type { Holds } from '../../stimulus/holds.js';
import type { SynthesisedDesign } from '../design.js';
import { clocksOf } from '../functional-test.js';
import { outputsRead } from '../functional-timing.js';
import type { SelfTestSetup } from '../self-test.js';
import { registersThat } from '../test-program.js';
import type { DataPathText } from './data-path-text.js';
import type { Names } from './names.js';
import { slice } from './text.js';

/** `test_signature` has the signature registers, then the comparators' flags, and last the functional test's MISR. */
export function signatureWidthOf(
  { signatures, flags, functional }: DataPathText,
  selfTest?: SelfTestSetup,
): number {
  return [...signatures.keys()].reduce(
    (sum, index) => sum + selfTest!.registers.get(index)!.width,
    flags.length + (functional?.signatureWidth ?? 0),
  );
}

type Sessions = Pick<Plan, 'registers' | 'sessions'>;

export function planOf(
  design: SynthesisedDesign,
  selfTest: SelfTestSetup | undefined,
  names: Names,
  text: DataPathText,
): Plan {
  const { functional, pins } = text;
  const own = selfTest ? unitSessions(design, selfTest, text) : { registers: [], sessions: [] };
  const select = own.sessions.length > 1 ? 'test_session' : undefined;
  const idle = [...pins.values(), ...(selfTest && functional ? [functional.mode] : [])];
  const embedded: Embedding = {
    top: names.top,
    start: { test_start: 1 },
    done: 'test_done',
    hold: { test_mode: 1, rst: 0, ...Object.fromEntries(idle.map((pin) => [pin, 0])) },
  };
  if (!functional) return { ...own, embedded: { ...embedded, select } };
  // The functional sessions have no number, so each of the others holds its own.
  const numbered = own.sessions.map((each, index) => ({
    ...each,
    ...(select && { hold: { [select]: index } }),
  }));
  const modes: Holds = {
    ...(selfTest && { test_mode: 0, [functional.mode]: 1 }),
    ...(select && { [select]: 0 }),
  };
  const added = functionalSessions(design, names, signatureWidthOf(text, selfTest), modes);
  return {
    registers: [...own.registers, ...added.registers],
    sessions: [...numbered, ...added.sessions],
    embedded,
  };
}

function functionalSessions(design: SynthesisedDesign, names: Names, width: number, modes: Holds): Sessions {
  const test = design.test.functional!;
  const outputs = outputsRead(design, test).map((output) => names.outputs[output]);
  const signal = [slice('test_signature', width, degreeOf(test.signature) - 1, 0)];
  const signatures: PlanRegister[] = [
    { name: 'test_misr', role: 'signature', polynomial: test.signature, signal },
    ...(outputs.length > 0 ? [{ name: 'test_outputs', role: 'signature' as const, signal: outputs }] : []),
  ];
  return {
    registers: [{ name: 'test_patterns', role: 'generator', polynomial: test.generator }, ...signatures],
    sessions: test.holds.map((values, session) => ({
      name: `functional${session}`,
      cycles: test.cycles,
      clocks: clocksOf(test),
      hold: {
        ...modes,
        start: 0,
        ...Object.fromEntries(
          values.map((value, input) => [
            names.inputs[input],
            hex(value, design.machine.inputs[input].type.width),
          ]),
        ),
      },
      generators: ['test_patterns'],
      signatures: signatures.map(({ name }) => name),
    })),
  };
}

function unitSessions({ test }: SynthesisedDesign, selfTest: SelfTestSetup, text: DataPathText): Sessions {
  const { registerNames, unitNames, signatures, flags } = text;
  const namesOf = (indices: number[]): string[] =>
    [...new Set(indices)].sort((a, b) => a - b).map((index) => registerNames[index]);
  const signatureWidth = signatureWidthOf(text, selfTest);
  let low = signatureWidth;
  const nextBits = (width: number): string[] => [
    slice('test_signature', signatureWidth, low - 1, (low -= width)),
  ];
  const registers = [...selfTest.registers].map(
    ([index, { role, width, polynomial, seed }]): PlanRegister => {
      const fed = test.sessions.flat().find(({ left, right }) => left === index || right === index);
      return {
        name: registerNames[index],
        // A plan knows a register by the jobs that it can do at once.
        role: role === 'dual' || role === 'circular' ? 'cbilbo' : role,
        ...(role !== 'circular' && { polynomial }),
        ...(role !== 'signature' && { seed, block: fed && unitNames[fed.unit] }),
        ...(signatures.has(index) && { signal: nextBits(width) }),
      };
    },
  );
  return {
    registers: [
      ...registers,
      ...flags.map((name): PlanRegister => ({ name, role: 'signature', signal: nextBits(1) })),
    ],
    sessions: test.sessions.map((tests, session) => {
      const slots = test.program?.sessions[session];
      const compacting = slots ? registersThat(slots, 'compact') : tests.map(({ signature }) => signature);
      // A BILBO may generate in one slot and compact in another.
      const generating = slots
        ? registersThat(slots, 'generate').filter(
            (index) => test.roles[index] !== 'bilbo' || !compacting.includes(index),
          )
        : tests.flatMap(({ left, right }) => [left, right]);
      const looking =
        slots?.flatMap(({ steps }) => steps.flatMap(({ comparators = [] }) => comparators)) ?? [];
      return {
        name: `session${session}`,
        ...selfTest.sessions[session],
        generators: namesOf(generating),
        signatures: [...namesOf(compacting), ...flags.filter((_, index) => looking.includes(index))],
      };
    }),
  };
}
