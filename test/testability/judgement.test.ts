import { sampleCorrelation } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/stimulus/xorshift.js';
import { intervalOf } from '../../src/testability/correlation-interval.js';
import { judge } from '../../src/testability/judgement.js';
import { rankCorrelator, spearman } from '../../src/testability/statistics.js';

const upTo = (count) => [...Array(count).keys()];
const samplesOf = (estimates, measured, more = () => ({})) =>
  estimates.map((estimate, at) => ({
    behaviour: 'f',
    label: `s${at}`,
    estimate,
    measured: measured[at],
    naive: 1,
    ...more(at),
  }));
const RISES = { expects: 'rises' };

describe('rank correlation', () => {
  test("is Pearson's of the ranks, and a weight counts a pair so many times", () => {
    const random = new Random(1n);
    const ranks = (values) =>
      values.map((value) => values.reduce((sum, each) => sum + Math.sign(value - each), 0));
    for (let round = 0; round < 50; round++) {
      const [xs, ys, weights] = [5, 9, 3].map((limit) => upTo(30).map(() => random.below(limit)));
      const copies = (values) => values.flatMap((value, at) => Array(weights[at]).fill(value));
      expect(rankCorrelator({ xs, ys })(Float64Array.from(weights))).toBeCloseTo(
        sampleCorrelation(ranks(copies(xs)), ranks(copies(ys))),
        10,
      );
    }
  });

  test('within strata is blind to the differences between them', () => {
    const [xs, ys] = [
      [1, 2, 3, 11, 12, 13],
      [3, 2, 1, 13, 12, 11],
    ];
    expect(spearman(xs, ys)).toBeGreaterThan(0.5);
    expect(rankCorrelator({ xs, ys, strata: [0, 0, 0, 1, 1, 1] })()).toBeCloseTo(-1, 12);
  });
});

describe('the interval', () => {
  test("is Fisher's for few behaviours", () => {
    // atanh(0.5) ± 1.96 × √(1.125 / 25) is 0.1335 and 0.9651.
    const { low, high, method } = intervalOf({ xs: upTo(28), ys: upTo(28) }, 0.5);
    expect([low.toFixed(3), high.toFixed(3), method]).toEqual(['0.133', '0.747', 'fisher']);
    expect(intervalOf({ xs: upTo(3), ys: upTo(3) }, 1)).toBeUndefined();
  });

  test("holds the truth when a behaviour's samples are alike, as Fisher's does not", () => {
    const random = new Random(1n);
    const clusters = upTo(64).map((at) => at >> 3);
    const draw = () => {
      const shared = upTo(8).map(() => random.fraction());
      return clusters.map((cluster) => shared[cluster] + random.fraction() / 2);
    };
    const held = { bootstrap: 0, fisher: 0 };
    for (let round = 0; round < 100; round++) {
      const [xs, ys] = [draw(), draw()];
      for (const pairs of [
        { xs, ys, clusters },
        { xs, ys },
      ]) {
        const { low, high, method } = intervalOf(pairs, spearman(xs, ys));
        held[method] += Number(low <= 0 && high >= 0);
      }
    }
    expect(held.bootstrap).toBeGreaterThanOrEqual(92);
    expect(held.fisher).toBeLessThan(75);
  });
});

describe('a judgement', () => {
  const noisy = (count, signal) => {
    const random = new Random(2n);
    return samplesOf(
      upTo(count),
      upTo(count).map((at) => (signal * at) / count + random.fraction()),
    );
  };

  test.each([
    ['predicts', noisy(200, 3), 'rises'],
    ['predicts', noisy(200, -3), 'falls'],
    ['weak', noisy(200, 0.5), 'rises'],
    ['fails', noisy(200, 0), 'rises'],
    ['reversed', noisy(200, 3), 'falls'],
    ['unclear', samplesOf(upTo(5), [1, 0, 4, 2, 3]), 'rises'],
  ])('is that it %s', (verdict, samples, expects) => {
    expect(judge(samples, { expects }).verdict).toBe(verdict);
  });

  test.each([
    ['there are no samples', []],
    ['the samples are too few', samplesOf([1, 2, 3], [1, 2, 3])],
    ['the estimate never varies', samplesOf([1, 1, 1, 1], upTo(4))],
    ['the measurement never varies', samplesOf(upTo(4), [1, 1, 1, 1])],
    ['no sample has another to be ranked with', samplesOf(upTo(4), upTo(4), (at) => ({ stratum: `${at}` }))],
  ])('is withheld if %s', (reason, samples) => {
    expect(judge(samples, RISES)).toMatchObject({ verdict: 'unjudged', interval: null, reason });
  });

  test('gives errors, the naive one after a fit, and the greatest first', () => {
    const samples = samplesOf([11, 18, 30, 45], [10, 20, 30, 40]);
    const absolute = judge(samples, { ...RISES, error: 'absolute' });
    expect([absolute.error, absolute.naive]).toEqual([
      { kind: 'absolute', mean: 2, bias: 1 },
      { spearman: null, error: 10 },
    ]);
    expect(absolute.worst.map(({ label }) => label)).toEqual(['s3', 's1', 's0']);
    expect(judge(samples, { ...RISES, error: 'relative' }).error.mean).toBeCloseTo(32.5 / 4, 12);
    const scaled = judge(samplesOf([1, 2, 3, 4], [12, 22, 32, 42]), {
      ...RISES,
      error: 'absolute',
      isScaled: true,
    });
    expect(scaled.error).toMatchObject({ mean: 0, fit: { slope: 10, intercept: 2 } });
  });

  test('ranks an infinite estimate last, and names what is most out of order', () => {
    const { worst, points } = judge(samplesOf([1, 2, 3, 4, Infinity], [4, 3, 2, 1, 5]), { expects: 'falls' });
    expect(points[4]).toMatchObject({ estimate: 5, unbounded: true });
    expect(worst[0]).toMatchObject({ label: 's4', expectedPercentile: 10, measuredPercentile: 90 });
  });
});
