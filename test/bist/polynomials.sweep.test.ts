import { expect, test } from 'vitest';
import { primeFactors } from '../../src/bist/factors.js';
import { degreeOf } from '../../src/bist/gf2.js';
import { isPrimitive } from '../../src/bist/polynomials.js';
import { primitivePolynomial } from '../../src/index.js';

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

test('every width from 2 to 128 has a primitive polynomial', () => {
  for (const width of range(2, 128)) {
    expect([degreeOf(primitivePolynomial(width)), isPrimitive(primitivePolynomial(width))]).toEqual([
      width,
      true,
    ]);
  }
  expect(() => primitivePolynomial(129)).toThrow(RangeError);
  // Cole's factors of 2^67 - 1.
  expect(primeFactors(2n ** 67n - 1n).sort()).toEqual([193707721n, 761838257287n]);
});
