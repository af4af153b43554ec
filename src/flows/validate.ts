import { type Diagnostic, InputError, refuse } from '../diagnostics/diagnostic.js';
import { readBehaviour } from '../hls/front/read-behaviour.js';
import { METHODS } from '../methods/table.js';
import { spearman } from '../testability/statistics.js';
import { runJobs } from './job-pool.js';
import { resultJson, withOutputFiles } from './output-files.js';
import { simulationOptions, type Tally } from './run-options.js';
import { checkSettings, DEFAULT_WIDTH, type SynthesisSettings } from './synth-options.js';
import type { SynthResult } from './synth-result.js';
import { checkMethodOptions, methodsNamed, synth, type SynthOptions } from './synth.js';

export interface ValidateOptions extends SynthesisSettings {
  behaviours: string | readonly string[];
  /** The methods to compare, or `all`, the default. Join with `+` those that are to be composed. */
  methods?: string | readonly string[];
  json?: string;
  onProgress?: (progress: Tally) => void;
}

/** One behaviour under one method. */
export type ValidationRow = { behaviour: string } & Omit<SynthResult, 'schemaVersion' | 'written'>;

export interface Metric {
  name: string;
  /** The rank correlation of the estimate with its measurement, or null if either never varies. */
  spearman: number | null;
  /** The designs that have the estimate. */
  n: number;
}

/** What `validate --json` writes. */
export interface ValidateResult {
  schemaVersion: 1;
  rows: ValidationRow[];
  /** The designs that a method would not make, and why. */
  refused: { behaviour: string; method: string; diagnostic: Diagnostic }[];
  metrics: Metric[];
}

export type RowOutcome = { result: SynthResult } | { diagnostic: Diagnostic };

const METRICS = ['area', 'overhead', 'faultCoverage'] as const;

/** Synthesises and measures each behaviour under each method. Bad input rejects with an `InputError`. */
export async function validate(options: ValidateOptions): Promise<ValidateResult> {
  const {
    behaviours: files = [],
    methods: wanted = 'all',
    json,
    onProgress,
    onWarning,
    signal,
    ...settings
  } = options;
  const behaviours = [files].flat();
  checkSettings(options);
  if (behaviours.length === 0) refuse('usage', 'no behaviour was given', 'Name .ts or .dot files.');
  const methods = [
    ...new Set(
      [wanted]
        .flat()
        .flatMap((each) => each.split(','))
        .flatMap((name) =>
          name === 'all' ? METHODS.map((method) => method.name) : name.replaceAll('+', ','),
        ),
    ),
  ];
  checkMethodOptions(methodsNamed(methods), settings);
  // A file that cannot be read is found before the long part.
  for (const file of behaviours)
    readBehaviour(file, { width: settings.width ?? DEFAULT_WIDTH, top: settings.top, warn: () => {} });

  return withOutputFiles({ json }, behaviours, async (outputs) => {
    const jobs = behaviours.flatMap((behaviour) =>
      methods.map((method) => ({ ...settings, behaviour, method, option: optionsFor(method, settings) })),
    );
    const outcomes = await runJobs({ file: 'validate.js', run: runRow }, jobs, {
      threads: simulationOptions(settings).threads,
      signal,
      onDone: (done) => onProgress?.({ done, total: jobs.length }),
    });
    const result: ValidateResult = { schemaVersion: 1, rows: [], refused: [], metrics: [] };
    outcomes.forEach((settled, index) => {
      if (settled.status === 'rejected') throw settled.reason;
      const outcome = settled.value;
      const { behaviour, method } = jobs[index];
      if ('diagnostic' in outcome) return void result.refused.push({ behaviour, method, ...outcome });
      const row: ValidationRow & Partial<SynthResult> = { behaviour, ...outcome.result };
      delete row.schemaVersion;
      delete row.written;
      // Among several methods, it is to be expected that some test themselves.
      row.warnings = row.warnings.filter(({ code }) => code !== 'measured-by-self-test');
      for (const warning of row.warnings)
        onWarning?.({ ...warning, cause: `${row.design} by ${method}: ${warning.cause}` });
      result.rows.push(row);
    });
    if (result.rows.length === 0) throw new InputError(result.refused[0].diagnostic);
    result.metrics = METRICS.map((name) => metricOf(name, result.rows));
    outputs.json?.write([resultJson(result)]);
    return result;
  });
}

/** Each method is given the options that it has. */
function optionsFor(method: string, { option = {} }: SynthesisSettings): SynthesisSettings['option'] {
  const names = methodsNamed(method).flatMap(({ options = [] }) => options.map(({ name }) => name));
  return Object.fromEntries(Object.entries(option).filter(([name]) => names.includes(name)));
}

export async function runRow(options: SynthOptions, signal?: AbortSignal): Promise<RowOutcome> {
  try {
    return { result: { ...(await synth({ ...options, signal })) } };
  } catch (error) {
    if (error instanceof InputError) return { diagnostic: error.diagnostic };
    throw error;
  }
}

function metricOf(name: (typeof METRICS)[number], rows: readonly ValidationRow[]): Metric {
  const judged = rows.filter(({ estimate }) => estimate[name] !== undefined);
  const correlation = spearman(
    judged.map(({ estimate }) => estimate[name]!),
    judged.map(({ measured }) => measured[name]),
  );
  return { name, spearman: correlation ?? null, n: judged.length };
}
