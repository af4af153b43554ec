import { refuse } from '../diagnostics/diagnostic.js';
import { quoted } from '../diagnostics/wording.js';
import type { AtpgOptions } from './atpg-options.js';
import type { BistOptions } from './bist.js';
import type { GradeOptions } from './grade.js';
import type { MergeOptions } from './merge.js';
import type { PartialScanOptions } from './partial-scan.js';
import type { RegressOptions } from './regress.js';

// Written out rather than as a zod schema, because every run checks these and loading zod would double its start-up.
interface Type {
  name: string;
  holds: (value: unknown) => boolean;
}

const primitive = (name: string, ...types: string[]): Type => ({
  name,
  holds: (value) => types.includes(typeof value),
});
const either = (first: Type, second: Type): Type => ({
  name: `${first.name}, or ${second.name}`,
  holds: (value) => first.holds(value) || second.holds(value),
});
const arrayOf = (members: string, member: Type): Type => ({
  name: `an array of ${members}`,
  holds: (value) => Array.isArray(value) && Array.from(value).every(member.holds),
});
/** A `Map` is no such object: it has no keys of its own, so it would pass for an empty one. */
const isPlain = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';
const recordOf = (values: string, value: Type): Type => ({
  name: `an object whose values are ${values}`,
  holds: (record) => isPlain(record) && Object.values(record).every(value.holds),
});

const TEXT = primitive('a string', 'string');
const NUMBER = primitive('a number', 'number');
const WIDE = primitive('a number or a bigint', 'number', 'bigint');
const SCALAR = primitive('a string or a number', 'string', 'number', 'bigint');
const SWITCH = primitive('true or false', 'boolean');
const CALLBACK = primitive('a function', 'function');
const TEXTS = arrayOf('strings', TEXT);
const NAMES = either(TEXT, TEXTS);
const NUMBERS = recordOf('numbers', NUMBER);
const SCALARS = recordOf('strings or numbers', SCALAR);
const SHARD = either(TEXT, { ...NUMBERS, name: 'an object with an index and a count' });
const SIGNAL: Type = { name: 'an AbortSignal', holds: (value) => value instanceof AbortSignal };
const RESULT = either(TEXT, { name: 'a result', holds: isPlain });
const REPORT: Type = {
  name: 'a report',
  holds: (value) =>
    isPlain(value) && CALLBACK.holds(value.text) && (value.file === undefined || TEXT.holds(value.file)),
};

type GraderOption =
  | keyof GradeOptions
  | keyof BistOptions
  | keyof AtpgOptions
  | keyof MergeOptions
  | keyof PartialScanOptions
  | keyof RegressOptions;

/** An option has one type in every command that takes it. The compiler holds that none of the grader's is left out. */
const TYPES: Record<GraderOption, Type> & Record<string, Type> = {
  // The design
  ...{ design: NAMES, top: TEXT, includeDirs: TEXTS, defines: recordOf('strings', TEXT), lib: TEXTS },
  ...{ params: SCALARS, blackbox: SWITCH, init: TEXT },
  ...{ yosys: TEXT, cache: SWITCH, cacheFolder: TEXT },
  // The stimulus
  ...{ random: NUMBER, seed: WIDE, patterns: TEXT, vcd: TEXT, scope: TEXT, strobe: TEXT, stil: TEXT },
  ...{ scan: NAMES, clock: NAMES, reset: NUMBERS, hold: SCALARS, weight: NUMBERS, scanEnable: NUMBERS },
  // The self-test
  ...{ plan: TEXT, cycles: NUMBER, lfsr: WIDE, lfsrWidth: NUMBER, misr: WIDE, misrWidth: NUMBER },
  ...{ feedback: TEXT, chains: NUMBER, search: either(SWITCH, NUMBER), targetCoverage: NUMBER },
  expect: either(WIDE, arrayOf('those', WIDE)),
  // The faults, and the searches
  ...{ faults: TEXT, only: TEXTS, exclude: TEXTS, possibleCredit: NUMBER, classify: SWITCH },
  ...{ effort: NUMBER, topUp: SWITCH, cutSelfLoops: SWITCH },
  // Running
  ...{ engine: TEXT, threads: NUMBER, shard: SHARD, sample: NUMBER, sampleSeed: WIDE, confidence: NUMBER },
  ...{ checkpoint: TEXT, slurm: NUMBER, sbatch: TEXTS, workDir: TEXT },
  ...{ signal: SIGNAL, onWarning: CALLBACK, onProgress: CALLBACK, onNotice: CALLBACK },
  // Outputs, shards and suites
  ...{ json: TEXT, out: TEXT, emit: TEXT, faultsOut: TEXT, patternsOut: TEXT, signaturesOut: TEXT },
  results: either(RESULT, arrayOf('those', RESULT)),
  ...{ suite: TEXT, update: SWITCH, filter: NAMES, reports: arrayOf('{ file, text }', REPORT) },
  // Synthesis
  ...{ behaviour: TEXT, behaviours: NAMES, method: NAMES, methods: NAMES, option: SCALARS },
  ...{ width: NUMBER, steps: NUMBER, units: NUMBERS, latency: NUMBERS, pipelined: TEXTS, scheduler: TEXT },
  ...{ timeLimit: NUMBER, unresetState: SWITCH, atpg: SWITCH, freeControl: SWITCH },
  ...{ model: TEXT, costs: TEXT, estimates: NAMES, maxArea: NUMBER, maxTestCycles: NUMBER, trials: NUMBER },
  ...{ widths: arrayOf('numbers', NUMBER), designs: NUMBER },
};

/** Guards callers that no compiler checks. Each flow then checks the values themselves. */
export function checkOptionTypes(options: unknown): void {
  if (!isPlain(options))
    refuse('usage', `the options cannot be ${shown(options)}`, 'Give an object, with a key for each option.');
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || !Object.hasOwn(TYPES, name) || TYPES[name].holds(value)) continue;
    refuse('usage', `the option ${name} cannot be ${shown(value)}`, `Give ${TYPES[name].name}.`);
  }
}

function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'this array' : 'this object';
  return String(value);
}
