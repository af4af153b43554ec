import { availableParallelism } from 'node:os';
import { refuse } from '../diagnostics/diagnostic.js';
import { grouped } from '../diagnostics/wording.js';
import type { EngineName, SimulationOptions } from '../sim/simulate.js';
import type { CoverageResult } from './coverage-result.js';
import { checkChoice } from './design.js';
import type { Measurement, MeasureOptions, ScaleOptions } from './scale/options.js';
import type { ScaledRun } from './scale/scaled-run.js';

/** The options of every flow that measures coverage. */
export interface RunOptions {
  /** The default is `simd`. */
  engine?: EngineName;
  /** The most threads to use. The default is one for each core, up to 16. */
  threads?: number;
  /** Files for the result and for each fault's verdict. */
  json?: string;
  faultsOut?: string;
  onProgress?: (progress: Progress) => void;
}

export interface ClassifyOptions {
  /** Sorts the escaped faults into those that are redundant, which become `UR`, and those that were merely missed. */
  classify?: boolean;
  /** Scales the limit on each proof. The default is 1. */
  effort?: number;
}

export interface Progress {
  patterns: number;
  /** It may be an estimate. */
  totalPatterns: number;
  /** So far, in percent, where that is known. It takes a pass over the faults. */
  faultCoverage?: () => number;
}

/** The progress of a command that makes many runs. */
export interface Tally {
  done: number;
  total: number;
}

/** The progress of test generation, through each of its stages from 0 to 1. */
export interface StageProgress {
  stage: string;
  share: number;
}

const MOST_DEFAULT_THREADS = 16;
export const MOST_THREADS = 256;
const MOST_EFFORT = 1000;
const SCALE_OPTIONS: (keyof ScaleOptions)[] = [
  'shard',
  'sample',
  'sampleSeed',
  'confidence',
  'checkpoint',
  'slurm',
  'sbatch',
  'workDir',
];

export function checkRunOptions({ engine, threads }: Pick<RunOptions, 'engine' | 'threads'>): void {
  checkChoice('--engine', engine, ['simd', 'reference']);
  checkCount('--threads', threads, 1, MOST_THREADS);
}

export function checkEffort(effort: number = 1): void {
  if (typeof effort === 'number' && effort > 0 && effort <= MOST_EFFORT) return;
  refuse('usage', `--effort cannot be ${effort}`, `Give a factor above 0, up to ${grouped(MOST_EFFORT)}.`);
}

export function checkClassifyOptions({ classify, effort }: ClassifyOptions): void {
  checkEffort(effort);
  if (effort !== undefined && !classify)
    refuse(
      'usage',
      '--effort limits the proofs of --classify, which was not given',
      'Add it, or leave out --effort.',
    );
}

/** Gives `run` a `ScaledRun` if any option asks for one. A plain run does not pay for loading it. */
export async function withScale<Result extends CoverageResult>(
  command: Measurement,
  options: MeasureOptions,
  run: (scaled?: ScaledRun) => Promise<Result>,
): Promise<Result> {
  if (SCALE_OPTIONS.every((name) => options[name] === undefined)) return run();
  return new (await import('./scale/scaled-run.js')).ScaledRun(command, options).around(run);
}

export function simulationOptions(options: RunOptions & { signal?: AbortSignal }): SimulationOptions {
  const {
    engine = 'simd',
    threads = Math.min(availableParallelism(), MOST_DEFAULT_THREADS),
    signal,
  } = options;
  return { engine, threads, signal };
}

export function checkCount(flag: string, count: number | undefined, least: number, most: number): void {
  if (count === undefined || (Number.isInteger(count) && count >= least && count <= most)) return;
  refuse('usage', `${flag} cannot be ${count}`, `Give a whole number from ${least} to ${grouped(most)}.`);
}
