import { describe, expect, test } from 'vitest';
import { emitTest } from '../../src/flows/atpg-emit.js';
import { chainAccess } from '../../src/flows/chain-access.js';
import { setUpTest } from '../../src/flows/test-setup.js';
import { flipFlopsOf } from '../../src/netlist/netlist.js';
import { benchOf, emitted, forcible, randomTest } from '../support/atpg-outputs.js';
import { hasIcarus } from '../support/outside.js';
import { randomClocking } from '../support/random-clocking.js';
import { randomNetlist, seeded } from '../support/random-netlist.js';
import { randomScan } from '../support/random-scan.js';

const FIRST = 10_000 * Number(process.env.FAULTLINE_TEST_SEED ?? 0);
const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

function virtualAccess(netlist, seed) {
  const random = seeded(seed + 1);
  const scan = flipFlopsOf(netlist).flatMap((cell) =>
    seed % 4 === 0 || (seed % 4 === 1 && random.chance(0.5)) ? netlist.cellNames[cell] : [],
  );
  return { setup: setUpTest(netlist, { scan, init: random.pick(['x', '0', '1']) }) };
}

const KINDS = {
  'gates, both edges, sets and resets': (seed) =>
    virtualAccess(randomNetlist(seed, { gates: 25, flipFlops: seed % 7, cells: seed % 5 > 0 }), seed),
  'latches, derived clocks and buses': (seed) =>
    virtualAccess(randomClocking(seed, { size: 3 + (seed % 11), buses: seed % 3 === 0 }), seed),
  'real chains': (seed) => chainAccess(randomScan(seed).netlist, {}, () => {}),
};

describe.skipIf(!hasIcarus)('in Icarus', () => {
  test.each(Object.keys(KINDS))(
    'the bench passes on random netlists with %s, and fails under a detected fault',
    async (kind) => {
      const seen = { PASS: 0, FAIL: 0 };
      for (let seed = FIRST; seed < FIRST + 30 * SCALE; seed++) {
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
          expect.soft(run(index).at(-1), `seed ${seed}: sa${stuckAt} ${status} ${site}`).toBe(verdict);
          seen[verdict]++;
        });
      }
      expect(seen.FAIL).toBeGreaterThan(15);
    },
  );
});
