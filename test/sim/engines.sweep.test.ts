import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allFaults } from '../../src/faults/universe.js';
import { randomCase, run } from '../support/simulation.js';
import { agree, cases, SCALE, SEED } from './engine-cases.js';

describe('the SIMD engines equal the reference engine, fault by fault', () => {
  const full = fc.constant('full');
  const stateful = fc.constantFrom('none', 'partial');
  const large = { gates: fc.integer({ min: 900, max: 1300 }), flipFlops: fc.integer({ min: 20, max: 90 }) };

  test('pattern-parallel, without X', () =>
    agree(cases({ scan: full, unknownShare: fc.constant(0) }), 150, {}, ['DS', 'late', 'ND']));

  test('combinational, with X', () =>
    agree(cases({ scan: full, unknownShare: fc.constantFrom(0.02, 0.3) }), 100));

  test('fault-parallel, with no scan or partial scan', () => agree(cases({ scan: stateful }), 200));

  test('with more faults than one screening takes', () =>
    agree(cases({ ...large, patterns: fc.integer({ min: 30, max: 70 }) }), 5, {}, ['DS', 'PT', 'ND']));

  test('with the work shared among worker threads', () =>
    agree(cases({ gates: fc.constant(120), patterns: fc.constant(3100) }), 5, {
      threads: 3,
      workersOnly: true,
    }));
});

test('either engine resumes from a snapshot of either, to the same verdicts', async () => {
  const engine = fc.constantFrom('simd', 'reference');
  const shapes = cases({
    patterns: fc.constantFrom(90, 1024, 2100),
    before: engine,
    after: engine,
    at: fc.nat(),
  });
  let differingStates = 0;
  const property = fc.asyncProperty(shapes, async (shape) => {
    const example = randomCase(shape);
    const faults = allFaults(example.setup.connectivity);
    const snapshots = [];
    const onProgress = (_, __, snapshot) => {
      const { patterns, states, ...tables } = snapshot();
      const copies = Object.entries(tables).map(([name, table]) => [name, table.slice()]);
      snapshots.push({ patterns, states, ...Object.fromEntries(copies) });
    };
    const whole = await run(example, faults, { engine: shape.before, onProgress });
    const resume = snapshots[shape.at % snapshots.length];
    differingStates += resume.states.items.length;
    const resumed = await run(example, faults, { engine: shape.after, resume });
    expect(resumed.verdicts).toEqual(whole.verdicts);
    expect(resumed.responses.join(';')).toBe(whole.responses.join(';'));
  });
  await fc.assert(property, { seed: SEED, numRuns: 30 * SCALE, endOnFailure: true });
  expect(differingStates).toBeGreaterThan(0);
});
