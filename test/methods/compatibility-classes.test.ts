import { describe, expect, test } from 'vitest';
import { Random } from '../../src/stimulus/xorshift.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { formClasses } from '../../src/methods/compatibility-classes/classes.js';
import { GATES } from '../../src/methods/compatibility-classes/costs.js';
import { classProblemOf } from '../../src/methods/compatibility-classes/modules.js';
import {
  afterMove,
  bestMove,
  movesOf,
  randomGenerators,
  sharingOf,
} from '../../src/methods/compatibility-classes/moves.js';
import { fewestColours } from '../../src/methods/compatibility-classes/partition.js';
import { solutionOf } from '../../src/methods/compatibility-classes/solution.js';
import { tabuSearch } from '../../src/methods/compatibility-classes/tabu-search.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { contextOf } from '../hls/graphs.js';
import { file } from '../support/files.js';
import { example } from '../support/synthesis.js';

const SEARCH = { seed: 1, patience: 20, limit: Infinity };
const read = (path) => readBehaviour(path, { width: 8, warn() {} });
const designOf = (behaviour, options, limitReached) =>
  synthesise(behaviour, [methodNamed('compatibility-classes')], { ...contextOf({}, limitReached), options });

/** From modules such as `A1: [left, right, ...outputs]`, whose letter is their type. A port may list several registers. */
function problemOf(wiring, lengths = {}, fanIns = {}) {
  const names = Object.keys(wiring);
  const letters = [...new Set(names.map(([letter]) => letter))];
  const modules = Object.values(wiring).map(([left, right, ...outputs], unit) => ({
    unit,
    type: letters.indexOf(names[unit][0]),
    inputs: [[left].flat(), [right].flat()],
    outputs,
  }));
  const problem = {
    modules,
    prices: GATES,
    types: letters.map((letter) => ({ length: lengths[letter] ?? 1, resultWidth: 8 })),
    registers: Array.from({ length: 30 }, (_, register) => ({
      width: 8,
      fanIn: fanIns[register] ?? modules.filter(({ outputs }) => outputs.includes(register)).length,
    })),
  };
  const generators = modules.map(({ inputs }) => inputs.map(([first]) => first));
  const nameOf = ({ members }) =>
    members
      .map((module) => names[module])
      .sort()
      .join(' ');
  const solution = solutionOf(problem, generators);
  const runs = solution.tests.map(({ tested, start, end, signature }) => [
    nameOf(tested),
    start,
    end,
    signature,
  ]);
  return { problem, generators, nameOf, solution, runs };
}

const withRole = ({ roles }, role) => [...roles.keys()].filter((register) => roles[register] === role);

describe("the paper's examples", () => {
  test('Figure 1 takes six LFSRs, two comparators of three inputs, and R7 and R12 as MISRs', () => {
    const { solution, runs } = problemOf({
      A1: [1, 2, 7],
      A2: [1, 2, 8],
      A3: [1, 3, 9],
      B1: [4, 5, 10, 12],
      B2: [4, 6, 11, 12],
      B3: [4, 6, 13],
    });
    expect(runs).toEqual([
      ['A1 A2 A3', 0, 1, 7],
      ['B1 B2 B3', 0, 1, 12],
    ]);
    expect(withRole(solution, 'generator')).toEqual([1, 2, 3, 4, 5, 6]);
    expect(solution.twins).toEqual([
      [2, 3],
      [5, 6],
    ]);
  });

  test('in Figure 2, R2 takes the left ports of the multipliers, and frees R5 and R6', () => {
    const { problem, generators, solution } = problemOf({
      A1: [[1, 2], 3, 10],
      A2: [[1, 2], 3, 11],
      A3: [1, [3, 2], 12],
      M1: [2, 4, 13],
      M2: [[5, 2], 4, 14],
      M3: [[6, 2], 4, 15],
    });
    const own = movesOf(problem)[2];
    expect(own.map((move) => ['AM'[move.type], move.side, sharingOf(move, generators)])).toEqual([
      ['A', 0, { most: 2, gain: 2 }],
      ['A', 1, { most: 1, gain: 1 }],
      ['M', 0, { most: 3, gain: 2 }],
    ]);
    expect(withRole(solution, 'generator')).toEqual([1, 2, 3, 4, 5, 6]);
    for (let seed = 1n; seed <= 8n; seed++) {
      const moved = afterMove(bestMove(own, generators, new Random(seed)), generators);
      expect(withRole(solutionOf(problem, moved), 'generator')).toEqual([1, 2, 3, 4]);
    }
  });

  // The wiring is ours. It has the paper's conflicts, values of f and sets of output registers.
  const FIGURE_4 = {
    A1: [1, 2, 10, 12],
    A2: [2, 4, 12, 13],
    A3: [3, 2, 13, 14],
    A4: [5, 6, 11, 14],
    B1: [3, 7, 15],
    B2: [8, 9, 15],
    C1: [16, 17, 12],
    C2: [1, 18, 15],
  };

  test('Figure 4 has four classes, the first incompatible with the others', () => {
    const { problem, generators, nameOf } = problemOf(FIGURE_4);
    const graph = formClasses(problem, generators).classes.map((each) => [
      nameOf(each),
      [...each.outputs].sort(),
      [...each.incompatible].map(nameOf),
    ]);
    expect(graph).toEqual([
      ['A1 A3', [10, 12, 13, 14], ['A2 A4', 'B1 B2', 'C1 C2']],
      ['A2 A4', [11, 12, 13, 14], ['A1 A3']],
      ['B1 B2', [15], ['A1 A3']],
      ['C1 C2', [12, 15], ['A1 A3']],
    ]);
  });

  test('Figure 6 takes 3T and two MISRs', () => {
    const { solution, runs } = problemOf(FIGURE_4, { B: 2 });
    expect(runs).toEqual([
      ['A1 A3', 0, 1, 12],
      ['B1 B2', 1, 3, 15],
      ['A2 A4', 1, 2, 12],
      ['C1 C2', 2, 3, 12],
    ]);
    expect([solution.time, solution.sessionStarts, withRole(solution, 'signature')]).toEqual([
      3,
      [0],
      [12, 15],
    ]);
  });
});

describe('classes', () => {
  const classesOf = (wiring) =>
    problemOf(wiring)
      .runs.map(([name]) => name)
      .sort();

  test('a module joins the class that its rival already excludes, though another would gain more outputs', () => {
    const wiring = { B1: [1, 5, 20], A1: [1, 2, 10], A2: [2, 3, 11], A3: [6, 5, 10] };
    expect(classesOf(wiring)).toEqual(['A1 A3', 'A2', 'B1']);
    expect(classesOf({ ...wiring, A3: [6, 7, 10] })).toEqual(['A1', 'A2 A3', 'B1']);
  });

  test('are split where their twins would bring one stream to both ports of another module', () => {
    const wiring = { A1: [1, 2, 10], A2: [3, 4, 11], B1: [1, 3, 12] };
    expect(classesOf(wiring)).toEqual(['A1', 'A2', 'B1']);
    expect(classesOf({ ...wiring, B1: [1, 4, 12] })).toEqual(['A1 A2', 'B1']);
  });

  test('are as few as trying every colouring gives', () => {
    const random = new Random(1n);
    const canColour = (neighbours, count, colours = []) =>
      colours.length === neighbours.length ||
      [...Array(count).keys()].some(
        (colour) =>
          neighbours[colours.length].every((other) => colours[other] !== colour) &&
          canColour(neighbours, count, [...colours, colour]),
      );
    for (let round = 0; round < 400; round++) {
      const neighbours = Array.from({ length: 4 + (round % 9) }, () => []);
      for (const a of neighbours.keys())
        for (let b = 0; b < a; b++) {
          if (random.below(2)) continue;
          neighbours[a].push(b);
          neighbours[b].push(a);
        }
      const colours = fewestColours(neighbours);
      expect(neighbours.some((own, a) => own.some((b) => colours[a] === colours[b]))).toBe(false);
      expect(canColour(neighbours, Math.max(...colours))).toBe(false);
    }
  });

  test.each([
    ['alike', 'a: u8, b: u8, c: u8, d: u8', 'a * b', 'c * d', 1],
    ['of two widths', 'a: u8, b: u8, c: u6, d: u6', 'a * b', 'c * d', 2],
    ['wired to different bits', 'a: u8, b: u8, c: u8, d: u8', 'a * b', '(c >> 1) * d', 2],
    ['of two functions', 'a: u8, b: u8, c: u8, d: u8', 'a & b', 'c | d', 2],
    ['of two signs', 'a: u8, b: u8, c: i8, d: i8', 'a < b', 'c < d', 2],
  ])('two units %s', async (_, parameters, p, q, classes) => {
    const source = `export function f(${parameters}) { return { p: ${p}, q: ${q} }; }`;
    const { dataPath, test: hardware } = await designOf(read(file('f.ts', source)));
    expect([dataPath.units.length, hardware.findings.figures.classes]).toEqual([2, classes]);
  });
});

describe('the schedule', () => {
  test('prefers a used MISR to one of greater fan-in', () => {
    const { runs } = problemOf({ A1: [1, 2, 10], B1: [1, 3, 10, 11] }, {}, { 11: 9 });
    expect(runs.map((run) => run.at(-1))).toEqual([10, 10]);
  });

  test('begins a session for a MISR that is to generate, once no test is running', () => {
    const { solution, runs } = problemOf({ A1: [1, 2, 3], B1: [3, 4, 10], M1: [5, 6, 11] }, { M: 4 });
    expect(runs).toEqual([
      ['M1', 0, 4, 11],
      ['A1', 0, 1, 3],
      ['B1', 4, 5, 10],
    ]);
    expect([solution.sessionStarts, withRole(solution, 'bilbo')]).toEqual([[0, 4], [3]]);
  });

  test('begins none for a generator that is to compact', () => {
    const { solution } = problemOf({ B1: [3, 4, 10], A1: [1, 2, 3] });
    expect([solution.time, solution.sessionStarts, withRole(solution, 'bilbo')]).toEqual([2, [0], [3]]);
  });

  test('takes a CBILBO only where a class has no other output register', () => {
    expect(withRole(problemOf({ A1: [1, 2, 1] }).solution, 'cbilbo')).toEqual([1]);
    expect(withRole(problemOf({ A1: [1, 2, 1], A2: [1, 2, 3] }, {}, { 1: 9 }).solution, 'cbilbo')).toEqual(
      [],
    );
  });
});

describe('the search', () => {
  const problemFor = async (name) =>
    classProblemOf((await designOf(read(example(name)))).dataPath, {
      sharesTypes: true,
      multiplierLength: 4,
    });

  function* everyChoice([module, ...rest]) {
    if (!module) return yield [];
    for (const others of everyChoice(rest))
      for (const left of module.inputs[0])
        for (const right of module.inputs[1]) if (left !== right) yield [[left, right], ...others];
  }

  test.each(['ex1', 'fir', 'iir4', 'diffeq', 'diffeq_step'])(
    'finds the time and area that trying all generators does, on %s',
    async (name) => {
      const problem = await problemFor(name);
      const all = [...everyChoice(problem.modules)].map((generators) => solutionOf(problem, generators));
      const [{ time, area }] = all.sort((a, b) => a.time - b.time || a.area - b.area);
      expect(tabuSearch(problem, SEARCH)[1].best).toMatchObject({ time, area });
    },
  );

  test('keeps the largest of its fastest designs, and then sheds area at no more time', async () => {
    const problem = await problemFor('ewf');
    const [first, second] = tabuSearch(problem, SEARCH);
    const fastest = first.path.filter(({ time }) => time === first.best.time);
    expect(first.path[0].generators).toEqual(randomGenerators(problem, new Random(1n)));
    expect(first.best.time).toBeLessThan(first.path[0].time);
    expect(first.best.area).toBe(Math.max(...fastest.map(({ area }) => area)));
    expect(second.path.every(({ time }) => time <= first.best.time)).toBe(true);
    expect(second.best.area).toBeLessThan(first.best.area);
    expect(second.path.some(({ area }, move) => area > second.path[move - 1]?.area)).toBe(true);
  });

  test('reports its limit', async () => {
    const limits = [];
    await designOf(read(example('dct8')), { 'tabu-work': 1 }, (what) => limits.push(what));
    expect(limits).toEqual([expect.stringContaining('test time'), expect.stringContaining('test area')]);
  });
});

test('the baseline compares nothing, and a multiplier takes the slots that it is given', async () => {
  const source = 'export function f(a: u8, b: u8, c: u8, d: u8) { return { p: a * b, q: c * d }; }';
  const options = { 'module-types': 'distinct', 'multiplier-slots': 3 };
  const { test: hardware } = await designOf(read(file('f.ts', source)), options);
  expect(hardware.program).toMatchObject({ comparators: [], twins: [] });
  expect(hardware.findings.figures.classes).toBe(2);
  expect(hardware.program.sessions.flat().length % 3).toBe(0);
});
