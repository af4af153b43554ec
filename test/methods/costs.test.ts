import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { estimatorFor } from '../../src/flows/synth-estimate.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { dependencesOf } from '../../src/hls/scheduling/frames.js';
import { unitsUsed } from '../../src/hls/scheduling/unit-counts.js';
import { cellPrices } from '../../src/hls/test-costs.js';
import { STANDARD_UNITS } from '../../src/hls/units.js';
import { scheduleAndAssign } from '../../src/methods/bist-resources/detailed-scheduling.js';
import { placementOf } from '../../src/methods/bist-resources/look-ahead.js';
import { solveRoles } from '../../src/methods/integrated-bist-synthesis/role-program.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed, METHODS } from '../../src/methods/table.js';
import { behaviourOf, contextOf, libraryWith } from '../hls/graphs.js';
import { anyCosts, measuredCosts } from '../support/costs.js';
import { file } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { example, EXAMPLES, shareOf } from '../support/synthesis.js';
import { ignoringLimits } from './problems.js';
import { expectSound } from './soundness.js';

const read = (path) => readBehaviour(path, { width: 8, warn: () => {} });

/** `changes` are to Parulkar's table. Without them there is no model. */
async function made(names, behaviour, changes, options) {
  const methods = names.split(',').map(methodNamed);
  const context = { ...ignoringLimits(), options, costs: changes && measuredCosts(changes) };
  const source = typeof behaviour === 'string' ? read(example(behaviour)) : behaviour;
  const design = await synthesise(source, methods, context);
  return {
    ...design,
    figures: { ...methods.at(-1).figures?.(design, context), ...design.test.findings?.figures },
  };
}

describe.each(METHODS.map((method, turn) => ({ ...method, method, turn })))('$name', ({ method, turn }) => {
  test('is sound on the examples under the default model', async () => {
    const { costs } = estimatorFor({ costs: 'model' });
    const names = EXAMPLES.filter((name) => name !== 'dct32');
    for (const name of shareOf(names, turn, 6)) await expectSound(method, read(example(name)), {}, { costs });
  });

  test('is sound on random behaviours under random models', async () => {
    for (const [index, costs] of fc.sample(anyCosts, { seed: turn, numRuns: 6 }).entries()) {
      const source = randomBehaviour(6 * turn + index, { controlFlow: index % 3 === 0 });
      const library = libraryWith({ mul: { latency: 1 + (index % 3), pipelined: index === 4 } });
      await expectSound(method, read(file('random.ts', source)), { library }, { costs });
    }
  });
});

test.each([
  'plain',
  'partial-scan',
  'full-scan',
  'nonscan-dft',
  'variable-selection',
  'control-flow',
  'identity-insertion',
  'functional-bist',
])('%s prices nothing, so no model changes it', async (name) => {
  const skewed = { roles: { scan: 90, generator: 0 }, input: 70, units: 0.01 };
  expect(await made(name, 'diffeq', skewed)).toEqual(await made(name, 'diffeq'));
});

test.each([
  'conventional-bist',
  'ralloc',
  'bist-resources',
  'redundant-computations',
  'integrated-bist-synthesis',
  'time-constrained-bist',
])("under its own table in another library's unit, %s makes the same design", async (name) => {
  expect(await made(name, 'diffeq_step', { scale: 0.0371 })).toEqual(await made(name, 'diffeq_step'));
});

describe('a skewed table', () => {
  const [FREE_INPUTS, DEAR_INPUTS] = [{ input: 0 }, { input: 100 }];
  const extraInputs = ({ dataPath: { units, registers } }) =>
    [...units.flatMap(({ ports }) => ports), ...registers.map(({ input }) => input)].reduce(
      (sum, { sources }) => sum + Math.max(0, sources.length - 1),
      0,
    );

  test.each([
    'conventional-bist',
    'ralloc',
    'bist-resources',
    'test-sessions',
    'redundant-computations',
    'compatibility-classes',
    'integrated-bist-synthesis',
    'wiring-aware-bist',
  ])('makes %s give fewer registers both jobs where that is dear than where it is free', async (name) => {
    const withBothJobs = async (area) => {
      const { test } = await made(name, 'fir', { roles: { bilbo: area, cbilbo: area, dual: area } });
      return test.roles.filter((role) => ['bilbo', 'cbilbo', 'dual'].includes(role)).length;
    };
    expect(await withBothJobs(100)).toBeLessThan(await withBothJobs(6));
  });

  test.each([
    ['test-sessions', 'ex1'],
    ['integrated-bist-synthesis', 'fir'],
    ['bets', 'diffeq_step'],
  ])('makes %s use fewer multiplexer inputs on %s where they are dear', async (name, behaviour) => {
    const [free, dear] = [await made(name, behaviour, FREE_INPUTS), await made(name, behaviour, DEAR_INPUTS)];
    expect(extraInputs(dear)).toBeLessThan(extraInputs(free));
  });

  test.each(['wiring-aware-bist', 'time-constrained-bist'])(
    'makes %s convert a register where a test connection is dear',
    async (name) => {
      const { figures: free } = await made(name, 'binding_example', FREE_INPUTS);
      const { figures: dear } = await made(name, 'binding_example', DEAR_INPUTS);
      expect(dear.testConnections).toBeLessThan(free.testConnections);
    },
  );

  test('sets bistArea: a generator and a CBILBO, for an 8-bit adder that writes its own operand', async () => {
    const adder = behaviourOf('s = a + b; a := s', ['a']);
    const { figures } = await made('conventional-bist', adder, {
      roles: { generator: 2, cbilbo: 21 },
      scale: 5,
    });
    expect(figures.bistArea).toBe(8 * (2 + 21));
  });

  test("keeps bist-resources' scheduler off a unit whose ports would need dear inputs", () => {
    // Alone on a unit, p needs a CBILBO. With s there it does not, but c and d each take an input.
    const block = behaviourOf('p = a + b; s = c + d; a := p; x := s').blocks[0];
    const graph = dependencesOf(block, STANDARD_UNITS);
    const budget = { steps: 2, units: unitsUsed(graph, [0, 0]) };
    const unitsUnder = (changes) => {
      const context = { ...contextOf(), costs: measuredCosts(changes) };
      return new Set(scheduleAndAssign(block, graph, budget, placementOf(graph, [0, 0]), context).instance)
        .size;
    };
    expect([FREE_INPUTS, DEAR_INPUTS].map(unitsUnder)).toEqual([1, 2]);
  });

  test('makes the role program take one CBILBO for a generator and a signature register, once it is cheaper', async () => {
    const rolesUnder = async (area) => {
      const prices = cellPrices({ costs: measuredCosts({ roles: { bilbo: area, cbilbo: area } }) });
      return (await solveRoles([8, 8, 8], [{ left: [0], right: [1], out: [0, 2] }], 'corrected', prices))
        .roles;
    };
    expect(await rolesUnder(11.5)).toEqual(['cbilbo', 'generator', 'plain']);
    expect(await rolesUnder(12.5)).toEqual(['generator', 'generator', 'signature']);
  });

  test("sets the times of compatibility-classes' tests, unless the user has", async () => {
    const timeOf = async (text, patterns, options) =>
      (await made('compatibility-classes', behaviourOf(text, ['x']), { patterns }, options)).figures.testTime;
    const [product, difference] = ['p = a * b; x := p', 'p = a - b; x := p'];
    expect(await timeOf(product, { add: 10, mul: 72 })).toBe(7);
    expect(await timeOf(product, { add: 10, mul: 3 })).toBe(1);
    expect(await timeOf(difference, { add: 10, sub: Infinity })).toBe(16);
    expect(await timeOf(product, { add: 10, mul: 72 }, { 'multiplier-slots': 4 })).toBe(4);
  });

  test("raises syntest's area by what it adds to each part", async () => {
    const areaUnder = async (changes) =>
      (await made('syntest', behaviourOf('p = a * b; q = c * d; r = p * e; x := r; y := q'), changes)).figures
        .allocatedArea;
    const usual = await areaUnder({});
    // A bit of a register is 6.75 NANDs, so 4 cell units are one. There are two multipliers, each of 6 registers.
    expect((await areaUnder({ units: 2 })) - usual).toBe(2 * 6 * 8 * 6.75);
    // One of them has a second input at each of its ports.
    expect((await areaUnder({ input: 6 + 4 })) - usual).toBe(2 * 8);
  });

  test('makes rephasing use fewer units where they are dear', async () => {
    const unitsUnder = async (units) =>
      (await made('rephasing', 'tseng', { units }, { 'rephase-goal': 'area' })).dataPath.units.length;
    expect(await unitsUnder(10)).toBeLessThan(await unitsUnder(0.01));
  });

  test('makes deflection propose none for scan where units are dear', async () => {
    const options = { 'bets-runs': 1, 'bets-backtracks': 0 };
    const proposedUnder = async (units) =>
      (await made('deflection,bets', 'ewf', { units }, options)).figures.deflectionsProposed;
    expect(await proposedUnder(0.01)).toBeGreaterThan(0);
    expect(await proposedUnder(1000)).toBe(0);
  });
});
