import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { violationsOf } from '../../src/hls/legality.js';
import { SymbolicAnalysis } from '../../src/testability/symbolic/analysis.js';
import { packSessions } from '../../src/testability/symbolic/packing.js';
import { testHardwareFor } from '../../src/testability/symbolic/program.js';
import { testGraphOf } from '../../src/testability/symbolic/test-graph.js';
import { NO_TEST_POINTS, pointsAtPorts } from '../../src/testability/symbolic/test-points.js';
import { behaviourOf, blockTexts, designOf, libraries } from '../hls/graphs.js';
import { exWith, FIGURE_1, registerNamed, taskNamed, unshared } from './symbolic-examples.js';
import { brokenTests } from './test-paths.js';

const analysisOf = (design, changes = {}, options = {}) =>
  new SymbolicAnalysis(testGraphOf(design), { ...pointsAtPorts(design), ...changes }, options);
const namesWhere = ({ machine }, holds) =>
  machine.tasks.flatMap(({ name }, task) => (holds(task) ? name : []));

/** What the inputs do in the program that runs an environment, such as `g1g10`. */
function demandsOf({ graph, points }, environment) {
  const [[{ steps }]] = testHardwareFor(graph, points, [[environment]]).program.sessions;
  const actions = steps.flatMap(({ registers }) => registers);
  return graph.design.machine.inputs
    .map(({ name }) => actions.find(({ register }) => register === registerNamed(graph.design, name)))
    .map((step) => (step ? (step.source?.value ?? 'g') : '-'))
    .join('');
}

describe('Figure 1', async () => {
  const design = await unshared(FIGURE_1);
  const analysis = analysisOf(design);
  const of = (name) => analysis.environments(taskNamed(design, name)).environments;

  test('has the environments of Table 1, and only the second of *3 is compatible with +5', () => {
    expect(
      of('V8')
        .map((each) => demandsOf(analysis, each))
        .sort(),
    ).toEqual(['1g1g0', '1gg10', 'g11g0', 'g1g10']);
    expect(of('V10').map((each) => demandsOf(analysis, each))).toEqual(['g--g-']);
    const compatible = of('V8').filter(({ claims }) =>
      analysis.emptyBoard().claim([...claims, ...of('V10')[0].claims]),
    );
    expect(compatible.map((each) => demandsOf(analysis, each))).toEqual(['g11g0']);
    expect(['V6', 'V7', 'V9'].map((name) => of(name).length)).toEqual([1, 1, 4]);
  });

  test('takes four sessions', () => {
    const { sessions, isLeast } = packSessions(analysis, analysis.graph.tasksOf);
    expect([sessions.length, isLeast]).toEqual([4, true]);
  });
});

test.each([
  ['+', false],
  ['*', true],
])(
  'Figure 3: N1 is controllable and observable, and with N2 as %s, testable is %s',
  async (sign, expected) => {
    const design = await unshared(
      behaviourOf(`N1 = V1 + V2; N2 = V2 ${sign} V3; N3 = N1 + N2; o := N3`, ['o']),
    );
    const analysis = analysisOf(design);
    expect([analysis.isControllable(0), analysis.isObservable(0), analysis.isTestable(0)]).toEqual([
      true,
      true,
      expected,
    ]);
  },
);

test('Ex is 12.5% controllable and 37.5% observable, or 25% and 62.5% if u is an input', async () => {
  const design = await unshared(exWith(7));
  const analysis = analysisOf(design);
  expect(namesWhere(design, (task) => analysis.isControllable(task))).toEqual(['w']);
  expect(namesWhere(design, (task) => analysis.isObservable(task))).toEqual(['e', 'x', 'w']);
  const free = analysisOf(await unshared(exWith('u')));
  expect(namesWhere(design, (task) => free.isControllable(task)).length).toBe(2);
  expect(namesWhere(design, (task) => free.isObservable(task)).length).toBe(5);
});

test('one generator feeds both operands only under the permissive rule', async () => {
  const design = await unshared(behaviourOf('p = u * v; d = u - p; s = d + v; o := d', ['o']));
  const sources = (operands) =>
    analysisOf(design, {}, { operands })
      .environments(1)
      .environments.map(({ left, right }) => [left, right]);
  expect([sources('independent'), sources('permissive')]).toEqual([[], [[0, 0]]]);
});

test('a register that generates cannot also compact, unless it is a CBILBO', async () => {
  const design = await designOf(behaviourOf('s = a + b; o := s', ['o']));
  const { compactors } = pointsAtPorts(design);
  const connected = { addedRegisters: [8], compactors: [2], outputs: [{ unit: 0, register: 2 }] };
  const changes = [
    {},
    { concurrent: compactors },
    connected,
    { ...connected, addedRegisters: [7] },
    NO_TEST_POINTS,
  ];
  expect(changes.map((each) => analysisOf(design, each).isTestable(0))).toEqual([
    false,
    true,
    true,
    false,
    false,
  ]);
});

const randomDesigns = fc.tuple(blockTexts(6), libraries, fc.boolean()).map(([text, library, isShared]) => {
  const last = text.split(';').at(-1).split(' ')[0];
  return (isShared ? designOf : unshared)(behaviourOf(`${text}; o := ${last}`, ['o']), { library });
});

test('under any test points, packed environments make a legal program whose paths run', async () => {
  let indirect = 0;
  const roles = fc.array(fc.constantFrom('', '', 'g', 'g', 'c', 'gc', 'gcb'), {
    minLength: 12,
    maxLength: 12,
  });
  const check = async (pending, letters) => {
    const design = await pending;
    const { generators, compactors } = pointsAtPorts(design);
    const having = (letter, given = []) =>
      [...design.dataPath.registers.keys()].filter(
        (each) => letters[each].includes(letter) || given.includes(each),
      );
    const analysis = analysisOf(design, {
      generators: having('g', generators),
      compactors: having('c', compactors),
      concurrent: having('b'),
    });
    const { sessions } = packSessions(analysis, analysis.graph.tasksOf);
    const result = { ...design, test: testHardwareFor(analysis.graph, analysis.points, sessions) };
    expect([violationsOf(result), brokenTests(result)]).toEqual([[], []]);
    indirect += result.test.sessions.flat().filter(({ weaknesses }) => weaknesses).length;
  };
  await fc.assert(fc.asyncProperty(randomDesigns, roles, check), { numRuns: 200, seed: 1 });
  expect(indirect).toBeGreaterThan(20);
});

test('a packing that is called least has as few sessions as the best of all partitions', async () => {
  let several = 0;
  const check = async (pending) => {
    const design = await pending;
    const all = [...design.dataPath.registers.keys()];
    const analysis = analysisOf(design, {
      generators: all,
      compactors: all.filter((each) => each % 2 === 1),
    });
    const choices = analysis.graph.tasksOf
      .map((tasks) => tasks.flatMap((task) => analysis.environments(task, 1000).environments))
      .filter((each) => each.length > 0);
    const fits = ([first, ...rest], claims = []) =>
      analysis.emptyBoard().claim(claims) &&
      (!first || first.some((each) => fits(rest, [...claims, ...each.claims])));
    const fewest = ([first, ...rest], groups = []) =>
      first
        ? Math.min(
            fewest(rest, [...groups, [first]]),
            ...groups.map((group, at) =>
              fits([...group, first]) ? fewest(rest, groups.with(at, [...group, first])) : Infinity,
            ),
          )
        : groups.length;
    const { sessions, isLeast } = packSessions(analysis, analysis.graph.tasksOf);
    expect(sessions.flat().length).toBe(choices.length);
    if (isLeast) expect(sessions.length).toBe(fewest(choices));
    several += Number(isLeast && sessions.length > 1);
  };
  await fc.assert(fc.asyncProperty(randomDesigns, check), { numRuns: 100, seed: 1 });
  expect(several).toBeGreaterThan(10);
});
