import type { Logic } from '../netlist/logic.js';
import type { Reset } from '../netlist/resets.js';
import type { Job } from '../sim/engine.js';
import type { Vector } from '../stimulus/vectors.js';

/** The faults that want a test, and what the test may do. */
export interface Problem {
  job: Job;
  /** By input column, the value that it has in every pattern. */
  holds: ReadonlyMap<number, Logic>;
  resets: readonly Reset[];
  seed: bigint;
  /** Scales every limit on the search. Limits count steps, never time, so a run can be repeated. */
  effort: number;
  /** Aborting it ends the search, which then gives what it has. */
  signal?: AbortSignal;
  /** Told how much of the work is done, from 0 to 1. Awaiting it lets signals in. */
  onAdvance: (share: number) => Promise<void>;
}

export interface Solution {
  /** They have X only where an input is held at X. */
  vectors: Vector[];
  /** By fault, 1 if it is proved that no test under the problem's holds and start state detects it. */
  untestable: Uint8Array;
}
