import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { emitTest } from '../../src/flows/atpg-emit.js';
import { chainAccess } from '../../src/flows/chain-access.js';
import { setUpTest } from '../../src/flows/test-setup.js';
import { loadDesign } from '../../src/flows/design.js';
import { writeVerilog } from '../../src/formats/verilog-writer.js';
import { atpg, grade } from '../../src/index.js';
import { flipFlopsOf } from '../../src/netlist/netlist.js';
import { benchOf, emitted, forcible, randomTest } from '../support/atpg-outputs.js';
import { faultline } from '../support/cli.js';
import { file, folder, refusal } from '../support/files.js';
import { hasIcarus } from '../support/outside.js';
import { randomClocking } from '../support/random-clocking.js';
import { randomNetlist, seeded } from '../support/random-netlist.js';
import { randomScan } from '../support/random-scan.js';
import { LIBERTY, VERILOG } from '../support/scan-design.js';

const FIRST = 10_000 * Number(process.env.FAULTLINE_TEST_SEED ?? 0);
const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

function virtualAccess(netlist, seed) {
  const random = seeded(seed + 1);
  const scan = flipFlopsOf(netlist).flatMap((cell) =>
    seed % 4 === 0 || (seed % 4 === 1 && random.chance(0.5)) ? netlist.cellNames[cell] : [],
  );
  return { setup: setUpTest(netlist, { scan, init: random.pick(['x', '0', '1']) }) };
}

const chip = { design: file('chip.v', VERILOG), lib: [file('cells.lib', LIBERTY)], threads: 1 };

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

  test('loading in parallel gives the responses that shifting does', async () => {
    for (let seed = FIRST; seed < FIRST + 6 * SCALE; seed++) {
      const access = KINDS['real chains'](seed);
      const { test } = await randomTest(access, { seed, patterns: 16 });
      const run = benchOf(emitted(emitTest(access, test)), { flags: ['-DPARALLEL_LOAD'] });
      expect(run().at(-1), `seed ${seed}`).toBe('PASS');
    }
  });

  test('a clock gate whose clock is X, and a latch that oscillates, spoil no more than they do in grading', async () => {
    for (const [seed, unknownShare] of [
      [40, 0.05],
      [41, 0],
    ]) {
      const access = KINDS['latches, derived clocks and buses'](seed);
      const { test } = await randomTest(access, { seed, patterns: 16, unknownShare });
      expect(benchOf(emitted(emitTest(access, test)))().at(-1)).toBe('PASS');
    }
  });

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

  test.each([{ init: 'x' }, { init: '0' }, { init: '1', scan: ['f0', 'f3', 'g1'] }])(
    'the bench of a generated sequence passes with %j, and fails under a detected fault',
    async (options) => {
      const emit = folder()('bench');
      const result = await atpg({ ...chip, ...options, effort: 0.2, emit });
      const { netlist } = await loadDesign(chip, () => {});
      const faults = forcible(
        netlist,
        [...result.verdicts()].filter(({ status }) => status === 'DS'),
        4,
      );
      const run = benchOf(emit, { netlist, faults });
      expect([undefined, ...faults.keys()].map((fault) => run(fault).at(-1)).join()).toBe(
        'PASS,FAIL,FAIL,FAIL,FAIL',
      );
    },
  );

  test('the bench for real chains runs on other models of the same netlist', async () => {
    const path = folder();
    await atpg({ ...chip, out: path('chip.stil'), emit: path('bench') });
    const { netlist } = await loadDesign(chip, () => {});
    writeFileSync(path('bench/chip_gates.v'), [...writeVerilog(netlist)].join(''));
    expect(benchOf(path('bench'))().at(-1)).toBe('PASS');
  });

  test('inout buses, and the built-in cells, keep their meaning when they are read back', async () => {
    const design = file(
      'pads.v',
      `module pads(input clk, e, r, input [1:0] d, inout [1:0] p, output [0:1] y);
        FL_TBUF t0 (.A(d[0]), .E(e), .Y(p[0])); FL_TBUF t1 (.A(q), .E(d[1]), .Y(p[1]));
        FL_DFFR f (.CK(clk), .D(p[0]), .R(r), .Q(q)); and (y[0], p[1], q); xor (y[1], p[0], p[1]);
      endmodule`,
    );
    const emit = folder()('bench');
    await atpg({ design, scan: 'full', hold: { e: 'x' }, emit });
    expect(benchOf(emit)().at(-1)).toBe('PASS');
    const verdicts = async (of) => [...(await grade({ design: of, random: 20 })).verdicts()];
    expect(await verdicts(`${emit}/pads_gates.v`)).toEqual(await verdicts(design));
  });

  test('a mismatch names the pattern and the output, and an X fails', async () => {
    const path = folder({
      'odd.blif': '.model 1st\n.inputs a `b\n.outputs y"%d\n.names a `b y"%d\n11 1\n.end\n',
    });
    expect((await faultline(['atpg', path('odd.blif'), '--emit', path('bench')])).status).toBe(0);
    expect(readdirSync(path('bench'))).toEqual(['design_1st_gates.v', 'design_1st_tb.v']);
    expect(benchOf(path('bench'))().at(-1)).toBe('PASS');
    const gates = path('bench/design_1st_gates.v');
    writeFileSync(gates, readFileSync(gates, 'utf8').replace(/\);\n[^]*?endmodule/, ');\nendmodule'));
    const lines = benchOf(path('bench'))();
    expect([lines[0], lines.at(-1)]).toEqual([
      expect.stringMatching(/^pattern 1: y"%d is z, expected [01]$/),
      'FAIL',
    ]);
  });
});

test('a folder that cannot be written is refused before the search', async () => {
  expect(await refusal(() => atpg({ ...chip, scan: 'full', emit: chip.design }))).toMatchObject({
    place: { file: chip.design },
  });
});
