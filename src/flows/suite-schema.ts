import { z } from 'zod';
import { STANDARD_UNITS } from '../hls/units.js';

export const SUITE_VERSION = 1;

const text = z.string().min(1);
const list = z.union([text, z.array(text).min(1)], 'expected a name or a list of names');
const count = z.int().min(1);
const wide = z.union(
  [z.int().min(0), z.string().regex(/^(?:0x[\da-fA-F]+|0b[01]+|\d+)$/)],
  'expected a whole number, in quotes if it is large, such as "0x13"',
);
const scalar = z.union([z.string(), z.number()], 'expected a number or a value in quotes');
const byType = z.partialRecord(z.enum(STANDARD_UNITS.map(({ name }) => name)), z.int().min(0));
const percent = z.number().min(0).max(100);

const running = { engine: z.enum(['simd', 'reference']), top: text };
const design = {
  design: list.describe('The files of the design'),
  includeDirs: list,
  defines: z.record(text, scalar),
  params: z.record(text, scalar),
  lib: list,
  blackbox: z.boolean(),
  init: z.literal(['x', '0', '1', 'rtl', 0, 1]),
  clock: list,
  reset: z.record(text, z.literal([0, 1])),
  hold: z.record(text, scalar),
  faults: text.describe('A fault list'),
  only: list,
  exclude: list,
};

const scan = z.union([text, z.array(text)]).describe('none, full, a file, or a list of flip-flops');
const effort = z.number().positive().describe('Scales every limit on the search');
const classifying = { classify: z.boolean().describe('Proves which escaped faults are redundant'), effort };

/** The two kinds of test: what `grade` and `bist` measure, and what `atpg` can top up. */
export const STIMULUS = {
  random: count,
  patterns: text,
  vcd: text.describe('A simulation dump'),
  scope: text.describe("The design's instance in the dump"),
  strobe: z.union([text, z.number().min(0)]).describe('OFFSET or OFFSET/PERIOD, such as 9ns/10ns'),
  stil: text.describe('Scan patterns'),
  weight: z.record(text, z.number().min(0).max(1)),
};
export const SELF_TEST = {
  plan: text,
  cycles: count,
  lfsr: wide,
  lfsrWidth: count,
  misr: wide,
  misrWidth: count,
  feedback: z.enum(['internal', 'external']),
  chains: count,
};
const { random, patterns, vcd, scope, strobe, stil, weight } = STIMULUS;
const { feedback, chains, ...registers } = SELF_TEST;

/** By command, its options, under the library's names. Goldens list their settings in this order. */
export const OPTIONS = {
  grade: {
    ...running,
    ...design,
    random,
    seed: wide,
    ...{ patterns, vcd, scope, strobe, stil, scan, weight },
    possibleCredit: z.number().min(0).max(1),
    ...classifying,
  },
  bist: { ...running, ...design, ...registers, seed: wide, feedback, chains, ...classifying },
  atpg: {
    ...running,
    ...design,
    scan,
    seed: wide,
    effort,
    topUp: z.boolean().describe('Covers only what the stimulus or self-test of this case leaves'),
    ...STIMULUS,
    ...SELF_TEST,
  },
  synth: {
    ...running,
    behaviour: text.describe('A TypeScript function or a .dot graph'),
    method: list,
    option: z.record(text, z.union([text, z.number()])).describe("The methods' own settings"),
    width: count,
    steps: count,
    units: byType,
    latency: byType,
    pipelined: list,
    scheduler: z.enum(['asap', 'alap', 'list', 'force-directed', 'exact']),
    timeLimit: z.number().positive(),
    unresetState: z.boolean(),
    cycles: count,
    random: count,
    seed: wide,
    atpg: z.boolean().describe('Measures a design without self-test by a generated test'),
    effort,
  },
};

export type CommandName = keyof typeof OPTIONS;

const COMMANDS = Object.keys(OPTIONS) as [CommandName, ...CommandName[]];

const coverages = { faultCoverage: percent, testCoverage: percent };
const share = z.number().min(0);
const floor = z.strictObject(coverages).partial();
const tolerance = z.strictObject({ ...coverages, area: share }).partial();
const FLOOR = 'The least that passes';

const coverageLimits = {
  floor: floor.describe(FLOOR),
  tolerance: tolerance.describe(
    'How far a value may move from its golden: points of coverage, or percent of area',
  ),
};
const generationLimits = {
  floor: floor.extend({ efficiency: percent.optional() }).describe(FLOOR),
  ceiling: z
    .strictObject({ patterns: z.int().min(0), aborted: z.int().min(0) })
    .partial()
    .describe('The most that passes: the length of a generated test, or its aborted faults'),
  tolerance: tolerance
    .extend({ efficiency: percent.optional(), patterns: share.optional() })
    .describe(
      'How far a value may move from its golden: points of coverage or efficiency, or percent of area or patterns',
    ),
};

/** By command, the limits that a case may set. */
export const LIMITS: Record<CommandName, Record<string, z.ZodObject>> = {
  grade: coverageLimits,
  bist: coverageLimits,
  atpg: generationLimits,
  synth: coverageLimits,
};

/** Any field may be left out, or be null to drop a default. */
function optional(shape: Record<string, z.ZodType>): Record<string, z.ZodType> {
  return Object.fromEntries(Object.entries(shape).map(([key, type]) => [key, type.nullish()]));
}

const caseOf = (command: CommandName): z.ZodObject =>
  z.strictObject({
    name: z.union([text, z.number()]).describe('The key of its golden'),
    command: z.literal(command),
    ...optional({ ...OPTIONS[command], ...LIMITS[command] }),
  });

export const SUITE = z
  .strictObject({
    $schema: z.string().optional(),
    schemaVersion: z.literal(SUITE_VERSION),
    golden: text.optional().describe('The golden file. The default is NAME.golden.json, beside the suite.'),
    defaults: z
      .strictObject(
        optional({
          ...OPTIONS.synth,
          ...OPTIONS.bist,
          ...OPTIONS.grade,
          ...OPTIONS.atpg,
          ...generationLimits,
        }),
      )
      .optional()
      .describe('Options for every case whose command takes them'),
    cases: z
      .array(
        z.discriminatedUnion(
          'command',
          [caseOf(COMMANDS[0]), ...COMMANDS.slice(1).map(caseOf)],
          `expected one of ${COMMANDS.join(', ')}`,
        ),
      )
      .min(1),
  })
  .meta({ title: 'A faultline regression suite' });

export type Limits = { [Key in keyof typeof generationLimits]?: z.infer<(typeof generationLimits)[Key]> };

/** What `schemas/suite.schema.json` holds. */
export function suiteJsonSchema(): object {
  return z.toJSONSchema(SUITE, { target: 'draft-7' });
}
