import { refuse } from '../../diagnostics/diagnostic.js';
import { checkCount } from '../run-options.js';
import type { SynthesisSettings } from '../synth-options.js';

export interface TargetOptions {
  /** Searches for the smallest design whose self-test reaches this test coverage by signature, in percent. */
  targetCoverage?: number;
  /** The most area, in the library's unit, and the most clocks of test that such a design may have. */
  maxArea?: number;
  maxTestCycles?: number;
  /** The most designs that the search may measure. The default is 40. */
  trials?: number;
}

export const DEFAULT_TRIALS = 40;
/** A start pulse, one pattern and the clocks in which the signature is kept. */
const SHORTEST_TEST = 4;
const [LONGEST_TEST, MOST_TRIALS] = [1_000_000_000, 10_000];

export function checkTarget(options: TargetOptions & SynthesisSettings): void {
  const { targetCoverage, maxArea, maxTestCycles, trials, atpg, random, seed, freeControl } = options;
  const firstGiven = (flags: Record<string, unknown>): string | undefined =>
    Object.keys(flags).find((flag) => flags[flag] !== undefined && flags[flag] !== false);
  if (targetCoverage === undefined) {
    const idle = firstGiven({
      '--max-area': maxArea,
      '--max-test-cycles': maxTestCycles,
      '--trials': trials,
    });
    if (idle)
      refuse(
        'usage',
        `${idle} limits a search, but there is no --target-coverage`,
        'Add it, or leave this out.',
      );
    return;
  }
  if (!(targetCoverage >= 0 && targetCoverage <= 100))
    refuse('usage', `--target-coverage cannot be ${targetCoverage}`, 'Give a percentage from 0 to 100.');
  if (maxArea !== undefined && !(maxArea > 0))
    refuse('usage', `--max-area cannot be ${maxArea}`, 'Give an area above 0.');
  checkCount('--max-test-cycles', maxTestCycles, SHORTEST_TEST, LONGEST_TEST);
  checkCount('--trials', trials, 1, MOST_TRIALS);
  const outside = firstGiven({
    '--atpg': atpg,
    '--random': random,
    '--seed': seed,
    '--free-control': freeControl,
  });
  if (outside)
    refuse(
      'usage',
      `${outside} is for a test from outside, but --target-coverage is met by a self-test's signature`,
      'Leave it out.',
    );
}
