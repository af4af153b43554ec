import { injectionsOf } from '../../src/faults/injections.js';
import { FaultLedger } from '../../src/faults/ledger.js';
import { allFaults } from '../../src/faults/universe.js';
import { simulate } from '../../src/sim/simulate.js';
import { VectorStimulus } from '../../src/stimulus/vectors.js';

/** A generator's problem, with one fault of each class. */
export function problemOf({ connectivity, clocks, expansion, initial }, rest) {
  const { targets } = new FaultLedger(connectivity, clocks, expansion, allFaults(connectivity));
  const job = { circuit: expansion.circuit, injections: injectionsOf(expansion, targets), initial };
  return { job, holds: new Map(), resets: [], seed: 1n, effort: 1, onAdvance: async () => {}, ...rest };
}

/** By fault, the first vector that detects it in the reference engine, or 0. */
export async function firstDetections({ job }, vectors) {
  const { firstDetected } = await simulate(job, new VectorStimulus(vectors), {
    engine: 'reference',
    threads: 1,
  });
  return [...firstDetected];
}
