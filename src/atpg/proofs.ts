import { ABORTED } from './generator.js';
import { faultsOf, partsOf, withAllFree } from './jobs.js';
import type { Problem } from './problem.js';
import { Survey } from './survey.js';

/**
 * By fault: `NONE` if it is redundant with every input and state bit free, `FOUND` if some values of those expose it,
 * and `ABORTED` if the effort did not settle which.
 */
export async function proveRedundant({
  job,
  effort,
  signal,
  onAdvance,
}: Pick<Problem, 'job' | 'effort' | 'signal' | 'onAdvance'>): Promise<Uint8Array> {
  const answers = new Uint8Array(faultsOf(job).length).fill(ABORTED);
  if (answers.length === 0) return answers;
  for (const { job: part, faults } of partsOf(job)) {
    // Where a loop is cut short, its X stands for values that the two machines need not share.
    if (faults.length === 0 || part.circuit.watched?.length) continue;
    const problem = {
      job: withAllFree(part),
      holds: new Map(),
      resets: [],
      seed: 1n,
      effort,
      signal,
      onAdvance,
    };
    const survey = new Survey(problem);
    await survey.run();
    faults.forEach((fault, index) => (answers[fault] = survey.answers[index]));
  }
  return answers;
}
