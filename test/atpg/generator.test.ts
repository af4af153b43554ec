import { expect, test } from 'vitest';
import { ABORTED, FOUND, FREE, NONE, TestGenerator } from '../../src/atpg/generator.js';
import { injectionsOf } from '../../src/faults/injections.js';
import { allFaults, siteName, stuckValue } from '../../src/faults/universe.js';
import { setUpTest } from '../../src/flows/test-setup.js';
import { readBench } from '../../src/formats/bench-reader.js';
import { compile } from '../../src/sim/program.js';
import { file } from '../support/files.js';
import { commutator, factoring } from '../support/hard-designs.js';
import { randomNetlist, seeded } from '../support/random-netlist.js';
import { detected, fillsOf } from '../support/simulation.js';

const FIRST = 10_000 * Number(process.env.FAULTLINE_TEST_SEED ?? 0);
const CASES = 120 * Number(process.env.FAULTLINE_TEST_SCALE ?? 1);
const X = 2;
const SEARCH = { backtracks: 1e7, conflicts: 0 };
const SAT = { backtracks: -1, conflicts: 1e7 };

const generatorOf = ({ expansion, initial }, faults) =>
  new TestGenerator(
    compile({ circuit: expansion.circuit, injections: injectionsOf(expansion, faults), initial }),
  );

/** Small netlists with no state, every fault of them, and a cube with some inputs held. */
function* cases() {
  for (let seed = FIRST; seed < FIRST + CASES; seed++) {
    const random = seeded(seed);
    const netlist = randomNetlist(seed, {
      gates: 3 + random.below(45),
      flipFlops: random.below(3),
      cells: seed % 3 > 0,
    });
    const setup = setUpTest(netlist, { scan: 'full' });
    if (setup.expansion.circuit.next.length > 0) continue;
    const held = [[], [0, 1], [0, 1, X]][random.below(3)];
    const start = Uint8Array.from(setup.columns.inputs, () =>
      held.length > 0 && random.chance(0.25) ? random.pick(held) : FREE,
    );
    const faults = allFaults(setup.connectivity);
    yield { seed, random, setup, start, faults, generator: generatorOf(setup, faults) };
  }
}

test('the search, with learning or without, and the SAT solver each find a test just if exhaustive simulation does', async () => {
  const seen = [0, 0];
  for (const { seed, setup, start, faults, generator } of cases()) {
    const truth = (await detected(setup, faults, fillsOf(start))).map((can) => (can ? FOUND : NONE));
    truth.forEach((answer) => seen[answer]++);
    generator.begin(start);
    const ask = (limits) => truth.map((_, fault) => generator.ask(fault, limits));
    expect(ask(SEARCH), `search, seed ${seed}`).toEqual(truth);
    expect(ask(SAT), `SAT, seed ${seed}`).toEqual(truth);
    generator.learn();
    expect(ask(SEARCH), `search after learning, seed ${seed}`).toEqual(truth);
    expect(ask(SAT), `SAT after learning, seed ${seed}`).toEqual(truth);
    expect(generator.cube()).toEqual(start);
  }
  expect(Math.min(...seen)).toBeGreaterThan(10 * CASES);
});

test('a cube detects every fault that it took with its free inputs at X, and could not have taken any other', async () => {
  let spared = 0;
  for (const { seed, random, setup, start, faults, generator } of cases()) {
    generator.begin(start);
    const order = [...faults.keys()]
      .map((fault) => [random.next(), fault])
      .sort()
      .map(([, fault]) => fault);
    const taken = [];
    for (const fault of order.slice(0, 6))
      taken[fault] = generator.extend(fault, random.pick([SEARCH, SAT])) === FOUND;
    const cube = generator.cube();
    const asIs = await detected(setup, faults, [[...cube].map((value) => (value === FREE ? X : value))]);
    taken.forEach((isTaken, fault) => expect(asIs[fault], `seed ${seed}`).toBe(isTaken));
    expect(cube.map((value, input) => (start[input] === FREE ? FREE : value))).toEqual(start);
    const roomFor = await detected(setup, faults, fillsOf(cube));
    expect(order.map((fault) => generator.ask(fault, SEARCH) === FOUND)).toEqual(
      order.map((fault) => roomFor[fault]),
    );
    spared += cube.filter((value) => value === FREE).length;
  }
  expect(spared).toBeGreaterThan(CASES / 2);
});

test('guided by a pattern, the search finds the faults that it detects with no backtrack', async () => {
  for (const { seed, random, setup, start, faults, generator } of cases()) {
    const guide = start.map((value) => (value === FREE ? random.below(2) : value));
    const truth = await detected(setup, faults, [[...guide]]);
    generator.begin(start, guide);
    const answers = truth.map((_, fault) => generator.ask(fault, { backtracks: 0, conflicts: 0 }));
    expect(answers, `seed ${seed}`).toEqual(truth.map((can) => (can ? FOUND : NONE)));
  }
});

/** A generator for the one fault `y` stuck at 0. */
function forOutput(text) {
  const setup = setUpTest(readBench(file('hard.bench', text)), {});
  const { connectivity, columns } = setup;
  const faults = allFaults(connectivity).filter(
    (fault) => siteName(connectivity, fault) === 'y/PO' && stuckValue(fault) === 0,
  );
  const generator = generatorOf(setup, faults);
  generator.begin(new Uint8Array(columns.inputs.length).fill(FREE));
  return generator;
}

test('the solver factors a product and refutes a prime, and gives up at its limit rather than guess', () => {
  const generator = forOutput(factoring(14, 12_979 * 15_877));
  expect(generator.extend(0, SAT)).toBe(FOUND);
  const valueOf = (bits) => bits.reduceRight((value, bit) => 2 * value + bit, 0);
  expect([0, 14].map((at) => valueOf(generator.cube().subarray(at, at + 14))).sort()).toEqual([
    12_979, 15_877,
  ]);
  expect(forOutput(factoring(13, 33_554_393)).ask(0, SAT)).toBe(NONE);

  // This takes enough conflicts for learned clauses to be dropped several times.
  const hard = forOutput(commutator(6));
  expect(hard.ask(0, { backtracks: 100, conflicts: 5000 })).toBe(ABORTED);
  expect(hard.ask(0, SAT)).toBe(NONE);
});
