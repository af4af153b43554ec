import { describe, expect, test } from 'vitest';
import { bitSource } from '../../src/bist/xor-networks.js';
import { methodNamed } from '../../src/methods/table.js';
import { hasIcarus } from '../support/outside.js';
import { randomProgram } from '../support/random-behaviour.js';
import { METHOD_NAMES, SETTINGS } from '../support/synthesis.js';
import { callInIcarus, designOf } from './verilog-cases.js';

const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

describe.skipIf(!hasIcarus)('the RTL in Icarus', () => {
  test.each(METHOD_NAMES)(
    "equals the generator's own evaluation of random behaviours, under %s",
    async (method) => {
      const first = 1000 * METHOD_NAMES.indexOf(method);
      for (let seed = first; seed < first + 16 * SCALE; seed++) {
        const { source, inputs, call } = randomProgram(seed, {
          controlFlow: seed % 8 >= 4 && !methodNamed(method).straightLineOnly,
        });
        const random = bitSource(BigInt(seed));
        const calls = Array.from({ length: 12 }, (_, round) =>
          inputs.map(({ width }) => random(round % 3 ? width : Math.min(width, 2))),
        );
        const design = await designOf(source, method, SETTINGS[seed % SETTINGS.length]);
        expect(callInIcarus(design, calls), `seed ${seed}:\n${source}`).toEqual(
          calls.map((each) => call(each).join()),
        );
      }
    },
  );
});
