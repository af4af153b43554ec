import type { StatusCode } from '../../faults/status.js';
import type { SchedulerName } from '../../hls/scheduling/schedulers.js';

/** How a design was made, as `synth` would be told. */
export interface Recipe {
  method: string;
  /** The settings that the search chose, beside the user's. */
  option: Record<string, string>;
  scheduler?: SchedulerName;
}

export interface Figures {
  area: number;
  testCycles: number;
  testCoverage: number;
}

/** A design that was lowered, and simulated fault by fault. */
export interface TrialResult extends Recipe, Figures {
  /** Counted from 1. */
  trial: number;
  /** The trial that it was made from, and what was changed. */
  from?: number;
  change: string;
  /** True if it reaches the target within the limits. */
  meets: boolean;
}

/** Escaped faults of one status in one instance. */
export interface EscapeGroup {
  instance: string;
  status: StatusCode;
  faults: number;
}

export interface Blockers {
  /** In words, the chief one first. */
  reasons: string[];
  /** The largest groups. */
  escapes: EscapeGroup[];
}

export interface TargetResult {
  coverage: number;
  maxArea?: number;
  maxTestCycles?: number;
  met: boolean;
  /** The trial that the rest of the result is of: the smallest that meets the target, or else the nearest. */
  chosen: number;
  /** Each distinct design, in the model's order, with its estimates. */
  ranking: (Recipe & { area: number; testCoverage?: number })[];
  trials: TrialResult[];
  /** The trials that no other equals or beats in area, test cycles and coverage at once, by area. */
  front: TrialResult[];
  blockers?: Blockers;
}

export function frontOf(trials: readonly TrialResult[]): TrialResult[] {
  const covers = (a: Figures, b: Figures): boolean =>
    a.area <= b.area && a.testCycles <= b.testCycles && a.testCoverage >= b.testCoverage;
  return trials
    .filter(
      (own) =>
        !trials.some((other) => covers(other, own) && (!covers(own, other) || other.trial < own.trial)),
    )
    .sort((a, b) => a.area - b.area || a.testCycles - b.testCycles);
}
