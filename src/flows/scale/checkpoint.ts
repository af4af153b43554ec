import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../diagnostics/diagnostic.js';
import { counted, grouped } from '../../diagnostics/wording.js';
import type { Job, Snapshot } from '../../sim/engine.js';
import { simulate, type Simulation, type SimulationOptions } from '../../sim/simulate.js';
import type { Stimulus } from '../../stimulus/block.js';
import { draftPrefix } from '../output-files.js';
import { CheckpointFile, type SavedRun } from './checkpoint-file.js';
import { differenceOf, digestOf, type RunIdentity } from './identity.js';

const FIRST_SAVE_MS = 200;
/** The time between saves is a twentieth of the run so far, within these bounds. */
const SHORTEST_GAP_MS = 500;
const LONGEST_GAP_MS = 60_000;
const GAPS_PER_RUN = 20;
/** But it is at least this many times what the last save took. */
const GAP_PER_COST = 50;

/** Saves a run's simulations as they go, and resumes them. A run must make the same ones in the same order. */
export class Checkpoint {
  private readonly file: CheckpointFile;
  private readonly saved?: SavedRun;
  private simulations: SavedRun['simulations'] = [];
  private run: RunIdentity = {};
  private made = 0;
  private started = 0;
  private nextSave = 0;
  private isFailing = false;

  /** A file that will not do is refused here, before the design is loaded. */
  constructor(
    path: string,
    private readonly notify: (message: string) => void,
  ) {
    this.file = new CheckpointFile(path);
    this.saved = this.file.read();
  }

  /** `outputs` are the files that are written during simulation. */
  begin(run: RunIdentity, outputs: readonly string[]): void {
    this.run = run;
    this.started = performance.now();
    this.nextSave = this.started + FIRST_SAVE_MS;
    if (!this.saved) return;
    const difference = differenceOf(this.saved.run, run);
    if (difference) this.refuseForeign(difference);
    this.simulations = this.saved.simulations;
    for (const path of [this.file.path, ...outputs]) removeDrafts(path, this.saved.pid);
    const patterns = this.simulations.at(-1)?.snapshot?.patterns ?? 0;
    const where =
      run.command === 'grade'
        ? counted(patterns, 'pattern')
        : `${counted(patterns, 'step')} of simulation ${grouped(this.simulations.length)}`;
    this.notify(`resumed from checkpoint ${this.file.path}, after ${where}`);
  }

  async simulate(job: Job, stimulus: Stimulus, options: SimulationOptions): Promise<Simulation> {
    const { signal } = options;
    const digest = jobDigest(job);
    const entry = (this.simulations[this.made++] ??= { job: digest });
    if (entry.job !== digest) this.refuseForeign('the circuit that this build of faultline simulates');
    const resume = entry.snapshot;
    // A snapshot is to be had only at a pause, so an interruption waits for the next; unless nothing is new yet.
    const stop = new AbortController();
    let hasAdvanced = false;
    const onAbort = (): void => void (hasAdvanced || stop.abort());
    if (signal?.aborted) onAbort();
    signal?.addEventListener('abort', onAbort);
    const dropsFaults = !job.keepDetected && !job.compaction;
    const simulation = await simulate(job, stimulus, {
      ...options,
      resume,
      signal: stop.signal,
      onProgress: (patterns, verdicts, snapshot) => {
        hasAdvanced = true;
        const isDue = signal?.aborted || performance.now() >= this.nextSave;
        // Under self-test, other simulations follow, and their checkpoints need this one's end.
        const isEnd = !dropsFaults && patterns === stimulus.length;
        // With every fault dropped the run ends with this batch, and one resumed from there would take another.
        const isWorthSaving = isDue && (!dropsFaults || verdicts.firstDetected.includes(0));
        const before = performance.now();
        if (isEnd || isWorthSaving) entry.snapshot = copyOf(snapshot());
        if (isWorthSaving) this.save(before);
        if (signal?.aborted) stop.abort();
        options.onProgress?.(patterns, verdicts, snapshot);
      },
    }).finally(() => signal?.removeEventListener('abort', onAbort));
    // The responses were not yet checked as far as the verdicts go, so there is no exact result to give.
    if (simulation.partial && resume && !hasAdvanced) signal?.throwIfAborted();
    return simulation;
  }

  /** Once the outputs are written, or the run has failed or been interrupted. */
  close(isComplete: boolean): void {
    if (isComplete) this.file.remove();
    else if (this.file.isWritten)
      this.notify(`the same command will resume from checkpoint ${this.file.path}`);
  }

  private save(before: number): void {
    try {
      this.file.write({ run: this.run, pid: process.pid, simulations: this.simulations });
      this.isFailing = false;
    } catch (error) {
      // A full disk is no reason to lose the run that the checkpoint was to protect.
      if (!(error instanceof InputError && error.diagnostic.code === 'cannot-write')) throw error;
      if (!this.isFailing) this.notify(`${error.message}; the run goes on, and will try again`);
      this.isFailing = true;
    }
    const now = performance.now();
    const gap = Math.min(Math.max((now - this.started) / GAPS_PER_RUN, SHORTEST_GAP_MS), LONGEST_GAP_MS);
    this.nextSave = now + Math.max(gap, GAP_PER_COST * (now - before));
  }

  private refuseForeign(difference: string): never {
    this.file.refuse('foreign-checkpoint', `this checkpoint is of another run: they differ in ${difference}`);
  }
}

function jobDigest({ circuit, injections, initial }: Job): string {
  const { op, faninStart, fanin, observed, next } = circuit;
  const { start, line, value } = injections;
  return digestOf([op, faninStart, fanin, observed, next, start, line, value, initial]);
}

/** The engine goes on changing its own tables. */
function copyOf(snapshot: Snapshot): Snapshot {
  return {
    patterns: snapshot.patterns,
    firstDetected: snapshot.firstDetected.slice(),
    possiblyDetected: snapshot.possiblyDetected.slice(),
    signatureErrors: snapshot.signatureErrors.slice(),
    signatureUnknowns: snapshot.signatureUnknowns.slice(),
    states: { start: snapshot.states.start.slice(), items: snapshot.states.items.slice() },
  };
}

/** A killed process cannot remove its own. */
function removeDrafts(path: string, pid: number): void {
  if (isRunning(pid)) return;
  const prefix = draftPrefix(path, pid);
  try {
    for (const name of readdirSync(dirname(prefix)))
      if (name.startsWith(basename(prefix)) && name.endsWith('.tmp')) rmSync(join(dirname(prefix), name));
  } catch {
    // They only take up room.
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
