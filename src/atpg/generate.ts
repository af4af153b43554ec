import { Op } from '../netlist/circuit.js';
import { X } from '../netlist/logic.js';
import type { Job } from '../sim/engine.js';
import { simulate } from '../sim/simulate.js';
import { withoutState } from '../sim/stateless.js';
import { type Vector, VectorStimulus } from '../stimulus/vectors.js';
import { compactTest } from './compaction.js';
import { FOUND, NONE } from './generator.js';
import { faultsOf, partsOf, withFaults } from './jobs.js';
import type { Problem } from './problem.js';
import { proveRedundant } from './proofs.js';
import type { SequenceLimits } from './sequential/generate.js';
import { Survey } from './survey.js';

/** What is proved of a fault: nothing; that no test under the problem's constraints detects it; or that none at all does. */
export const Proof = { NONE: 0, UNTESTABLE: 1, REDUNDANT: 2 } as const;

export type Stage = 'searching' | 'compacting' | 'proving' | 'sequencing';

export interface TestProblem extends Omit<Problem, 'onAdvance'> {
  /** The same faults with nothing held or hidden, on which redundancy is proved. */
  unconstrained: Job;
  hasScan: boolean;
  onAdvance(stage: Stage, share: number): Promise<void>;
}

export interface GeneratedTest {
  vectors: Vector[];
  /** By fault, its `Proof`. */
  proofs: Uint8Array;
  /** If the design has state that some faults needed. */
  sequence?: SequenceLimits;
}

/** Where scan has left few faults, the sequence gets this many times their share of its budget, and at least the least. */
const SHARE_GAIN = 8;
const LEAST_SHARE = 1 / 16;

/**
 * Patterns that rely on no state are made first, since they are cheap and compact. They go last in the test, since
 * a sequence for the other faults must begin at the start state.
 */
export function generateTest(problem: TestProblem): Promise<GeneratedTest> {
  return new Generation(problem).run();
}

class Generation {
  private readonly proofs: Uint8Array;
  /** By fault, 1 while it may yet be proved redundant, and 1 while a sequence may yet detect it. */
  private readonly needsProof: Uint8Array;
  private readonly needsSequence: Uint8Array;

  constructor(private readonly problem: TestProblem) {
    const { length } = faultsOf(problem.job);
    this.proofs = new Uint8Array(length);
    this.needsProof = new Uint8Array(length).fill(1);
    this.needsSequence = new Uint8Array(length).fill(1);
  }

  async run(): Promise<GeneratedTest> {
    const { problem, proofs } = this;
    const { job, hasScan, effort } = problem;
    const patterns = hasScan || job.circuit.next.length === 0 ? await this.makePatterns() : [];
    await this.prove();
    const left = await this.missedBy(patterns);
    if (left.length === 0 || problem.signal?.aborted) return { vectors: patterns, proofs };

    const { generateSequence } = await import('./sequential/generate.js');
    const share = hasScan
      ? Math.min(1, Math.max(LEAST_SHARE, (SHARE_GAIN * left.length) / proofs.length))
      : 1;
    const { vectors, untestable, limits } = await generateSequence({
      ...this.during('sequencing', withFaults(job, left)),
      effort: effort * share,
    });
    left.forEach((fault, index) => untestable[index] && (proofs[fault] = Proof.UNTESTABLE));
    return { vectors: [...vectors, ...patterns], proofs, sequence: limits };
  }

  private during(stage: Stage, job: Job): Problem {
    return { ...this.problem, job, onAdvance: (share) => this.problem.onAdvance(stage, share) };
  }

  private async makePatterns(): Promise<Vector[]> {
    const { job, unconstrained, holds } = this.problem;
    const [lean] = partsOf(job);
    const isStateless = lean.job.circuit.next.length === 0;
    const isFree = isStateless && job === unconstrained && holds.size === 0 && !readsUnknown(lean.job);
    // A pattern that detects a fault with all state at X does so anywhere in a sequence.
    const survey = new Survey(this.during('searching', withoutState(lean.job)));
    await survey.run();
    lean.faults.forEach((fault, index) => {
      const answer = survey.answers[index];
      if (answer === FOUND || isFree) this.needsProof[fault] = 0;
      if (answer === FOUND || isStateless) this.needsSequence[fault] = 0;
      if (answer === NONE && isStateless) this.proofs[fault] = isFree ? Proof.REDUNDANT : Proof.UNTESTABLE;
    });
    return compactTest(survey, (share) => this.problem.onAdvance('compacting', share));
  }

  private async prove(): Promise<void> {
    const { unconstrained } = this.problem;
    const faults = faultsOf(unconstrained).filter((fault) => this.needsProof[fault]);
    const answers = await proveRedundant(this.during('proving', withFaults(unconstrained, faults)));
    for (const fault of faults.filter((_, index) => answers[index] === NONE)) {
      this.proofs[fault] = Proof.REDUNDANT;
      this.needsSequence[fault] = 0;
    }
  }

  /** The faults that still need a sequence. The patterns are run from X, since that sequence will come before them. */
  private async missedBy(patterns: readonly Vector[]): Promise<Int32Array> {
    const { job, signal } = this.problem;
    const faults = faultsOf(job).filter((fault) => this.needsSequence[fault]);
    if (faults.length === 0 || patterns.length === 0) return faults;
    const fromUnknown = { ...withFaults(job, faults), initial: job.initial.map(() => X) };
    const options = { engine: 'simd', threads: 1, signal } as const;
    const { firstDetected } = await simulate(fromUnknown, new VectorStimulus(patterns), options);
    return faults.filter((_, index) => firstDetected[index] === 0);
  }
}

function readsUnknown({ circuit: { op, fanin } }: Job): boolean {
  return fanin.some((gate) => op[gate] === Op.UNKNOWN);
}
