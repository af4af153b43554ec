import fc from 'fast-check';
import { expect } from 'vitest';
import { inTestMode, runAddedTest } from '../../src/bist/added-test.js';
import { statusBySignature } from '../../src/bist/outcome.js';
import { InputError } from '../../src/diagnostics/diagnostic.js';
import { Status } from '../../src/faults/status.js';
import { allFaults } from '../../src/faults/universe.js';
import { setUpTest } from '../../src/flows/test-setup.js';
import { primitivePolynomial } from '../../src/index.js';
import { randomNetlist } from '../support/random-netlist.js';

const SEED = Number(process.env.FAULTLINE_TEST_SEED ?? 1);
const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

export const shapes = (fixed) =>
  fc.record({
    seed: fc.nat(1e9),
    gates: fc.integer({ min: 3, max: 60 }),
    flipFlops: fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 11 })),
    cells: fc.boolean(),
    chains: fc.integer({ min: 1, max: 4 }),
    cycles: fc.oneof(fc.integer({ min: 1, max: 150 }), fc.constantFrom(1024, 1025, 2100)),
    lfsrWidth: fc.constantFrom(3, 8, 17, 40),
    feedback: fc.constantFrom('internal', 'external'),
    misrWidth: fc.constant(4),
    ...fixed,
  });

/** Calls `check` on each random design that can be self-tested: those with a tied clock or an X response cannot. */
export async function forAll(arbitrary, numRuns, check) {
  const property = fc.asyncProperty(arbitrary, async (shape) => {
    const setup = inTestMode(setUpTest(randomNetlist(shape.seed, shape), { scan: 'full' }));
    const plan = {
      registers: [
        {
          name: 'g',
          role: 'generator',
          polynomial: primitivePolynomial(shape.lfsrWidth),
          seed: 5n,
          feedback: shape.feedback,
        },
        { name: 'm', role: 'signature', polynomial: primitivePolynomial(shape.misrWidth) },
      ],
      chains: shape.chains,
      sessions: [{ name: 's', cycles: shape.cycles }],
    };
    const faults = allFaults(setup.connectivity);
    const run = (options) => runAddedTest(setup, plan, faults, { threads: 1, ...options });
    await check({ setup, plan, faults, run }).catch((error) => {
      fc.pre(!(error instanceof InputError && /unscannable|unknown-signature/.test(error.diagnostic.code)));
      throw error;
    });
  });
  await fc.assert(property, { seed: SEED, numRuns: numRuns * SCALE, endOnFailure: true });
}

/** Returns how many faults aliased. */
export async function agree(arbitrary, numRuns, options) {
  let aliased = 0;
  await forAll(arbitrary, numRuns, async ({ faults, run }) => {
    const [reference, simd] = [await run({ engine: 'reference' }), await run({ engine: 'simd', ...options })];
    const aliasedIn = (outcome) =>
      faults.filter((_, fault) => statusBySignature(outcome, fault) === Status.AL);
    expect(aliasedIn(simd)).toEqual(aliasedIn(reference));
    expect(simd).toEqual(reference);
    aliased += aliasedIn(reference).length;
  });
  return aliased;
}
