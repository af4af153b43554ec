import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/stimulus/xorshift.js';
import { minimumFeedbackSet } from '../../src/testability/feedback/feedback-set.js';

/** Peels off the vertices that nothing enters. */
function isAcyclic(next, isCut) {
  let left = [...next.keys()].filter((vertex) => !isCut(vertex));
  for (let before = Infinity; left.length < before;) {
    before = left.length;
    const entered = new Set(left.flatMap((vertex) => next[vertex]));
    left = left.filter((vertex) => entered.has(vertex));
  }
  return left.length === 0;
}

function randomGraph(seed, size, percent, mutualPercent) {
  const random = new Random(BigInt(seed));
  const next = Array.from({ length: size }, () => new Set());
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) {
      if (random.below(from === to ? 1000 : 100) >= percent) continue;
      next[from].add(to);
      if (random.below(100) < mutualPercent) next[to].add(from);
    }
  }
  return next.map((own) => [...own]);
}

test('it weighs as little as exhaustive search finds', () => {
  const cases = [
    fc.nat(),
    fc.integer({ min: 0, max: 11 }),
    fc.integer({ min: 10, max: 45 }),
    fc.constantFrom(0, 30, 90),
    fc.boolean(),
  ];
  const property = fc.property(...cases, (seed, size, percent, mutual, isWeighted) => {
    const next = randomGraph(seed, size, percent, mutual);
    const weights = next.map((_, vertex) => (isWeighted ? 1 + ((seed >> vertex) & 3) : 1));
    let least = Infinity;
    for (let cut = 0; cut < 1 << size; cut++) {
      const weight = weights.reduce((sum, each, vertex) => sum + each * ((cut >> vertex) & 1), 0);
      if (weight < least && isAcyclic(next, (vertex) => (cut >> vertex) & 1)) least = weight;
    }
    const { vertices, lowerBound, isMinimum } = minimumFeedbackSet(next, { weights });
    expect(isAcyclic(next, (vertex) => vertices.includes(vertex))).toBe(true);
    expect([vertices.reduce((sum, vertex) => sum + weights[vertex], 0), lowerBound, isMinimum]).toEqual([
      least,
      least,
      true,
    ]);
    expect(minimumFeedbackSet(next, { weights, effort: 1e-9 }).lowerBound).toBeLessThanOrEqual(least);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('at its limit it still cuts every cycle, can spare no vertex, and says that it may not be least', () => {
  const next = randomGraph(1, 120, 6, 0);
  const { vertices, lowerBound, isMinimum } = minimumFeedbackSet(next, { effort: 0.002 });
  const suffices = (own) => isAcyclic(next, (vertex) => own.includes(vertex));
  expect([suffices(vertices), isMinimum, lowerBound < vertices.length]).toEqual([true, false, true]);
  expect(vertices.filter((_, at) => suffices(vertices.toSpliced(at, 1)))).toEqual([]);
});

test('a ring of 100,000 vertices needs one', () => {
  const next = Array.from({ length: 100_000 }, (_, vertex) => [(vertex + 1) % 100_000]);
  expect(minimumFeedbackSet(next).vertices).toHaveLength(1);
});
