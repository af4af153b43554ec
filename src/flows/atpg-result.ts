import type { SearchLimits } from '../atpg/generator.js';
import type { SequenceLimits } from '../atpg/sequential/generate.js';
import type { CoverageResult, HasVerdicts } from './coverage-result.js';
import type { Init } from './design.js';
import type { StilSummary } from './stimulus-plan.js';

/** What became of the faults that are neither detected nor undetectable. */
export interface Unresolved {
  /** It is proved that no test detects them under these holds, unknown values and start state. They stay `ND` or `PT`. */
  untestable: number;
  /** The search reached its limit with neither a test nor a proof. */
  aborted: number;
  /** The percentage of all faults that were not aborted. */
  efficiency: number;
}

/** What `atpg --json` writes. `patterns` is the length of the test that was written. */
export interface AtpgResult extends CoverageResult, Unresolved {
  /** True if the run was interrupted. The test is then what had been made, and its figures are exact. */
  partial: boolean;
  /** The same three, over classes of equivalent faults. */
  byClass: Unresolved;
  seed: string;
  limits: { effort: number } & SearchLimits;
  /** If the test begins with a sequence, which must be applied in order from the start state: the limits on making it. */
  sequence?: SequenceLimits;
  /** Under `topUp`, the test that came first. Every count and coverage is then of both together. */
  topUp?: { stimulus: string; patterns: number; detected: number; faultCoverage: number };
  resets: { name: string; level: 0 | 1 }[];
  hold: Record<string, string>;
  scannedFlipFlops: number;
  /** For STIL, as traced in the netlist. */
  chains?: StilSummary['chains'];
  init: Init;
  /** The files written by `out` and `emit`. */
  written: string[];
}

export type TestGeneration = AtpgResult & HasVerdicts;
