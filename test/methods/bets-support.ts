import { expect } from 'vitest';
import { constraintsOf } from '../../src/flows/synth-options.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { Interpreter } from '../../src/hls/interpreter.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { file } from '../support/files.js';
import { seeded } from '../support/random-netlist.js';
import { callerOf } from './problems.js';

export const read = (path) => readBehaviour(path, { width: 8, warn: () => {} });
export const written = (source) => read(file('behaviour.ts', source));

/** A function of x, y and the state s and t. */
export const filter = (body) =>
  written(`let s: word = 1; let t: word = 2; export function f(x: word, y: word): word { ${body} }`);

export function randomFilter(seed) {
  const { below, pick } = seeded(seed);
  const names = ['x', 'y', 's', 't'];
  const lines = Array.from({ length: 4 + below(6) }, (_, index) => {
    const line = `const v${index} = ${pick(names.slice(-3))} ${pick(['+', '+', '*', '-'])} ${pick(names)};`;
    names.push(`v${index}`);
    return line;
  });
  return filter(
    `${lines.join(' ')} t = ${pick(names.slice(2))}; s = ${pick(names.slice(3))}; return ${names.at(-1)};`,
  );
}

/** A design with its methods' figures. The settings are those of `synth`, but the scheduler is a function. */
export async function made(names, behaviour, { option, scheduler, ...settings } = {}) {
  const methods = names.split(',').map(methodNamed);
  const context = { constraints: constraintsOf(settings), options: option, limitReached: () => {} };
  const design = await synthesise(behaviour, methods, context, { scheduler });
  const own = methods.map((method) => method.figures?.(design, context));
  return { ...design, figures: Object.assign({}, ...own, design.test.findings?.figures) };
}

export const unitCounts = ({ dataPath }) =>
  dataPath.units.reduce((counts, { type }) => ({ ...counts, [type.name]: (counts[type.name] ?? 0) + 1 }), {});

export function expectNoMoreUnits(design, plain) {
  for (const [type, count] of Object.entries(unitCounts(design)))
    expect(count).toBeLessThanOrEqual(unitCounts(plain)[type]);
}

export function expectSameOutputs(design, source) {
  const [interpreter, call] = [new Interpreter(source), callerOf(design)];
  const { below } = seeded(1);
  for (let round = 0; round < 8; round++) {
    const inputs = design.machine.inputs.map(({ type }) => BigInt(below(2 ** type.width)));
    const expected = interpreter.call(inputs, 2000);
    if (expected) expect(call(inputs)).toEqual(expected.outputs);
  }
}
