import { describe, expect, test } from 'vitest';
import { withTestRegisters } from '../../src/hls/data-path.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { violationsOf } from '../../src/hls/legality.js';
import { enhanced } from '../../src/methods/time-constrained-bist/enhancement.js';
import { timeConstrainedBist } from '../../src/methods/time-constrained-bist/time-constrained-bist.js';
import { SymbolicAnalysis } from '../../src/testability/symbolic/analysis.js';
import { testGraphOf } from '../../src/testability/symbolic/test-graph.js';
import { pointsAtPorts } from '../../src/testability/symbolic/test-points.js';
import { behaviourOf, designOf, libraryWith, PAULIN } from '../hls/graphs.js';
import { file, refusal } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { example, EXAMPLES } from '../support/synthesis.js';
import { exWith, FIGURE_1, registerNamed, taskNamed, unshared } from '../testability/symbolic-examples.js';
import { brokenTests } from '../testability/test-paths.js';
import { ignoringLimits } from './problems.js';

const read = (path) => readBehaviour(path, { width: 8, warn: () => {} });

function tested(design, options = {}) {
  const hardware = timeConstrainedBist.addTest(design, { ...ignoringLimits(), options });
  const dataPath = withTestRegisters(design.dataPath, hardware.addedRegisters);
  const result = { ...design, dataPath, test: hardware };
  expect([violationsOf(result), hardware.untested]).toEqual([[], []]);
  return { ...result, ...hardware.findings.figures, sessions: hardware.sessions.length };
}

describe('Figure 1', async () => {
  const design = await unshared(FIGURE_1);

  test('keeps both MISRs in four sessions, and one in five', () => {
    expect(tested(design)).toMatchObject({
      minSessions: 4,
      minSessionsProved: 1,
      sessions: 4,
      finalMisrs: 2,
      testConnections: 0,
    });
    expect(tested(design, { 'max-sessions': 4 })).toMatchObject({ sessions: 4, finalMisrs: 2 });
    const longer = tested(design, { 'max-sessions': 5 });
    expect(longer).toMatchObject({ minSessions: 4, sessions: 5, finalMisrs: 1, testConnections: 1 });
    expect(longer.test.roles[registerNamed(design, 'o10')]).toBe('plain');
    expect(brokenTests(longer)).toEqual([]);
  });

  test('has no solution in three', async () => {
    expect(await refusal(() => tested(design, { 'max-sessions': 3 }))).toMatchObject({
      code: 'too-few-sessions',
      cause: expect.stringMatching(/T_min is 4$/),
      remedy: expect.stringContaining('max-sessions=4'),
    });
  });
});

describe('Ex', async () => {
  const design = await unshared(exWith(7));
  const permissive = { 'test-operands': 'permissive' };

  test.each([permissive, {}])("has the paper's rows of Tables 2 and 3, with %o", (options) => {
    expect(tested(design, options)).toMatchObject({
      controllablePercent: 12.5,
      observablePercent: 37.5,
      initialGenerators: 3,
      initialMisrs: 2,
      minSessions: 5,
      minSessionsProved: 1,
      enhancedGenerators: 6,
      enhancedMisrs: 4,
      finalGenerators: 6,
      finalMisrs: 3,
    });
  });

  test("gets MISRs at c and f, and with the paper's points only N27 needs one generator for both operands", () => {
    const graph = testGraphOf(design);
    const { points } = enhanced(
      new SymbolicAnalysis(graph, pointsAtPorts(design), { operands: 'permissive' }),
      'dedicated',
    );
    expect(points.compactors.toSorted()).toEqual(
      ['c', 'f', 'ox', 'ow'].map((name) => registerNamed(design, name)).sort(),
    );
    const strict = new SymbolicAnalysis(graph, points);
    expect([...graph.operations.keys()].filter((task) => !strict.isTestable(task))).toEqual([
      taskNamed(design, 'e'),
    ]);
  });

  test('N27 computes u - u under the permissive rule, which simulation shows, and not by default', () => {
    const { name } = design.dataPath.units[taskNamed(design, 'e')];
    expect(brokenTests(tested(design, permissive))).toEqual([expect.stringContaining(name)]);
    expect(brokenTests(tested(design))).toEqual([]);
  });

  test('gives up one more MISR if recovery tries them all', () => {
    expect(tested(design, { 'misr-recovery': 'all' })).toMatchObject({ sessions: 5, finalMisrs: 2 });
  });

  test('can share generators among its constants', () => {
    expect(tested(design, { 'constant-generators': 'shared' }).finalGenerators).toBeLessThan(6);
  });
});

test('Paulin with a constant 3 is 40% controllable and 80% observable', async () => {
  const text = `${PAULIN.replace('; c = x1 < a', '')}; ou := u1; oy := y2; ox := x1`;
  expect(tested(await unshared(behaviourOf(text, ['ou', 'oy', 'ox'])))).toMatchObject({
    controllablePercent: 40,
    observablePercent: 80,
  });
});

test.each(EXAMPLES.filter((name) => name !== 'dct32'))(
  'in %s, every path runs, and recovery keeps its promises',
  async (name) => {
    const design = await designOf(read(example(name)));
    const [kept, shortest] = [tested(design, { 'misr-recovery': 'off' }), tested(design)];
    const longer = tested(design, { 'max-sessions': shortest.sessions + 2 });
    expect([shortest.sessions, kept.finalMisrs]).toEqual([kept.sessions, kept.enhancedMisrs]);
    expect(longer.sessions).toBeLessThanOrEqual(shortest.sessions + 2);
    expect(longer.finalMisrs).toBeLessThanOrEqual(shortest.finalMisrs);
    expect([shortest, longer].flatMap(brokenTests)).toEqual([]);
  },
);

test('every path runs in random behaviours, with mixed widths, branches, and slow and pipelined units', async () => {
  let indirect = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const behaviour = read(file('random.ts', randomBehaviour(seed, { controlFlow: seed % 2 === 0 })));
    const library = libraryWith({
      mul: { latency: 1 + (seed % 3), pipelined: seed % 4 === 0 },
      add: { latency: seed % 5 ? 1 : 2 },
    });
    const design = await (seed % 3 ? unshared : designOf)(behaviour, { library });
    const result = tested(design, seed % 5 ? {} : { 'max-sessions': 1000 });
    expect(brokenTests(result), `seed ${seed}`).toEqual([]);
    indirect += result.test.sessions.flat().filter(({ weaknesses }) => weaknesses).length;
  }
  expect(indirect).toBeGreaterThan(40);
});
