import { cumulativeStdNormalProbability, quantileSorted } from 'simple-statistics';
import { Random } from '../stimulus/xorshift.js';
import { type Pairs, rankCorrelator } from './statistics.js';

/** A 95% interval of a rank correlation. */
export interface Interval {
  low: number;
  high: number;
  /** `fisher` takes the samples to be independent, so it is too narrow if those of one cluster are alike. */
  method: 'bootstrap' | 'fisher';
}

/** Fewer clusters have too few different resamples. */
export const LEAST_CLUSTERS = 5;
const RESAMPLES = 1000;
const Z = 1.959964;

/** There is none if the pairs are too few. The bootstrap's is never narrower than Fisher's, which a few like clusters could make it. */
export function intervalOf(pairs: Pairs, correlation: number): Interval | undefined {
  const fisher = fisherInterval(pairs, correlation);
  const clusters = new Set(pairs.clusters).size;
  if (!fisher || clusters < LEAST_CLUSTERS) return fisher;
  const found = resampled(pairs, clusters);
  // Hesterberg's expanded percentiles, since the plain ones cover too little with few clusters.
  const tail = cumulativeStdNormalProbability(-Math.sqrt(clusters / (clusters - 1)) * student(clusters - 1));
  return {
    low: Math.min(fisher.low, quantileSorted(found, tail)),
    high: Math.max(fisher.high, quantileSorted(found, 1 - tail)),
    method: 'bootstrap',
  };
}

/** With Bonett and Wright's variance for ranks, and a degree of freedom less for each further stratum. */
function fisherInterval({ xs, strata = [0] }: Pairs, correlation: number): Interval | undefined {
  const count = xs.length - new Set(strata).size + 1;
  if (count < 4) return undefined;
  // A perfect correlation has no spread in z, so it counts as one with two neighbours swapped.
  const most = 1 - 12 / (count * (count ** 2 - 1));
  const kept = Math.max(-most, Math.min(most, correlation));
  const spread = Z * Math.sqrt((1 + kept ** 2 / 2) / (count - 3));
  const [low, high] = [-spread, spread].map((step) => Math.tanh(Math.atanh(kept) + step));
  return { low: Math.min(low, correlation), high: Math.max(high, correlation), method: 'fisher' };
}

/** Ascending. A resample in which one side never varies shows no correlation, and counts as 0. */
function resampled(pairs: Pairs, clusters: number): number[] {
  const correlate = rankCorrelator(pairs);
  const random = new Random(1n);
  const weights = new Float64Array(pairs.xs.length);
  return Array.from({ length: RESAMPLES }, () => {
    const draws = new Float64Array(clusters);
    for (let draw = 0; draw < clusters; draw++) draws[random.below(clusters)]++;
    pairs.clusters!.forEach((cluster, at) => (weights[at] = draws[cluster]));
    return correlate(weights) ?? 0;
  }).sort((a, b) => a - b);
}

/** The 97.5th percentile of Student's t by its series in 1/ν, which is within 2% from ν = 4. */
function student(freedom: number): number {
  return Z + (Z ** 3 + Z) / (4 * freedom) + (5 * Z ** 5 + 16 * Z ** 3 + 3 * Z) / (96 * freedom ** 2);
}
