import { describe, expect, test } from 'vitest';
import { synth } from '../../src/index.js';
import { runEmitted } from '../bist/benches.js';
import { file, folder } from '../support/files.js';
import { hasIcarus } from '../support/outside.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { example, EXAMPLES, SETTINGS, unexplained } from '../support/synthesis.js';

const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

const VARIANTS = [
  { algorithm: 'partitioning' },
  { algorithm: 'circular' },
  { algorithm: 'partitioning', 'partition-loops': 'cbilbo', 'partition-order': 'parallel' },
];

/** `synth` itself compares the gates with the interpreter. */
async function check(options): Promise<void> {
  const out = folder()('out');
  const result = await synth({ out, method: 'integrated-bist-synthesis', threads: 1, ...options });
  expect(runEmitted(out)).toEqual({
    signatures: result.sessions.map(({ signature }) => signature),
    verdict: 'PASS',
  });
  expect(unexplained(result)).toEqual([]);
}

describe.skipIf(!hasIcarus).each(VARIANTS)('under %j', (option) => {
  const names = SCALE > 1 ? EXAMPLES.filter((name) => name !== 'dct32') : ['diffeq'];
  test.each(names)('the bench of %s passes', (name) => check({ behaviour: example(name), width: 4, option }));

  const first = 10 * VARIANTS.indexOf(option) + 1;
  test.each(Array.from({ length: SCALE }, (_, index) => first + index))(
    'so does that of random behaviour %i',
    (seed) =>
      check({
        behaviour: file('random.ts', randomBehaviour(seed, { controlFlow: seed % 3 > 0 })),
        width: 4,
        cycles: 12,
        option,
        ...SETTINGS[seed % SETTINGS.length],
      }),
  );
});
