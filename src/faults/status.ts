/** In order of precedence: a fault gets the first that fits. */
export const STATUS_CODES = ['AL', 'DS', 'DI', 'PT', 'UU', 'UT', 'UR', 'ND'] as const;

export type StatusCode = (typeof STATUS_CODES)[number];

/** A status as tables hold it: an index into `STATUS_CODES`. */
export const Status = Object.fromEntries(STATUS_CODES.map((code, index) => [code, index])) as Record<
  StatusCode,
  number
>;

export function isDetected(status: number): boolean {
  return status === Status.DS || status === Status.DI;
}

export interface FaultCounts {
  total: number;
  detected: number;
  possiblyDetected: number;
  undetectable: number;
  aliased: number;
  undetected: number;
}

/** `tally[s]` faults have status `s`. */
export function countsOf(tally: ArrayLike<number>): FaultCounts {
  const sum = (...codes: StatusCode[]): number =>
    codes.reduce((total, code) => total + tally[Status[code]], 0);
  return {
    total: sum(...STATUS_CODES),
    detected: sum('DS', 'DI'),
    possiblyDetected: sum('PT'),
    undetectable: sum('UU', 'UT', 'UR'),
    aliased: sum('AL'),
    undetected: sum('ND'),
  };
}

/** In percent. `credit` is the share of a detection that a possible detection earns. */
export function coverageOf(
  counts: FaultCounts,
  credit: number = 0,
): { faultCoverage: number; testCoverage: number } {
  const earned = counts.detected + credit * counts.possiblyDetected;
  // Where nothing could be detected, no test has shown anything, so a coverage floor must not pass.
  const percent = (whole: number): number => (whole > 0 ? (100 * earned) / whole : 0);
  return { faultCoverage: percent(counts.total), testCoverage: percent(counts.total - counts.undetectable) };
}
