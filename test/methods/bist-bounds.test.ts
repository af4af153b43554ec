import fc from 'fast-check';
import { expect, test } from 'vitest';
import { groups, NO_REGISTER } from '../../src/hls/binding.js';
import { operandValues } from '../../src/methods/adjacency.js';
import { lowerBounds, selectionBound } from '../../src/methods/bist-resources/bounds.js';
import { concurrencyGiven, storageConcurrency } from '../../src/methods/bist-resources/concurrency.js';
import { estimatedArea } from '../../src/methods/bist-resources/figures.js';
import { behaviourOf, blockTexts, contextOf, unitLimits } from '../hls/graphs.js';
import { measuredCosts } from '../support/costs.js';
import { designBy, ex1, problemOf, registersHolding, scheduledProblem, valueNamed } from './problems.js';

const combinations = (lists) =>
  lists.reduce((partial, list) => partial.flatMap((chosen) => list.map((each) => [...chosen, each])), [[]]);

test('the bounds and the estimate of ex1', () => {
  expect(lowerBounds(ex1(), contextOf())).toEqual({ compactors: 1, generators: 2, cbilbos: 0 });
  expect(estimatedArea(ex1(), contextOf())).toBe(288);
});

test.each([
  [[0, 1, 0], 2],
  [[0, 0, 1], 1],
])('Example 1 on the units %j needs %i compactors', (unitOf, compactors) => {
  const behaviour = behaviourOf('a = p + q; t = p + r; c = a + r; b := t', ['b']);
  expect(lowerBounds(scheduledProblem(behaviour, [0, 1, 2], unitOf), contextOf()).compactors).toBe(
    compactors,
  );
});

test.each([
  [[0, 1, 2], 2],
  [[0, 1, 0], 1],
  [[0, 1, 1], 0],
])('Example 2 on the units %j needs %i CBILBOs', (unitOf, cbilbos) => {
  const behaviour = behaviourOf('f = b + c; s = d + e; t = a + f; d := s; a := t', ['a', 'd']);
  expect(lowerBounds(scheduledProblem(behaviour, [0, 1, 2], unitOf), contextOf()).cbilbos).toBe(cbilbos);
});

test.each([
  [12, 4, 16, 4, 20736],
  [12, 6, 16, 8, 16384],
  [26, 5, 8, 3, 209952],
  [26, 13, 8, 4, 131072],
])(
  'Table 4.1: %i additions on %i units and %i products on %i',
  (sums, adders, products, multipliers, bound) => {
    expect(
      selectionBound([
        { operations: sums, units: adders },
        { operations: products, units: multipliers },
      ]),
    ).toBe(bound);
  },
);

test('a partial binding raises the bounds', () => {
  const problem = ex1();
  const boundsWith = (held) => lowerBounds(problem, contextOf(), registersHolding(problem.machine, held));
  expect(boundsWith(['ad', 'bf', 'c', 'egh']).compactors).toBe(2);
  expect(boundsWith(['af', 'bdh', 'c', 'eg'])).toEqual({ compactors: 1, generators: 2, cbilbos: 0 });
});

test('a value conflicts with a register that holds any value it meets', () => {
  const { machine, lifetimes } = ex1();
  const concurrency = (held, names) =>
    concurrencyGiven(
      lifetimes,
      registersHolding(machine, held),
    )([...names].map((name) => valueNamed(machine, name)));
  expect([concurrency([], 'ag'), concurrency(['af'], 'ag'), concurrency(['a', 'h'], 'ah')]).toEqual([
    1, 2, 2,
  ]);
  expect([concurrency(['af'], 'af'), concurrency(['af', 'h'], 'abch')]).toEqual([1, 3]);
});

const blocks = fc.tuple(blockTexts(9), unitLimits);

test('no design has fewer test registers than the bounds, with any part of its binding given', async () => {
  const property = fc.asyncProperty(
    blocks,
    fc.constantFrom('conventional-bist', 'ralloc', 'bist-resources'),
    async ([text, units], method) => {
      const {
        machine,
        binding,
        test: { roles },
      } = await designBy(method, behaviourOf(`${text}; a := t0`, ['a']), { units });
      const count = (...wanted) => roles.filter((role) => wanted.includes(role)).length;
      let weaker = { compactors: 0, generators: 0, cbilbos: 0 };
      for (const given of [0, 2, 4, Infinity]) {
        const partial = binding.registerOf.map((register) => (register < given ? register : NO_REGISTER));
        const bounds = lowerBounds(problemOf(machine, binding.unitOf), contextOf(), partial);
        for (const key in bounds) expect(bounds[key]).toBeGreaterThanOrEqual(weaker[key]);
        weaker = bounds;
      }
      expect(weaker.compactors).toBeLessThanOrEqual(count('signature', 'bilbo', 'cbilbo'));
      expect(weaker.generators).toBeLessThanOrEqual(count('generator', 'bilbo', 'cbilbo'));
      expect(weaker.cbilbos).toBeLessThanOrEqual(count('cbilbo'));
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 120 });
});

test('the pruned searches find what trying every selection does', async () => {
  const property = fc.asyncProperty(blocks, async ([text, units]) => {
    const { machine, binding } = await designBy('conventional-bist', behaviourOf(text), { units });
    const problem = problemOf(machine, binding.unitOf);
    const concurrency = (...sets) => storageConcurrency(sets.flat(), problem.lifetimes.states);
    const selections = combinations(
      groups(binding.unitOf).map((own) => own.map((task) => machine.tasks[task])),
    );
    const counts = combinations([selections, selections]).map(([generated, compacted]) => {
      const [operands, results] = [generated.flatMap(operandValues), compacted.map(({ result }) => result)];
      const both = results.filter((value) => operands.includes(value));
      const atOnce = results.filter((value, unit) => operandValues(generated[unit]).includes(value));
      return [atOnce, both, operands, results].map((values) => concurrency(values));
    });
    const least = ({ generator, signature, bilbo, cbilbo }) =>
      8 *
      Math.min(
        ...counts.map(
          ([atOnce, both, operands, results]) =>
            cbilbo * atOnce +
            bilbo * (both - atOnce) +
            generator * (operands - both) +
            signature * (results - both),
        ),
      );
    expect(estimatedArea(problem, contextOf())).toBe(
      least({ generator: 6, signature: 6, bilbo: 16, cbilbo: 33 }),
    );
    // A measured BILBO costs less than its two parts, so that a further choice can lower the area.
    const roles = { generator: 14, signature: 18, bilbo: 19, cbilbo: 21 };
    expect(estimatedArea(problem, { ...contextOf(), costs: measuredCosts({ roles }) })).toBe(least(roles));
    if (machine.states.some(({ copies }) => copies.some(({ read }) => read.from === 'task'))) return;
    const outputs = selections.map((tasks) => concurrency(tasks.map(({ result }) => result)));
    expect(lowerBounds(problem, contextOf()).compactors).toBe(Math.min(...outputs));
  });
  await fc.assert(property, { seed: 3, numRuns: 120 });
});
