import { describe, expect, test } from 'vitest';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { linkInRing, partition } from '../../src/methods/integrated-bist-synthesis/boundaries/algorithms.js';
import {
  circularTest,
  partitionedTest,
} from '../../src/methods/integrated-bist-synthesis/boundaries/boundary-test.js';
import { leastTestable } from '../../src/methods/integrated-bist-synthesis/boundaries/cuts.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { testabilityOf } from '../../src/testability/analysis.js';
import { behaviourOf, contextOf, designOf, libraryWith, rebound } from '../hls/graphs.js';
import { file } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { example, EXAMPLES } from '../support/synthesis.js';

const read = (path: string) => readBehaviour(path, { width: 8, warn: () => {} });
const SERIAL = { splits: true, isParallel: false };

/** A unit for each operation and a register for each value, but that the values in `shared` have one. */
async function unshared(text: string, shared: string[] = []) {
  const design = await designOf(behaviourOf(text, ['o']));
  const { values, tasks } = design.machine;
  const keys = values.map(({ name }) => (shared.includes(name) ? shared[0] : name));
  const names = [...new Set(keys)];
  const registerOf = keys.map((key) => names.indexOf(key));
  return {
    design: rebound(design, { registerOf, unitOf: [...tasks.keys()], swapped: tasks.map(() => false) }),
    at: (name: string): number => names.indexOf(name),
  };
}

const modulesOf = ({ findings }) =>
  findings.tables[0].rows.flatMap(([place, why]) => (why === 'test module' ? place : [])).sort();

test('the least testable register is the one that has lost most of its randomness', async () => {
  const { design, at } = await unshared('p = a * 64; q = p + b; r = q + a; t = r + b; o := t');
  expect(leastTestable(testabilityOf(design.machine, design.binding), 6)[0]).toBe(at('p'));
});

test('a boundary in a chain is a BILBO between two partitions, with test modules on the pads', async () => {
  const { design, at } = await unshared('p = a * b; q = p + c; o := q');
  const hardware = partitionedTest(design, [at('p')], SERIAL);
  expect(hardware.sessions.map((session) => session.map(({ unit }) => unit))).toEqual([[0], [1]]);
  expect(hardware.roles.slice(0, 5).filter((role) => role !== 'plain')).toEqual(['bilbo']);
  expect(modulesOf(hardware)).toEqual(['input a', 'input b', 'input c', 'output o']);
});

test('a partition that one boundary feeds and observes is split at a register, or keeps a CBILBO', async () => {
  const { design, at } = await unshared('p = a * b; q = p + c; o := q', ['a', 'o']);
  const split = partitionedTest(design, [at('a')], SERIAL);
  expect([split.roles[at('a')], split.roles[at('p')], split.sessions.length]).toEqual(['bilbo', 'bilbo', 2]);
  const whole = partitionedTest(design, [at('a')], { ...SERIAL, splits: false });
  expect([whole.roles[at('a')], whole.roles[at('p')], whole.sessions.length]).toEqual(['cbilbo', 'plain', 1]);
});

test('a loop through one unit, and a constant, get test modules', async () => {
  const { design, at } = await unshared('p = a * 3; o := p', ['a', 'o']);
  const hardware = partitionedTest(design, [at('a')], SERIAL);
  expect(modulesOf(hardware)).toEqual(['result of mul1', 'right port of mul1']);
  expect(hardware.roles).toEqual(['generator', 'generator', 'signature']);
});

test('partitions that share no boundary job are tested at once', async () => {
  const { design, at } = await unshared('p = a * b; q = c * d; r = p + q; o := r');
  const sessions = (isParallel: boolean) =>
    partitionedTest(design, [at('p'), at('q')], { splits: true, isParallel }).sessions.map(
      ({ length }) => length,
    );
  expect([sessions(false), sessions(true)]).toEqual([
    [1, 1, 1],
    [2, 1],
  ]);
});

test('the ring has the chosen registers and the pads, and all of it steps together', async () => {
  const { design, at } = await unshared('p = a * b; q = p + c; o := q');
  const { program } = circularTest(design, [at('p')]);
  expect(program!.ring).toEqual([at('p'), 5, 6, 7, 8]);
  for (const { registers } of program!.sessions[0][0].steps)
    expect(registers.filter(({ action }) => action === 'compact')).toHaveLength(5);
});

describe.each([
  ['split and serial', partition, {}],
  ['split and parallel', partition, { 'partition-order': 'parallel', 'boundary-registers': 1 }],
  ['with CBILBOs', partition, { 'partition-loops': 'cbilbo', 'partition-order': 'parallel' }],
  ['on the pads alone', partition, { 'boundary-registers': 0 }],
  ['in a ring', linkInRing, {}],
])('%s', (name, design, options) => {
  // Synthesis itself throws if the legality checker finds a fault.
  async function expectTested(behaviour, constraints = {}): Promise<void> {
    const context = { ...contextOf(constraints, () => {}), options };
    const { dataPath, test: hardware } = await synthesise(
      behaviour,
      [{ name, summary: '', design }],
      context,
    );
    expect(hardware.sessions.flat()).toHaveLength(dataPath.units.length);
    if (name !== 'with CBILBOs') expect(hardware.roles).not.toContain('cbilbo');
  }

  test('every unit of the examples is tested', async () => {
    for (const each of EXAMPLES.filter((other) => other !== 'dct32')) await expectTested(read(example(each)));
  });

  test('every unit of random behaviours is tested', async () => {
    for (let seed = 1; seed <= 16; seed++) {
      const behaviour = read(file('random.ts', randomBehaviour(seed, { controlFlow: seed % 2 === 0 })));
      const library = libraryWith({
        mul: { latency: 1 + (seed % 3), pipelined: seed % 4 === 0 },
        add: { latency: seed % 5 ? 1 : 2 },
      });
      await expectTested(behaviour, { library, units: seed % 7 < 3 ? { add: 1, logic: 1 } : {} });
    }
  });
});
