import { linearRegression, mean, median } from 'simple-statistics';
import { type Interval, intervalOf } from './correlation-interval.js';
import { placesOf, rankCorrelator } from './statistics.js';

/** One estimate beside its measurement. */
export interface Sample {
  behaviour: string;
  label: string;
  /** It is ranked only against samples of the same stratum. */
  stratum?: string;
  /** It may be infinite. */
  estimate: number;
  measured: number;
  naive: number;
}

export interface Claim {
  /** How the measurement should go as the estimate rises. */
  expects: 'rises' | 'falls';
  /** If it predicts a number: whether an error is a difference, or a percentage of the measurement. */
  error?: 'absolute' | 'relative';
  /** True if it has a unit of its own, so that it must be fitted to the measurements first. */
  isScaled?: boolean;
}

export type Verdict = 'predicts' | 'weak' | 'fails' | 'reversed' | 'unclear' | 'unjudged';

export interface Point extends Omit<Sample, 'stratum'> {
  /** An infinite estimate is given as one more than the greatest finite one. */
  unbounded?: true;
}

export interface Misjudged extends Point {
  /** Where the estimate and the measurement put it among the samples that it is ranked with, from 0 to 100. */
  expectedPercentile: number;
  measuredPercentile: number;
}

export interface ErrorSummary {
  kind: NonNullable<Claim['error']>;
  /** Of the errors' sizes, and of the errors themselves, which are positive for an estimate that is too high. */
  mean: number;
  bias: number;
  /** For an estimate in a unit of its own, the line that turned it into the measurement's. */
  fit?: { slope: number; intercept: number };
}

export interface Judgement {
  /** Null if either side never varies. */
  spearman: number | null;
  n: number;
  /** How many behaviours the samples come from. */
  behaviours: number;
  interval: Interval | null;
  error?: ErrorSummary;
  /** Its error is that after a fit to these very samples, which favours it. */
  naive: { spearman: number | null; error?: number };
  verdict: Verdict;
  /** Why there is no interval. */
  reason?: string;
  worst: Misjudged[];
  points: Point[];
}

/** A rank correlation of this much accounts for half of the ranks' variance. */
export const STRONG = 0.7;
const WORST = 5;
/** A fit to fewer samples is little but those samples. */
const LEAST_FITTED = 4;

export function judge(all: readonly Sample[], claim: Claim): Judgement {
  const samples = withRivals(all);
  const column = (key: 'estimate' | 'measured' | 'naive'): number[] => samples.map((each) => each[key]);
  const strata = numbered(samples.map(({ stratum }) => stratum));
  const clusters = numbered(samples.map(({ behaviour }) => behaviour));
  const pairs = { xs: column('estimate'), ys: column('measured'), strata, clusters };
  const correlation = rankCorrelator(pairs)();
  const interval = correlation === undefined ? undefined : intervalOf(pairs, correlation);
  const sign = claim.expects === 'rises' ? 1 : -1;
  const errors = errorsOf(pairs.xs, pairs.ys, claim);
  const naiveError = errorsOf(column('naive'), pairs.ys, { ...claim, isScaled: true })?.summary.mean;

  const points = pointsOf(samples);
  const expected = placesOf(pairs.xs, strata).map((place) => sign * place);
  const found = placesOf(pairs.ys, strata);
  const misses = (errors?.each ?? expected.map((place, at) => place - found[at])).map(Math.abs);
  const worst = [...misses.keys()].filter((at) => misses[at] > 1e-9).sort((a, b) => misses[b] - misses[a]);
  return {
    spearman: correlation ?? null,
    n: samples.length,
    behaviours: new Set(clusters).size,
    interval: interval ?? null,
    ...(errors && { error: errors.summary }),
    naive: {
      spearman: rankCorrelator({ ...pairs, xs: column('naive') })() ?? null,
      ...(naiveError !== undefined && { error: naiveError }),
    },
    verdict: interval
      ? verdictOf(sign * correlation!, sign * interval.low, sign * interval.high)
      : 'unjudged',
    ...(!interval && { reason: whyUnjudged(all.length, found, expected) }),
    worst: worst.slice(0, WORST).map((at) => ({
      ...points[at],
      expectedPercentile: Math.round(100 * expected[at] + 50),
      measuredPercentile: Math.round(100 * found[at] + 50),
    })),
    points,
  };
}

/** All three are positive in the direction of the claim. */
function verdictOf(correlation: number, ...ends: [number, number]): Verdict {
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (low > 0) return correlation >= STRONG ? 'predicts' : 'weak';
  if (high < 0) return 'reversed';
  return high < STRONG ? 'fails' : 'unclear';
}

function whyUnjudged(given: number, measured: readonly number[], estimated: readonly number[]): string {
  const isFlat = (places: readonly number[]): boolean => places.every((place) => place === 0);
  if (given === 0) return 'there are no samples';
  if (measured.length === 0) return 'no sample has another to be ranked with';
  if (measured.length > 1 && isFlat(estimated)) return 'the estimate never varies';
  if (measured.length > 1 && isFlat(measured)) return 'the measurement never varies';
  return 'the samples are too few';
}

/** One that is alone in its stratum says nothing of rank. */
function withRivals(samples: readonly Sample[]): Sample[] {
  const sizes = new Map<string | undefined, number>();
  for (const { stratum } of samples) sizes.set(stratum, (sizes.get(stratum) ?? 0) + 1);
  return samples.filter(({ stratum }) => stratum === undefined || sizes.get(stratum)! > 1);
}

function numbered<Key>(keys: readonly Key[]): number[] {
  const numbers = new Map([...new Set(keys)].map((key, number) => [key, number]));
  return keys.map((key) => numbers.get(key)!);
}

function pointsOf(samples: readonly Sample[]): Point[] {
  const finite = samples.filter(({ estimate }) => estimate < Infinity);
  const beyond = finite.reduce((most, { estimate }) => Math.max(most, estimate), 0) + 1;
  return samples.map(({ behaviour, label, estimate, measured, naive }) => ({
    behaviour,
    label,
    ...(estimate === Infinity ? { estimate: beyond, unbounded: true } : { estimate }),
    measured,
    naive,
  }));
}

function errorsOf(
  estimates: number[],
  measured: number[],
  { error: kind, isScaled }: Claim,
): { each: number[]; summary: ErrorSummary } | undefined {
  if (!kind || measured.length < (isScaled ? LEAST_FITTED : 1)) return undefined;
  const fit = isScaled ? fitOf(estimates, measured, kind) : undefined;
  const { slope = 1, intercept = 0 } = fit ?? {};
  const each = measured.map(
    (value, at) => (slope * estimates[at] + intercept - value) * (kind === 'relative' ? 100 / value : 1),
  );
  if (!each.every(Number.isFinite)) return undefined;
  return { each, summary: { kind, mean: mean(each.map(Math.abs)), bias: mean(each), ...(fit && { fit }) } };
}

/** Least squares would leave small measurements with great relative errors, so those get the median ratio. */
function fitOf(xs: number[], ys: number[], kind: ErrorSummary['kind']): ErrorSummary['fit'] {
  if (kind === 'relative') return { slope: median(xs.map((x, at) => ys[at] / x)), intercept: 0 };
  if (new Set(xs).size === 1) return { slope: 0, intercept: mean(ys) };
  const { m, b } = linearRegression(xs.map((x, at) => [x, ys[at]]));
  return { slope: m, intercept: b };
}
