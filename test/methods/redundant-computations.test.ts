import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COMMUTATIVE } from '../../src/hls/behaviour.js';
import { dataPathOf } from '../../src/hls/data-path.js';
import { cheapestTest } from '../../src/hls/embeddings.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { criticalPath, dependencesOf } from '../../src/hls/scheduling/frames.js';
import { unitCost } from '../../src/hls/scheduling/unit-counts.js';
import { testArea } from '../../src/hls/test-costs.js';
import { STANDARD_UNITS } from '../../src/hls/units.js';
import {
  edgesThatFit,
  identityOn,
  sourceName,
  typesWithIdentity,
  withIdentity,
} from '../../src/methods/identity.js';
import { bottlenecksOf, placementsOf, ranked } from '../../src/methods/redundant-computations/candidates.js';
import { capacityOf, spareCapacity } from '../../src/methods/capacity.js';
import { versionsOf } from '../../src/methods/redundant-computations/insertion.js';
import {
  mobilityOf,
  registerEstimator,
  timedGraphOf,
  withCandidate,
} from '../../src/methods/redundant-computations/register-estimate.js';
import { carriersOfTests } from '../../src/methods/redundant-computations/weighing.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { behaviourOf, blockTexts, contextOf, libraries, libraryWith, PAULIN } from '../hls/graphs.js';
import { example } from '../support/synthesis.js';
import { atWidth, designBy, ignoringLimits, scheduledProblem } from './problems.js';

const [ADD, SUB, MUL] = STANDARD_UNITS;
const method = methodNamed('redundant-computations');
const read = (name) => readBehaviour(example(name), { width: 8, warn: () => {} });
const designWith = (behaviour, options, constraints, methods = [method]) =>
  synthesise(behaviour, methods, { ...ignoringLimits(constraints), options });
const siteOf = (behaviour, steps, library = STANDARD_UNITS) => ({
  block: 0,
  graph: timedGraphOf(behaviour, 0, library, steps),
  originals: [...behaviour.blocks[0].operations.keys()],
});
const exWith = (operand) =>
  atWidth(16, behaviourOf(`e = a + b; f = c * d; g = e - f; h = g - ${operand}; y := g; z := h`, ['y', 'z']));

/** The cheapest test over every binding to four registers, and every swap. */
function optimumOf(behaviour, start, unitOf) {
  const { machine, lifetimes } = scheduledProblem(behaviour, start, unitOf);
  const commuting = [...machine.tasks.keys()].filter((task) => COMMUTATIVE.has(machine.tasks[task].operator));
  let best = { area: Infinity };
  const bind = (registerOf) => {
    const value = registerOf.length;
    if (value < machine.values.length) {
      const opened = Math.max(-1, ...registerOf) + 1;
      for (let register = 0; register <= Math.min(3, opened); register++)
        if (![...lifetimes.conflicts[value]].some((other) => registerOf[other] === register))
          bind([...registerOf, register]);
      return;
    }
    // Swapping all of a unit's tasks changes nothing, so each unit's first stays.
    const free = commuting.filter((task) => unitOf.indexOf(unitOf[task]) < task);
    for (let swaps = 0; swaps < 1 << free.length; swaps++) {
      const swapped = unitOf.map(
        (_, task) => free.includes(task) && Boolean((swaps >> free.indexOf(task)) & 1),
      );
      const binding = { unitOf, registerOf, swapped };
      const dataPath = dataPathOf(machine, binding);
      const hardware = cheapestTest({ dataPath }, contextOf());
      const area = testArea(dataPath.registers, hardware.roles);
      if (hardware.untested.length === 0 && area < best.area)
        best = { area, machine, binding, dataPath, test: hardware };
    }
  };
  bind([]);
  return best;
}

describe("the paper's example", () => {
  const ex = exWith('d');
  const site = siteOf(ex, 3);

  test('has no mobility, and spare capacities of 2/3, 2/3 and 1/3', async () => {
    const capacity = await capacityOf(ex, contextOf());
    expect([capacity.steps, mobilityOf(site.graph, site.originals)]).toEqual([[3], 0]);
    expect([ADD, MUL, SUB].map((type) => spareCapacity(ex, capacity, type))).toEqual(
      [2, 2, 1].map((thirds) => expect.closeTo(thirds / 3)),
    );
  });

  test('the add and the multiply are the worst pair, at 4 against 2 for the add and the first subtraction', () => {
    expect(bottlenecksOf(site, 1)).toMatchObject([{ pair: [0, 1], estimate: 4 }]);
    expect(registerEstimator(site.graph)(0, 2)).toBe(2);
  });

  test('d * 1 scores 3, and g + 0 on the output scores 2 and is inserted', async () => {
    const placements = [MUL, ADD].flatMap((type) => placementsOf(ex, site, type, STANDARD_UNITS));
    const scores = ranked(bottlenecksOf(site, 1)[0], placements, unitCost).map(
      ({ type, edge, estimate }) => `${type.name} ${sourceName(ex, edge)} ${edge.reader.kind} ${estimate}`,
    );
    expect(scores).toContain('mul d operation 3');
    expect(scores[0]).toBe('add g assignment 2');
    const rule = { mostIdentities: 1, leastMobility: 0.4 };
    const [, { insertions }] = await versionsOf(ex, await capacityOf(ex, contextOf()), rule, contextOf());
    expect(insertions).toEqual([
      { name: 'g_id', type: ADD, pair: ['e', 'f'], estimateBefore: 4, estimateAfter: 2 },
    ]);
  });

  test.each(['a', 'b', 'c', 'd'])(
    'with h = g - %s, that identity is of Type 1 and lowers the optimum from 704 to 544',
    (operand) => {
      const original = exWith(operand);
      const edge = edgesThatFit(original, 0, ADD, STANDARD_UNITS).find(
        ({ reader }) => reader.kind === 'assignment',
      );
      const { behaviour } = withIdentity(original, edge, identityOn(original, ADD));
      const [before, after] = [
        optimumOf(original, [0, 0, 1, 2], [0, 1, 2, 2]),
        optimumOf(behaviour, [0, 0, 1, 2, 2], [0, 1, 2, 2, 0]),
      ];
      expect([before.area, before.test.roles.toSorted()]).toEqual([
        704,
        ['bilbo', 'bilbo', 'generator', 'generator'],
      ]);
      expect([after.area, after.test.roles.toSorted()]).toEqual([
        544,
        ['bilbo', 'generator', 'generator', 'signature'],
      ]);
      expect(carriersOfTests(after, ['g_id'])).toEqual(['g_id']);
    },
  );
});

test("the thesis's spare capacities, and the mobility of its differential equation", () => {
  const spare = (behaviour, steps, counts) =>
    counts.map(([type]) => spareCapacity(behaviour, { steps: [steps], units: new Map(counts) }, type));
  const diffeq = behaviourOf(PAULIN.replace('; c = x1 < a', ''));
  expect(
    spare(diffeq, 4, [
      [ADD, 1],
      [MUL, 2],
      [SUB, 1],
    ]),
  ).toEqual([0.5, 0.25, 0.5]);
  expect(
    spare(read('ar_filter'), 8, [
      [ADD, 4],
      [MUL, 4],
    ]),
  ).toEqual([0.625, 0.5]);
  const { graph, originals } = siteOf(diffeq, 4);
  expect(mobilityOf(graph, originals)).toBe(9);
});

test('the estimate weighs each step of a frame alike, and holds the operands of a multicycle unit', () => {
  // p and q each begin in one of two steps. After the first, each has made its result or still needs two operands.
  const { graph } = siteOf(behaviourOf('p = a + b; q = c * d; x := p; y := q', ['x', 'y']), 2);
  expect(registerEstimator(graph)(0, 1)).toBe(4);
  const late = behaviourOf('s = a + a; t = a - a; p = s * t; u = s + s; v = u - u; x := p; y := v', [
    'x',
    'y',
  ]);
  // After two steps: u for certain, and either p or both of s and t. With two-step multiplies, it is s and t.
  expect(registerEstimator(siteOf(late, 3).graph)(2, 4)).toBe(0.5 + 0.5 + 0.5 + 1);
  expect(registerEstimator(siteOf(late, 3, libraryWith({ mul: { latency: 2 } })).graph)(2, 4)).toBe(3);
});

test("a candidate's frames and estimates are those of the behaviour with it spliced in", () => {
  const property = fc.property(blockTexts(7), libraries, (text, library) => {
    const behaviour = behaviourOf(`${text}; y := t0`, ['y']);
    const steps = criticalPath(dependencesOf(behaviour.blocks[0], library)) + 1;
    const { graph, originals } = siteOf(behaviour, steps, library);
    const summary = (each, numbers) => {
      const estimateOf = registerEstimator(each);
      return numbers.map((a) => [each.earliest[a], each.latest[a], estimateOf(a, numbers.at(-1))]);
    };
    for (const type of typesWithIdentity(behaviour, 0, library)) {
      for (const edge of edgesThatFit(behaviour, 0, type, library, steps)) {
        const { behaviour: spliced, index } = withIdentity(behaviour, edge, identityOn(behaviour, type));
        expect(summary(withCandidate(graph, edge, type), [...originals, originals.length])).toEqual(
          summary(siteOf(spliced, steps, library).graph, [
            ...originals.map((each) => each + Number(each >= index)),
            index,
          ]),
        );
      }
    }
  });
  fc.assert(property, { numRuns: 30, seed: 1 });
});

test.each([
  ['diffeq_step', {}],
  ['diffeq_step', { steps: 6 }],
  ['diffeq', { units: { mul: 1 }, library: libraryWith({ mul: { latency: 2 } }) }],
])('identities in %s add no unit and no step, under %#', async (name, constraints) => {
  const original = await designBy('bist-resources', read(name), constraints);
  const design = await designWith(
    read(name),
    { 'identity-version': 'last', 'identity-limit': 3 },
    constraints,
  );
  expect(design.machine.tasks.length).toBeGreaterThan(original.machine.tasks.length);
  expect(design.dataPath.units.map((unit) => unit.name).sort()).toEqual(
    original.dataPath.units.map((unit) => unit.name).sort(),
  );
  expect(design.machine.states.length - 1).toBeLessThanOrEqual(
    constraints.steps ?? original.machine.states.length - 1,
  );
});

test('identities of both types are kept where they save test area, and none where they cost area in all', async () => {
  const figures = async (options) => method.figures(await designWith(read('fir'), options), contextOf());
  const [none, kept, smallest] = [
    await figures({ 'identity-limit': 0 }),
    await figures({}),
    await figures({ 'identity-version': 'least-area' }),
  ];
  expect(kept.bistArea).toBeLessThan(none.bistArea);
  expect(kept.type1Identities).toBeGreaterThan(0);
  expect(kept.type2Identities).toBeGreaterThan(0);
  expect(kept.dataPathArea).toBeGreaterThan(none.dataPathArea);
  expect(smallest).toEqual(none);
});

test('no identity is added once mobility is below the threshold', async () => {
  const behaviour = read('diffeq_step');
  const capacity = await capacityOf(behaviour, contextOf());
  const mobilities = async (leastMobility) =>
    (await versionsOf(behaviour, capacity, { mostIdentities: 6, leastMobility }, contextOf())).map(
      ({ mobility }) => mobility,
    );
  const [free, strict] = [await mobilities(0), await mobilities(1)];
  expect(strict).toEqual(free.slice(0, free.findIndex((mobility) => mobility < free[0]) + 1));
  expect(strict.length).toBeLessThan(free.length);
});

test("another method's passes take the place of its defaults", async () => {
  const options = { 'identity-version': 'last', 'identity-limit': 1, sessions: 1, mergers: 1 };
  const design = await designWith(exWith('d'), options, {}, [method, methodNamed('test-sessions')]);
  expect([design.test.sessions.length, method.figures(design, contextOf()).identities]).toEqual([1, 1]);
});
