import type { Diagnostic } from '../diagnostics/diagnostic.js';

/** By name, such as `faults.detected`, `faultCoverage`, `area`, `aborted` or `signature.main`. */
export type Values = Record<string, number | string>;

/** What `regress --json` writes. */
export interface RegressResult {
  schemaVersion: 1;
  suite: string;
  golden: string;
  /** True if no case failed or is broken. */
  passed: boolean;
  /** True if `update` changed the golden file. */
  written: boolean;
  cases: CaseResult[];
  warnings: Diagnostic[];
  timing: { totalMs: number };
}

export interface CaseResult {
  name: string;
  command: 'grade' | 'bist' | 'atpg' | 'synth';
  /** A broken case could not be run. An updated one had no golden or differed from it, and now has a new one. */
  status: 'passed' | 'failed' | 'broken' | 'updated';
  /** What was found, unless it is broken, and what the golden file had, if anything. */
  values?: Values;
  golden?: Values;
  /** Each check that did not hold, or under `update` each value that moved, as a sentence. */
  differences: string[];
  /** The instances whose faults, verdicts or gates moved, those that moved most first. */
  modules: ModuleChange[];
  /** What is known to have changed in the inputs: a setting, a gate, a file, or a tool's version. */
  causes: string[];
  /** Why it is broken. The code `internal-error` marks a bug in faultline. */
  error?: Diagnostic;
  warnings: Diagnostic[];
  ms: number;
}

export interface ModuleChange {
  /** Empty for the top. */
  path: string;
  /** Each is absent if the instance did not exist then. */
  golden?: { detected: number; total: number };
  found?: { detected: number; total: number };
  gatesChanged: boolean;
}
