/** Pairs that are ranked only against those of their own stratum, and resampled together with their cluster. */
export interface Pairs {
  xs: readonly number[];
  ys: readonly number[];
  /** By pair, a number from 0. Without them, all are in one. */
  strata?: readonly number[];
  clusters?: readonly number[];
}

/** Spearman's rank correlation, with ties given their mean rank. There is none if either side never varies. */
export function spearman(xs: readonly number[], ys: readonly number[]): number | undefined {
  return rankCorrelator({ xs, ys })();
}

/**
 * Spearman's correlation, with each stratum ranked by itself on one scale. The function takes a weight for each pair,
 * and sorts nothing, so that a resample costs one pass.
 */
export function rankCorrelator({ xs, ys, strata }: Pairs): (weights?: Float64Array) => number | undefined {
  const [rankX, rankY] = [xs, ys].map((values) => ranker(values, strata));
  const ones = new Float64Array(xs.length).fill(1);
  return (weights = ones) => {
    const [x, y] = [rankX(weights), rankY(weights)];
    let [xy, xx, yy] = [0, 0, 0];
    for (let at = 0; at < weights.length; at++) {
      xy += weights[at] * x[at] * y[at];
      xx += weights[at] * x[at] * x[at];
      yy += weights[at] * y[at] * y[at];
    }
    return xx > 0 && yy > 0 ? Math.max(-1, Math.min(1, xy / Math.sqrt(xx * yy))) : undefined;
  };
}

/** Each value's place in its stratum, between −1/2 for the least and 1/2 for the greatest. */
export function placesOf(values: readonly number[], strata?: readonly number[]): number[] {
  return [...ranker(values, strata)(new Float64Array(values.length).fill(1))];
}

function ranker(
  values: readonly number[],
  strata: readonly number[] = values.map(() => 0),
): (weights: Float64Array) => Float64Array {
  const order = [...values.keys()].sort(
    (a, b) => strata[a] - strata[b] || Number(values[a] > values[b]) - Number(values[a] < values[b]),
  );
  /** By stratum, its runs of equal values, the least first. */
  const runs: number[][][] = [];
  order.forEach((at, place) => {
    const before = order[place - 1];
    const isNew = place === 0 || strata[before] !== strata[at];
    if (isNew) runs.push([]);
    if (isNew || values[before] !== values[at]) runs.at(-1)!.push([]);
    runs.at(-1)!.at(-1)!.push(at);
  });
  const places = new Float64Array(values.length);
  return (weights) => {
    for (const stratum of runs) {
      let [total, below] = [0, 0];
      for (const ties of stratum) for (const at of ties) total += weights[at];
      for (const ties of stratum) {
        let own = 0;
        for (const at of ties) own += weights[at];
        for (const at of ties) places[at] = total > 0 ? (below + own / 2) / total - 1 / 2 : 0;
        below += own;
      }
    }
    return places;
  };
}
