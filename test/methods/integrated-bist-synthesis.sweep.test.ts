import { expect, test } from 'vitest';
import { synth } from '../../src/index.js';
import { runEmitted } from '../bist/benches.js';
import { folder } from '../support/files.js';
import { hasIcarus } from '../support/outside.js';
import { example } from '../support/synthesis.js';

test.skipIf(!hasIcarus).each([
  ['diffeq', { algorithm: 'integrated' }, 'dualRegisters'],
  ['tseng', { algorithm: 'metric-driven', 'merger-version': 'improved' }, 'identityOperations'],
])('the bench of %s passes under %j', async (name, option, figure) => {
  const out = folder()('out');
  const method = 'integrated-bist-synthesis';
  const result = await synth({ behaviour: example(name), method, option, width: 5, out, threads: 1 });
  expect(result.figures[figure]).toBeGreaterThan(0);
  expect(runEmitted(out)).toEqual({
    signatures: result.sessions.map(({ signature }) => signature),
    verdict: 'PASS',
  });
});
