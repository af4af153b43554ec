import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';
import { forceSample } from '../support/forcing.js';
import { corpus, hasCorpus, hasIcarus } from '../support/outside.js';

const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

const rtl = (name) => {
  const path = corpus(`circuits/rtl/${name}`);
  return readdirSync(path)
    .filter((file) => /^(?!tb_|testbench).*\.v$/.test(file))
    .map((file) => `${path}/${file}`);
};

describe.skipIf(!hasCorpus || !hasIcarus)('faults forced in Icarus', () => {
  test.each([
    ['uart', 5, { top: 'uart', random: 600, hold: { prescale: 1 } }],
    ['uart', 5, { top: 'uart', random: 100, scan: 'full' }],
    ['picorv32', 1, { top: 'picorv32', random: 100 }],
    ['picorv32', 1, { top: 'picorv32', random: 20, scan: 'full' }],
    // Icarus takes two minutes on this one.
    ...(SCALE > 1 ? [['aes', 1, { top: 'aes_core', random: 70 }]] : []),
  ])('%s, %i of each kind, %j', async (name, each, options) => {
    const { ours, icarus } = await forceSample({ design: rtl(name), ...options }, each);
    expect(ours).toEqual(icarus);
    expect(ours.verdicts.filter((verdict) => verdict.includes(' DS ')).length).toBeGreaterThan(3 * each);
    expect(ours.verdicts.filter((verdict) => verdict.endsWith(' ND')).length).toBeGreaterThan(2);
  });
});

test.skipIf(!hasIcarus)('a sample of the example design, forced in Icarus', async () => {
  const { ours, icarus } = await forceSample(
    { design: `${ROOT}testbenches/designs/crc_link.v`, random: 300 },
    4,
  );
  expect(ours).toEqual(icarus);
  expect(ours.verdicts.join()).toMatch(/CK PT/);
});
