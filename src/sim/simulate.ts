import { listsFrom } from '../netlist/int-list.js';
import type { Block, Stimulus } from '../stimulus/block.js';
import { BatchReader } from './batch-reader.js';
import { type Engine, type GoodRun, type Job, newVerdicts, type Snapshot, type Verdicts } from './engine.js';
import { compile } from './program.js';
import { ReferenceSignatureEngine } from './reference-signatures.js';
import { ReferenceEngine } from './reference.js';
import { SimdEngine } from './simd.js';
import { SplitEngine } from './split.js';
import type { Threading } from './team.js';

export type EngineName = 'simd' | 'reference';

export interface SimulationOptions extends Threading {
  engine: EngineName;
  /** Stops the run early, with verdicts that are exact for the patterns done. */
  signal?: AbortSignal;
  /** Asks for the fault-free machine on every block. Otherwise it is run only where it is needed. */
  alwaysRunGood?: boolean;
  /** Given each block whose fault-free machine was run, and how many of its patterns were graded. */
  onGoodRun?: (block: Block, good: GoodRun, count: number) => void;
  /** `snapshot` may be called only during the call, and what it gives changes afterwards. */
  onProgress?: (patterns: number, verdicts: Verdicts, snapshot: () => Snapshot) => void;
  /** Goes on from here. The stimulus is still read from its start, and `onGoodRun` still sees all of it. */
  resume?: Snapshot;
}

export interface Simulation extends Verdicts {
  patterns: number;
  /** True if the run was stopped before the stimulus ended. */
  partial: boolean;
  /** The time spent on compiling the circuit for the engine, and on reading or making patterns. */
  prepareMs: number;
  stimulusMs: number;
  /** Valid for a job that keeps detected faults. */
  finalState: Engine['finalState'];
}

/** A pause lets signals and the workers' messages in. */
const PAUSE_EVERY_MS = 10;

export async function simulate(
  job: Job,
  stimulus: Stimulus,
  options: SimulationOptions,
): Promise<Simulation> {
  const { signal, alwaysRunGood, onGoodRun, onProgress } = options;
  const started = performance.now();
  const verdicts = newVerdicts(job);
  const engine = chooseEngine(job, verdicts, options, () => stimulus.estimateLength());
  const prepareMs = performance.now() - started;
  const reader = new BatchReader(stimulus, job.circuit.inputs);
  const hasState = job.circuit.next.length > 0;
  const mayStopEarly =
    stimulus.length !== undefined && !alwaysRunGood && !job.keepDetected && !job.compaction;
  let patterns = 0;
  let nextPause = 0;
  const snapshot = (): Snapshot =>
    engine.canResume
      ? { ...verdicts, patterns, states: engine.saveStates() }
      : { ...newVerdicts(job), patterns: 0, states: listsFrom(verdicts.firstDetected.length, () => []) };
  if (options.resume && engine.canResume) {
    for (const table of Object.keys(verdicts) as (keyof Verdicts)[])
      verdicts[table].set(options.resume[table]);
    engine.restoreStates(options.resume.states);
    patterns = options.resume.patterns;
  }
  const result = (partial: boolean): Simulation => ({
    ...verdicts,
    patterns,
    partial,
    prepareMs,
    stimulusMs: reader.ms,
    finalState: (first, fault) => engine.finalState(first, fault),
  });
  const readAhead = (): Promise<void> => reader.readAhead(engine.batchSize());
  try {
    for (let batch; (batch = await reader.read(engine.batchSize())).length > 0;) {
      if (signal?.aborted) return result(true);
      await engine.warmUp?.();
      const early = hasState ? engine.runGood(batch[0]) : undefined;
      const due = batch.filter(({ first, count }) => first + count > patterns);
      for await (patterns of due.length > 0 ? engine.simulate(due, patterns - due[0].first, readAhead) : []) {
        onProgress?.(patterns, verdicts, snapshot);
        if (performance.now() > nextPause) {
          await new Promise(setImmediate);
          nextPause = performance.now() + PAUSE_EVERY_MS;
        }
        if (signal?.aborted) break;
      }
      for (const block of batch) {
        const good = early ?? (alwaysRunGood || block.expected ? engine.runGood(block) : undefined);
        if (good) onGoodRun?.(block, good, Math.min(block.count, patterns - block.first));
        if (patterns < block.first + block.count) return result(true);
      }
      // Once every fault is detected, further patterns that need no checking can change nothing.
      // A resumed run must first bring its fault-free machine as far as its verdicts.
      if (mayStopEarly && due.length > 0 && !verdicts.firstDetected.includes(0)) {
        patterns = stimulus.length!;
        break;
      }
    }
    return result(false);
  } finally {
    await engine.close();
  }
}

function chooseEngine(
  job: Job,
  verdicts: Verdicts,
  options: SimulationOptions,
  expectedPatterns: () => number,
): Engine {
  if (
    options.engine === 'simd' &&
    job.circuit.hasClockLogic &&
    job.circuit.next.length > 0 &&
    !job.keepDetected
  )
    return new SplitEngine(job, verdicts, options, expectedPatterns);
  const program = options.engine === 'simd' ? compile(job) : undefined;
  // A signature with X in it is not linear, so it has to be simulated clock by clock.
  if (program && !(job.compaction && program.hasUnknown))
    return new SimdEngine(job, program, verdicts, options, expectedPatterns);
  return job.compaction ? new ReferenceSignatureEngine(job, verdicts) : new ReferenceEngine(job, verdicts);
}
