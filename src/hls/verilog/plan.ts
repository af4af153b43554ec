import type { Plan, PlanRegister } from '../../bist/plan.js';
import type { SynthesisedDesign } from '../design.js';
import type { SelfTestSetup } from '../self-test.js';
import { registersThat } from '../test-program.js';
import type { DataPathText } from './data-path-text.js';
import { slice } from './text.js';

/** `test_signature` has the signature registers, and then the comparators' flags. */
export function signatureWidthOf({ signatures, flags }: DataPathText, selfTest?: SelfTestSetup): number {
  return [...signatures.keys()].reduce(
    (sum, index) => sum + selfTest!.registers.get(index)!.width,
    flags.length,
  );
}

export function planOf(
  { test }: SynthesisedDesign,
  selfTest: SelfTestSetup,
  top: string,
  text: DataPathText,
): Plan {
  const { registerNames, unitNames, signatures, flags, pins } = text;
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
    embedded: {
      top,
      start: { test_start: 1 },
      select: test.sessions.length > 1 ? 'test_session' : undefined,
      done: 'test_done',
      hold: { test_mode: 1, rst: 0, ...Object.fromEntries([...pins.values()].map((pin) => [pin, 0])) },
    },
  };
}
