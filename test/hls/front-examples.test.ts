import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { caller, compile, load, operatorCounts } from './front-tools.js';

const pathOf = (name) => `testbenches/behaviours/${name}.ts`;
const example = (name, width = 16) => load(pathOf(name), { width });
const sum = (terms) => terms.reduce((total, term) => total + term, 0);

/** Rows of signed 12-bit samples. */
const scattered = (rows, length) =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length }, (_, n) => (((row * 7919 + n * 104729 + 1) ** 2 % 1000003) % 4096) - 2048),
  );

test.each([
  ['ar_filter', 1, { mul: 16, add: 12 }],
  ['binding_example', 1, { mul: 2, add: 2 }],
  ['dct8', 1, { mul: 22, add: 15, sub: 13 }],
  ['dct32', 1, { mul: 342, add: 186, sub: 186 }],
  ['diffeq', 3, { mul: 6, add: 2, sub: 2, lt: 1 }],
  ['diffeq_step', 1, { mul: 6, add: 2, sub: 2, lt: 1 }],
  ['ewf', 1, { mul: 8, add: 26 }],
  ['ex1', 1, { mul: 2, add: 2 }],
  ['fir', 1, { mul: 8, add: 7 }],
  ['gcd', 7, { eq: 1, ne: 1, lt: 1, sub: 2 }],
  ['iir4', 1, { mul: 8, add: 8 }],
  ['iir_cascade', 1, { mul: 9, add: 8 }],
  ['iir_parallel', 1, { mul: 8, add: 7 }],
  ['tseng', 1, { add: 3, sub: 1, mul: 1, div: 1, and: 1, or: 1 }],
])('%s has its operations, and no multiplier that is only wiring', (name, blocks, counts) => {
  const behaviour = example(name, 8);
  expect([behaviour.name, behaviour.blocks.length, behaviour.warnings]).toEqual([name, blocks, []]);
  expect(operatorCounts(behaviour)).toEqual(counts);
  for (const { operator, operands } of behaviour.blocks.flatMap(({ operations }) => operations))
    for (const { value } of operands.filter(({ from }) => operator === 'mul' && from === 'constant'))
      expect(value & (value - 1n)).not.toBe(0n);
});

test('the wave filter gives its check values with coefficients 2 to 9', () => {
  const source = readFileSync(pathOf('ewf'), 'utf8').replace(/m(\d) = \d+/g, 'm$1 = $1 + 1');
  const call = caller(compile(source));
  expect([1, 0, 0, 0].flatMap((x) => call(x))).toEqual([105, 21509, 45434, 34244]);
});

test('the impulse response of the FIR filter is its taps', () => {
  const call = caller(example('fir'));
  expect([1, 0, 0, 0, 0, 0, 0, 0, 0].flatMap((x) => call(x))).toEqual([3, 11, 25, 37, 37, 25, 11, 3, 0]);
});

describe.each([
  ['dct8', 8, 125],
  ['dct32', 32, 123],
])('%s', (name, size, scale) => {
  const indices = Array.from({ length: size }, (_, index) => index);
  const cosine = (k, n) => (k ? Math.cos(((2 * n + 1) * k * Math.PI) / (2 * size)) : Math.SQRT1_2);

  test.each([8, 16])('is the rounded cosine matrix, modulo 2 to the %i', (width) => {
    const call = caller(example(name, width));
    for (const n of indices)
      expect(call(...indices.map((index) => Number(index === n)))).toEqual(
        indices.map((k) => Math.round(scale * cosine(k, n)) & (2 ** width - 1)),
      );
  });

  test('is a DCT-II of signed 12-bit samples at 24 bits, to within the rounding of its cosines', () => {
    const call = caller(example(name, 24));
    // These signs give each output its largest value.
    const extremes = indices.map((k) => indices.map((n) => (cosine(k, n) > 0 ? -2048 : 2047)));
    for (const x of [...extremes, ...scattered(50, size)]) {
      const bound = sum(x.map(Math.abs)) / 2;
      call(...x.map((sample) => sample & 0xffffff)).forEach((bits, k) => {
        const exact = scale * sum(x.map((sample, n) => sample * cosine(k, n)));
        expect(Math.abs(((bits << 8) >> 8) - exact)).toBeLessThanOrEqual(bound);
      });
    }
  });
});

test('the IIR filter obeys the difference equation of its two sections multiplied out', () => {
  const times = (p, q) => [0, 1, 2, 3, 4].map((k) => sum(p.map((term, i) => term * (q[k - i] ?? 0))));
  const filtered = (taps, signal) =>
    signal.map((_, n) => sum(taps.map((tap, delay) => tap * (signal[n - delay] ?? 0))) & 0xffff);
  const x = scattered(1, 40)[0].map((sample) => sample & 0xffff);
  const call = caller(example('iir4'));
  const y = x.flatMap((sample) => call(sample));
  expect(filtered(times([1, -3, -5], [1, -13, -19]), y)).toEqual(filtered(times([1, 7, 11], [1, 23, 29]), x));
});

test('diffeq_step takes the steps of diffeq, and says when to stop', () => {
  const step = caller(example('diffeq_step'));
  expect(step(0, 1, 2, 1, 2)).toEqual([1, 3, 65535, 1]);
  expect(step(1, 3, 65535, 1, 2)).toEqual([2, 2, 65529, 0]);
});

test('gcd and diffeq loop to the right answers', () => {
  const gcd = caller(example('gcd'));
  expect([gcd(84, 36), gcd(0, 5), gcd(5, 0)]).toEqual([[12], [5], [5]]);
  // (x, y, u) goes (0, 1, 2), (1, 3, -1), (2, 2, -7).
  expect(caller(example('diffeq'))(0, 1, 2, 1, 2)).toEqual([2, 2, 65529]);
});
