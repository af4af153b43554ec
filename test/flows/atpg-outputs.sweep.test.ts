import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { emitTest } from '../../src/flows/atpg-emit.js';
import { loadDesign } from '../../src/flows/design.js';
import { setUpTest } from '../../src/flows/test-setup.js';
import { atpg, grade } from '../../src/index.js';
import { benchOf, emitted, randomTest, withoutProofs } from '../support/atpg-outputs.js';
import { folder, refusal } from '../support/files.js';
import { corpus, hasCorpus, hasIcarus } from '../support/outside.js';

const circuit = (name) => corpus(`circuits/${name}`);
const UART = {
  design: ['uart.v', 'uart_rx.v', 'uart_tx.v'].map((name) => circuit(`rtl/uart/${name}`)),
  top: 'uart',
};

async function throughStil(design) {
  const path = folder();
  const result = await atpg({ ...design, out: path('test.stil'), emit: path('bench') });
  const graded = await grade({ ...design, stil: path('test.stil') });
  expect(graded).toMatchObject({ mismatches: 0, patterns: result.patterns });
  expect(withoutProofs(graded)).toEqual(withoutProofs(result));
  return { result, bench: path('bench') };
}

describe.skipIf(!hasCorpus || !hasIcarus)('the outputs of atpg', () => {
  test('b15, through its chain', async () => {
    const { result, bench } = await throughStil({
      design: circuit('saed/b15_2ig.v'),
      lib: [circuit('saed/saed32_functions.lib')],
    });
    expect(result.chains).toEqual([{ scanIn: 'test_si000', scanOut: 'test_so000', length: 417 }]);
    expect(result.testCoverage).toBeGreaterThan(99.9);
    expect(benchOf(bench)(undefined, '+patterns=2').at(-1)).toBe('PASS');
    expect(benchOf(bench, { flags: ['-DPARALLEL_LOAD'] })()).toEqual([
      `patterns checked: ${result.patterns}, mismatches: 0`,
      'PASS',
    ]);
  });

  test("a netlist's bench passes on that netlist as written, and on its vendor's models", async () => {
    const design = circuit('sky130/scan_inserted_design_sky130.v');
    const { result, bench } = await throughStil({ design, lib: [circuit('sky130/sky130hd_tt.lib')] });
    expect(result.scannedFlipFlops).toBe(6);
    expect(benchOf(bench)().at(-1)).toBe('PASS');
    copyFileSync(design, `${bench}/scan_inserted_design_gates.v`);
    const models = ['sky130_hd_primitives.v', 'sky130_hd.v'].map((name) =>
      readFileSync(circuit(`sky130/${name}`), 'utf8'),
    );
    // Icarus has no timing checks, which are what drives these models' delayed nets.
    writeFileSync(
      `${bench}/vendor.v`,
      models
        .join('\n')
        .replace(/^\s*wire delayed_.*/gm, '')
        .replace(/\bdelayed_/g, ''),
    );
    const flags = ['-DFUNCTIONAL', '-DUNIT_DELAY=#1', '-s', 'scan_inserted_design_tb'];
    expect(benchOf(bench, { flags })().at(-1)).toBe('PASS');
  });

  test.each(['c432', 'c2670'])('%s, as plain STIL vectors', async (name) => {
    const { bench } = await throughStil({ design: circuit(`iscas85/${name}.bench`) });
    expect(benchOf(bench)().at(-1)).toBe('PASS');
  });

  test.each([
    ['s1423', { design: circuit('iscas89/s1423.bench') }],
    ['s38417', { design: circuit('iscas89/s38417.bench') }],
    ['the UART', UART],
  ])('%s, with full scan', async (_, design) => {
    const emit = folder()('bench');
    const { patterns } = await atpg({ ...design, scan: 'full', emit });
    expect(benchOf(emit)()).toEqual([`patterns checked: ${patterns}, mismatches: 0`, 'PASS']);
  });

  test('s298, as a sequence from X', async () => {
    const emit = folder()('bench');
    await atpg({ design: circuit('iscas89/s298.bench'), effort: 0.2, emit });
    expect(benchOf(emit)().at(-1)).toBe('PASS');
  });

  test('the UART has no chains, though a few of its registers can shift', async () => {
    expect(await refusal(() => atpg({ ...UART, out: folder()('test.stil') }))).toMatchObject({
      code: 'no-chain',
    });
  });

  test.each(['x', 'rtl'])('the UART, for thousands of cycles from --init %s', async (init) => {
    const { netlist } = await loadDesign({ ...UART, init }, () => {});
    const access = { setup: setUpTest(netlist, { init }) };
    const { test } = await randomTest(access, { seed: 1, patterns: 3000 });
    expect(benchOf(emitted(emitTest(access, test)))().at(-1)).toBe('PASS');
  });
});
