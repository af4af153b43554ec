import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { emitTest } from '../../src/flows/atpg-emit.js';
import { loadDesign } from '../../src/flows/design.js';
import { writeVerilog } from '../../src/formats/verilog-writer.js';
import { atpg, grade } from '../../src/index.js';
import { benchOf, emitted, forcible, randomTest } from '../support/atpg-outputs.js';
import { faultline } from '../support/cli.js';
import { file, folder, refusal } from '../support/files.js';
import { hasIcarus } from '../support/outside.js';
import { chip, FIRST, KINDS, SCALE } from './atpg-bench-cases.js';

describe.skipIf(!hasIcarus)('in Icarus', () => {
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
