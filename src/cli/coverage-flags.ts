import type { Command } from 'commander';
import { refuse } from '../diagnostics/diagnostic.js';
import { printable } from '../diagnostics/wording.js';
import type { AtpgResult } from '../flows/atpg-result.js';
import type { BistResult } from '../flows/bist-result.js';
import type { CoverageResult } from '../flows/coverage-result.js';
import type { GradeResult } from '../flows/grade-result.js';
import type { ScaleOptions } from '../flows/scale/options.js';
import { percent } from '../report/table.js';
import { bigNumber, decimal, percentage, repeated, wholeNumber } from './arguments.js';
import { Exit, fail, writeErr } from './exit.js';
import { HTML_FLAG } from './html.js';

export interface OutputFlags {
  failUnder?: number;
  html?: string;
}

/** The flags of every command that measures coverage. It leaves the command in its group of output flags. */
export function addCoverageFlags(command: Command): Command {
  addSelectionFlags(command)
    .option('--classify', 'sort the escaped faults into redundant and merely missed')
    .option('--effort <factor>', 'scale the limit on each of those proofs (default: 1)', decimal)
    .option('--sample <count>', 'estimate the coverage from this many random faults', wholeNumber)
    .option('--sample-seed <number>', 'the seed of that sample (default: 1)', bigNumber)
    .option('--confidence <percent>', "the confidence of the estimate's interval (default: 95)", percentage);
  addRunFlags(command)
    .option('--checkpoint <file>', 'save the run here as it goes, and resume from it')
    .option('--shard <i/n>', 'grade part i of n; merge joins their --json results')
    .option('--slurm <count>', 'run this many shards as a Slurm job array, and merge them', wholeNumber)
    .option('--sbatch <options>', "pass these to sbatch, as in '-p short --mem=4G' (repeatable)", repeated)
    .option('--work-dir <dir>', "a folder that Slurm's nodes can all see (default: the current one)");
  return addOutputFlags(command);
}

export function addSelectionFlags(command: Command): Command {
  return command
    .optionsGroup('Faults:')
    .option('--faults <file>', "take only the faults of this list, in our form, HOPE's or ITC-99's")
    .option('--only <glob>', 'take only the faults that match (repeatable)', repeated)
    .option('--exclude <glob>', 'leave out the faults that match (repeatable)', repeated);
}

export function addRunFlags(command: Command): Command {
  return command
    .optionsGroup('Running:')
    .option('--threads <count>', 'the most threads to use (default: one a core)', wholeNumber)
    .option('--engine <simd|reference>', 'reference is slow and plain (default: simd)');
}

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('--json <file>', 'write the result as JSON; - for standard output')
    .option(...HTML_FLAG)
    .option('--faults-out <file>', "write every fault's verdict")
    .option('--fail-under <percent>', 'exit with status 1 if fault coverage is lower', percentage);
}

/** Checks the flags that the library does not see, and gives it a way to standard error. */
export function scaleOptions({ shard, failUnder }: ScaleOptions & OutputFlags): ScaleOptions {
  if (shard !== undefined && failUnder !== undefined) {
    const cause = "--fail-under does not go with --shard: a shard's coverage is not the run's";
    refuse('usage', cause, 'Give --fail-under to merge.');
  }
  return { onNotice: (message) => writeErr(`faultline: ${printable(message)}\n`) };
}

/** Sets the exit status of a run that has printed its result. */
export function checkResult(result: GradeResult | BistResult | AtpgResult, floor?: number): void {
  if ('sessions' in result) {
    if (result.expected?.matches === false)
      fail(Exit.CHECK_FAILED, 'the signature differs from the golden one');
    return checkFloor(result, floor);
  }
  if ('mismatches' in result && result.mismatches)
    fail(Exit.CHECK_FAILED, 'the fault-free responses differ from the expected ones');
  if (result.partial) fail(Exit.INTERRUPTED, 'interrupted; the result is partial');
  else if (result.patterns > 0 || 'efficiency' in result) checkFloor(result, floor);
}

/** An estimate is judged by the low end of its interval, so that a lucky sample does not pass. */
export function checkFloor(
  { faultCoverage, sample }: Pick<CoverageResult, 'faultCoverage' | 'sample'>,
  floor: number = 0,
): void {
  const least = sample?.faultCoverage.low ?? faultCoverage;
  if (least >= floor) return;
  const rounded = percent(sample ? Math.floor(100 * least) / 100 : least);
  const shown = parseFloat(rounded) < floor ? rounded : `${least}%`;
  const claim = sample ? `is estimated at ${percent(faultCoverage)} and may be as low as` : 'is';
  fail(Exit.CHECK_FAILED, `fault coverage ${claim} ${shown}, under the required ${floor}%`);
}
