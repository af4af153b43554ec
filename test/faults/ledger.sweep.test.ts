import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FaultLedger } from '../../src/faults/ledger.js';
import { STATUS_CODES } from '../../src/faults/status.js';
import { allFaults, siteName } from '../../src/faults/universe.js';
import { interpret, verdictOf } from '../support/oracle.js';
import { randomCase, run } from '../support/simulation.js';

test('expansion, collapsing and the structural proofs agree with interpreting the netlist, fault by fault', async () => {
  const seen = new Set();
  const shapes = fc.record({
    seed: fc.nat(1e9),
    gates: fc.integer({ min: 1, max: 14 }),
    flipFlops: fc.integer({ min: 0, max: 5 }),
    cells: fc.constantFrom(true, true, true, false),
    patterns: fc.constant(12),
    unknownShare: fc.constantFrom(0, 0.1),
    scan: fc.constantFrom('none', 'partial', 'full'),
  });
  const property = fc.asyncProperty(shapes, async (shape) => {
    const example = randomCase(shape);
    const { setup, vectors } = example;
    const ledger = new FaultLedger(
      setup.connectivity,
      setup.clocks,
      setup.expansion,
      allFaults(setup.connectivity),
    );
    const { simulation, responses } = await run(example, ledger.targets, { engine: 'simd' });
    ledger.record(simulation.firstDetected, simulation.possiblyDetected);
    const good = interpret(setup, vectors);
    expect(responses).toEqual(good);
    for (const fault of ledger.faults) {
      const code = STATUS_CODES[ledger.statusOf(fault)];
      const truth = verdictOf(good, interpret(setup, vectors, fault));
      const label = `sa${fault & 1} ${siteName(setup.connectivity, fault)}`;
      seen.add(code);
      if (code === 'DS') expect(`DS ${ledger.firstPatternOf(fault)}`, label).toBe(truth);
      else if (code === 'DI')
        expect(`${label} ${truth}`).toMatch(/^sa. (ck\d\/PI|c\d+\/\w+|f\d\/CK|g\d+\/\w+) (PT|ND)$/);
      else expect(code === 'PT' ? 'PT' : 'ND', label).toBe(truth);
    }
  });
  const numRuns = 200 * Number(process.env.FAULTLINE_TEST_SCALE ?? 1);
  await fc.assert(property, {
    seed: Number(process.env.FAULTLINE_TEST_SEED ?? 1),
    numRuns,
    endOnFailure: true,
  });
  expect([...seen].sort()).toEqual(['DI', 'DS', 'ND', 'PT', 'UR', 'UT', 'UU']);
});
