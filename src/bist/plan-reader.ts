import { z } from 'zod';
import { refuse } from '../diagnostics/diagnostic.js';
import { printable } from '../diagnostics/wording.js';
import { readJson } from '../formats/json.js';
import { refuseNewer, schemaVersionOf } from '../formats/version.js';
import { MOST_PATTERNS } from '../stimulus/block.js';
import { type Plan, PLAN_VERSION } from './plan.js';

const REMEDY = "Correct the plan; the manual's page on plans has the format.";

const wide = z
  .union([z.string(), z.number()], 'expected a number such as "0x13"')
  .refine(
    (value) =>
      typeof value === 'number'
        ? Number.isSafeInteger(value) && value >= 0
        : /^(?:0x[\da-f]+|0b[01]+|\d+)$/i.test(value),
    'expected a whole number, in quotes if it is large, such as "0x13"',
  )
  .transform((value) => BigInt(value));
// Names of registers and sessions become Verilog and C identifiers.
const name = z
  .string()
  .regex(/^[A-Za-z_]\w{0,63}$/, 'expected letters, digits and _, beginning with no digit');
const signal = z.string().min(1);
const signals = z.union(
  [signal.transform((one) => [one]), z.array(signal).min(1)],
  'expected a name or a list of names',
);
const count = z.int().min(1).max(MOST_PATTERNS);
/** A record would lose a key `__proto__`, which is a port's name like any other. */
const byName = <Value extends z.ZodType>(
  key: z.ZodString,
  value: Value,
): z.ZodType<Record<string, z.output<Value>>> =>
  z
    .preprocess(
      (given) => (z.core.util.isPlainObject(given) ? new Map(Object.entries(given)) : given),
      z.map(key, value, 'expected names with their values'),
    )
    .transform((entries) => Object.fromEntries(entries));
const holds = byName(signal, z.union([z.string(), z.int()], 'expected a number, or a value in quotes'));
const levels = z.union(
  [signal.transform((one) => ({ [one]: 1 as const })), byName(signal, z.literal([0, 1]))],
  'expected an input that acts at 1, or inputs with their levels such as { "rst_n": 0 }',
);

const schema = z.strictObject({
  schemaVersion: z.literal(PLAN_VERSION),
  registers: z
    .array(
      z.strictObject({
        name,
        role: z.enum(['generator', 'signature', 'bilbo', 'cbilbo']),
        polynomial: wide.optional(),
        seed: wide.optional(),
        feedback: z.enum(['internal', 'external']).optional(),
        inputs: signals.optional(),
        outputs: signals.optional(),
        signal: signals.optional(),
        block: z.string().optional(),
      }),
    )
    .min(1),
  chains: count.optional(),
  sessions: z
    .array(
      z.strictObject({
        name,
        cycles: count,
        clocks: count.optional(),
        seeds: byName(name, wide).optional(),
        hold: holds.optional(),
        generators: z.array(name).optional(),
        signatures: z.array(name).min(1).optional(),
      }),
    )
    .min(1),
  embedded: z
    .strictObject({
      top: signal.optional(),
      core: signal.optional(),
      reset: levels.optional(),
      resetCycles: count.optional(),
      start: levels.optional(),
      done: signal.optional(),
      select: signal.optional(),
      hold: holds.optional(),
    })
    .optional(),
});

export function readPlan(file: string): Plan {
  const json = readJson(file, 'plan', REMEDY);
  refuseNewer('plan', schemaVersionOf(json), PLAN_VERSION, { file });
  const parsed = schema.safeParse(json);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    refuse('bad-plan', printable(`${z.core.toDotPath(path) || 'the plan'}: ${message}`), REMEDY, { file });
  }
  const { registers, chains, sessions, embedded } = parsed.data;
  return { registers, chains, sessions, embedded };
}
