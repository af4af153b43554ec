import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { atpg, grade } from '../../src/index.js';
import { folder } from '../support/files.js';
import { corpus, hasCorpus } from '../support/outside.js';

/** The corpus's published counts of redundant faults, and the sizes of FAN_ATPG's test sets. */
function published() {
  const [, section] = /## Redundant faults([^]*?)\n## /.exec(
    readFileSync(corpus('reference/README.md'), 'utf8'),
  );
  const cells = (pattern) => (section.match(pattern) ?? []).flatMap((row) => row.match(/\w+/g));
  const [names, counts] = [cells(/^\| [cs]\d.*/gm), cells(/^\| \d.*/gm)];
  const sizes = new Map(
    Array.from(section.matchAll(/(s\d+) (\d+)/g), ([, name, size]) => [name, Number(size)]),
  );
  return names.map((name, at) => ({ name, redundant: Number(counts[at]), size: sizes.get(name) }));
}

async function expectComplete(options) {
  const out = folder()('t');
  const result = await atpg({ ...options, scan: 'full', out });
  expect(result).toMatchObject({ aborted: 0, testCoverage: 100 });
  const regraded = await grade({ ...options, scan: 'full', patterns: out, classify: true });
  expect(regraded).toMatchObject({ faults: result.faults, collapsed: result.collapsed, mismatches: 0 });
  return result;
}

describe.skipIf(!hasCorpus)('atpg under full scan', () => {
  const circuits = hasCorpus ? published() : [];

  test('has all the published figures to meet', () => {
    expect([circuits.length, circuits.filter(({ size }) => size).length]).toEqual([17, 6]);
  });

  test.each(circuits)(
    '$name has $redundant redundant faults, and a short test for the rest',
    async (circuit) => {
      const { name, redundant, size = Infinity } = circuit;
      const result = await expectComplete({
        design: corpus(`circuits/iscas8${name[0] === 'c' ? 5 : 9}/${name}.bench`),
      });
      expect(result.collapsed.undetectable).toBe(redundant);
      expect(result.patterns).toBeLessThanOrEqual(1.5 * size);
    },
  );

  test.each([
    ['picorv32', { design: corpus('circuits/rtl/picorv32/picorv32.v'), top: 'picorv32' }],
    ['a 64-bit multiplier', { design: corpus('circuits/epfl/multiplier.aig') }],
  ])('%s has a test or a proof for every fault', (_, options) => expectComplete(options));
});
