import { createHash, type Hash } from 'node:crypto';
import { type Diagnostic, formatPlace, InputError } from '../diagnostics/diagnostic.js';
import { quoted } from '../diagnostics/wording.js';
import { LineStream } from '../formats/line-stream.js';
import { changedCell, fingerprints } from '../netlist/fingerprint.js';
import { type Netlist, placeOf, typeOf } from '../netlist/netlist.js';
import type { AtpgOptions } from './atpg-options.js';
import type { BistResult, SessionResult } from './bist-result.js';
import type { BistOptions } from './bist.js';
import { type CoverageResult, type HasVerdicts, netlistOf } from './coverage-result.js';
import type { Golden } from './goldens.js';
import type { GradeOptions } from './grade.js';
import type { Values } from './regress-result.js';
import { isDataFile, PATH_LISTS, pathIn, type SuiteCase } from './suite.js';
import type { SynthOptions } from './synth.js';
import { ownVersion } from './version.js';

export interface CaseJob extends SuiteCase {
  suite: string;
  /** By instance path, the golden's fingerprint of its gates. */
  gates: Map<string, string>;
  threads?: number;
  yosys?: string;
  cache?: boolean;
}

export interface Observation {
  found: Golden;
  /** Each gate that alone accounts for a change in its instance. */
  changedGates: string[];
  /** Checks that the run makes by itself, whatever the golden says. */
  failures: string[];
  warnings: Diagnostic[];
}

export type CaseOutcome = (Observation | { error: Diagnostic }) & { ms: number };

type Figures = Pick<
  CoverageResult,
  | 'patterns'
  | 'faults'
  | 'collapsed'
  | 'faultCoverage'
  | 'testCoverage'
  | 'netlist'
  | 'modules'
  | 'classified'
>;

interface Run {
  result: HasVerdicts & { warnings: Diagnostic[] };
  figures: Figures;
  sessions?: SessionResult[];
  plan?: BistResult['plan'];
  mismatches?: number;
  /** Values that only this command gives. */
  own?: Values;
}

const LISTS = ['only', 'exclude', 'pipelined'];
const WIDE = ['seed', 'lfsr', 'misr'];
const DIGEST_DIGITS = 16;

const digestOf = (hash: Hash): string => hash.digest('hex').slice(0, DIGEST_DIGITS);

export async function runCase(job: CaseJob, signal?: AbortSignal): Promise<CaseOutcome> {
  const started = performance.now();
  const timed = <Outcome>(outcome: Outcome): Outcome & { ms: number } => ({
    ...outcome,
    ms: Math.round(performance.now() - started),
  });
  try {
    const { threads, yosys, cache } = job;
    const made = await run(job.command, { ...libraryOptions(job), threads, yosys, cache, signal });
    // An interrupted run gives a partial result, which must not be judged.
    signal?.throwIfAborted();
    return timed(await observe(job, made));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return timed({ error: { place: job.place, ...error.diagnostic } });
  }
}

function libraryOptions({ options, suite, place }: CaseJob): Record<string, unknown> {
  const convert = (key: string, value: unknown): unknown => {
    if (PATH_LISTS.includes(key)) return [value as string].flat().map((path) => pathIn(suite, path, place));
    if (isDataFile(key, value)) return pathIn(suite, value, place);
    if (LISTS.includes(key)) return [value].flat();
    if (WIDE.includes(key)) return BigInt(value as string);
    if (key === 'defines' || key === 'params')
      return Object.fromEntries(Object.entries(value as object).map(([name, each]) => [name, String(each)]));
    return key === 'init' || key === 'strobe' ? String(value) : value;
  };
  return Object.fromEntries(Object.entries(options).map(([key, value]) => [key, convert(key, value)]));
}

async function run(command: SuiteCase['command'], options: object): Promise<Run> {
  if (command === 'grade') {
    const result = await (await import('./grade.js')).grade(options as GradeOptions);
    return { result, figures: result, mismatches: result.mismatches };
  }
  if (command === 'bist') {
    const result = await (await import('./bist.js')).bist(options as BistOptions);
    return { result, figures: result, sessions: result.sessions, plan: result.plan };
  }
  if (command === 'atpg') {
    const result = await (await import('./atpg.js')).atpg(options as AtpgOptions);
    const { untestable, aborted, efficiency, topUp } = result;
    const given = topUp && { 'topUp.patterns': topUp.patterns, 'topUp.detected': topUp.detected };
    return { result, figures: result, own: { untestable, aborted, efficiency, ...given } };
  }
  const result = await (await import('./synth.js')).synth(options as SynthOptions);
  return { result, figures: result.measured, sessions: result.sessions };
}

async function observe(
  job: CaseJob,
  { result, figures, sessions = [], plan, mismatches, own = {} }: Run,
): Promise<Observation> {
  const {
    patterns,
    faults,
    collapsed,
    faultCoverage,
    testCoverage,
    classified = {},
    netlist: summary,
  } = figures;
  const netlist = netlistOf(result);
  const gates = fingerprints(netlist);
  const verdicts = verdictDigests(result, netlist);
  const scopeOf = new Map(netlist.scopes.map(({ path }, scope) => [path, scope]));
  const modules = figures.modules.map(({ path, faults: { detected, total } }) => {
    const scope = scopeOf.get(path)!;
    return [path, { detected, total, verdicts: verdicts.scopes[scope], gates: gates[scope] }] as const;
  });
  const counts = (prefix: string, group: object): [string, number][] =>
    Object.entries(group).map(([key, count]) => [`${prefix}.${key}`, count as number]);
  const files = Object.entries(job.options).filter(([key, value]) => isDataFile(key, value)) as [
    string,
    string,
  ][];
  const found: Golden = {
    command: job.command,
    settings: Object.fromEntries([
      ...settingsOf(job),
      ...(plan && job.options.plan ? flattened('plan', plan) : []),
    ]),
    sources: Object.fromEntries([
      ...(await Promise.all(
        files.map(async ([key, path]) => [key, await fileDigest(pathIn(job.suite, path, job.place))]),
      )),
      ...(summary.yosysVersion ? [['yosys', summary.yosysVersion]] : []),
      ...(job.command === 'atpg' ? [['faultline', ownVersion()]] : []),
    ]) as Golden['sources'],
    values: Object.fromEntries([
      ['patterns', patterns],
      ...counts('faults', faults),
      ...counts('collapsed', { total: collapsed.total, detected: collapsed.detected }),
      ['faultCoverage', faultCoverage],
      ['testCoverage', testCoverage],
      ...counts('classified', classified),
      ...Object.entries(own),
      ...(summary.area === undefined ? [] : [['area', summary.area]]),
      ...sessions.map(({ name, signature }) => [`signature.${name}`, signature]),
      ['verdicts', verdicts.all],
    ]) as Golden['values'],
    modules: new Map(modules),
  };
  const changedGates = [...job.gates].flatMap(([path, earlier]) => {
    const scope = scopeOf.get(path);
    const cell = scope === undefined ? undefined : changedCell(netlist, scope, earlier, gates[scope]);
    if (cell === undefined) return [];
    const place = placeOf(netlist, cell);
    return `gate ${quoted(netlist.cellNames[cell])}${place ? ` at ${formatPlace(place)}` : ''} has changed, and is now a ${quoted(typeOf(netlist, cell).name)}`;
  });
  const failures = mismatches
    ? [`${mismatches} of the fault-free responses differ from the expected ones`]
    : [];
  return { found, changedGates, failures, warnings: result.warnings };
}

/** Of the text, however it was saved. Dumps and scan patterns may be too large to hold. */
async function fileDigest(file: string): Promise<string> {
  const hash = createHash('sha256');
  const lines = await LineStream.open(file);
  try {
    do {
      while (lines.advance()) hash.update(lines.bytes.subarray(lines.start, lines.end)).update('\n');
    } while (await lines.refill());
  } finally {
    await lines.close();
  }
  return digestOf(hash);
}

/** Of each fault's name, status and first detecting pattern. */
function verdictDigests(
  result: HasVerdicts,
  { scopes, cellNames, cellScope }: Netlist,
): { all: string; scopes: string[] } {
  const scopeOf = new Map(scopes.length > 1 ? cellNames.map((name, cell) => [name, cellScope[cell]]) : []);
  const hashes = scopes.map(() => createHash('sha256'));
  for (const { site, stuckAt, status, pattern = 0 } of result.verdicts())
    hashes[scopeOf.get(site.slice(0, site.lastIndexOf('/'))) ?? 0].update(
      `${stuckAt} ${status} ${pattern} ${site}\n`,
    );
  const digests = hashes.map(digestOf);
  return { all: digestOf(createHash('sha256').update(digests.join())), scopes: digests };
}

/** The engine is left out, since it changes no result. */
function settingsOf({ options }: CaseJob): [string, string][] {
  return Object.entries(options).flatMap(([key, value]): [string, string][] => {
    if (key === 'engine' || PATH_LISTS.includes(key) || isDataFile(key, value)) return [];
    if (!WIDE.includes(key)) return flattened(key, value);
    const number = BigInt(value as string);
    return [[key, key === 'seed' && number < 1n << 16n ? String(number) : `0x${number.toString(16)}`]];
  });
}

/** Members are named by their own `name` where they have one, so that a new register does not shift the others. */
function flattened(key: string, value: unknown): [string, string][] {
  if (typeof value !== 'object' || value === null) return [[key, String(value)]];
  if (!Array.isArray(value)) {
    const members = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
    return members.flatMap(([name, each]) =>
      name === 'schemaVersion' ? [] : flattened(`${key}.${name}`, each),
    );
  }
  if (value.every((each) => typeof each !== 'object')) return [[key, value.join(', ')]];
  return (value as { name: string }[]).flatMap(({ name, ...rest }) => flattened(`${key}.${name}`, rest));
}
