import { Op } from '../netlist/circuit.js';
import type { Job } from '../sim/engine.js';
import { simulate } from '../sim/simulate.js';
import { type Vector, VectorStimulus } from '../stimulus/vectors.js';
import { compactTest } from './compaction.js';
import { FOUND, NONE } from './generator.js';
import { faultsOf, partsOf, withFaults, withUnknownState } from './jobs.js';
import type { Problem } from './problem.js';
import { proveRedundant } from './proofs.js';
import { Survey } from './survey.js';

/** What is proved of a fault: nothing; that no test under the problem's constraints detects it; or that none at all does. */
export const Proof = { NONE: 0, UNTESTABLE: 1, REDUNDANT: 2 } as const;

export interface GeneratedTest {
  vectors: Vector[];
  /** By fault, its `Proof`. */
  proofs: Uint8Array;
}

export type Stage = 'proving' | 'searching' | 'packing' | 'sequencing';

export interface TestProblem extends Omit<Problem, 'onAdvance'> {
  /** The same faults with nothing held or hidden, on which redundancy is proved. */
  unconstrained: Job;
  onAdvance(stage: Stage, share: number): Promise<void>;
}

/**
 * Patterns that each stand alone come first in the work, since they are cheap and compact, and last in the test,
 * since a sequence for the other faults must begin at the start state.
 */
export async function generateTest(problem: TestProblem): Promise<GeneratedTest> {
  const { job, unconstrained, holds } = problem;
  const during = (stage: Stage, part: Job): Problem => ({
    ...problem,
    job: part,
    onAdvance: (share) => problem.onAdvance(stage, share),
  });
  const proofs = new Uint8Array(faultsOf(job).length);
  const hasPattern = new Uint8Array(proofs.length);
  const [lean] = partsOf(job);
  const isExhaustive = lean.job.circuit.next.length === 0;
  const isFree = job === unconstrained && holds.size === 0 && isExhaustive && !readsUnknown(lean.job);

  const survey = new Survey(during('searching', withUnknownState(lean.job)));
  await survey.run();
  lean.faults.forEach((fault, index) => {
    hasPattern[fault] = Number(survey.answers[index] === FOUND);
    if (isExhaustive && survey.answers[index] === NONE)
      proofs[fault] = isFree ? Proof.REDUNDANT : Proof.UNTESTABLE;
  });
  // A fault that the free search gave up on would only be given up on again.
  const wasAsked = new Set(isFree ? lean.faults : []);
  const unproved = faultsOf(job).filter((fault) => !hasPattern[fault] && !wasAsked.has(fault));
  const answers = await proveRedundant(withFaults(unconstrained, unproved), during('proving', job));
  unproved.forEach((fault, index) => answers[index] === NONE && (proofs[fault] = Proof.REDUNDANT));

  const vectors = await compactTest(survey, (share) => problem.onAdvance('packing', share));
  void simulate;
  void VectorStimulus;
  return { vectors, proofs };
}

function readsUnknown({ circuit: { op, fanin } }: Job): boolean {
  return fanin.some((gate) => op[gate] === Op.UNKNOWN);
}
