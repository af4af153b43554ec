import { type Diagnostic, InputError, refuse } from '../diagnostics/diagnostic.js';
import { readBehaviour } from '../hls/front/read-behaviour.js';
import { runJobs } from './job-pool.js';
import { resultJson, withOutputFiles } from './output-files.js';
import { simulationOptions, type Tally } from './run-options.js';
import { checkSettings, DEFAULT_WIDTH, settingFiles, type SynthesisSettings } from './synth-options.js';
import type { SynthResult } from './synth-result.js';
import { checkMethodOptions, methodsListed, methodsNamed } from './synth.js';
import { estimatesNamed, probesFor } from './validate/estimates.js';
import { type Job, OF_BEHAVIOURS, runJob } from './validate/jobs.js';
import { type Metric, metricOf, type Study } from './validate/metrics.js';

export interface ValidateOptions extends SynthesisSettings {
  behaviours: string | readonly string[];
  /** The methods to compare, or `all`, the default. Join with `+` those that are to be composed. */
  methods?: string | readonly string[];
  /** The estimates to judge; `all`, the default; or `none`, which gives only the rows. */
  estimates?: string | readonly string[];
  json?: string;
  onProgress?: (progress: Tally) => void;
}

/** One behaviour under one method. */
export type ValidationRow = { behaviour: string } & Omit<SynthResult, 'schemaVersion' | 'written'>;

/** What `validate --json` writes. */
export interface ValidateResult {
  schemaVersion: 1;
  rows: ValidationRow[];
  /** The designs that a method would not make, and why. */
  refused: { behaviour: string; method: string; diagnostic: Diagnostic }[];
  metrics: Metric[];
}

/** For a design that is made only to be probed. */
const UNMEASURED = { random: 1, atpg: false, effort: undefined, freeControl: false };

/** Synthesises and measures each behaviour under each method, and judges the estimates. Bad input rejects with an `InputError`. */
export async function validate(options: ValidateOptions): Promise<ValidateResult> {
  checkSettings(options);
  const {
    behaviours: files = [],
    methods: wanted = 'all',
    estimates: named = 'all',
    json,
    onProgress,
    onWarning,
    signal,
    ...settings
  } = options;
  const behaviours = [files].flat();
  if (behaviours.length === 0) refuse('usage', 'no behaviour was given', 'Name .ts or .dot files.');
  const methods = methodsListed(wanted);
  checkMethodOptions(methodsNamed(methods), settings);
  const estimates = estimatesNamed(named);
  // A file that cannot be read is found before the long part.
  for (const file of behaviours)
    readBehaviour(file, { width: settings.width ?? DEFAULT_WIDTH, top: settings.top, warn: () => {} });

  return withOutputFiles({ json }, [...behaviours, ...settingFiles(settings)], async (outputs) => {
    const probes = probesFor(estimates);
    const [ofBehaviours, ofRows] = [true, false].map((isOnce) =>
      probes.filter((probe) => OF_BEHAVIOURS.includes(probe) === isOnce),
    );
    const rows = behaviours.flatMap((behaviour) =>
      methods.map((method): Job => ({
        ...settings,
        behaviour,
        method,
        option: optionsFor(method, settings),
        probes: ofRows,
      })),
    );
    // These come last, when the plain gates are in the cache.
    const plain = { ...settings, ...UNMEASURED, method: 'plain', probes: ofBehaviours };
    const jobs = [
      ...rows,
      ...behaviours.flatMap((behaviour) => (ofBehaviours.length > 0 ? { ...plain, behaviour } : [])),
    ];
    const outcomes = await runJobs({ file: 'validate/jobs.js', run: runJob }, jobs, {
      threads: simulationOptions(settings).threads,
      signal,
      onDone: (done) => onProgress?.({ done, total: jobs.length }),
    });
    const result: ValidateResult = { schemaVersion: 1, rows: [], refused: [], metrics: [] };
    const studies: Study[] = [];
    outcomes.forEach((settled, index) => {
      if (settled.status === 'rejected') throw settled.reason;
      const { made, ...found } = settled.value;
      const { behaviour, method } = jobs[index];
      const isRow = index < rows.length;
      if ('diagnostic' in made) {
        const reason = `its plain design was refused: ${made.diagnostic.cause}`;
        const skips = ofBehaviours.map((probe) => ({ probe, estimates: [], reason }));
        if (isRow) result.refused.push({ behaviour, method, ...made });
        else studies.push({ behaviour, label: behaviour, observations: [], skips });
        return;
      }
      studies.push({ behaviour, label: made.result.design + (isRow ? ` by ${method}` : ''), ...found });
      if (!isRow) return;
      const row: ValidationRow & Partial<SynthResult> = { behaviour, ...made.result };
      delete row.schemaVersion;
      delete row.written;
      // Among several methods, it is to be expected that some test themselves.
      row.warnings = row.warnings.filter(({ code }) => code !== 'measured-by-self-test');
      for (const warning of row.warnings)
        onWarning?.({ ...warning, cause: `${row.design} by ${method}: ${warning.cause}` });
      result.rows.push(row);
    });
    if (result.rows.length === 0) throw new InputError(result.refused[0].diagnostic);
    result.metrics = estimates.map((name) => metricOf(name, studies));
    outputs.json?.write([resultJson(result)]);
    return result;
  });
}

/** Each method is given the options that it has. */
function optionsFor(method: string, { option = {} }: SynthesisSettings): SynthesisSettings['option'] {
  const names = methodsNamed(method).flatMap(({ options = [] }) => options.map(({ name }) => name));
  return Object.fromEntries(Object.entries(option).filter(([name]) => names.includes(name)));
}
