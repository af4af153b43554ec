import { describe, expect, test } from 'vitest';
import { type Operator, resultWidth, SYMBOLS } from '../../src/hls/behaviour.js';
import { evaluate } from '../../src/hls/interpreter.js';
import { fitQuadratic, quadraticAt } from '../../src/testability/least-squares.js';
import {
  type OperatorUse,
  randomness,
  randomnessAt,
  randomnessPolynomial,
  simulatedTransparency,
  transparency,
} from '../../src/testability/unit-metrics.js';

const OPERATORS = Object.keys(SYMBOLS) as Operator[];
const use = (operator: Operator, width: number, constants?: OperatorUse['constants'], signed = false) => ({
  operator,
  type: { width, signed },
  constants,
});

/** Both metrics straight from their definitions. */
function enumerated(each: OperatorUse, port: number): { randomness: number; transparency: number } {
  const { operator, type, constants } = each;
  const all = Array.from({ length: 2 ** type.width }, (_, value) => BigInt(value));
  const [left, right] = [0, 1].map((side) => (constants?.[side] === undefined ? all : [constants[side]]));
  const counts = new Map<bigint, number>();
  let changed = 0;
  for (const a of left)
    for (const b of right) {
      const good = evaluate(operator, type, a, b);
      counts.set(good, (counts.get(good) ?? 0) + 1);
      for (let flip = 1n; flip < all.length; flip *= 2n)
        if (good !== evaluate(operator, type, port ? a : a ^ flip, port ? b ^ flip : b)) changed++;
    }
  const total = left.length * right.length;
  const bits = [...counts.values()].reduce(
    (sum, count) => sum + (count / total) * Math.log2(total / count),
    0,
  );
  return { randomness: bits / resultWidth(each), transparency: changed / total / type.width };
}

describe("the multiplier of Yang's tables 4.1 and 4.2", () => {
  test.each([
    [3, 0.9091],
    [4, 0.9295],
    [5, 0.9429],
    [6, 0.9521],
    [7, 0.9589],
    [8, 0.964],
    [9, 0.968],
  ])('has at %i bits the randomness %f, and a fit near it', (width, exact) => {
    expect(Math.abs(randomness(use('mul', width)) - exact)).toBeLessThan(0.0001);
    const fitted = quadraticAt(randomnessPolynomial(use('mul', width)), 1, 1);
    expect(Math.abs(fitted - exact)).toBeLessThan(0.035);
  });

  test.each([
    [3, 0.8786, [-0.0287, 0.5961, 0.5287, 0.1673, -0.5969, 0.2121]],
    [4, 0.908, [-0.1607, 0.9816, 0.9159, 0.0197, -0.9095, 0.061]],
    [5, 0.9435, [-0.1585, 1.0126, 1.0618, -0.0718, -0.8013, -0.0993]],
    [6, 0.9479, [-0.1334, 1.0835, 1.0642, -0.103, -0.8725, -0.0909]],
    [7, 0.9551, [-0.1312, 1.1115, 1.0651, -0.0796, -0.9645, -0.0462]],
    [8, 0.9626, [-0.1037, 1.1001, 1.0997, -0.1444, -0.845, -0.1441]],
    [9, 0.9662, [-0.0177, 0.988, 0.9875, -0.0458, -0.9004, -0.0454]],
  ])(
    'has at %i bits a published polynomial that gives %f, near its randomness',
    (width, value, published) => {
      expect(quadraticAt(published, 1, 1)).toBeCloseTo(value, 4);
      expect(Math.abs(randomness(use('mul', width)) - value)).toBeLessThan(0.031);
    },
  );

  test('has the randomness 0.982 at 16 bits', () => expect(randomness(use('mul', 16))).toBeCloseTo(0.982, 3));

  test.each([
    [2, 0.7499],
    [4, 0.9382],
    [8, 0.996],
    [16, 0.9999],
  ])('has at %i bits the transparency %f if its product is whole', (width, published) => {
    expect(Math.abs(simulatedTransparency((a, b) => a * b, width, 0) - published)).toBeLessThan(0.001);
  });

  test.each([
    [2, 0.625],
    [4, 0.7656],
    [8, 0.8755],
  ])('has at %i bits the transparency %f if it is truncated', (width, expected) => {
    expect(transparency(use('mul', width), 0)).toBeCloseTo(expected, 4);
  });
});

test.each(OPERATORS)('%s has the metrics that enumeration gives', (operator) => {
  for (const signed of [false, true])
    for (const port of [0, 1])
      for (const other of [undefined, 0n, 1n, 3n, 6n, 8n, 15n]) {
        const each = use(operator, 4, port ? [other, undefined] : [undefined, other], signed);
        const expected = enumerated(each, port);
        expect(randomness(each)).toBeCloseTo(expected.randomness, 9);
        expect(transparency(each, port)).toBeCloseTo(expected.transparency, 9);
      }
});

test.each(['div', 'rem', 'shr', 'lt'] as const)(
  '%s with a constant is estimated well at 9 bits',
  (operator) => {
    for (const signed of [false, true])
      for (const port of [0, 1])
        for (const other of [0n, 3n, 100n, 500n]) {
          const each = use(operator, 9, port ? [other, undefined] : [undefined, other], signed);
          const expected = enumerated(each, port);
          expect(Math.abs(randomness(each) - expected.randomness)).toBeLessThan(0.08);
          expect(Math.abs(transparency(each, port) - expected.transparency)).toBeLessThan(0.03);
        }
  },
);

test('least squares recovers a quadratic', () => {
  const coefficients = [-0.1037, 1.1001, 1.0997, -0.1444, -0.845, -0.1441];
  const grid = [0.5, 0.6, 0.8, 1];
  const points = grid.flatMap((x) => grid.map((y) => ({ x, y, z: quadraticAt(coefficients, x, y) })));
  fitQuadratic(points).forEach((each, index) => expect(each).toBeCloseTo(coefficients[index], 8));
});

test.each(['add', 'mul', 'and', 'lt'] as const)(
  'the polynomial of %s holds between its points',
  (operator) => {
    const each = use(operator, 6);
    const error = quadraticAt(randomnessPolynomial(each), 0.65, 0.85) - randomnessAt(each, 0.65, 0.85);
    expect(Math.abs(error)).toBeLessThan(0.02);
  },
);
