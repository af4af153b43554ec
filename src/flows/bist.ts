import { coverageCurve, cyclesTo } from '../bist/curve.js';
import { faultySignatures, goldenSignature, recordOutcome, registerSignatures } from '../bist/dictionary.js';
import { hex } from '../bist/gf2.js';
import { type Outcome, type SessionOptions, widthOf } from '../bist/outcome.js';
import { warnOfWeakness } from '../bist/plan-checks.js';
import { type Plan, planJson } from '../bist/plan.js';
import { variantsOf } from '../bist/search.js';
import { type Diagnostic, refuse, type Warn } from '../diagnostics/diagnostic.js';
import { counted } from '../diagnostics/wording.js';
import { FaultLedger } from '../faults/ledger.js';
import { coverageByModule } from '../faults/modules.js';
import { Status } from '../faults/status.js';
import { type Fault, siteName, stuckValue } from '../faults/universe.js';
import { faultLines } from '../formats/fault-list.js';
import { planOf, type PlanOptions, wide } from './bist-plan.js';
import { type BistResult, type SelfTest, type Shortest, signatureLines } from './bist-result.js';
import { loadSubject, type Subject, type SubjectOptions } from './bist-subject.js';
import { coverageFields, timingOf, withVerdicts } from './coverage-result.js';
import {
  collectWarnings,
  type Design,
  designFiles,
  type DesignOptions,
  loadDesign,
  type Loader,
} from './design.js';
import { checkFolder, writeFolder } from './emission.js';
import { selectFaults, type SelectionOptions } from './fault-selection.js';
import { checkOptionTypes } from './option-types.js';
import { resultJson, withOutputFiles } from './output-files.js';
import {
  checkClassifyOptions,
  checkCount,
  checkRunOptions,
  type ClassifyOptions,
  type RunOptions,
  simulationOptions,
  withScale,
} from './run-options.js';
import type { Caching, ScaleOptions } from './scale/options.js';
import type { LedgerInputs } from './scale/part.js';
import type { ScaledRun } from './scale/scaled-run.js';

export interface BistOptions
  extends
    DesignOptions,
    SubjectOptions,
    PlanOptions,
    SelectionOptions,
    RunOptions,
    ClassifyOptions,
    ScaleOptions {
  /** Tries this many seeds and polynomials, or 16 for `true`, and keeps the best by signature. */
  search?: boolean | number;
  /** Asks for the shortest test that reaches this fault coverage, in percent. */
  targetCoverage?: number;
  /** Signatures that were observed, one for each session. */
  expect?: bigint | number | readonly (bigint | number)[];
  /** A folder for the self-testing Verilog, its bench, its plan and headers. */
  emit?: string;
  /** A file for every fault's signatures. */
  signaturesOut?: string;
}

type OwnOptions = Omit<BistOptions, 'design'> & Pick<SessionOptions, 'dropsFrom'>;

/** One plan's run, with its fault coverage by signature. */
interface Trial {
  plan: Plan;
  outcome: Outcome;
  coverage: number;
}

/** All that comes before simulation. */
interface BistSetup extends Design, Subject {
  expected?: bigint[];
  faults: Int32Array;
  warnings: Diagnostic[];
  warn: Warn;
}

const DEFAULT_TRIES = 16;
const MOST_TRIES = 100_000;
/** Aliasing differs from one length to the next, so each costs a run of its own. */
const MOST_LENGTHS_TRIED = 32;

/**
 * Finds a self-test's golden signatures, and which faults change them. Bad input rejects with an `InputError`.
 * Aborting `signal` rejects with its reason: part of a session has no signature.
 */
export async function bist(options: BistOptions): Promise<SelfTest> {
  checkOptionTypes(options);
  const { json, faultsOut, signaturesOut, search, targetCoverage = 0 } = options;
  checkRunOptions(options);
  checkClassifyOptions(options);
  checkCount('--search', typeof search === 'number' ? search : undefined, 1, MOST_TRIES);
  if (!(targetCoverage >= 0 && targetCoverage <= 100)) {
    refuse('usage', `--target-coverage cannot be ${targetCoverage}`, 'Give a percentage from 0 to 100.');
  }
  if (search && options.expect !== undefined) {
    refuse('usage', '--search changes the signatures that --expect would check', 'Give one or the other.');
  }
  if (options.emit !== undefined) checkFolder(options.emit);
  const inputs = bistInputs(options);
  const loader =
    (caching?: Caching): Loader =>
    (warn, top) =>
      loadDesign({ ...options, top, ...caching }, warn);
  return withScale('bist', options, (scaled) =>
    withOutputFiles({ json, faultsOut, signaturesOut }, inputs, async (files) => {
      const result = scaled?.slurm
        ? ((await scaled.slurm.measure((caching) => setUp(loader(caching), options))) as SelfTest)
        : await measure(loader(), options, inputs, scaled);
      files.json?.write([resultJson(result)]);
      files.faultsOut?.write(faultLines(result.verdicts()));
      files.signaturesOut?.write(signatureLines(result.verdicts()));
      return result;
    }),
  );
}

/** The files that no output may replace. */
export function bistInputs(options: BistOptions): (string | undefined)[] {
  return [...designFiles(options), ...(options.lib ?? []), options.plan, options.faults, options.checkpoint];
}

/** For a design that is in memory, under options that are known to be sound. */
export function selfTestDesign(design: Design, options: OwnOptions): Promise<SelfTest> {
  return measure(() => Promise.resolve(design), options, []);
}

async function setUp(load: Loader, options: Omit<BistOptions, 'design'>): Promise<BistSetup> {
  const { warnings, warn } = collectWarnings(options);
  const given = await planOf(options);
  const expected = expectedSignatures(options, given);
  const subject = await loadSubject(load, given, options, warn);
  if (options.search && subject.architecture === 'embedded')
    refuse('usage', "a design's own seeds and polynomials are fixed in its hardware", 'Leave out --search.');
  if (!options.search) warnOfWeakness(subject.plan, subject.scanChains?.length ?? 1, warn);
  const faults = selectFaults(subject.setup.connectivity, options, warn);
  return { ...subject, expected, faults, warnings, warn };
}

async function measure(
  load: Loader,
  options: OwnOptions,
  inputs: (string | undefined)[],
  scaled?: ScaledRun,
): Promise<SelfTest> {
  const { search, targetCoverage, emit, onProgress } = options;
  const started = performance.now();
  const subject = await setUp(load, options);
  const { expected, warnings, warn } = subject;
  const { connectivity, clocks, columns } = subject.setup;
  const isFixed = subject.architecture === 'embedded';
  const graded: LedgerInputs = [connectivity, clocks, subject.unconstrained, subject.faults];
  const ledger = scaled ? await scaled.begin(subject, graded) : new FaultLedger(...graded);
  const loaded = performance.now();

  const patterns = subject.plan.sessions.reduce((sum, { cycles }) => sum + cycles, 0);
  const tries = search === true ? DEFAULT_TRIES : search || 1;
  let done = 0;
  const onAdvance = (steps: number): void =>
    onProgress?.({
      patterns: Math.round((done += steps)),
      totalPatterns: Math.max(Math.round(done), tries * patterns),
    });
  const attempt = async (plan: Plan): Promise<Trial> => {
    const outcome = await subject.run(plan, ledger.targets, {
      ...simulationOptions(options),
      onAdvance,
      dropsFrom: options.dropsFrom,
      simulate: scaled?.simulate,
    });
    recordOutcome(ledger, outcome);
    return { plan, outcome, coverage: coverageFields(ledger).faultCoverage };
  };
  const { plan, outcome, firstCoverage } = await bestOf(variantsOf(subject.plan, tries), attempt);
  if (search) warnOfWeakness(plan, subject.scanChains?.length ?? 1, warn);
  recordOutcome(ledger, outcome);
  const shortest =
    targetCoverage === undefined
      ? undefined
      : await findShortest(plan, ledger, targetCoverage, isFixed ? undefined : attempt);
  recordOutcome(ledger, outcome);
  const simulateMs = performance.now() - loaded;
  const classified = options.classify
    ? await (await import('./classify.js')).classifyEscapes(ledger, subject.unconstrained, options)
    : undefined;
  options.signal?.throwIfAborted();

  const signaturesOf = (fault: Fault): string[] => faultySignatures(ledger, outcome, fault);
  const namesWhere = (test: (fault: Fault) => boolean): string[] =>
    Array.from(
      ledger.faults.filter(test),
      (fault) => `sa${stuckValue(fault)} ${siteName(connectivity, fault)}`,
    );
  const observed = expected?.map((signature, index) => hex(signature, widthOf(outcome.sessions[index])));
  const matches = observed?.join() === outcome.sessions.map(goldenSignature).join();
  const points = coverageCurve(ledger, patterns);
  const result: BistResult = {
    schemaVersion: 1,
    design: subject.netlist.name,
    patterns,
    ...coverageFields(ledger),
    ...(classified && { classified }),
    architecture: subject.architecture,
    sessions: outcome.sessions.map((session) => {
      const { name, cycles, clocks } = session;
      return {
        name,
        cycles,
        clocks,
        signature: goldenSignature(session),
        registers: registerSignatures(session),
      };
    }),
    plan: planJson(plan),
    ...(subject.scanChains && { scanChains: subject.scanChains }),
    misrInputCoverage: points.at(-1)!.faultCoverage,
    ...(shortest && { shortest }),
    ...(search && { search: { tries, firstCoverage } }),
    ...(observed && {
      expected: {
        signatures: observed,
        matches,
        suspects: matches ? [] : namesWhere((fault) => signaturesOf(fault).join() === observed.join()),
      },
    }),
    ...(emit !== undefined && {
      emitted: await writeFolder(emit, await subject.emit(plan, outcome.sessions), inputs, warn),
    }),
    netlist: subject.summary,
    clocks: [...columns.clocks],
    modules: coverageByModule(connectivity, ledger, 0),
    curve: points,
    aliasedFaults: namesWhere((fault) => ledger.statusOf(fault) === Status.AL),
    resistantFaults: namesWhere((fault) => ledger.statusOf(fault) === Status.ND),
    warnings,
    timing: timingOf(loaded - started, 0, simulateMs),
  };
  const selfTest = withVerdicts(result, connectivity, ledger, signaturesOf);
  scaled?.finish(selfTest);
  return selfTest;
}

function expectedSignatures(
  { expect }: Pick<BistOptions, 'expect'>,
  { sessions }: Plan,
): bigint[] | undefined {
  if (expect === undefined) return undefined;
  const signatures = [expect].flat().map((signature) => wide('--expect', signature));
  if (signatures.length !== sessions.length) {
    const cause = `--expect gives ${counted(signatures.length, 'signature')} for ${counted(sessions.length, 'session')}`;
    refuse('usage', cause, 'Give one for each session, in order.');
  }
  return signatures;
}

/** The earliest of equals wins, so a search changes nothing unless it gains. */
async function bestOf(
  plans: Iterable<Plan>,
  attempt: (plan: Plan) => Promise<Trial>,
): Promise<Trial & { firstCoverage: number }> {
  let best: Trial | undefined;
  let firstCoverage: number | undefined;
  for (const plan of plans) {
    const trial = await attempt(plan);
    firstCoverage ??= trial.coverage;
    if (!best || trial.coverage > best.coverage) best = trial;
  }
  return { ...best!, firstCoverage: firstCoverage! };
}

/** Without `attempt`, the length cannot be changed, and only the bound is given. */
async function findShortest(
  plan: Plan,
  ledger: FaultLedger,
  targetCoverage: number,
  attempt?: (plan: Plan) => Promise<Trial>,
): Promise<Shortest> {
  const atLeast = cyclesTo(ledger, targetCoverage);
  if (atLeast === undefined) return { targetCoverage, tried: 0 };
  const length = plan.sessions.reduce((sum, { cycles }) => sum + cycles, 0);
  let tried = 0;
  for (let cycles = atLeast; attempt && tried < MOST_LENGTHS_TRIED && cycles <= length; cycles++) {
    const { outcome, coverage } = await attempt(truncated(plan, cycles));
    tried++;
    if (coverage < targetCoverage) continue;
    return {
      targetCoverage,
      atLeast,
      cycles,
      faultCoverage: coverage,
      signatures: outcome.sessions.map(goldenSignature),
      tried,
    };
  }
  return { targetCoverage, atLeast, tried };
}

function truncated(plan: Plan, length: number): Plan {
  let left = length;
  const sessions = plan.sessions.map((session) => {
    const cycles = Math.min(left, session.cycles);
    left -= cycles;
    return { ...session, cycles };
  });
  return { ...plan, sessions: sessions.filter(({ cycles }) => cycles > 0) };
}
