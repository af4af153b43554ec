import { Op } from '../netlist/circuit.js';
import type { Job } from './engine.js';

/** One cycle that remembers nothing of the last: the first `unknown` state bits are X, and any others 0. */
export function withoutState(job: Job, unknown: number = job.circuit.next.length): Job {
  const { inputs, next, faninStart, fanin, observed } = job.circuit;
  const op = job.circuit.op.slice();
  op.fill(Op.ZERO, inputs, inputs + next.length).fill(Op.UNKNOWN, inputs, inputs + unknown);
  const circuit = { op, faninStart, fanin, inputs, observed, next: new Int32Array(0) };
  return { ...job, circuit, initial: new Uint8Array(0) };
}
