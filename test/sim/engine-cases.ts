import fc from 'fast-check';
import { expect } from 'vitest';
import { allFaults } from '../../src/faults/universe.js';
import { randomCase, run } from '../support/simulation.js';

export const SEED = Number(process.env.FAULTLINE_TEST_SEED ?? 1);
export const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

export const cases = (fixed) =>
  fc.record({
    seed: fc.nat(1e9),
    gates: fc.integer({ min: 1, max: 70 }),
    flipFlops: fc.integer({ min: 1, max: 12 }),
    cells: fc.boolean(),
    patterns: fc.oneof(fc.integer({ min: 1, max: 200 }), fc.constantFrom(128, 1023, 1024, 1025, 2500)),
    unknownShare: fc.constantFrom(0, 0, 0.02, 0.3),
    scan: fc.constantFrom('none', 'partial', 'full'),
    ...fixed,
  });

/** Checks every uncollapsed fault, and that the cases were rich enough to show anything. */
export async function agree(arbitrary, numRuns, options, kinds = ['DS', 'late', 'PT', 'ND']) {
  const seen = new Set();
  const property = fc.asyncProperty(arbitrary, async (shape) => {
    const example = randomCase(shape);
    const faults = allFaults(example.setup.connectivity);
    const reference = await run(example, faults, { engine: 'reference' });
    const simd = await run(example, faults, { engine: 'simd', ...options });
    expect(simd.verdicts).toEqual(reference.verdicts);
    expect(simd.responses.join(';')).toBe(reference.responses.join(';'));
    for (const verdict of reference.verdicts)
      seen.add(Number(verdict.slice(3)) > 1024 ? 'late' : verdict.slice(0, 2));
  });
  await fc.assert(property, { seed: SEED, numRuns: numRuns * SCALE, endOnFailure: true });
  expect([...seen]).toEqual(expect.arrayContaining(kinds));
}
