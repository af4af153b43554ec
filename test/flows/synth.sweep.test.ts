import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { synth } from '../../src/index.js';
import { methodNamed } from '../../src/methods/table.js';
import { runEmitted } from '../bist/benches.js';
import { file, folder } from '../support/files.js';
import { corpus, hasCorpus, hasIcarus } from '../support/outside.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { example, EXAMPLES, METHOD_NAMES, SETTINGS, shareOf, unexplained } from '../support/synthesis.js';

const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

/** `synth` itself compares the gates with the interpreter, and the bench compares the RTL. */
async function check(options) {
  const out = folder()('out');
  const result = await synth({ out, random: 64, threads: 1, ...options });
  expect(result.callsChecked).toBeGreaterThan(5);
  expect(runEmitted(out)).toEqual({
    signatures: result.sessions.map(({ signature }) => signature),
    verdict: 'PASS',
  });
  expect(result.units.filter(({ untested }) => untested)).toEqual([]);
  expect(unexplained(result)).toEqual([]);
}

describe.skipIf(!hasIcarus).each(METHOD_NAMES)('under %s', (method) => {
  const turn = METHOD_NAMES.indexOf(method);
  const { straightLineOnly } = methodNamed(method);
  const applies = (name) =>
    !straightLineOnly || readBehaviour(example(name), { width: 5, warn() {} }).blocks.length === 1;
  // The methods' own sweep takes every pair as far as the RTL.
  test.each(shareOf(EXAMPLES.filter(applies), turn, 11))(
    '%s equals the interpreter as RTL and as gates, and its bench passes',
    (name) => check({ behaviour: example(name), method, width: 5 }),
  );

  const first = 500 + 1001 * turn;
  test.each(Array.from({ length: SCALE > 1 ? 2 * SCALE : 1 }, (_, index) => first + index))(
    'so does random behaviour %i',
    (seed) =>
      check({
        behaviour: file(
          'random.ts',
          randomBehaviour(seed, { controlFlow: seed % 3 > 0 && !straightLineOnly }),
        ),
        method,
        cycles: 12,
        ...SETTINGS[seed % SETTINGS.length],
      }),
  );
});

describe.skipIf(!hasIcarus || !hasCorpus)('the ExPRESS graphs', () => {
  const graphs = hasCorpus
    ? readdirSync(corpus('circuits/dfg')).filter((name) => name.endsWith('.dot'))
    : ['none'];
  test.each(shareOf(graphs, 0, 3))('%s synthesises, and its bench passes', (name) =>
    check({ behaviour: corpus(`circuits/dfg/${name}`), width: 4 }),
  );
});
