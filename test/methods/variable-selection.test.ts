import { describe, expect, test } from 'vitest';
import { IDLE, successorsOf } from '../../src/hls/machine.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import {
  gradeOf,
  graderOf,
  variableCosts,
  weightOfBits,
} from '../../src/methods/variable-selection/grade.js';
import { selectIncrementally } from '../../src/methods/variable-selection/selection.js';
import { selectionProblem } from '../../src/methods/variable-selection/variable-selection.js';
import { branchesOf } from '../../src/testability/statements/branches.js';
import { controlCosts, costsOf } from '../../src/testability/statements/costs.js';
import { statementGraph } from '../../src/testability/statements/graph.js';
import { compile, load } from '../hls/front-tools.js';
import { contextOf, libraryWith } from '../hls/graphs.js';
import { refusal } from '../support/files.js';
import { hasIcarus } from '../support/outside.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { seeded } from '../support/random-netlist.js';
import { verdictOn } from '../support/rtl.js';
import { designBy } from './problems.js';

const INF = 1000;
const example = (name) => load(`testbenches/behaviours/${name}.ts`, { width: 8 });
const random = (seed) => compile(randomBehaviour(seed, { controlFlow: seed % 4 > 0 }));
const graphOf = async (behaviour, constraints) =>
  statementGraph((await designBy('plain', behaviour, constraints)).machine);
const select = (behaviour, options = {}, names = 'variable-selection') =>
  synthesise(behaviour, names.split(',').map(methodNamed), { ...contextOf(), options });
const scannedNames = ({ machine, dataPath, test: { roles } }) =>
  dataPath.registers
    .flatMap(({ values }, register) => (roles[register] === 'scan' ? values : []))
    .map((value) => machine.values[value].name)
    .sort();

/** By name, a variable's controllability and observability. */
async function costsByName(source, scannedOnes = []) {
  const graph = await graphOf(compile(source, { width: 8 }));
  const { values } = graph.machine;
  const scanned = values.map(({ name }) => scannedOnes.includes(name));
  const costs = variableCosts(graph, costsOf(graph, INF, scanned), scanned);
  return Object.fromEntries(costs.map((each) => [values[each.variable].name, [each.control, each.observe]]));
}

const PRODUCT =
  'export function f(a: word, b: word, c: word) { const t = a + b; const y = t * c; return { y }; }';
const COUNTDOWN = 'export function f(n: word, a: word) { while (n !== 0) { a += 3; n--; } return a; }';

describe('costs', () => {
  test('of t = a + b; y = t * c', async () => {
    expect(await costsByName(PRODUCT)).toEqual({ a: [0, 2], b: [0, 2], c: [0, 2], t: [1, 1], y: [2, 0] });
  });

  test('a scanned variable is free where it is read and where it is written', async () => {
    expect(await costsByName(PRODUCT, ['t'])).toEqual({
      a: [0, 1],
      b: [0, 1],
      c: [0, 1],
      t: [0, 0],
      y: [1, 0],
    });
  });

  test('a join takes the worse definition, and a condition is seen through what it governs', async () => {
    const costs = await costsByName(`export function f(s: word, a: word, b: word) {
      let v: word;
      if (s > 3) v = a + b; else v = a * b * b * b;
      return { y: v + 1 };
    }`);
    expect([costs.v, costs.y, costs.s]).toEqual([
      [(1 + 3) / 2, 1],
      [4, 0],
      [0, 2],
    ]);
  });

  test('a loop makes what it carries infinite, until that is scanned', async () => {
    // One of the two writes of each is the load from its port.
    const [before, after] = [await costsByName(COUNTDOWN), await costsByName(COUNTDOWN, ['a'])];
    expect([before.n[0], before.a[0], after.n[0], after.a[0]]).toEqual([INF / 2, INF / 2, INF / 2, 0]);
  });

  test('state is followed from call to call', async () => {
    const costs = await costsByName(`let near: word = 0, far: word = 0, sum: word = 0;
      export function f(x: word) { const y = far + 1; far = near; near = x; sum += x; return { y, z: sum }; }`);
    expect([costs.near, costs.far, costs.y, costs.sum[0]]).toEqual([[1, 2], [2, 1], [3, 0], INF]);
  });

  test('controllability is the longest chain of statements on any path through the controller', async () => {
    const limit = 60;
    for (let seed = 1; seed <= 40; seed++) {
      const library = libraryWith({ mul: { latency: 1 + (seed % 3), pipelined: seed % 6 === 1 } });
      const graph = await graphOf(random(seed), { library });
      const { chance } = seeded(seed);
      const scanned = graph.machine.values.map(() => seed % 2 === 0 && chance(0.2));
      const [control, depths] = [
        controlCosts(graph, limit, scanned),
        depthsOf(graph.machine, scanned, limit),
      ];
      graph.statements.forEach(({ kind, index }, statement) => {
        if (kind === 'operation') expect(control[statement], `seed ${seed}`).toBe(depths[index]);
      });
    }
  });

  test('a branch ends at the first state that no way out avoids', async () => {
    for (let seed = 1; seed <= 30; seed++) {
      const { machine } = await graphOf(random(seed));
      const canAvoid = (from, avoided) => {
        const seen = new Set(successorsOf(machine.states[from]));
        for (const state of seen)
          if (state !== avoided && state !== IDLE)
            successorsOf(machine.states[state]).forEach((next) => seen.add(next));
        return avoided !== IDLE && seen.has(IDLE);
      };
      const { joins, next } = branchesOf(machine);
      for (const state of [...next.keys()].filter((each) => next[each].length === 2)) {
        const chain = [joins[state]];
        while (chain.at(-1) !== IDLE) chain.push(joins[chain.at(-1)]);
        const passed = [...next.keys()].filter((other) => other !== state && !canAvoid(state, other));
        expect(chain.sort((a, b) => a - b)).toEqual(passed);
      }
    }
  });
});

/** By task, the deepest that its result ever is, by running the machine on depths in place of values. */
function depthsOf({ states, tasks, values }, scanned, limit) {
  const entering = states.map(() => values.map(() => 0));
  const depths = tasks.map(() => 0);
  for (let grew = true; grew;) {
    grew = false;
    states.forEach((own, state) => {
      const after = ({ from, index }) =>
        Math.min(limit, 1 + (from === 'value' && !scanned[index] ? entering[state][index] : 0));
      const leaving = [...entering[state]];
      tasks.forEach(({ operands, states: span, result }, task) => {
        if (span[0] === state) depths[task] = Math.max(...operands.map(after));
        if (span.at(-1) === state) leaving[result] = depths[task];
      });
      for (const { value, read } of own.copies)
        leaving[value] = { input: 0, task: depths[read.index] }[read.from] ?? after(read);
      for (const next of successorsOf(own))
        leaving.forEach((depth, value) => {
          grew ||= depth > entering[next][value];
          entering[next][value] = Math.max(depth, entering[next][value]);
        });
    });
  }
  return depths;
}

describe('the grade', () => {
  test('its weights and its scale', () => {
    expect([1, 2, 8, 16].map(weightOfBits)).toEqual([1, 1, 3, 4]);
    expect([0, INF / 2, INF].map((each) => gradeOf(each, INF))).toEqual([100, 50, 0]);
  });

  test('of t = a + b; y = t * c', async () => {
    // Both operations have T = 1, as have the five variables and the four ports.
    expect(graderOf(await graphOf(compile(PRODUCT)), 10)()).toBeCloseTo(90, 9);
  });

  test('of a loop, level by level', async () => {
    const mean = (a, b) => (a + b) / 2;
    // The port shows a copy of a. So a += 3 has O = 1, and n-- has O = 2, through the decision that governs a += 3.
    const dataPath = mean(mean(INF, 1), mean(INF, 2));
    // One infinite decision, and five assignments with the two loads and the copy.
    const functional = (1 * INF + 5 * dataPath) / 6;
    const variables = [mean(INF / 2, mean(2, 3)), mean(INF / 2, mean(1, 2)), mean(INF, 0)];
    const ports = [mean(0, 2), mean(0, 1), mean(INF, 0)];
    const data = [...variables, ...ports].reduce((sum, each) => sum + each) / 6;
    const system = (6 * functional + 6 * 3 * data) / (6 + 6 * 3);
    const grade = graderOf(await graphOf(compile(COUNTDOWN, { width: 8 })), INF);
    expect(grade()).toBeCloseTo(100 - system / 10, 9);
  });
});

describe('selection', () => {
  const problemOf = async (behaviour, options) => {
    const design = await designBy('plain', behaviour);
    return selectionProblem(design, statementGraph(design.machine), { options });
  };
  const subsets = (items) => items.reduce((all, item) => all.flatMap((set) => [set, [...set, item]]), [[]]);

  test.each(['gcd_hsu', 'barcode', 'nested_loops', 'cascaded_loops'])(
    '%s: with five candidates or fewer, two rounds grade every single and pair, and the best set is found',
    async (name) => {
      const problem = await problemOf(example(name));
      expect(problem.candidates.length).toBeLessThanOrEqual(5);
      const all = subsets(problem.candidates).map(problem.solutionOf);
      const { solutions, chosen } = selectIncrementally(problem);
      expect(solutions).toEqual(expect.arrayContaining(all.filter(({ registers }) => registers.length <= 2)));
      const best = Math.max(...all.map(({ grade }) => grade));
      const costs = all.filter(({ grade }) => grade >= best - 0.5).map(({ cost }) => cost);
      expect(chosen.cost).toBe(Math.min(...costs));
    },
  );

  test('only the five best are extended, and a round that gains nothing is the last', () => {
    const candidates = [0, 1, 2, 3, 4, 5, 6];
    // The best pair is of the two worst singles.
    const gradeOfSet = (set) => (set.join() === '5,6' ? 99 : set.length ? 50 - set[0] : 0);
    const { solutions, chosen } = selectIncrementally({
      candidates,
      solutionOf: (registers) => ({ registers, grade: gradeOfSet(registers), cost: registers.length }),
      widths: candidates.map(() => 1),
      budget: Infinity,
      leastGain: 0,
      mostGradings: Infinity,
    });
    expect([solutions.length, chosen.registers]).toEqual([1 + 7 + 20, [0]]);
  });

  test('more scan never lowers the grade, and a budget is kept', async () => {
    for (let seed = 1; seed <= 25; seed++) {
      const problem = await problemOf(random(seed), { 'selection-budget': seed });
      const { solutions, chosen } = selectIncrementally(problem);
      expect(Math.max(...solutions.map(({ cost }) => cost))).toBeLessThanOrEqual(seed);
      for (const candidate of problem.candidates)
        expect(problem.solutionOf([...chosen.registers, candidate]).grade).toBeGreaterThan(
          chosen.grade - 1e-9,
        );
    }
  });

  test('a search that reaches its limit says so', async () => {
    const { solutions, isComplete } = selectIncrementally({
      ...(await problemOf(example('diffeq'))),
      mostGradings: 9,
    });
    expect([solutions.length, isComplete]).toEqual([10, false]);
  });

  test('an output buffer is no candidate', async () => {
    const behaviour = compile('export function f(a: u4, b: u4) { return { p: a + b, q: a * b, r: a - b }; }');
    const [{ candidates }, { dataPath }] = [await problemOf(behaviour), await designBy('plain', behaviour)];
    expect([candidates.length, dataPath.registers.length]).toEqual([2, 3]);
  });
});

describe('the method', () => {
  test('scans both variables of the GCD, and what shares their registers at no cost', async () => {
    const design = await select(example('gcd_hsu'));
    expect(scannedNames(design)).toEqual(['result', 'x', 'y']);
    const [{ rows }] = design.test.findings.tables;
    expect(rows.map(([, bits, , chosen]) => [bits, chosen])).toEqual([
      [0, ''],
      [8, ''],
      [16, 'yes'],
    ]);
  });

  test('a shallow design needs no scan, unless any gain will do or infinity is near', async () => {
    const scanned = async (options) => scannedNames(await select(example('ex1'), options)).length;
    expect(await scanned({})).toBe(0);
    expect(await scanned({ 'selection-gain': 0 })).toBeGreaterThan(0);
    expect(await scanned({ 'selection-infinity': 10 })).toBeGreaterThan(0);
  });

  test('scans the variables that are named, in every file that has a copy', async () => {
    const options = { 'selection-variables': 'y', 'scan-controller': 'no' };
    const design = await select(example('gcd_hsu'), options);
    expect([scannedNames(design), design.test.scansControl]).toEqual([['y'], false]);
    const filed = await select(example('gcd_hsu'), { ...options, registers: 'files' });
    const copies = filed.machine.values.filter(({ name }) => name === 'y');
    expect(copies.length).toBeGreaterThan(1);
    expect(scannedNames(filed).filter((name) => name === 'y')).toHaveLength(copies.length);
  });

  test('refuses a name that it does not know, and names that pass the budget', async () => {
    const refused = (options) => refusal(() => select(example('gcd_hsu'), options));
    expect(await refused({ 'selection-variables': 'x,z' })).toMatchObject({
      cause: expect.stringContaining("'z'"),
      remedy: expect.stringContaining('x, y'),
    });
    expect(await refused({ 'selection-variables': 'x,y', 'selection-budget': 15 })).toMatchObject({
      cause: expect.stringContaining('take 16 flip-flops'),
    });
  });

  test.each([
    'export function f(): u4 { return 5; }',
    'export function f(a: u4, unused: u4): u4 { return a; }',
    'let n: u4 = 0; export function f(): u4 { return n++; }',
    'export function f(a: u4): u4 { if (a > 2) for (;;) a++; return a; }',
  ])('grades %s', async (source) => {
    const { testabilityGrade, unscannedGrade } = (await select(compile(source))).test.findings.figures;
    expect([0, unscannedGrade, testabilityGrade, 100].toSorted((a, b) => a - b)).toEqual([
      0,
      unscannedGrade,
      testabilityGrade,
      100,
    ]);
    expect(testabilityGrade).toBeGreaterThan(0);
  });

  test.skipIf(!hasIcarus).each([
    ['barcode', {}, 'variable-selection'],
    ['nested_loops', { 'scan-controller': 'no' }, 'variable-selection,control-flow'],
    ['iir_cascade', { registers: 'files' }, 'variable-selection'],
    ['diffeq', {}, 'redundant-computations,variable-selection'],
  ])('%s works, and its chain shifts, in Icarus', async (name, options, methods) => {
    expect(verdictOn(example(name), await select(example(name), options, methods))).toBe('PASS');
  });
});
