import type { Fault } from '../faults/universe.js';
import type { Logic } from '../netlist/logic.js';
import type { Job } from '../sim/engine.js';
import type { ScanProtocol } from '../stimulus/scan-protocol.js';
import type { TestSetup } from '../stimulus/test-setup.js';
import type { Vector } from '../stimulus/vectors.js';
import type { StilSummary } from './stimulus-plan.js';

/** A generated pattern, and the fault-free responses to it by column of the adapted job. */
export interface Exchange {
  inputs: Vector;
  responses: Uint8Array;
}

/** How a generated test reaches the design: by its pins and virtual scan, or through its own chains. */
export interface TestAccess {
  /** With every input free, since faults are proved redundant on it. */
  setup: TestSetup;
  /** By input column of the adapted job, the value that it has in every pattern. */
  holds: ReadonlyMap<number, Logic>;
  /** Fits the circuit to what the tester can drive and observe. */
  adapt?(job: Job): Job;
  /** The faults that the shift test of real chains finds. */
  shiftFaults?: Iterable<Fault>;
  scannedFlipFlops: number;
  chains?: StilSummary['chains'];
  /** How the pins shift, where the test goes through real chains. */
  protocol?: ScanProtocol;
  /** The patterns that the test must begin with, whatever `holds` says. They are simulated like any other. */
  opening?: readonly Vector[];
  /** The text of the `--out` file. */
  write(test: readonly Exchange[]): Iterable<string>;
}
