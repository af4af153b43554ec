import { describe, expect, test } from 'vitest';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { withoutReset } from '../../src/hls/presets.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed, METHODS } from '../../src/methods/table.js';
import { hasIcarus } from '../support/outside.js';
import { verdictOn } from '../support/rtl.js';
import { example, EXAMPLES, SELF_TESTING, shareOf } from '../support/synthesis.js';
import { ignoringLimits } from './problems.js';
import { expectSound } from './soundness.js';

const read = (name) => readBehaviour(example(name), { width: 8, warn: () => {} });

describe.skipIf(!hasIcarus)('in Icarus, with the test pins inactive', () => {
  describe.each(METHODS)('under $name', (method) => {
    // The self-testing methods are slow on the largest, and take it in turns.
    const rests = SELF_TESTING.includes(method.name) && !shareOf(SELF_TESTING, 0, 3).includes(method.name);
    test.each(EXAMPLES.filter((name) => name !== 'dct32' || !rests))(
      '%s equals the interpreter, or is refused for its control flow',
      async (name) => {
        const design = await expectSound(method, read(name));
        if (design) expect(verdictOn(read(name), design)).toBe('PASS');
      },
    );
  });

  describe.each([
    'rephasing,deflection,bets',
    'rephasing,identity-insertion,nonscan-dft',
    'deflection,control-flow,bist-resources',
    'identity-insertion,variable-selection,control-flow',
  ])('under %s', (names) => {
    const methods = names.split(',').map(methodNamed);
    const applies = (name) =>
      read(name).blocks.length === 1 || !methods.some((each) => each.straightLineOnly);
    test.each(EXAMPLES.filter((name) => name !== 'dct32' && applies(name)))(
      'so does %s, with no reset of its state',
      async (name) => {
        const design = await synthesise(withoutReset(read(name)), methods, ignoringLimits());
        expect(verdictOn(read(name), design)).toBe('PASS');
      },
    );
  });
});
