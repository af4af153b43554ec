import { expect, test } from 'vitest';
import { SCHEDULERS } from '../../src/hls/scheduling/schedulers.js';
import { interconnectsOf } from '../../src/methods/deflection/wires.js';
import { hasIcarus } from '../support/outside.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { verdictOn } from '../support/rtl.js';
import { example, SETTINGS } from '../support/synthesis.js';
import { expectNoMoreUnits, expectSameOutputs, made, randomFilter, read, written } from './bets-support.js';

const FILES = { registers: 'files' };

test.each([
  ['deflection', 'plain', ({ dataPath }) => interconnectsOf(dataPath)],
  ['deflection,bets', 'bets', ({ figures }) => figures.scanRegisters],
])(
  '%s keeps the outputs, steps and units of random behaviours, and never does worse than %s',
  async (methods, baseline, costOf) => {
    let gains = 0;
    for (let seed = 1; seed <= 40; seed++) {
      const controlFlow = baseline === 'plain' && seed % 2 === 0;
      const source = seed % 3 ? randomFilter(seed) : written(randomBehaviour(seed, { controlFlow }));
      const settings = {
        ...SETTINGS[seed % SETTINGS.length],
        scheduler: seed % 5 ? undefined : SCHEDULERS.list,
        option: { ...FILES, 'bets-runs': 3, 'bets-backtracks': 3 },
      };
      const [design, before] = [
        await made(methods, source, settings),
        await made(baseline, source, settings),
      ];
      expectSameOutputs(design, source);
      expectNoMoreUnits(design, before);
      design.machine.blockSteps.forEach((steps, block) =>
        expect(steps).toBeLessThanOrEqual(before.machine.blockSteps[block]),
      );
      expect(costOf(design)).toBeLessThanOrEqual(costOf(before));
      gains += Number(costOf(design) < costOf(before));
    }
    expect(gains).toBeGreaterThan(0);
  },
);

test.skipIf(!hasIcarus).each([
  ['rephasing,deflection', { latency: { mul: 2 }, steps: 17, units: { add: 2, mul: 2 } }],
  ['rephasing,deflection,bets', { latency: { mul: 2 }, option: { 'bets-runs': 2, 'bets-backtracks': 2 } }],
])(
  'by %s, the wave filter keeps the steps and units of rephasing, and passes in Icarus',
  async (methods, settings) => {
    const source = read(example('ewf'));
    const design = await made(methods, source, settings);
    const before = await made(methods.replace(',deflection', ''), source, settings);
    expect([design.machine.blockSteps, verdictOn(source, design)]).toEqual([
      before.machine.blockSteps,
      'PASS',
    ]);
    expectNoMoreUnits(design, before);
  },
);
