import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { chainAccess } from '../../src/flows/chain-access.js';
import { gradeDesign } from '../../src/flows/grade.js';
import { writeVerilog } from '../../src/formats/verilog-writer.js';
import { atpg, grade } from '../../src/index.js';
import { randomTest, withoutProofs } from '../support/atpg-outputs.js';
import { faultline } from '../support/cli.js';
import { file, folder, refusal } from '../support/files.js';
import { randomScan } from '../support/random-scan.js';
import { LIBERTY, VERILOG } from '../support/scan-design.js';

const FIRST = 10_000 * Number(process.env.FAULTLINE_TEST_SEED ?? 0);
const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

test('the chains of random netlists are found, and grading the file gives each fault the same verdict', async () => {
  for (let seed = FIRST; seed < FIRST + 30 * SCALE; seed++) {
    const { netlist, chained } = randomScan(seed);
    const access = chainAccess(netlist, {}, () => {});
    expect(access.scannedFlipFlops, `seed ${seed}`).toBeGreaterThanOrEqual(chained);
    const { test, verdicts } = await randomTest(access, {
      seed,
      patterns: seed % 12,
      unknownShare: seed % 3 ? 0 : 0.1,
    });
    const stil = file('test.stil', [...access.write(test)].join(''));
    const graded = await gradeDesign({ netlist }, { stil, threads: 1 });
    expect(graded, `seed ${seed}`).toMatchObject({
      mismatches: 0,
      patterns: test.length,
      stimulus: { chains: access.chains },
    });
    expect([...graded.verdicts()], `seed ${seed}`).toEqual(verdicts);
  }
});

const lib = [file('cells.lib', LIBERTY)];

/** Generates STIL, and checks that grading it gives what was claimed. */
async function generated(text, options = {}, name = 'chip.v') {
  const design = { design: file(name, text), lib, threads: 1 };
  const out = folder()('test.stil');
  const result = await atpg({ ...design, ...options, out });
  const graded = await grade({ ...design, stil: out });
  expect(graded).toMatchObject({ patterns: result.patterns, faultCoverage: result.faultCoverage });
  expect(graded.mismatches ?? 0).toBe(0);
  expect(withoutProofs(graded)).toEqual(withoutProofs(result));
  return { ...result, stil: readFileSync(out, 'utf8'), codes: result.warnings.map(({ code }) => code) };
}

const chip = (ports, cells) => `module chip(${ports});\n${cells}\nendmodule\n`;
const scanCell = (name, pins) => `T7 ${name} (.RN(1'b1), ${pins});`;
const TWO_CELLS = (clock, more = '') =>
  chip(
    'input clk, se, si, a, b, output so, y',
    `${scanCell('f', '.CK(clk), .D(n), .SI(si), .SE(se), .Q(q)')}
    ${scanCell('g', `.CK(${clock}), .D(m), .SI(q), .SE(se), .Q(so)`)}
    xor (n, a, so); nand (m, q, b); nor (y, n, m); ${more}`,
  );

test('generated tests for random netlists grade as claimed', async () => {
  for (let seed = FIRST; seed < FIRST + 8 * SCALE; seed++)
    await generated([...writeVerilog(randomScan(seed).netlist)].join(''));
});

test('the file describes the chains, and begins by flushing them', async () => {
  const { chains, codes, stil, testCoverage } = await generated(VERILOG);
  expect(chains).toEqual([
    { scanIn: 'si0', scanOut: 'so0', length: 4 },
    { scanIn: 'si1', scanOut: 'so1', length: 2 },
  ]);
  expect(codes).toEqual([]);
  expect(testCoverage).toBeGreaterThan(90);
  expect(stil.match(/^[A-Z]\w+/gm).join(' ')).toBe(
    'STIL Header Signals SignalGroups Timing ScanStructures PatternBurst PatternExec Procedures Pattern',
  );
  expect(stil).toContain('ScanCells "f0" ! "f1" "f2" ! "f3";\n    ScanMasterClock "clk" "clk2";');
  expect(stil).toMatch(/chain_test \*}\s+"pattern 1": Call "load_unload" {\s+"si0"=0011;\s+"si1"=00;/);
  expect(stil).toMatch(/"pattern 2": Call "load_unload" {\s+"so0"=LLHH;\s+"so1"=HH;\s+"si0"=1100;/);
});

test('a hold applies to every capture, and gives way to shifting', async () => {
  const { stil } = await generated(VERILOG, { hold: { se: 0, a: 1, b: 'x', g2: 1 } });
  const captures = [...stil.matchAll(/Call "capture" {\s+"_pi"=(\w+)/g)];
  expect(captures.length).toBeGreaterThan(1);
  for (const [, inputs] of captures) expect(inputs).toMatch(/^[0P]{2}[01]0[01]{2}1N[01]$/);
  expect(stil).toMatch(/"pre_shift": V {\s+"_pi"=0011001N0;/);
});

test('a reset that is held on spares the flush', async () => {
  const { stil } = await generated(VERILOG, { hold: { rstn: 0 } });
  expect(stil).toMatch(/"pattern 2": Call "load_unload" {\s+"so0"=LLHH;/);
});

test('a pin that steers a clock is kept as it shifts', async () => {
  const design = TWO_CELLS('ck', 'T5 pick (.D(a), .SI(clk), .SE(b), .Y(ck));');
  const { warnings } = await generated(design);
  expect(warnings).toMatchObject([{ code: 'held-for-chains', cause: expect.stringContaining('b=1,') }]);
  expect((await generated(design, { hold: { b: 1 } })).codes).toEqual([]);
  expect(await refusal(() => generated(design, { hold: { b: 0 } }))).toMatchObject({
    code: 'hold-upsets-chain',
  });
});

test('a clock gate that is shut at rest would lose a shift, so what it clocks is on no chain', async () => {
  const gate = 'not (off, clk); T9 late (.G(off), .D(se), .QN(stop)); or (ck, clk, stop);';
  const design = TWO_CELLS('ck', `${gate} buf (z, q);`).replace('so, y', 'so, y, z');
  expect(await generated(design)).toMatchObject({ scannedFlipFlops: 1, codes: ['unchained-flip-flops'] });
});

test('an inout is measured and left undriven, unless it is held', async () => {
  const design = TWO_CELLS('clk', 'bufif1 (pad, q, a); xor (z, pad, so);').replace('y)', 'y, z, inout pad)');
  const [free, held] = [await generated(design), await generated(design, { hold: { pad: 1 } })];
  expect([free.codes, held.codes]).toEqual([['inouts-not-driven'], []]);
  expect(free.stil).not.toMatch(/"_io"=[^LHZ#]/);
  expect(held.faults.detected).toBeGreaterThan(free.faults.detected);
});

test('a clock that is also an output is measured at rest', async () => {
  await generated(TWO_CELLS('clk', 'assign z = clk;').replace('y)', 'y, z)'));
});

test('--scan-enable picks a mode that the search would not', async () => {
  const register = chip(
    'input clk, p, i, a, b, output x, y',
    scanCell('f', '.CK(clk), .D(a), .SI(i), .SE(p), .Q(x)') +
      scanCell('g', '.CK(clk), .D(b), .SI(x), .SE(p), .Q(y)'),
  );
  expect((await generated(register)).chains).toEqual([{ scanIn: 'i', scanOut: 'y', length: 2 }]);
  const path = folder({ 'chip.v': register });
  const flags = ['--lib', lib[0], '--out', path('a.stil'), '--scan-enable', 'p=0'];
  const { status, stdout } = await faultline(['atpg', path('chip.v'), ...flags]);
  expect([status, stdout]).toEqual([0, expect.stringContaining('a to x (1), b to y (1)')]);
});

test('logic alone gets plain vectors, and names stay text', async () => {
  const names = ['_pi', 'a;}', '/*b', 'c[1..0]', 'Shift'];
  const model = `.model m\n.inputs ${names.join(' ')}\n.outputs y Shift\n.names ${names.join(' ')} y\n11111 1\n.end\n`;
  const { stil, faultCoverage } = await generated(model, {}, 'm.blif');
  expect([faultCoverage, /Procedures|ScanStructures/.test(stil)]).toEqual([100, false]);
});

const COUNTER = chip(
  'input clk, a, output y, z',
  'T6 f (.CK(clk), .D(a), .Q(z)); T6 g (.CK(clk), .D(n), .Q(q)); T6 h (.CK(clk), .D(m), .Q(y)); xor (n, q, y); xnor (m, q, y);',
);

test.each([
  [COUNTER, {}, 'no-chain', 'only 1 of 3 flip-flops'],
  [COUNTER.replace('.D(a)', '.D(m)'), {}, 'no-chain', "'f' does not shift, as it does not copy"],
  [VERILOG, { scanEnable: { rstn: 0, se: 0 } }, 'no-chain', 'none was found'],
  [VERILOG, { clock: 'none' }, 'no-chain', 'no input is a clock'],
  [VERILOG, { scanEnable: { sen: 1 } }, 'unknown-input', "'sen'"],
  [VERILOG, { scanEnable: { se: 2 } }, 'usage', "'se'"],
  [VERILOG, { scanEnable: { clk: 1 } }, 'clock-not-data', "'clk'"],
  [VERILOG, { hold: { clk: 0 } }, 'clock-not-data', "'clk'"],
  [VERILOG, { hold: { g1: 0, g2: 1 } }, 'usage', 'the same bit'],
  [VERILOG, { scan: ['f0'] }, 'usage', '--scan'],
  [VERILOG.replaceAll(/\bsi0\b/g, "\\it's "), {}, 'unwritable-name', "it's"],
])('case %# is refused', async (text, options, code, cause) => {
  expect(await refusal(() => generated(text, options))).toMatchObject({
    code,
    cause: expect.stringContaining(cause),
  });
});

test('.bench has no pin to shift by, and a pattern file no use for --scan-enable', async () => {
  const design = file('a.bench', 'INPUT(a)\nOUTPUT(q)\nq = DFF(a)\n');
  expect(await refusal(() => atpg({ design, out: folder()('a.stil') }))).toMatchObject({ code: 'no-chain' });
  expect(await refusal(() => atpg({ design, scanEnable: { a: 1 } }))).toMatchObject({ code: 'usage' });
});
