import { expect, test } from 'vitest';
import { constraintsOf } from '../../src/flows/synth-options.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { scheduleMachine } from '../../src/methods/synthesise.js';
import { Random } from '../../src/stimulus/xorshift.js';
import { resultMetrics, taskFlows } from '../../src/testability/operation-flow.js';
import { statementGraph } from '../../src/testability/statements/graph.js';
import { measureWords } from '../../src/testability/word-measures.js';
import { WordSimulator } from '../../src/testability/word-simulation.js';
import { file, refusal } from '../support/files.js';
import { randomProgram } from '../support/random-behaviour.js';
import { SETTINGS } from '../support/synthesis.js';

const machineOf = (source, settings = {}) =>
  scheduleMachine(readBehaviour(file('f.ts', source), { width: 8, warn: () => {} }), {
    constraints: constraintsOf(settings),
    limitReached: () => {},
  });

async function measured(source) {
  const machine = await machineOf(source);
  const { tasks, branches } = measureWords(machine, 1n);
  const flows = taskFlows(statementGraph(machine));
  const named = machine.tasks.map(({ operator }, task) => [operator, { ...tasks[task], ...flows[task] }]);
  return { ...Object.fromEntries(named), branches };
}

test('random behaviours give the outputs of their own evaluator, and every operation has its figures', async () => {
  const random = new Random(1n);
  for (let seed = 1; seed <= 12; seed++) {
    const { source, call } = randomProgram(seed, { controlFlow: seed % 2 === 0 });
    const machine = await machineOf(source, SETTINGS[seed % 3]);
    const simulator = new WordSimulator(machine);
    let values = simulator.initial;
    for (let turn = 0; turn < 5; turn++) {
      const inputs = machine.inputs.map(({ type }) => BigInt(random.below(2 ** type.width)));
      values = simulator.call(values, inputs, 100_000).values;
      expect(
        machine.outputs.map(({ value }) => values[value]),
        source,
      ).toEqual(call(inputs));
    }
    const figures = [...taskFlows(statementGraph(machine)), ...resultMetrics(machine)].flatMap(Object.values);
    expect(
      figures.filter((figure) => !(figure >= 0)),
      source,
    ).toEqual([]);
  }
});

test('a chain of operations has the entropies, chances and clocks worked by hand', async () => {
  const { add, and, xor } = await measured(
    'export function f(a: u4, b: u4, c: u4): u4 { return ((a + b) & c) ^ 5; }',
  );
  // Each bit of an AND is 1 a quarter of the time, which is 0.811 bits.
  expect([add.entropy, and.entropy, xor.entropy]).toEqual([1, 0.81, 0.81]);
  expect([add.sensitivity, xor.sensitivity]).toEqual([
    [1, 1],
    [1, undefined],
  ]);
  for (const half of and.sensitivity) expect(half).toBeCloseTo(0.5, 1);
  expect(Math.abs(add.propagation - 0.5)).toBeLessThan(0.12);
  expect(and.propagation).toBe(1);
  const each = (key) => [add, and, xor].map((task) => task[key]);
  expect(['clocksFromInput', 'depth'].map(each)).toEqual([
    [1, 2, 3],
    [1, 2, 3],
  ]);
  expect(['clocksToOutput', 'height'].map(each)).toEqual([
    [3, 2, 1],
    [3, 2, 1],
  ]);
  expect([add.transparencyOut, xor.randomnessIn]).toEqual([0.5, expect.closeTo(0.811, 3)]);
});

test('a flip is followed through the state into later calls', async () => {
  const { add, xor } = await measured(`let held: u4 = 0;
    export function f(a: u4): u4 { const shown = held ^ 3; held = a + 1; return shown; }`);
  // A call is an idle clock and one step.
  expect([add.propagation, add.clocksToOutput, xor.clocksFromInput]).toEqual([1, 3, 3]);
});

test("a loop's exit takes as long as its count", async () => {
  const { branches } = await measured('export function f(n: u4): u4 { while (n !== 0) n--; return n; }');
  const [leaving, staying] = [...branches.values()].at(-1).map(({ calls, clocks }) => clocks / calls);
  expect(leaving - staying).toBeGreaterThan(7);
});

test('a wide result gets no entropy, and calls that never end are refused', async () => {
  const { add } = await measured('export function f(a: u16, b: u16): u16 { return a + b; }');
  expect([add.entropy, add.propagation]).toEqual([undefined, 1]);
  const endless = 'export function f(n: u24): u24 { while (n !== 0) n--; return n; }';
  expect((await refusal(() => measured(endless))).code).toBe('too-long');
});
