import { expect, test } from 'vitest';
import { redundantWithin } from '../bench/counts.js';

test.each([
  [9, false],
  [10, true],
  [13, true],
  [14, false],
])('beside a peer with 10 redundant and 3 aborted, %i redundant holds: %s', (redundant, holds) => {
  const peer = { patterns: 50, redundant: 10, aborted: 3 };
  const rounds = [11, redundant].map((each) => ({
    peer,
    ours: { patterns: 20, redundant: each, aborted: 0 },
  }));
  const found = redundantWithin('peer')(rounds);
  expect([found.holds, found.text.includes('DISAGREE')]).toEqual([holds, !holds]);
});
