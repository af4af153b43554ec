// What a report hands to its page's script.
import type { StatusCode } from '../../faults/status.js';

export type Plot = CurvePlot | BarPlot | ScatterPlot;

export interface CurvePlot {
  kind: 'curve';
  points: { x: number; y: number }[];
}

/** For each label, what was expected beside what was found. */
export interface BarPlot {
  kind: 'bars';
  unit: Unit;
  labels: string[];
  series: [expected: BarSeries, found: BarSeries];
}

export interface BarSeries {
  name: string;
  values: (number | null)[];
}

/** Estimates along x, and measurements along y. */
export interface ScatterPlot {
  kind: 'scatter';
  axes: [x: string, y: string];
  /** Where an exact estimate would lie, if it predicts a number. */
  line?: { slope: number; intercept: number };
  series: { name: string; points: { x: number; y: number; label: string }[] }[];
}

export type Unit = '%' | '';

/** An instance, with all that is inside it. A tree is a list of them, each before its descendants. */
export interface TreeNode {
  name: string;
  module: string;
  /** The index just past its last descendant. */
  end: number;
  total: number;
  escaped: number;
  coverage: number;
}

/** The escaped faults in columns, which compress far better than rows. */
export interface FaultColumns {
  codes: readonly StatusCode[];
  files: string[];
  /** By site. `file` is an index into `files` or -1, `line` is 0 if unknown, and `node` is in the tree. */
  sites: { name: string[]; file: number[]; line: number[]; node: number[] };
  /** By site, the status of each of its two faults, as an index into `codes`; or -1 if it did not escape. */
  statuses: [stuckAt0: number[], stuckAt1: number[]];
}

export type Tone = 'good' | 'fair' | 'poor' | 'bad';

/** Each colour, with the least coverage that earns it. */
export const TONES: readonly [Tone, number][] = [
  ['good', 98],
  ['fair', 90],
  ['poor', 70],
  ['bad', 0],
];

export function toneOf(coverage: number): Tone {
  return TONES.find(([, least]) => coverage >= least)?.[0] ?? 'bad';
}

export const STATUS_NAMES: Partial<Record<StatusCode, string>> = {
  ND: 'not detected',
  AL: 'aliased',
  PT: 'possibly detected',
  UU: 'unused',
  UT: 'tied',
  UR: 'redundant',
};
