import { describe, expect, test } from 'vitest';
import { degreeOf, parity, setBits, timesX } from '../../src/bist/gf2.js';
import { isPrimitive } from '../../src/bist/polynomials.js';
import { compactorTaps, phaseShifterTaps } from '../../src/bist/xor-networks.js';
import { lfsr, primitivePolynomial, stepMisr } from '../../src/index.js';

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const signatureOf = (polynomial, words) =>
  words.reduce((state, word) => stepMisr(polynomial, state, BigInt(word)), 0n);

function cycleOf(step, seed = 1n) {
  const states = [seed];
  for (let state = step(seed); state !== seed; state = step(state)) states.push(state);
  return states;
}

describe('x^4 + x + 1', () => {
  test('as an LFSR', () => {
    expect(cycleOf(lfsr(0x13n)).map(Number)).toEqual([1, 2, 4, 8, 3, 6, 12, 11, 5, 10, 7, 14, 15, 13, 9]);
  });

  test('as a MISR of the words 1 to 8', () => {
    expect(range(1, 8).map((count) => Number(signatureOf(0x13n, range(1, count))))).toEqual([
      1, 0, 3, 2, 1, 4, 15, 5,
    ]);
  });

  test('255 of the 4,095 three-word error streams alias, and none with one wrong word', () => {
    const streams = range(1, 4095).map((bits) => [bits >> 8, (bits >> 4) & 15, bits & 15]);
    const aliased = streams.filter((stream) => signatureOf(0x13n, stream) === 0n);
    expect(aliased.length).toBe(255);
    expect(aliased.filter((stream) => stream.filter(Boolean).length === 1)).toEqual([]);
  });

  test('two equal errors cancel exactly when they are whole periods apart', () => {
    const cancels = (gap) => signatureOf(0x13n, [6, ...Array(gap - 1).fill(0), 6]) === 0n;
    expect(range(1, 46).filter(cancels)).toEqual([15, 30, 45]);
  });
});

test("the table follows Kim's for the widths that it has", () => {
  const middles = (width) => setBits(primitivePolynomial(width)).slice(1, -1).reverse().join();
  expect([...range(2, 16), 32].map(middles).join(' ')).toBe(
    '1 1 1 2 1 1 6,5,1 4 3 2 7,4,3 4,3,1 12,11,1 1 5,3,2 28,27,1',
  );
});

test.each(['internal', 'external'])(
  'with %s feedback, the polynomials up to 16 bits visit every state but 0',
  (feedback) => {
    for (const width of range(2, 16))
      expect(cycleOf(lfsr(primitivePolynomial(width), feedback)).length).toBe(2 ** width - 1);
  },
);

test('external feedback gives a sequence that its polynomial annihilates', () => {
  const polynomial = primitivePolynomial(8);
  const bits = cycleOf(lfsr(polynomial, 'external')).map((state) => state & 1n);
  for (let time = 0; time < 200; time++)
    expect(setBits(polynomial).reduce((sum, term) => sum ^ bits[time + term], 0n)).toBe(0n);
});

test('the test of primitivity agrees with stepping, on every polynomial up to degree 10', () => {
  for (let polynomial = 5n; polynomial < 2048n; polynomial += 2n) {
    expect(isPrimitive(polynomial), `${polynomial}`).toBe(
      cycleOf(lfsr(polynomial)).length === 2 ** degreeOf(polynomial) - 1,
    );
  }
});

test.each(['internal', 'external'])(
  "a phase shifter's channels are far apart in the sequence, with %s feedback",
  (feedback) => {
    const polynomial = primitivePolynomial(14);
    const states = cycleOf(lfsr(polynomial, feedback));
    const sequence = (taps, from) =>
      states
        .slice(...from)
        .map((state) => parity(state & taps))
        .join('');
    const whole = sequence(1n, [0]) + sequence(1n, [0, 14]);
    const delays = phaseShifterTaps(polynomial, feedback, 60, 64)
      .map((taps) => whole.indexOf(sequence(taps, [0, 14])))
      .sort((a, b) => a - b);
    expect(
      Math.min(...delays.map((delay, index) => (delays[index + 1] ?? delays[0] + states.length) - delay)),
    ).toBeGreaterThanOrEqual(64);
  },
);

test('no two errors close together cancel in a compactor', () => {
  const polynomial = primitivePolynomial(16);
  const worths = compactorTaps(polynomial, 200, 40).flatMap((taps) =>
    range(1, 40).map(() => (taps = timesX(taps, polynomial))),
  );
  expect(new Set(worths).size).toBe(200 * 40);
});
