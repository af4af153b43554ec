import { expect, test } from 'vitest';
import { generateSequence } from '../../src/atpg/sequential/generate.js';
import { hasSequence } from '../support/product-machine.js';
import { firstDetections } from '../support/sequential-problem.js';
import { cases, countOf, lock, X } from './sequential-cases.js';

test('a sequence keeps the holds, and detects nearly every fault that exhaustive search can', async () => {
  let [detected, missed] = [0, 0];
  for (const { seed, problem } of cases(40)) {
    const { vectors, untestable } = await generateSequence(problem);
    const isAllowed = (value, column) =>
      problem.holds.has(column) ? value === problem.holds.get(column) : value < X;
    expect(
      vectors.every((vector) => vector.every(isAllowed)),
      `seed ${seed}`,
    ).toBe(true);
    const detections = await firstDetections(problem, vectors);
    expect(
      detections.some((first, fault) => first && untestable[fault]),
      `seed ${seed}`,
    ).toBe(false);
    expect(Math.max(0, ...detections), `seed ${seed}`).toBe(vectors.length);
    // From a known state, two faults may each need a first vector of their own.
    if (problem.job.initial.some((value) => value !== X)) continue;
    detected += countOf(detections);
    missed += detections.filter(
      (first, fault) => !first && !untestable[fault] && hasSequence(problem, fault),
    ).length;
  }
  expect(detected).toBeGreaterThan(100);
  expect(missed).toBeLessThanOrEqual(detected / 200);
});

test('it opens a lock, in the same way for the same seed', async () => {
  const result = await generateSequence(lock());
  expect(await firstDetections(lock(), result.vectors)).not.toContain(0);
  expect(result.limits.stopped).toBe('complete');
  expect(await generateSequence(lock())).toEqual(result);
  expect((await generateSequence(lock({ seed: 2n }))).vectors).not.toEqual(result.vectors);
});
