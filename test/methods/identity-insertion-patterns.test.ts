import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { criticalPath, dependencesOf } from '../../src/hls/scheduling/frames.js';
import { STANDARD_UNITS } from '../../src/hls/units.js';
import { alignmentsOf } from '../../src/methods/identity-insertion/alignments.js';
import { aligned, identitiesByEdge } from '../../src/methods/identity-insertion/candidates.js';
import { pathCounts, patternCost, patternGraphOf } from '../../src/methods/identity-insertion/patterns.js';
import { behaviourOf, blockTexts } from '../hls/graphs.js';
import { file } from '../support/files.js';

const AMPLE_STEPS = 99;
const read = (text) => readBehaviour(file('patterns.ts', text), { width: 8, warn: () => {} });
const estimateOf = (behaviour) => [
  pathCounts(behaviour, STANDARD_UNITS),
  patternCost(behaviour, STANDARD_UNITS),
];

function alignmentsIn(behaviour, steps = AMPLE_STEPS, mostPairs = undefined) {
  const allowed = identitiesByEdge(
    behaviour,
    STANDARD_UNITS,
    behaviour.blocks.map(() => steps),
  );
  const graph = patternGraphOf(behaviour, STANDARD_UNITS);
  const { alignments, isComplete } = alignmentsOf(graph, (edge) => allowed[edge], mostPairs);
  const all = alignments.map((each) => ({ ...each, ...aligned(behaviour, each.insertions, STANDARD_UNITS) }));
  return Object.assign(all, { isComplete });
}

const textOf = ({ identities }) => identities.toSorted().join('; ');

test('after Fig. 1: a `+ 0` between the multiplier and the shifter takes the cost from 30 to 21', () => {
  const behaviour = read(`export function f(a: u8, b: u8, c: u8, d: u8, k: u8): { x: u8; y: u8 } {
    const m = a * b; const s = m + c; const n = c * d; const x = s >> k; const y = n >> k; return { x, y }; }`);
  expect(estimateOf(behaviour)).toEqual([[3, 1, 0], 30]);
  const [best] = alignmentsIn(behaviour);
  expect(textOf(best)).toMatch(/^n \+ 0 into y\w*$/);
  expect([best.cost, ...estimateOf(best.behaviour)]).toEqual([21, [2, 1, 0], 21]);
});

test("Fig. 1 of Wong's paper: a `* 1` before the second shift takes the cost from 43 to 34", () => {
  const behaviour =
    read(`export function f(i1: u8, i2: u8, i3: u8, i4: u8, i5: u8, i6: u8, k: u8): { x: u8; y: u8 } {
    const s = i1 - i2; const a = s + i3; const m = a * i4; const b = i5 + i6; const x = m >> k; const y = b >> k; return { x, y }; }`);
  expect(estimateOf(behaviour)).toEqual([[4, 2, 1], 43]);
  const [best] = alignmentsIn(behaviour, 4);
  expect(textOf(best)).toMatch(/^b \* 1 into y\w*$/);
  expect([best.cost, ...estimateOf(best.behaviour)]).toEqual([34, [3, 2, 1], 34]);
});

test('after Fig. 3b: two chains match only when one gains `* 1` and the other `+ 0`', () => {
  const behaviour = behaviourOf('p = a - b; q = p + c; r = q < c; u = b - c; v = u * a; w = v < a');
  const texts = alignmentsIn(behaviour).map(textOf);
  expect(texts.sort()).toEqual(['p * 1 into q; v + 0 into w', 'q * 1 into r; u + 0 into v']);
});

test('after Fig. 3c: identities that would only face each other are not inserted', () => {
  expect([
    ...alignmentsIn(behaviourOf('p = a - b; q = p < c; u = b - c; v = u < a; m = a * b; s = a + b')),
  ]).toEqual([]);
});

test('after Fig. 4: longer patterns decide between insertions that tie on connections', () => {
  const behaviour = behaviourOf(`p1 = a + b; q1 = p1 - c; r1 = q1 < c; p2 = a + c; q2 = p2 * c; r2 = q2 < c;
    s = a * b; t = s + b; u = t * c; v = u < c; x = b * c; y = x + a; z = y < a`);
  const cost = (text) => alignmentsIn(behaviour).find((each) => textOf(each) === text).behaviour;
  const [better, worse] = ['y * 1 into z', 'y - 0 into z'].map((text) => estimateOf(cost(text)));
  expect([better[0][0], better[1] < worse[1]]).toEqual([worse[0][0], true]);
  expect(textOf(alignmentsIn(behaviour)[0])).toBe('y * 1 into z');
});

test('`a * 1` and `1 * a` are different identities', () => {
  const texts = (product) =>
    alignmentsIn(behaviourOf(`p = a + b; q = ${product}; r = q < c; u = b + c; v = u < a`)).map(textOf);
  expect([texts('p * c'), texts('c * p')]).toEqual([['u * 1 into v'], ['1 * u into v']]);
});

test('a connection that two edges make goes only if both are diverted', () => {
  const behaviour = behaviourOf(
    'p = a + b; q = p * c; r = q < c; u = b + c; v = u < a; x = a + c; y = x < b',
  );
  expect(alignmentsIn(behaviour).map((each) => [textOf(each), each.cost])).toEqual([
    ['u * 1 into v; x * 1 into y', 21],
    ['u * 1 into v', 30],
    ['x * 1 into y', 30],
  ]);
});

test('patterns match across blocks, and end at variables', () => {
  const behaviour = behaviourOf(['p = a + b; q = p * c; r = q < c; x := q; goto 1', 'u = x + c; v = u < a']);
  expect(estimateOf(behaviour)).toEqual([[3, 1, 0], 30]);
  expect(alignmentsIn(behaviour).map(textOf)).toEqual(['u * 1 into v']);
});

test('an edge of the critical path takes no identity', () => {
  const behaviour = behaviourOf('p = a + b; q = p * c; r = q < c; t = a - b; u = t + c; v = u < a');
  expect(criticalPath(dependencesOf(behaviour.blocks[0], STANDARD_UNITS))).toBe(3);
  expect([3, 4].map((steps) => alignmentsIn(behaviour, steps).map(textOf).includes('u * 1 into v'))).toEqual([
    false,
    true,
  ]);
});

test('it says so if it did not look at every pair of patterns', () => {
  const behaviour = behaviourOf('p = a - b; q = p + c; r = q < c; u = b - c; v = u * a; w = v < a');
  const cut = alignmentsIn(behaviour, AMPLE_STEPS, 0);
  expect([cut.length, cut.isComplete, alignmentsIn(behaviour).isComplete]).toEqual([0, false, true]);
});

/** Straight from the definitions, on the behaviour itself: each path as its operations and the ports that it enters. */
function pathsIn({ blocks: [{ operations }] }) {
  const paths = operations.map((operation) => [{ operation, port: '' }]);
  for (const [{ operation }, ...rest] of paths) {
    if (rest.length === 3) break;
    operation.operands.forEach(({ from, index }, port) => {
      if (from === 'operation')
        paths.push([{ operation: operations[index], port: '' }, { operation, port }, ...rest]);
    });
  }
  return paths.filter(({ length }) => length > 1);
}

const shapeOf = (path) => path.map(({ operation, port }) => operation.operator + port).join();
const isAdded = ({ operation }) => operation.name.includes('_id');

function costByDefinition(behaviour) {
  const shapes = (length) =>
    new Set(
      pathsIn(behaviour)
        .filter((path) => path.length === length)
        .map(shapeOf),
    ).size;
  return 9 * shapes(2) + 3 * shapes(3) + shapes(4);
}

/** True if two patterns that differed now match, between them pass every identity, and have no two identities face to face. */
function isMinimalAlignment(behaviour) {
  const added = behaviour.blocks[0].operations.filter((operation) => isAdded({ operation }));
  const paths = pathsIn(behaviour)
    .filter((path) => !isAdded(path[0]) && !isAdded(path.at(-1)))
    .map((path) => ({ path, now: shapeOf(path), before: shapeOf(path.filter((each) => !isAdded(each))) }));
  return paths.some((one) =>
    paths.some(
      (other) =>
        one.now === other.now &&
        one.before !== other.before &&
        one.path.every((each, at) => !isAdded(each) || !isAdded(other.path[at])) &&
        added.every((identity) =>
          [...one.path, ...other.path].some(({ operation }) => operation === identity),
        ),
    ),
  );
}

test('the alignments are those that exhaustive search finds by the definitions, at their true costs', () => {
  const seen = { single: 0, crossed: 0, twins: 0 };
  const property = fc.property(blockTexts(8), (text) => {
    const behaviour = behaviourOf(text);
    const allowed = identitiesByEdge(behaviour, STANDARD_UNITS, [AMPLE_STEPS]);
    const ones = allowed.flatMap((own, edge) => own.map((identity) => ({ edge, identities: [identity] })));
    const sets = ones.flatMap((first) => [
      [first],
      ...ones.flatMap((second) => {
        if (second.edge > first.edge) return [[first, second]];
        return second.edge < first.edge
          ? []
          : [[{ ...first, identities: [...first.identities, ...second.identities] }]];
      }),
    ]);
    const keyOf = (insertions) => JSON.stringify(insertions.toSorted((a, b) => a.edge - b.edge));
    const minimal = new Set(
      sets.filter((set) => isMinimalAlignment(aligned(behaviour, set, STANDARD_UNITS).behaviour)).map(keyOf),
    );
    const edges = pathsIn(behaviour).filter(({ length }) => length === 2);
    const kindOf = ({ edge }) =>
      shapeOf(
        edges.find(([, { operation, port }]) => operation.name === `t${edge >> 1}` && port === edge % 2),
      );
    const singles = sets.filter((set) => set.length === 1 && minimal.has(keyOf(set))).flat();
    const twins = singles
      .flatMap((first) => singles.map((second) => [first, second]))
      .filter(
        ([first, second]) =>
          first.edge < second.edge &&
          kindOf(first) === kindOf(second) &&
          edges.filter((each) => shapeOf(each) === kindOf(first)).length === 2,
      );

    const found = alignmentsIn(behaviour);
    expect(found.map(({ insertions }) => keyOf(insertions)).sort()).toEqual(
      [...new Set([...minimal, ...twins.map(keyOf)])].sort(),
    );
    const costs = found.map((each) => costByDefinition(each.behaviour));
    expect(found.map(({ cost }) => cost)).toEqual(costs);
    expect(costs).toEqual(costs.toSorted((a, b) => a - b));
    expect(patternCost(behaviour, STANDARD_UNITS)).toBe(costByDefinition(behaviour));
    seen.twins += twins.length;
    for (const key of minimal) seen[JSON.parse(key).length === 1 ? 'single' : 'crossed']++;
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});
