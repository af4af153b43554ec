import { describe, expect, test } from 'vitest';
import { atpg, synth } from '../../src/index.js';
import { isBench, runEmitted, verilogIn } from '../bist/benches.js';
import { folder } from '../support/files.js';
import { hasIcarus } from '../support/outside.js';
import { example } from '../support/synthesis.js';

describe('the method', () => {
  const settings = { behaviour: example('iir4'), method: 'partial-scan', width: 4, threads: 1 };
  const designIn = (out) => verilogIn(out).filter((name) => !isBench(name));

  test.skipIf(!hasIcarus)('its generated test is the one that atpg makes of the written files', async () => {
    const out = folder()('out');
    const { measured, figures, freeControl } = await synth({
      ...settings,
      out,
      atpg: true,
      effort: 0.2,
      freeControl: true,
    });
    const again = await atpg({ design: designIn(out), scan: `${out}/iir4.scan`, effort: 0.2 });
    expect(measured).toMatchObject({
      stimulus: 'atpg',
      faults: again.faults,
      patterns: again.patterns,
      scannedFlipFlops: again.scannedFlipFlops,
    });
    expect([figures.registersOnLoops, runEmitted(out).verdict]).toEqual([0, 'PASS']);
    expect([freeControl.parts.controller, freeControl.scannedFlipFlops]).toEqual([
      undefined,
      figures.scanBits,
    ]);
    expect(freeControl.netlist.flipFlops).toBe(
      measured.netlist.flipFlops - (measured.scannedFlipFlops - figures.scanBits),
    );
  });
});
