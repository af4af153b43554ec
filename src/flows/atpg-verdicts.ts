// What a generated test and its proofs make of each fault. Only the fault simulator says what is detected.
import { Proof } from '../atpg/generate.js';
import type { FaultLedger } from '../faults/ledger.js';
import { isDetected, Status } from '../faults/status.js';
import type { Job } from '../sim/engine.js';
import { simulate, type SimulationOptions } from '../sim/simulate.js';
import { valueAt } from '../stimulus/block.js';
import { type Vector, VectorStimulus } from '../stimulus/vectors.js';
import type { Unresolved } from './atpg-result.js';
import type { Exchange } from './test-access.js';

/** Grades the test on the ledger's targets, with its patterns numbered on from `before`. */
export async function confirm(
  job: Job,
  vectors: readonly Vector[],
  ledger: FaultLedger,
  before: number,
  options: SimulationOptions,
): Promise<Exchange[]> {
  const exchanges: Exchange[] = [];
  const { firstDetected, possiblyDetected } = await simulate(job, new VectorStimulus(vectors), {
    ...options,
    alwaysRunGood: true,
    onGoodRun(block, good, count) {
      for (let pattern = 0; pattern < count; pattern++) {
        const responses = new Uint8Array(job.circuit.observed.length);
        for (let column = 0; column < responses.length; column++)
          responses[column] = valueAt(good.responses, column, pattern);
        exchanges.push({ inputs: vectors[block.first + pattern], responses });
      }
    },
  });
  ledger.record(
    firstDetected.map((pattern) => pattern && before + pattern),
    possiblyDetected,
  );
  return exchanges;
}

/** `proofs` is by entry of `faults`. Returns what is left, over faults and over classes. */
export function recordProofs(
  ledger: FaultLedger,
  faults: Int32Array,
  proofs: Uint8Array,
): Unresolved & { byClass: Unresolved } {
  const { size } = ledger.classes();
  const [all, classes] = [0, 1].map(() => ({ untestable: 0, aborted: 0 }));
  faults.forEach((fault, index) => {
    const [status, proof] = [ledger.statusOf(fault), proofs[index]];
    if (proof === Proof.REDUNDANT && isDetected(status))
      throw new Error('A fault that was proved redundant is detected.');
    if (proof === Proof.REDUNDANT && status === Status.ND) ledger.recordFault(fault, Status.UR, 0);
    else if (!isDetected(status)) {
      const kind = proof === Proof.NONE ? 'aborted' : 'untestable';
      all[kind] += size[ledger.classIndexOf(fault)];
      classes[kind]++;
    }
  });
  const efficiency = (aborted: number, total: number): number => (100 * (total - aborted)) / total;
  return {
    ...all,
    efficiency: efficiency(all.aborted, ledger.faults.length),
    byClass: { ...classes, efficiency: efficiency(classes.aborted, size.length) },
  };
}
