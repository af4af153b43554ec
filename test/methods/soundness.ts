import { expect } from 'vitest';
import { Interpreter } from '../../src/hls/interpreter.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { refusal } from '../support/files.js';
import { SELF_TESTING } from '../support/synthesis.js';
import { callerOf, designBy, ignoringLimits } from './problems.js';

/** Returns the design, unless it is rightly refused. Synthesis itself throws if it is illegal. */
export async function expectSound(method, behaviour, constraints, { costs } = {}) {
  if (method.straightLineOnly && behaviour.blocks.length > 1) {
    const { code, cause } = await refusal(() => designBy(method.name, behaviour, constraints));
    expect([code, cause.includes(method.straightLineOnly)]).toEqual(['unsupported-control-flow', true]);
    return undefined;
  }
  const design = await synthesise(behaviour, [method], { ...ignoringLimits(constraints), costs });
  expect(design.test.untested).toEqual([]);
  const tested = new Set(design.test.sessions.flat().map(({ unit }) => unit));
  expect(tested.size).toBe(SELF_TESTING.includes(method.name) ? design.dataPath.units.length : 0);
  // The machine alone does not say how overlapped calls start up, so those are left to Icarus.
  if (design.behaviour.overlap) return design;
  const [interpreter, call] = [new Interpreter(behaviour), callerOf(design)];
  for (let round = 1; round <= 6; round++) {
    const inputs = design.machine.inputs.map(({ type }, index) =>
      BigInt.asUintN(type.width, BigInt((round * 7919 + index * 104729) ** 2 % 1000003)),
    );
    const expected = interpreter.call(inputs, 2000);
    if (expected) expect(call(inputs)).toEqual(expected.outputs);
  }
  return design;
}
