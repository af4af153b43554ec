import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bist, lower } from '../../src/index.js';
import { ROOT } from '../support/cli.js';
import { folder } from '../support/files.js';
import { sampleOf } from '../support/forcing.js';
import { hasIcarus } from '../support/outside.js';
import { forceInBench, isBench, runEmitted, verilogIn } from './benches.js';
import { DESIGNS, onCells, signaturesOf } from './emit-cases.js';

const MAC = {
  design: [`${ROOT}testbenches/designs/bilbo_mac.v`, ...verilogIn(`${ROOT}lib`)],
  plan: `${ROOT}testbenches/designs/bilbo_mac.plan.json`,
};

describe.skipIf(!hasIcarus).each(Object.keys(DESIGNS))('%s', (name) => {
  const emitted = async () => {
    const [path, options] = [folder(), DESIGNS[name]()];
    const result = await bist({ ...options, emit: path('out') });
    const files = verilogIn(path('out'));
    return {
      path,
      options,
      result,
      files,
      hardware: files.filter((each) => !isBench(each)),
      plan: path('out/plan.json'),
    };
  };

  test('the emitted plan gives the same signatures on the design and on the hardware, whose own faults are predicted too', async () => {
    const { path, options, result, files, hardware, plan } = await emitted();
    expect(signaturesOf(await bist({ design: options.design, plan }))).toEqual(signaturesOf(result));
    const whole = await bist({ design: files, plan });
    expect([whole.architecture, signaturesOf(whole), whole.warnings.map(({ code }) => code)]).toEqual([
      'embedded',
      signaturesOf(result),
      result.warnings.map(({ code }) => code),
    ]);
    expect([...(await bist({ design: hardware, plan, engine: 'reference' })).verdicts()]).toEqual([
      ...whole.verdicts(),
    ]);

    await lower({ design: hardware, out: path('gates.v') });
    const { ours, icarus } = await forceInBench(
      [path('gates.v'), files.find(isBench)],
      path('gates.v'),
      'dut',
      sampleOf(onCells(whole), 5),
    );
    expect(ours).toEqual(icarus);
  });
});

test.skipIf(!hasIcarus)(
  "a design's own BILBOs: the emitted bench passes on its gates and on its RTL, and forced faults agree",
  async () => {
    const path = folder();
    const result = await bist({ ...MAC, emit: path() });
    const files = verilogIn(path());
    expect(runEmitted(path())).toEqual({ signatures: signaturesOf(result), verdict: 'PASS' });
    const rtl = folder(
      Object.fromEntries(
        [...MAC.design, files.find(isBench)].map((each, index) => [`${index}.v`, readFileSync(each)]),
      ),
    );
    expect(runEmitted(rtl()).verdict).toBe('PASS');
    const { ours, icarus } = await forceInBench(
      files,
      path('bilbo_mac_gates.v'),
      'dut',
      sampleOf(onCells(result), 5),
    );
    expect(ours).toEqual(icarus);
  },
);
