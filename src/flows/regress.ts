import { existsSync, readFileSync } from 'node:fs';
import { type Diagnostic, refuse } from '../diagnostics/diagnostic.js';
import { listed, quoted } from '../diagnostics/wording.js';
import { matchesGlob } from '../netlist/glob.js';
import { collectWarnings, type DesignOptions } from './design.js';
import { type Golden, goldensText, readGoldens } from './goldens.js';
import { runJobs } from './job-pool.js';
import { checkOptionTypes } from './option-types.js';
import { OutputFile, resultJson, withOutputFiles } from './output-files.js';
import { type CaseJob, type CaseOutcome, runCase } from './regress-case.js';
import { causesOf, differencesOf, exactDifferences, moduleChanges, outOfBounds } from './regress-compare.js';
import type { CaseResult, RegressResult } from './regress-result.js';
import { checkRunOptions, simulationOptions, type Tally } from './run-options.js';
import { filesOf, readSuite, type SuiteCase } from './suite.js';

interface Report {
  file: string | undefined;
  text: (result: RegressResult) => string | Promise<string>;
}

export interface RegressOptions extends Pick<DesignOptions, 'yosys' | 'cache' | 'signal' | 'onWarning'> {
  /** A YAML or JSON file of cases. */
  suite: string;
  /** Takes what is found as the new goldens. */
  update?: boolean;
  /** Runs only the cases whose name holds one of these, or matches it as a glob. */
  filter?: string | readonly string[];
  threads?: number;
  json?: string;
  /** More files to make of the result, such as by `junitReport`. A path that will not do is refused before the run. */
  reports?: readonly Report[];
  onProgress?: (progress: Tally) => void;
}

/** Runs a suite against its goldens. A suite or golden file that cannot be read rejects with an `InputError`. */
export async function regress(options: RegressOptions): Promise<RegressResult> {
  checkOptionTypes(options);
  const { suite: file, update = false, json, yosys, cache, threads, signal, onProgress } = options;
  const started = performance.now();
  checkRunOptions({ threads });
  if (typeof file !== 'string')
    refuse('usage', 'no suite was given', 'Name one; faultline init writes a first.');
  const { warnings, warn } = collectWarnings(options);
  const suite = readSuite(file);
  const cases = filtered(suite.cases, [options.filter ?? []].flat());
  const inputs = filesOf(file, suite.cases);
  // An unwritable golden file is found before the long part.
  if (update) new OutputFile(suite.golden);

  const reports = [{ file: json, text: resultJson }, ...(options.reports ?? [])];
  const paths = Object.fromEntries(reports.map(({ file }, index) => [index, file]));
  return withOutputFiles(paths, [...inputs, suite.golden], async (files) => {
    const goldens = readGoldens(suite.golden);
    const jobs = cases.map((each): CaseJob => {
      const gates = [...(goldens.get(each.name)?.modules ?? [])].map(
        ([path, module]) => [path, module.gates] as const,
      );
      return { ...each, suite: file, gates: new Map(gates), yosys, cache };
    });
    const outcomes = await runJobs({ file: 'regress-case.js', run: runCase }, jobs, {
      threads: simulationOptions({ threads }).threads,
      signal,
      onDone: (done) => onProgress?.({ done, total: jobs.length }),
    });
    const next = new Map(goldens);
    const results = outcomes.map((settled, index) => {
      const { name } = cases[index];
      const outcome =
        settled.status === 'fulfilled' ? settled.value : { error: bugReport(settled.reason), ms: 0 };
      const result = judge(cases[index], outcome, goldens.get(name), update);
      if ('found' in outcome && result.status !== 'failed') next.set(name, outcome.found);
      return result;
    });

    const stale = [...goldens.keys()].filter((name) => !suite.cases.some((each) => each.name === name));
    if (update && options.filter === undefined) stale.forEach((name) => next.delete(name));
    else if (stale.length > 0) {
      const cause = `there are goldens for cases that the suite does not have: ${listed(stale)}`;
      warn({
        code: 'stale-golden',
        place: { file: suite.golden },
        cause,
        remedy: '--update without --filter removes them.',
      });
    }
    const written = update && next.size > 0 && (await writeGoldens(suite.golden, next, inputs));
    const result: RegressResult = {
      schemaVersion: 1,
      suite: file,
      golden: suite.golden,
      passed: results.every(({ status }) => status === 'passed' || status === 'updated'),
      written,
      cases: results,
      warnings,
      timing: { totalMs: Math.round(performance.now() - started) },
    };
    for (const [index, { text }] of reports.entries()) files[index]?.write([await text(result)]);
    return result;
  });
}

function filtered(cases: SuiteCase[], filters: readonly string[]): SuiteCase[] {
  const picks = (filter: string, { name }: SuiteCase): boolean =>
    name.includes(filter) || matchesGlob(filter, name);
  const idle = filters.find((filter) => !cases.some((each) => picks(filter, each)));
  if (idle !== undefined)
    refuse(
      'unmatched-filter',
      `no case matches ${quoted(idle)}`,
      `The cases are ${listed(
        cases.map(({ name }) => name),
        20,
      )}.`,
    );
  return cases.filter((each) => filters.length === 0 || filters.some((filter) => picks(filter, each)));
}

function bugReport(error: unknown): Diagnostic {
  const cause = `internal error: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`;
  return { code: 'internal-error', cause, remedy: 'This is a bug in faultline; please report it.' };
}

/** A floor, a ceiling, or a response that the test does not expect, fails a case even under `update`, and its golden stays. */
function judge(
  own: SuiteCase,
  outcome: CaseOutcome,
  golden: Golden | undefined,
  update: boolean,
): CaseResult {
  const { name, command } = own;
  const base = {
    name,
    command,
    golden: golden?.values,
    differences: [],
    modules: [],
    causes: [],
    warnings: [],
    ms: outcome.ms,
  };
  if ('error' in outcome) return { ...base, status: 'broken', error: outcome.error };
  const { found, changedGates, warnings } = outcome;
  const failures = [...outcome.failures, ...outOfBounds(own, found)];
  const missing = update ? 'it had no golden' : 'it has no golden; --update writes one';
  const moved = !golden
    ? [missing]
    : update
      ? exactDifferences(golden, found)
      : differencesOf(own, golden, found);
  const differences = [...failures, ...moved];
  const status = differences.length === 0 ? 'passed' : update && failures.length === 0 ? 'updated' : 'failed';
  const explained = golden &&
    status !== 'passed' && {
      modules: moduleChanges(golden, found),
      causes: causesOf(own, golden, found, changedGates),
    };
  return { ...base, status, values: found.values, differences, warnings, ...explained };
}

/** Returns false, and leaves the file alone, if it already says this. */
async function writeGoldens(
  golden: string,
  goldens: Map<string, Golden>,
  inputs: string[],
): Promise<boolean> {
  const text = goldensText(goldens);
  if (existsSync(golden) && readFileSync(golden, 'utf8').replaceAll('\r\n', '\n') === text) return false;
  await withOutputFiles({ golden }, inputs, (files) => Promise.resolve(files.golden!.write([text])));
  return true;
}
