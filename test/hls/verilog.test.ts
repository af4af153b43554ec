import { describe, expect, test } from 'vitest';
import { selfTestOf } from '../../src/hls/self-test.js';
import { rewired } from '../../src/hls/verilog/text.js';
import { hasIcarus } from '../support/outside.js';
import { SETTINGS } from '../support/synthesis.js';
import { callInIcarus, designOf } from './verilog-cases.js';

describe.skipIf(!hasIcarus)('the RTL in Icarus', () => {
  test('divides at 64 bits, by zero and with overflow', async () => {
    const design = await designOf(
      'export function f(a: i64, b: i64) { return { q: a / b, r: a % b }; }',
      'plain',
      SETTINGS[1],
    );
    const [least, ones] = [2n ** 63n, 2n ** 64n - 1n];
    expect(
      callInIcarus(design, [
        [least, ones],
        [7n, 0n],
        [ones - 6n, 2n],
      ]),
    ).toEqual([`${least},0`, `${ones},7`, `${ones - 2n},${ones}`]);
  });

  test.each(['plain', 'conventional-bist'])(
    'keeps ports that are named as keywords or as its own wires, under %s',
    async (method) => {
      const source =
        'export function module(wire: u4, add1: u4, controller: u4, r1_load: u4, x: u4) { return { add1_result: wire + add1 + controller, end: r1_load + x }; }';
      expect(callInIcarus(await designOf(source, method), [[1n, 2n, 3n, 4n, 5n]])).toEqual(['6,9']);
    },
  );
});

test.each([
  [[0, 1, 2, 3], 'r'],
  [[1, 2], 'r[2:1]'],
  [[-1, -1, 0, 1], "{r[1:0], 2'd0}"],
  [[2, 3, 3, 3, 3], '{{3{r[3]}}, r[3:2]}'],
  [[3, 3], '{r[3], r[3]}'],
])('the wiring %j is written %s', (wiring, text) => {
  expect(rewired('r', 4, wiring)).toBe(text);
});

test("a unit's three test registers have different polynomials, and a narrow one is widened", async () => {
  const design = await designOf(
    'export function f(a: u8, b: u8) { return { less: a < b, sum: a + b }; }',
    'conventional-bist',
  );
  const { registers, cycles } = selfTestOf(design);
  for (const { left, right, signature } of design.test.sessions.flat()) {
    const own = [...new Set([left, right, signature])].map((index) => registers.get(index));
    expect(new Set(own.map(({ polynomial }) => polynomial)).size).toBe(own.length);
    expect(own.map(({ width }) => width)).toEqual(own.map(() => 8));
  }
  expect(cycles).toBe(192);
});
