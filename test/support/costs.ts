import fc from 'fast-check';

const ADDED = { plain: 0, scan: 6, generator: 6, signature: 6, bilbo: 16, cbilbo: 33, dual: 6, circular: 6 };
const ADDERS = { mul: 6, div: 12, rem: 12, shl: 1.5, shr: 1.5, add: 1, sub: 1 };

/**
 * Parulkar's table, as if measured, but for these changes. `roles` and `input` are what each adds to a bit, `units`
 * multiplies the areas of units, `scale` all areas, and `patterns` is by operator.
 */
export function measuredCosts({ roles = {}, input = 6, units = 1, scale = 1, patterns = {} } = {}) {
  return {
    unitArea: (operator, width) => scale * units * 27 * (ADDERS[operator] ?? 0.5) * width,
    registerArea: (role, width) => scale * (27 + (roles[role] ?? ADDED[role])) * width,
    multiplexerArea: (inputs, width) => scale * Math.max(0, inputs - 1) * input * width,
    unitCoverage: () => 100,
    testLength: (operator) => patterns[operator] ?? 10,
  };
}

const area = fc.oneof(fc.constant(0), fc.double({ min: -5, max: 60, noNaN: true }));

/** Tables in no order: a BILBO may be cheaper than a generator, a large multiplexer than a small one, and a part free. */
export const anyCosts = fc
  .record({
    roles: fc.record(
      Object.fromEntries(
        Object.keys(ADDED)
          .slice(1)
          .map((role) => [role, area]),
      ),
    ),
    units: fc.constantFrom(0, 0.1, 1, 30),
    patterns: fc.record({ add: fc.nat(50), mul: fc.nat(300), lt: fc.constant(Infinity) }),
    multiplexers: fc.array(area, { minLength: 4, maxLength: 4 }),
  })
  .map(({ multiplexers, ...changes }) => ({
    ...measuredCosts({ ...changes, scale: 0.37 }),
    multiplexerArea: (inputs, width) => (inputs < 2 ? 0 : width * Math.abs(multiplexers[inputs % 4])),
  }));
