import type { FunctionalTest } from '../../hls/functional-test.js';

/** Where the faults that escaped a test are, as counts. */
export interface EscapeTally {
  /** By unit, those in its own gates, and in the multiplexer of each port. */
  units: number[];
  ports: number[][];
  /** By register, those in its multiplexer, and those in itself that are none of the kinds below. */
  inputs: number[];
  registers: number[];
  /** By register, those that left the signature unknown, and those of a seed that was never needed. */
  unknown: number[];
  presets: number[];
  /** Flip-flops that load in every clock, unnoticed. */
  enables: number;
  controller: number;
  aliased: number;
}

export interface Change {
  /** For the report, such as `control point`. */
  what: string;
  /** The faults that a repair may catch, or that a trim may lose. */
  faults: number;
  /** The area that it adds or saves, roughly, in two-input NANDs. */
  area: number;
  apply: (test: FunctionalTest) => FunctionalTest;
}

/** For each bit. A seed turns the two faults of a clock pin and one of an enable from unknown to detected. */
export const AREA = { seed: 1, or: 1.25, xor: 2.25, flipFlop: 5.5 };
export const FAULTS_PER_SEED = 3;
