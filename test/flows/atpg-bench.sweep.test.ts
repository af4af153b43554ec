import { describe, expect, test } from 'vitest';
import { emitTest } from '../../src/flows/atpg-emit.js';
import { loadDesign } from '../../src/flows/design.js';
import { atpg } from '../../src/index.js';
import { benchOf, emitted, forcible, randomTest } from '../support/atpg-outputs.js';
import { folder } from '../support/files.js';
import { hasIcarus } from '../support/outside.js';
import { chip, FIRST, KINDS, SCALE } from './atpg-bench-cases.js';

describe.skipIf(!hasIcarus)('in Icarus', () => {
  test.each(Object.keys(KINDS))(
    'the bench passes on random netlists with %s, and fails under a detected fault',
    async (kind) => {
      const seen = { PASS: 0, FAIL: 0 };
      for (let seed = FIRST; seed < FIRST + 14 * SCALE; seed++) {
        const access = KINDS[kind](seed);
        const { netlist } = access.setup.connectivity;
        const { test, verdicts } = await randomTest(access, {
          seed,
          patterns: 16,
          unknownShare: seed % 3 === 1 ? 0.05 : 0,
        });
        // With real chains, a fault may spoil a shift and earn nothing for it.
        const sure = verdicts.filter(
          ({ status }) => status === 'DS' || (access.protocol ? status === 'DI' : /ND|U./.test(status)),
        );
        const faults = forcible(netlist, sure, 1, seed);
        const run = benchOf(emitted(emitTest(access, test)), { netlist, faults });
        expect
          .soft(run(), `seed ${seed}`)
          .toEqual([`patterns checked: ${test.length}, mismatches: 0`, 'PASS']);
        faults.forEach(({ site, stuckAt, status }, index) => {
          const verdict = status.startsWith('D') ? 'FAIL' : 'PASS';
          expect(run(index).at(-1), `seed ${seed}: sa${stuckAt} ${status} ${site}`).toBe(verdict);
          seen[verdict]++;
        });
      }
      expect(seen.FAIL).toBeGreaterThan(6);
    },
  );

  test.each([
    ['virtual scan', 'chip.test', { scan: 'full', hold: { b: 'x' } }],
    ['real chains', 'chip.stil', { hold: { c: 0 } }],
  ])(
    'the bench of a generated test by %s fails just under the faults that it detects',
    async (_, out, options) => {
      const path = folder();
      const result = await atpg({ ...chip, ...options, out: path(out), emit: path('bench') });
      expect(result.written).toEqual(
        [out, 'bench/chip_gates.v', 'bench/chip_tb.v'].map((name) => path(name)),
      );
      const { netlist } = await loadDesign(chip, () => {});
      // Neither a virtual clock path nor a latch that may spoil a shift has a sure outcome.
      const sure = [...result.verdicts()].filter(({ status, site }) =>
        status === 'DI'
          ? out.endsWith('.stil')
          : status !== 'PT' && !/^(?:lock\/G|hold\/G|wish\/A)$/.test(site),
      );
      const faults = forcible(netlist, sure, 12);
      const run = benchOf(path('bench'), { netlist, faults });
      expect(run().at(-1)).toBe('PASS');
      const label = ({ site, stuckAt }, verdict) => `sa${stuckAt} ${site} ${verdict}`;
      expect(faults.map((fault, index) => label(fault, run(index).at(-1)))).toEqual(
        faults.map((fault) => label(fault, fault.status.startsWith('D') ? 'FAIL' : 'PASS')),
      );
      expect(faults.map(({ status }) => status)).toEqual(expect.arrayContaining(['DS', 'ND']));
      expect(run(undefined, '+patterns=2')).toEqual(['patterns checked: 2, mismatches: 0', 'PASS']);
    },
  );
});
