import { type GeneratedTest, generateTest, Proof, type Stage } from '../atpg/generate.js';
import { searchLimits } from '../atpg/limits.js';
import { coverageCurve } from '../bist/curve.js';
import { refuse, type Warn } from '../diagnostics/diagnostic.js';
import { injectionsOf } from '../faults/injections.js';
import { FaultLedger } from '../faults/ledger.js';
import { coverageByModule } from '../faults/modules.js';
import { Status } from '../faults/status.js';
import { siteName } from '../faults/universe.js';
import { faultLines } from '../formats/fault-list.js';
import { patternHeader, patternLine } from '../formats/pattern-writer.js';
import type { Netlist } from '../netlist/netlist.js';
import type { Job } from '../sim/engine.js';
import { simulate } from '../sim/simulate.js';
import { valueAt } from '../stimulus/block.js';
import { heldColumns } from '../stimulus/holds.js';
import { type Vector, VectorStimulus } from '../stimulus/vectors.js';
import type { AtpgResult, TestGeneration, Unresolved } from './atpg-result.js';
import type { PlanOptions } from './bist-plan.js';
import { coverageFields, timingOf, withVerdicts } from './coverage-result.js';
import { collectWarnings, type Design, type DesignOptions, loadDesign } from './design.js';
import { checkFolder, writeFolder } from './emission.js';
import { selectFaults, type SelectionOptions } from './fault-selection.js';
import { gradeInputs } from './grade.js';
import { type OutputFile, resultJson, withOutputFiles } from './output-files.js';
import { pacer } from './pacer.js';
import {
  checkEffort,
  checkRunOptions,
  type Progress,
  type RunOptions,
  simulationOptions,
  type Tally,
} from './run-options.js';
import { checkDriveOptions, heldText, namedResets, resetsOf, type StimulusOptions } from './stimulus-plan.js';
import type { Exchange, TestAccess } from './test-access.js';
import { type SetupOptions, setUpTest } from './test-setup.js';
import { checkTopUp, gradeGiven } from './top-up.js';

export interface AtpgOptions
  extends
    DesignOptions,
    SetupOptions,
    StimulusOptions,
    PlanOptions,
    SelectionOptions,
    Omit<RunOptions, 'onProgress'> {
  /** A file for the test: STIL if it ends in `.stil`, and otherwise a pattern file with the expected responses. */
  out?: string;
  /** A folder for the design's gates and a self-checking Verilog bench. */
  emit?: string;
  /** For STIL, the levels of inputs while the chains shift. Any others that shifting needs are found. */
  scanEnable?: Record<string, 0 | 1>;
  /** Scales every limit on the search. The default is 1. */
  effort?: number;
  /** Covers only what another test leaves. The options of a stimulus or of a self-test describe that test. */
  topUp?: boolean;
  onProgress?: (progress: Progress | Tally) => void;
}

const STAGES: Record<Stage, string> = {
  searching: 'searching',
  proving: 'proving',
  packing: 'compacting',
  sequencing: 'building a sequence',
};

/**
 * Generates a test, and proves faults redundant. Bad input rejects with an `InputError`.
 * Aborting `signal` during the search gives the test made so far; before then, it rejects with the signal's reason.
 */
export async function atpg(options: AtpgOptions): Promise<TestGeneration> {
  const { out, json, faultsOut } = options;
  checkRunOptions(options);
  checkEffort(options.effort);
  checkDriveOptions(options);
  checkTopUp(options);
  if (out !== undefined && /\.(?:s?v|gz)$/i.test(out)) {
    const remedy =
      'Name a pattern file, such as design.test, or a .stil file. --emit DIR writes a Verilog bench.';
    refuse('usage', 'a test is not written in this form', remedy, { file: out });
  }
  if (options.scanEnable && !isStil(out))
    refuse(
      'usage',
      '--scan-enable is for real chains, which only STIL uses',
      'Give --out FILE.stil, or leave it out.',
    );
  if (isStil(out) && !options.topUp && ![undefined, 'none', 'full'].includes(options.scan as string))
    refuse(
      'usage',
      "--scan cannot choose flip-flops for STIL, which uses the netlist's chains",
      'Leave it out.',
    );
  if (options.emit !== undefined) checkFolder(options.emit);
  return withOutputFiles({ out, json, faultsOut }, atpgInputs(options), async (files) => {
    const started = performance.now();
    const { warnings, warn } = collectWarnings(options);
    const result = await generate(
      await loadDesign(options, warn),
      options,
      { started, warnings, warn },
      files.out,
    );
    files.json?.write([resultJson(result)]);
    files.faultsOut?.write(faultLines(result.verdicts()));
    return result;
  });
}

/** The files that no output may replace. */
export function atpgInputs(options: AtpgOptions): (string | undefined)[] {
  return [...gradeInputs({ ...options, onProgress: undefined }), options.plan];
}

async function generate(
  design: Design,
  options: AtpgOptions,
  { started, warnings, warn }: { started: number } & ReturnType<typeof collectWarnings>,
  out?: OutputFile,
): Promise<TestGeneration> {
  const { effort = 1, seed = 1, init = 'x', signal, onProgress } = options;
  const given = options.topUp ? await gradeGiven(design, { ...options, onWarning: warn }) : undefined;
  const scan = options.scan ?? (given?.scansAll ? 'full' : 'none');
  const access = await accessOf(design.netlist, { ...options, scan }, warn);
  const { setup, holds } = access;
  const { connectivity, clocks, expansion, columns } = setup;
  const resets = resetsOf(options, setup, holds);
  const faults = selectFaults(connectivity, options, given ? () => {} : warn);
  const ledger = new FaultLedger(connectivity, clocks, expansion, faults, access.shiftFaults);
  given?.credit(ledger);
  const loaded = performance.now();

  const jobFor = (targets: Int32Array): Job => ({
    circuit: expansion.circuit,
    injections: injectionsOf(expansion, targets),
    initial: setup.initial,
  });
  const adapted = (job: Job): Job => access.adapt?.(job) ?? job;
  const wanted = ledger.targets.filter((fault) => !isDetected(ledger.statusOf(fault)));
  const unconstrained = jobFor(wanted);
  signal?.throwIfAborted();
  const test = await generateTest({
    job: adapted(unconstrained),
    unconstrained,
    holds,
    resets,
    seed: BigInt(seed),
    effort,
    signal,
    onAdvance: pacer((stage: Stage, share: number) =>
      onProgress?.({
        done: Math.floor(share * wanted.length),
        total: wanted.length,
        noun: `faults, ${STAGES[stage]}`,
      }),
    ),
  });
  const partial = signal?.aborted ?? false;
  const generated = performance.now();

  const before = given?.summary.patterns ?? 0;
  const vectors = [...(access.opening ?? []), ...test.vectors];
  const exchanges = await confirm(adapted(jobFor(ledger.targets)), vectors, ledger, before, options);
  given?.credit(ledger);
  const [unresolved, byClass] = recordProofs(ledger, wanted, test, (fault) => siteName(connectivity, fault));
  out?.write(access.write(exchanges));
  const written = out ? [out.path] : [];
  if (options.emit !== undefined) {
    const { emitTest } = await import('./atpg-emit.js');
    written.push(
      ...(await writeFolder(options.emit, emitTest(access, exchanges), atpgInputs(options), warn)),
    );
  }
  const result: AtpgResult = {
    schemaVersion: 1,
    design: design.netlist.name,
    patterns: exchanges.length,
    partial,
    ...coverageFields(ledger),
    ...unresolved,
    byClass,
    sequential: false,
    seed: String(seed),
    limits: { effort, ...searchLimits(effort) },
    ...(given && { topUp: given.summary }),
    netlist: design.summary,
    clocks: [...columns.clocks],
    resets: namedResets(resets, columns),
    hold: heldText(options),
    scannedFlipFlops: access.scannedFlipFlops,
    ...(access.chains && { chains: access.chains }),
    init,
    written,
    modules: coverageByModule(connectivity, ledger, 0),
    curve: coverageCurve(ledger, before + exchanges.length),
    warnings,
    timing: timingOf(loaded - started, generated - loaded, performance.now() - generated),
  };
  return withVerdicts(result, connectivity, ledger);
}

const isDetected = (status: number): boolean => status === Status.DS || status === Status.DI;

const isStil = (file: string = ''): boolean => /\.stil$/i.test(file);

async function accessOf(netlist: Netlist, options: AtpgOptions, warn: Warn): Promise<TestAccess> {
  if (isStil(options.out)) return (await import('./chain-access.js')).chainAccess(netlist, options, warn);
  const setup = setUpTest(netlist, options);
  const { columns } = setup;
  return {
    setup,
    holds: heldColumns(columns, options.hold ?? {}),
    scannedFlipFlops: columns.scanned,
    *write(test) {
      yield patternHeader(columns);
      for (const [index, { inputs, responses }] of test.entries())
        yield patternLine(index + 1, inputs, responses);
    },
  };
}

/** Only the fault simulator says what a test detects. Its patterns are numbered on from `before`. */
async function confirm(
  job: Job,
  vectors: readonly Vector[],
  ledger: FaultLedger,
  before: number,
  { engine, threads }: AtpgOptions,
): Promise<Exchange[]> {
  const exchanges: Exchange[] = [];
  const { firstDetected, possiblyDetected } = await simulate(job, new VectorStimulus(vectors), {
    ...simulationOptions({ engine, threads }),
    alwaysRunGood: true,
    onGoodRun(block, good, count) {
      for (let pattern = 0; pattern < count; pattern++) {
        const responses = new Uint8Array(job.circuit.observed.length);
        for (let column = 0; column < responses.length; column++)
          responses[column] = valueAt(good.responses, column, pattern);
        exchanges.push({ inputs: vectors[block.first + pattern], responses });
      }
    },
  });
  ledger.record(
    firstDetected.map((pattern) => pattern && before + pattern),
    possiblyDetected,
  );
  return exchanges;
}

/** Returns what is left, over faults and over classes. */
function recordProofs(
  ledger: FaultLedger,
  wanted: Int32Array,
  { proofs }: GeneratedTest,
  nameOf: (fault: number) => string,
): Unresolved[] {
  const { size } = ledger.classes();
  const left = [ledger.faults.length, size.length].map((total) => ({ total, untestable: 0, aborted: 0 }));
  wanted.forEach((fault, index) => {
    const status = ledger.statusOf(fault);
    if (isDetected(status)) {
      if (proofs[index] !== Proof.NONE)
        throw new Error(`A fault at ${nameOf(fault)} is both detected and proved not to be.`);
    } else if (status === Status.ND && proofs[index] === Proof.REDUNDANT)
      ledger.recordFault(fault, Status.UR, 0);
    else {
      const kind = proofs[index] === Proof.NONE ? 'aborted' : 'untestable';
      left[0][kind] += size[ledger.classIndexOf(fault)];
      left[1][kind]++;
    }
  });
  return left.map(({ total, untestable, aborted }) => ({
    untestable,
    aborted,
    efficiency: 100 * (1 - aborted / total),
  }));
}
