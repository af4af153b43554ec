import { describe, expect, test } from 'vitest';
import { bist, lower } from '../../src/index.js';
import { folder } from '../support/files.js';
import { sampleOf } from '../support/forcing.js';
import { corpus, hasCorpus, hasIcarus } from '../support/outside.js';
import { forceInBench, isBench, runEmitted, verilogIn } from './benches.js';

const UART = ['uart', 'uart_rx', 'uart_tx'].map((name) => `rtl/uart/${name}.v`);

const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

describe.skipIf(!hasCorpus || !hasIcarus).each([
  ['c880', ['iscas85/c880.bench'], { cycles: 300, misrWidth: 6 }, 4],
  ['s5378', ['iscas89/s5378.bench'], { cycles: 10, chains: 17 }, 2],
  ['uart', UART, { cycles: 12, misrWidth: 8 }, 2],
  ['picorv32', ['rtl/picorv32/picorv32.v'], { top: 'picorv32', cycles: 3, chains: 100 }, 1],
])('%s with added self-test, in Icarus', (name, sources, options, each) => {
  const design = sources.map((source) => corpus(`circuits/${source}`));
  const pins = (result, pattern) =>
    [...result.verdicts()].filter(({ site }) => pattern.test(site) && !/\/P[IO]$/.test(site));

  test('the bench passes with our signature, with the default hardware', async () => {
    const path = folder();
    const { sessions } = await bist({ design, top: options.top, cycles: 4 * options.cycles, emit: path() });
    expect(runEmitted(path())).toEqual({ signatures: [sessions[0].signature], verdict: 'PASS' });
  });

  // Icarus takes over two minutes on the processor.
  if (name === 'picorv32' && SCALE === 1) return;
  test('faults forced in the design, its scan chains and the test logic give the predicted signatures', async () => {
    const path = folder();
    const result = await bist({ design, ...options, emit: path('out') });
    const files = verilogIn(path('out'));
    const own = sampleOf(
      pins(result, /./).filter(({ status }) => status !== 'DI'),
      each,
    );
    const inCore = await forceInBench(
      files,
      files.find((file) => file.endsWith('_core.v')),
      'dut.core',
      own,
    );
    expect(inCore.ours).toEqual(inCore.icarus);

    await lower({ design: files.filter((file) => !isBench(file)), out: path('gates.v') });
    const whole = await bist({ design: path('gates.v'), plan: path('out/plan.json') });
    expect(whole.sessions).toEqual(result.sessions);
    const parts = [
      /^test_controller/,
      /^test_lfsr/,
      /^test_misr/,
      ...(result.scanChains ? [/^core.*\/S[EIO]$/] : []),
    ];
    const sample = parts.flatMap((part) =>
      sampleOf(
        pins(whole, part).filter(({ site }) => !site.endsWith('/E')),
        1,
      ).slice(0, 3 * each),
    );
    expect(sample.length).toBeGreaterThanOrEqual(2 * parts.length);
    const inHardware = await forceInBench(
      [path('gates.v'), files.find(isBench)],
      path('gates.v'),
      'dut',
      sample,
    );
    expect(inHardware.ours).toEqual(inHardware.icarus);
    expect(
      new Set([...inCore.ours, ...inHardware.ours].map(({ signatures }) => signatures[0])).size,
    ).toBeGreaterThan(5);
  });
});
