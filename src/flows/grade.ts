import { coverageCurve } from '../bist/curve.js';
import { refuse } from '../diagnostics/diagnostic.js';
import { injectionsOf } from '../faults/injections.js';
import { FaultLedger } from '../faults/ledger.js';
import { coverageByModule } from '../faults/modules.js';
import { countsOf, coverageOf } from '../faults/status.js';
import { faultLines } from '../formats/fault-list.js';
import { patternHeader, patternLines } from '../formats/pattern-writer.js';
import { simulate } from '../sim/simulate.js';
import { NO_PATTERNS } from '../stimulus/block.js';
import { ResponseCheck } from '../stimulus/compare.js';
import { coverageFields, timingOf, withVerdicts } from './coverage-result.js';
import { type Design, designFiles, type DesignOptions, loadDesign, type Loader } from './design.js';
import type { SelectionOptions } from './fault-selection.js';
import type { GradeResult, Grading } from './grade-result.js';
import { setUpGrade } from './grade-setup.js';
import { checkOptionTypes } from './option-types.js';
import { type OutputFile, resultJson, withOutputFiles } from './output-files.js';
import {
  checkClassifyOptions,
  checkRunOptions,
  type ClassifyOptions,
  type RunOptions,
  simulationOptions,
  withScale,
} from './run-options.js';
import type { Caching, ScaleOptions } from './scale/options.js';
import type { LedgerInputs } from './scale/part.js';
import type { ScaledRun } from './scale/scaled-run.js';
import { checkStimulusOptions, type StimulusOptions } from './stimulus-plan.js';
import { isScanFile, type SetupOptions } from './test-setup.js';
import { UnknownStateWatch } from './unknown-state.js';

export interface GradeOptions
  extends
    DesignOptions,
    SetupOptions,
    StimulusOptions,
    SelectionOptions,
    RunOptions,
    ClassifyOptions,
    ScaleOptions {
  /** The share of a detection, from 0 to 1, that a possibly detected fault earns. The default is 0. */
  possibleCredit?: number;
  /** A file for the patterns, with their fault-free responses. */
  patternsOut?: string;
}

/**
 * Measures the stuck-at fault coverage of a stimulus. Bad input rejects with an `InputError`.
 * Aborting `signal` during simulation gives a partial result; before then, it rejects with the signal's reason.
 */
export async function grade(options: GradeOptions): Promise<Grading> {
  checkOptionTypes(options);
  checkOptions(options);
  const { json, faultsOut, patternsOut } = options;
  const loader =
    (caching?: Caching): Loader =>
    (warn) =>
      loadDesign({ ...options, ...caching }, warn);
  return withScale('grade', options, (scaled) =>
    withOutputFiles({ json, faultsOut, patternsOut }, gradeInputs(options), async (files) => {
      const result = scaled?.slurm
        ? ((await scaled.slurm.measure(
            (caching) => setUpGrade(loader(caching), options),
            files.patternsOut,
          )) as Grading)
        : await measure(loader(), options, files.patternsOut, scaled);
      files.json?.write([resultJson(result)]);
      if (result.partial) {
        for (const file of [files.faultsOut, files.patternsOut])
          file?.write([`# partial: stopped after ${result.patterns} patterns\n`]);
      }
      files.faultsOut?.write(faultLines(result.verdicts()));
      return result;
    }),
  );
}

/** The files that no output may replace. */
export function gradeInputs(options: GradeOptions): (string | undefined)[] {
  const { lib = [], patterns, vcd, stil, faults, scan, checkpoint } = options;
  const scanFile = isScanFile(scan) ? scan : undefined;
  return [...designFiles(options), ...lib, patterns, vcd, stil, faults, scanFile, checkpoint];
}

/** For a design that is in memory, under options that are known to be sound. */
export function gradeDesign(design: Design, options: Omit<GradeOptions, 'design'>): Promise<Grading> {
  return measure(() => Promise.resolve(design), options);
}

function checkOptions(options: GradeOptions): void {
  const { possibleCredit = 0 } = options;
  checkStimulusOptions(options);
  checkRunOptions(options);
  checkClassifyOptions(options);
  if (!(possibleCredit >= 0 && possibleCredit <= 1)) {
    refuse('usage', `--possible-credit cannot be ${possibleCredit}`, 'Give a number from 0 to 1.');
  }
}

async function measure(
  load: Loader,
  options: Omit<GradeOptions, 'design'>,
  patternsOut?: OutputFile,
  scaled?: ScaledRun,
): Promise<Grading> {
  const { possibleCredit = 0, init = 'x', onProgress } = options;
  const started = performance.now();
  const prepared = await setUpGrade(load, options);
  const { netlist, summary, test, setup, faults, warnings, warn } = prepared;
  const { connectivity, expansion, columns } = setup;
  const inputs: LedgerInputs = [connectivity, setup.clocks, expansion, faults, test.shiftFaults];
  const ledger = scaled ? await scaled.begin(prepared, inputs) : new FaultLedger(...inputs);
  const watch = new UnknownStateWatch(setup);
  patternsOut?.write([patternHeader(columns)]);

  const plain = {
    circuit: expansion.circuit,
    injections: injectionsOf(expansion, ledger.targets),
    initial: setup.initial,
  };
  const job = test.adapt?.(plain) ?? plain;
  const hasState = job.circuit.next.length > 0;
  const loaded = performance.now();
  const trial = test.checksFirst
    ? await (await import('./response-trial.js')).tryResponses(test, job, options, warn)
    : undefined;
  const check = trial?.check ?? new ResponseCheck(columns.outputs);
  // Coverage means nothing under a test that the fault-free design fails.
  const opening = performance.now();
  const stimulus = check.mismatches > 0 ? NO_PATTERNS : await test.open(trial?.length);
  const openMs = performance.now() - opening;
  const simulation = await (scaled?.simulate ?? simulate)(job, stimulus, {
    ...simulationOptions(options),
    alwaysRunGood: patternsOut !== undefined,
    onGoodRun(block, good, count) {
      if (!trial) check.add(block, good.responses, count);
      if (hasState) watch.add(good.states, count);
      patternsOut?.write(patternLines(columns, block, good.responses, count));
    },
    onProgress(patterns, { firstDetected, possiblyDetected }) {
      const faultCoverage = (): number => {
        ledger.record(firstDetected, possiblyDetected);
        return coverageOf(countsOf(ledger.tally('faults'))).faultCoverage;
      };
      onProgress?.({ patterns, totalPatterns: Math.max(patterns, stimulus.estimateLength()), faultCoverage });
    },
  }).finally(() => stimulus.close());
  const { patterns, partial, prepareMs } = simulation;
  const stimulusMs = openMs + simulation.stimulusMs;
  const simulateMs = performance.now() - loaded - prepareMs - stimulusMs;

  const unsettled = watch.warning();
  if (unsettled) warn(unsettled);
  ledger.record(simulation.firstDetected, simulation.possiblyDetected);
  const classified =
    options.classify && !partial && patterns > 0
      ? await (await import('./classify.js')).classifyEscapes(ledger, expansion, options)
      : undefined;
  const result: GradeResult = {
    schemaVersion: 1,
    design: netlist.name,
    patterns,
    partial: partial || (classified !== undefined && options.signal?.aborted === true),
    ...coverageFields(ledger, possibleCredit),
    ...(classified && { classified }),
    ...(possibleCredit > 0 && { possibleCredit }),
    ...(check.active && {
      compared: check.compared,
      mismatches: check.mismatches,
      firstMismatches: check.first,
    }),
    netlist: summary,
    stimulus: test.summary,
    clocks: test.clocks ?? [...columns.clocks],
    resets: test.resets,
    scannedFlipFlops: test.scannedFlipFlops ?? columns.scanned,
    init,
    unknownFlipFlops: patterns > 0 && hasState ? watch.names() : [],
    modules: coverageByModule(connectivity, ledger, possibleCredit),
    curve: coverageCurve(ledger, patterns),
    warnings,
    timing: timingOf(loaded - started + prepareMs, stimulusMs, simulateMs),
  };
  const grading = withVerdicts(result, connectivity, ledger);
  scaled?.finish(grading);
  return grading;
}
