import { describe, expect, test } from 'vitest';
import { edgeName, loopingEdges } from '../../src/methods/bets/flow-graph.js';
import { variableName } from '../../src/methods/deflection/deflections.js';
import { sharersOf, timed } from '../../src/methods/deflection/scan-sharing.js';
import { fileEnd, interconnectsOf, wiresOf } from '../../src/methods/deflection/wires.js';
import { edgesOf, withIdentity } from '../../src/methods/identity.js';
import { contextOf } from '../hls/graphs.js';
import { refusal } from '../support/files.js';
import { hasIcarus } from '../support/outside.js';
import { verdictOn } from '../support/rtl.js';
import { example } from '../support/synthesis.js';
import { expectSameOutputs, filter, made, read, unitCounts, written } from './bets-support.js';

const FILES = { registers: 'files' };
/** Each deflection's variable, type of unit and purpose. */
const deflectionsOf = ({ test: { findings } }) =>
  (findings.tables?.find(({ title }) => title === 'Deflections')?.rows ?? []).map((row) => row.slice(1));

describe('Fig. 1', () => {
  // A shift by a constant would be wiring, so the amount is an input. The paper counts no edge or wire for it.
  const source =
    written(`export function f(i1: word, i2: word, i3: word, i4: word, i5: word, i6: word, k: word) {
    const s = i1 - i2; const a = s + i3; const m = a * i4; const o1 = m >> k;
    const b = i5 + i6; const o2 = b >> k;
    return { x: o1, y: o2 };
  }`);
  function countsOf({ behaviour, dataPath }) {
    const [{ operations, assignments }] = behaviour.blocks;
    const shifts = operations.filter(({ operator }) => operator === 'shr').length;
    const amount = fileEnd(
      dataPath.units.findIndex(({ type }) => type.name === 'shift'),
      1,
    );
    return {
      edges: 2 * operations.length - shifts + assignments.length,
      interconnects: interconnectsOf(dataPath) - wiresOf(dataPath).get(amount).size,
    };
  }

  test('b * 1 takes 12 edges and 10 interconnects to 14 and 9, in 4 steps on one unit of each type', async () => {
    expect(countsOf(await made('plain', source, { option: FILES }))).toEqual({
      edges: 12,
      interconnects: 10,
    });
    const design = await made('deflection', source);
    expect(deflectionsOf(design)).toEqual([['b → o2', 'mul', 'interconnect']]);
    expect(countsOf(design)).toEqual({ edges: 14, interconnects: 9 });
    expect([design.machine.blockSteps, unitCounts(design)]).toEqual([
      [4],
      { sub: 1, add: 1, mul: 1, shift: 1 },
    ]);
  });

  test('a limit of 0 leaves it as it is', async () => {
    expect((await made('deflection', source, { option: { 'deflection-limit': 0 } })).behaviour).toBe(source);
  });

  test('the goal can be forced ahead of bets', async () => {
    const design = await made('deflection,bets', source, { option: { 'deflection-goal': 'interconnect' } });
    expect(deflectionsOf(design)).toEqual([['b → o2', 'mul', 'interconnect']]);
  });

  test
    .skipIf(!hasIcarus)
    .each([
      'deflection',
      'deflection,conventional-bist',
      'deflection,bist-resources',
      'deflection,syntest',
      'deflection,partial-scan',
    ])('its RTL by %s passes in Icarus', async (methods) =>
    expect(verdictOn(source, await made(methods, source))).toBe('PASS'),
  );
});

describe('Fig. 6', () => {
  const source = written(`let d1: word = 1; let d2: word = 3;
    export function f(x: word, y: word, c: word, k: word) {
      const less = d1 - x; const sum = less + y; const product = d2 * c; const shifted = product >> k;
      d1 = sum; d2 = shifted;
      return { one: sum, two: shifted };
    }`);
  function cuttersSharingWith(name, behaviour) {
    const own = timed(behaviour, { capacity: { steps: [3] }, context: contextOf() });
    const variable = own.graph.edges.find((edge) => edgeName(own.graph, edge) === name);
    return sharersOf(own, variable, loopingEdges(own.graph))[0];
  }

  test('in 3 steps, + 0 ahead of the multiply takes |Y| from 0 to 1, and two scan registers to one', async () => {
    const edge = edgesOf(source, 0).find((each) => variableName(source, each) === 'd2 → product');
    const { behaviour } = withIdentity(source, edge, { operator: 'add', signed: false });
    expect([source, behaviour].map((each) => cuttersSharingWith('less → sum', each))).toEqual([0, 1]);
    expect((await made('bets', source, { steps: 3 })).figures.scanRegisters).toBe(2);
    expect((await made('bets', behaviour, { steps: 3 })).figures.scanRegisters).toBe(1);
  });

  test('the method finds one deflection that does the same', async () => {
    const design = await made('deflection,bets', source, { steps: 3 });
    expect(design.figures).toMatchObject({ scanRegistersBefore: 2, scanRegisters: 1, registersOnLoops: 0 });
    expect(deflectionsOf(design).map((row) => row.at(-1))).toEqual(['bottleneck B1']);
    expect([design.machine.blockSteps, unitCounts(design)]).toEqual([
      [3],
      { sub: 1, add: 1, mul: 1, shift: 1 },
    ]);
    expectSameOutputs(design, source);
  });

  test('in 2 steps there is no room for it', async () => {
    const { figures } = await made('deflection,bets', source, { steps: 2 });
    expect(figures).toMatchObject({ deflectionsProposed: 0, scanRegisters: 2 });
  });
});

test.each([
  [
    'bottleneck B2',
    5,
    'const a = x - t; const b = y * s; const c = y + a; const d = c - b; const e = c + b; const g = d * t; s = g; t = e; return g;',
  ],
  [
    'assignment loop',
    6,
    'const a = t * s; const b = y + t; const c = b + a; const d = c - x; const e = c * d; const g = e - x; s = c; t = c; return g;',
  ],
  [
    'false loop',
    5,
    'const a = t + s; const b = x - y; const c = a * b; const d = c * x; const e = d - a; s = c; t = d; return e;',
  ],
])(
  '%s: a deflection saves a scan register that many more runs of bets do not',
  async (purpose, steps, body) => {
    const source = filter(body);
    const design = await made('deflection,bets', source, { steps });
    const alone = await made('bets', source, { steps, option: { 'bets-runs': 100, 'bets-backtracks': 50 } });
    expect(deflectionsOf(design).map((row) => row.at(-1))).toEqual([purpose]);
    expect([alone.figures.scanRegisters, design.figures.scanRegisters]).toEqual([2, 1]);
  },
);

test('the register pass empties a register and adds no interconnect', async () => {
  const source = filter(
    'const a = t + x; const b = y + a; const c = y - x; const d = c + c; const e = d - s; s = b; t = d; return e;',
  );
  const [design, plain] = [await made('deflection', source), await made('plain', source, { option: FILES })];
  expect(deflectionsOf(design)).toEqual([['y → b', 'sub', 'register']]);
  expect(design.dataPath.registers.length).toBe(plain.dataPath.registers.length - 1);
  expect(interconnectsOf(design.dataPath)).toBe(interconnectsOf(plain.dataPath));
});

test('the goal of scan refuses control flow', async () => {
  const option = { 'deflection-goal': 'scan' };
  expect((await refusal(() => made('deflection', read(example('gcd')), { option }))).code).toBe(
    'unsupported-control-flow',
  );
});
