import { expect, test } from 'vitest';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { SCHEDULERS } from '../../src/hls/scheduling/schedulers.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed, METHODS } from '../../src/methods/table.js';
import { behaviourOf, contextOf, libraryWith } from '../hls/graphs.js';
import { ROOT } from '../support/cli.js';
import { file } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { designBy, ignoringLimits } from './problems.js';
import { expectSound } from './soundness.js';

const FOLDER = `${ROOT}testbenches/behaviours/`;
const read = (path) => readBehaviour(path, { width: 8, warn: () => {} });
const added = ({ machine }) => machine.values.map(({ name }) => name).filter((name) => name.includes('_'));

test.each(METHODS)('$name is sound on random behaviours', async (method) => {
  for (let seed = 1; seed <= 60; seed++) {
    const behaviour = read(file('random.ts', randomBehaviour(seed, { controlFlow: seed % 2 === 0 })));
    const library = libraryWith({
      mul: { latency: 1 + (seed % 3), pipelined: seed % 4 === 0 },
      add: { latency: seed % 5 ? 1 : 2 },
    });
    await expectSound(method, behaviour, { library, units: seed % 7 < 3 ? { add: 1, logic: 1 } : {} });
  }
});

test('a constant or a square gets a register only where its unit has no other way to be tested', async () => {
  const addedTo = async (text, name = 'conventional-bist') => added(await designBy(name, behaviourOf(text)));
  expect(await addedTo('p = a * 3; q = p * 5')).toEqual(['p_constant']);
  expect(await addedTo('s = a + b; p = s * s')).toEqual(['p_copy']);
  expect(await addedTo('p = a * 3; q = p * b; r = q * q')).toEqual([]);
  expect(await addedTo('p = a * 3; q = p * p', 'full-scan')).toEqual([]);
});

test('full scan takes in every register and the controller', async () => {
  const { test: hardware } = await designBy('full-scan', behaviourOf('s = a + b'));
  expect(hardware).toEqual({ roles: ['scan', 'scan'], sessions: [], untested: [], scansControl: true });
});

test('all transforms run in order, and of each other pass the last', async () => {
  const calls = [];
  const spy = (name) => ({
    transform: (behaviour) => ({ ...behaviour, name: behaviour.name + name }),
    schedule: (...given) => (calls.push(name), SCHEDULERS.asap(...given)),
  });
  const methods = [spy('1'), methodNamed('conventional-bist'), spy('2'), methodNamed('full-scan')];
  const design = await synthesise(behaviourOf('s = a + b'), methods, contextOf());
  await synthesise(behaviourOf('s = a + b'), methods, contextOf(), { scheduler: SCHEDULERS.asap });
  expect([design.machine.name, calls, design.test.scansControl]).toEqual(['example12', ['2'], true]);
});

test("a method's illegal design is our own error", async () => {
  const bind = ({ machine, unitOf }) => ({
    unitOf,
    registerOf: machine.values.map(() => 0),
    swapped: [false],
  });
  await expect(synthesise(behaviourOf('s = a + b'), [{ bind }], contextOf())).rejects.toMatchObject({
    name: 'Error',
  });
});

test('an unknown method is refused with the known ones', () => {
  const diagnostic = expect.objectContaining({
    code: 'unknown-method',
    remedy: expect.stringContaining('ralloc'),
  });
  expect(() => methodNamed('best')).toThrow(expect.objectContaining({ diagnostic }));
});

test('the figures of bist-resources for the AR filter', async () => {
  const behaviour = readBehaviour(`${FOLDER}ar_filter.ts`, { width: 16, warn: () => {} });
  const figures = async (name) =>
    methodNamed(name).figures(await designBy(name, behaviour), ignoringLimits());
  const own = await figures('bist-resources');
  expect(own).toMatchObject({ bistAreaEstimate: 288, compactorBound: 1, generatorBound: 2, cbilboBound: 0 });
  expect([own.bistArea, (await figures('conventional-bist')).bistArea]).toEqual([384, 1152]);
});
