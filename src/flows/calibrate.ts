import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Diagnostic, InputError, refuse, type Warn } from '../diagnostics/diagnostic.js';
import { counted } from '../diagnostics/wording.js';
import { readBehaviour } from '../hls/front/read-behaviour.js';
import {
  type Accuracy,
  accuracyOf,
  crossValidate,
  type Figures,
  type Sample,
} from '../testability/model/accuracy.js';
import { TEST_KINDS, type TestKind } from '../testability/model/features.js';
import { fitWeights } from '../testability/model/fit.js';
import { libraryRecord, modelText } from '../testability/model/model-file.js';
import { type Components, type Model, MODEL_FORMAT, MODEL_VERSION } from '../testability/model/model.js';
import { type ComponentJob, measureComponents } from './calibrate-components.js';
import { type DesignJob, type DesignOutcome, measureDesign } from './calibrate-design.js';
import { stemOf, type Trial, trialsOf } from './calibrate-sample.js';
import { collectWarnings } from './design.js';
import { runJobs, type Task } from './job-pool.js';
import { checkOptionTypes } from './option-types.js';
import { resultJson, withOutputFiles } from './output-files.js';
import { checkCount, checkRunOptions, simulationOptions, type Tally } from './run-options.js';
import type { SynthesisSettings } from './synth-options.js';
import { methodsListed } from './synth.js';

export interface CalibrateOptions extends Pick<
  SynthesisSettings,
  'lib' | 'yosys' | 'cache' | 'engine' | 'threads' | 'signal' | 'onWarning'
> {
  /** What to fit on. The default is a set in the package. */
  behaviours?: string | readonly string[];
  /** The model's file. */
  out: string;
  /** Of the components, and of a `word` in the designs. The default is 4, 6, 8, 12 and 16. */
  widths?: readonly number[];
  /** As `validate` takes them. The default is `all`. */
  methods?: string | readonly string[];
  /** The most designs to try. The default is 120. */
  designs?: number;
  json?: string;
  onProgress?: (progress: Tally) => void;
}

export interface CalibrationRow extends Pick<Trial, 'behaviour' | 'method' | 'settings' | 'variation'> {
  test: TestKind;
  measured: Figures;
  /** By a fit that left its behaviour out. */
  predicted?: Figures;
}

/** What `calibrate --json` writes. */
export interface CalibrateResult {
  schemaVersion: 1;
  written: string;
  /** The Liberty files' names, or none for the generic library. */
  library: string[];
  widths: number[];
  components: Record<keyof Components, number>;
  rows: CalibrationRow[];
  /** The designs that could not be made or measured, and why. */
  refused: { behaviour: string; method: string; diagnostic: Diagnostic }[];
  /** On behaviours left out of the fit, if there were any to leave out. */
  heldOut?: {
    families: number;
    model: Accuracy;
    naive: Accuracy;
    byTest: Partial<Record<TestKind, Accuracy>>;
  };
  warnings: Diagnostic[];
}

const DEFAULT_WIDTHS = [4, 6, 8, 12, 16];
const DEFAULT_DESIGNS = 120;
const [NARROWEST, WIDEST, MOST_DESIGNS] = [2, 64, 100_000];
/** The rest of the examples are kept out of the shipped model, to judge it by. */
const FITTED_EXAMPLES = [
  'barcode',
  'dct8',
  'diffeq',
  'diffeq_step',
  'ewf',
  'ex1',
  'fir',
  'gcd',
  'gcd_hsu',
  'iir4',
  'iir_cascade',
  'nested_loops',
];

function defaultBehaviours(): string[] {
  const [own, examples] = ['models', 'testbenches'].map((folder) =>
    fileURLToPath(new URL(`../../${folder}/behaviours`, import.meta.url)),
  );
  return [
    ...readdirSync(own)
      .filter((name) => name.endsWith('.ts'))
      .sort()
      .map((name) => join(own, name)),
    ...FITTED_EXAMPLES.map((name) => join(examples, `${name}.ts`)),
  ];
}

/** Measures components and designs on their gates, and writes a model fitted to them. Bad input rejects with an `InputError`. */
export async function calibrate(options: CalibrateOptions): Promise<CalibrateResult> {
  checkOptionTypes(options);
  const { out, json, lib = [], designs = DEFAULT_DESIGNS, yosys, cache, engine } = options;
  const { behaviours, methods, widths } = checked(options);
  const library = libraryRecord(lib);
  const { warnings, warn } = collectWarnings(options);
  const trials = trialsOf(behaviours, methods, widths).slice(0, designs);
  const running = { lib, yosys, cache, engine, threads: 1 };
  let finished = 0;
  const runAll = async <Job extends { threads?: number }, Outcome>(
    task: Task<Job, Outcome>,
    jobs: Job[],
  ): Promise<Outcome[]> => {
    const outcomes = await runJobs(task, jobs, {
      threads: simulationOptions({ threads: options.threads }).threads,
      signal: options.signal,
      onDone: () => options.onProgress?.({ done: ++finished, total: widths.length + trials.length }),
    });
    return outcomes.map((settled) => {
      if (settled.status === 'rejected') throw settled.reason;
      return settled.value;
    });
  };

  return withOutputFiles({ out, json }, [...behaviours, ...lib], async (files) => {
    const measured = await runAll(
      { file: 'calibrate.js', run: componentsOrRefusal },
      widths.map((width) => ({ ...running, width })),
    );
    const components = joined(measured);
    const outcomes = await runAll(
      { file: 'calibrate.js', run: designOrRefusal },
      trials.map((trial) => ({ ...trial, ...running, components })),
    );
    const [samples, rows, refused]: [Sample[], CalibrationRow[], CalibrateResult['refused']] = [[], [], []];
    outcomes.forEach((outcome, index) => {
      const { behaviour, method } = trials[index];
      if ('diagnostic' in outcome) return void refused.push({ behaviour, method, ...outcome });
      const { features, measured } = outcome.sample;
      samples.push(outcome.sample);
      rows.push({ ...trials[index], settings: outcome.settings, test: features.kind, measured });
    });
    if (samples.length === 0) throw new InputError(refused[0].diagnostic);
    const heldOut = judge(samples, rows, warn);
    const model: Model = {
      format: MODEL_FORMAT,
      schemaVersion: MODEL_VERSION,
      library,
      ...components,
      weights: fitWeights(samples),
    };
    const fittedOn = {
      behaviours: [...new Set(rows.map((row) => stemOf(row.behaviour)))].sort(),
      widths,
      designs: rows.length,
    };
    const { units, registers, multiplexers } = components;
    const result: CalibrateResult = {
      schemaVersion: 1,
      written: out,
      library: library.files,
      widths,
      components: { units: units.length, registers: registers.length, multiplexers: multiplexers.length },
      rows,
      refused,
      ...(heldOut && { heldOut }),
      warnings,
    };
    files.out!.write([modelText({ ...model, fittedOn, heldOut })]);
    files.json?.write([resultJson(result)]);
    return result;
  });
}

function checked(options: CalibrateOptions): { behaviours: string[]; methods: string[]; widths: number[] } {
  const { out, designs, methods: wanted = 'all', widths = DEFAULT_WIDTHS } = options;
  checkRunOptions(options);
  checkCount('--designs', designs, 1, MOST_DESIGNS);
  if (typeof out !== 'string') refuse('usage', 'no file was named for the model', 'Add --out FILE.');
  if (widths.length === 0) refuse('usage', '--widths is empty', 'Give widths such as 8,16.');
  for (const width of widths) checkCount('--widths', width, NARROWEST, WIDEST);
  const methods = methodsListed(wanted);
  const given = [...new Set([options.behaviours ?? []].flat())];
  const behaviours = given.length > 0 ? given : defaultBehaviours();
  // A file that cannot be read is found before the long part.
  for (const file of behaviours) for (const width of widths) readBehaviour(file, { width, warn: () => {} });
  return { behaviours, methods, widths: [...new Set(widths)].sort((a, b) => a - b) };
}

/** An `InputError` does not keep its class on the way from a worker. */
type OrRefusal<Value> = Value | { diagnostic: Diagnostic };

function refusalOf(error: unknown): { diagnostic: Diagnostic } {
  if (error instanceof InputError) return { diagnostic: error.diagnostic };
  throw error;
}

export function componentsOrRefusal(job: ComponentJob, signal?: AbortSignal): Promise<OrRefusal<Components>> {
  return measureComponents(job, signal).catch(refusalOf);
}

export function designOrRefusal(job: DesignJob, signal?: AbortSignal): Promise<OrRefusal<DesignOutcome>> {
  return measureDesign(job, signal).catch(refusalOf);
}

function joined(outcomes: readonly OrRefusal<Components>[]): Components {
  const all = outcomes.map((each) => {
    if ('diagnostic' in each) throw new InputError(each.diagnostic);
    return each;
  });
  return {
    units: all.flatMap(({ units }) => units),
    registers: all.flatMap(({ registers }) => registers),
    // A multiplexer's bits are all alike.
    multiplexers: all.at(-1)!.multiplexers,
  };
}

/** Gives each row its prediction too. */
function judge(samples: readonly Sample[], rows: CalibrationRow[], warn: Warn): CalibrateResult['heldOut'] {
  const predictions = crossValidate(samples);
  if (!predictions) {
    warn({
      code: 'not-cross-validated',
      cause: `the model's error is not known, since its ${counted(samples.length, 'design')} came from one behaviour or its near twins`,
      remedy: 'Give a second behaviour whose name begins with another word, or more --designs.',
    });
    return undefined;
  }
  rows.forEach((row, index) => (row.predicted = predictions[index].model));
  const accuracy = (predictor: 'model' | 'naive', test?: TestKind): Accuracy =>
    accuracyOf(
      rows.flatMap((row, index) =>
        !test || row.test === test ? [[predictions[index][predictor], row.measured] as const] : [],
      ),
    );
  const kinds = TEST_KINDS.filter((kind) => rows.some(({ test }) => test === kind));
  return {
    families: new Set(samples.map(({ family }) => family)).size,
    model: accuracy('model'),
    naive: accuracy('naive'),
    byTest: Object.fromEntries(kinds.map((kind) => [kind, accuracy('model', kind)])),
  };
}
