import { FOUND, NONE } from '../atpg/generator.js';
import { proveRedundant } from '../atpg/proofs.js';
import { injectionsOf } from '../faults/injections.js';
import type { FaultLedger } from '../faults/ledger.js';
import { Status } from '../faults/status.js';
import type { Expansion } from '../netlist/expand.js';
import type { Classification } from './coverage-result.js';
import { pacer } from './pacer.js';
import type { ClassifyOptions } from './run-options.js';

/** Gives `UR` to each `ND` fault that is redundant. `expansion` must have every input free. */
export async function classifyEscapes(
  ledger: FaultLedger,
  expansion: Expansion,
  { effort = 1, signal }: ClassifyOptions & { signal?: AbortSignal },
): Promise<Classification> {
  const escaped = ledger.targets.filter((fault) => ledger.statusOf(fault) === Status.ND);
  const { circuit } = expansion;
  const job = {
    circuit,
    injections: injectionsOf(expansion, escaped),
    initial: new Uint8Array(circuit.next.length),
  };
  const answers = await proveRedundant({ job, effort, signal, onAdvance: pacer() });
  const { size } = ledger.classes();
  const counts = { redundant: 0, missed: 0, aborted: 0 };
  escaped.forEach((fault, index) => {
    const kind = answers[index] === NONE ? 'redundant' : answers[index] === FOUND ? 'missed' : 'aborted';
    counts[kind] += size[ledger.classIndexOf(fault)];
    if (kind === 'redundant') ledger.recordFault(fault, Status.UR, 0);
  });
  return counts;
}
