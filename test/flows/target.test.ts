import { expect, test } from 'vitest';
import { frontOf } from '../../src/flows/target/result.js';
import { faultsNeeded } from '../../src/flows/target/trials.js';
import { synth } from '../../src/index.js';
import { verdictText } from '../../src/report/target-text.js';
import { refusal } from '../support/files.js';
import { example } from '../support/synthesis.js';

test('the front keeps what nothing beats, and the first of equals', () => {
  const trials = [
    [100, 50, 90],
    [100, 50, 90],
    [120, 50, 90],
    [120, 20, 90],
    [90, 80, 85],
    [130, 80, 99],
    [130, 90, 99],
  ].map(([area, testCycles, testCoverage], at) => ({ trial: at + 1, area, testCycles, testCoverage }));
  expect(frontOf(trials).map(({ trial }) => trial)).toEqual([5, 1, 4, 6]);
});

test.each([
  [100, 2113, 2113],
  [98, 50, 49],
  [98, 51, 50],
  [57, 100, 57],
  [99.9, 1000, 999],
  [0, 10, 0],
])('%d percent of %i testable faults takes %i', (coverage, testable, needed) => {
  const faults = { total: testable + 7, undetectable: 7, detected: 0, possiblyDetected: 0 };
  expect(faultsNeeded(faults, coverage)).toBe(needed);
});

test('a design that falls short by a hair never reads as the target', () => {
  const target = { coverage: 98, met: false, chosen: 1, trials: [{ testCoverage: 97.999 }] };
  expect(verdictText(target)).toBe('98% by signature is not met; the nearest is trial 1 of 1, at 97.99%');
});

test.each([
  [{ targetCoverage: 101 }, '--target-coverage cannot be 101'],
  [{ targetCoverage: NaN }, '--target-coverage cannot be NaN'],
  [{ targetCoverage: '98' }, 'targetCoverage cannot be'],
  [{ targetCoverage: 90, maxArea: 0 }, '--max-area cannot be 0'],
  [{ targetCoverage: 90, maxTestCycles: 3 }, '--max-test-cycles'],
  [{ targetCoverage: 90, trials: 0 }, '--trials'],
  [{ targetCoverage: 90, atpg: true }, '--atpg is for a test from outside'],
  [{ targetCoverage: 90, option: { colour: 'red' } }, "an option 'colour'"],
  [{ targetCoverage: 90, steps: 1 }, 'step'],
  [{ maxArea: 900 }, '--max-area limits a search'],
])('%j is refused', async (options, cause) => {
  expect((await refusal(() => synth({ behaviour: example('ex1'), ...options }))).cause).toContain(cause);
});
