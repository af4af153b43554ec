import fc from 'fast-check';
import { expect, test } from 'vitest';
import { straight, ZERO_BIT } from '../../src/hls/behaviour.js';
import { rolesOf } from '../../src/hls/embedding-search.js';
import { cheapestTest, embeddingsOf, NO_SOURCE, sourceFor } from '../../src/hls/embeddings.js';
import { sessionsOf } from '../../src/hls/sessions.js';
import { cellPrices, testArea } from '../../src/hls/test-costs.js';
import { contextOf } from './graphs.js';
import { anyCosts } from '../support/costs.js';

const WHOLE = straight(16);
const LOW_BYTE = [...straight(8), ...new Array(8).fill(ZERO_BIT)];
const SIGNED_BYTE = [...straight(8), ...new Array(8).fill(7)];

/** Each unit is its left, right and output registers: numbers, or pairs of a number and a wiring. */
function dataPathWith(units, widths = new Array(8).fill(16)) {
  const source = (from, each) => ({ from, index: each[0] ?? each, wiring: each[1] ?? WHOLE });
  const port = (registers) => ({ sources: registers.map((each) => source('register', each)) });
  const writers = (register) =>
    units.flatMap(([, , outputs], unit) =>
      outputs.filter((each) => (each[0] ?? each) === register).map((each) => source('unit', [unit, each[1]])),
    );
  return {
    units: units.map(([left, right]) => ({ ports: [port(left), port(right)] })),
    registers: widths.map((width, index) => ({
      name: `r${index}`,
      width,
      input: { sources: writers(index) },
    })),
  };
}

const triples = (dataPath) =>
  embeddingsOf(dataPath, 0).map(({ left, right, signature }) => [left, right, signature]);
const embedded = (...list) =>
  list.map(([left, right, signature], unit) => ({ unit, left, right, signature }));

test('an embedding has a different generator on each port', () => {
  expect(triples(dataPathWith([[[0, 1], [0, 1], [0]]]))).toEqual([
    [0, 1, 0],
    [1, 0, 0],
  ]);
});

test('a narrow register is used only where there is no wide one', () => {
  expect(triples(dataPathWith([[[[0, SIGNED_BYTE], 1], [[2, LOW_BYTE]], [[3, LOW_BYTE], 4]]]))).toEqual([
    [1, 2, 4],
  ]);
  expect(triples(dataPathWith([[[[0, LOW_BYTE], 1], [1], [2]]]))).toEqual([[0, 1, 2]]);
});

test('a test holds a multiplexer on the input that carries most bits', () => {
  const [port, other] = dataPathWith([
    [
      [[0, LOW_BYTE], 1, 0],
      [
        [0, LOW_BYTE],
        [0, SIGNED_BYTE],
      ],
      [2],
    ],
  ]).units[0].ports;
  expect([sourceFor(port, 'register', 0), sourceFor(other, 'register', 0)]).toEqual([2, 1]);
  expect([sourceFor(port, 'register', 2), sourceFor(port, 'unit', 0)]).toEqual([NO_SOURCE, NO_SOURCE]);
});

test('a unit with no embedding is reported and put in no session', () => {
  const dataPath = dataPathWith([
    [[0], [], [1]],
    [[2], [2], [1]],
    [[0], [1], [2]],
    [[0], [1], []],
  ]);
  const { sessions, untested } = cheapestTest({ dataPath }, contextOf());
  expect(sessions).toEqual([[{ unit: 2, left: 0, right: 1, signature: 2 }]]);
  expect(untested).toEqual([
    { unit: 0, reason: 'no register drives its right port' },
    { unit: 1, reason: expect.stringContaining('only r2') },
    { unit: 3, reason: 'no register takes its result' },
  ]);
});

test("the thesis's 0-1 program accepts 352 where the least legal area is 624", () => {
  const [left, right, outputs] = [[0, 1], [0, 1], [0]];
  const sum = (roles, registers, weights) =>
    [...new Set(registers)].reduce((total, register) => total + (weights[roles[register]] ?? 0), 0);
  const generates = { generator: 1, bilbo: 1, cbilbo: 1 };
  const duties = { generator: 1, signature: 1, bilbo: 1, cbilbo: 2 };
  const accepts = (roles) =>
    [left, right].every(
      (port) => sum(roles, port, generates) >= 1 && sum(roles, [...port, ...outputs], duties) >= 2,
    ) &&
    sum(roles, outputs, { signature: 1, bilbo: 1, cbilbo: 1 }) >= 1 &&
    sum(roles, [...left, ...right], generates) >= 2;
  const dataPath = dataPathWith([[left, right, outputs]], [16, 16]);

  expect(accepts(['bilbo', 'generator'])).toBe(true);
  expect(testArea(dataPath.registers, ['bilbo', 'generator'])).toBe(352);
  const { roles } = cheapestTest({ dataPath }, contextOf());
  expect([roles, testArea(dataPath.registers, roles)]).toEqual([['cbilbo', 'generator'], 624]);
});

test("the roles of the thesis's Example 6", () => {
  const roles = rolesOf(embedded([1, 2, 2], [3, 7, 1], [6, 1, 8], [6, 7, 7]), 9);
  expect(roles.slice(1).join(' ')).toBe('bilbo cbilbo generator plain plain generator cbilbo signature');
});

test('units are apart if they share a compactor or a BILBO, but a CBILBO joins them', () => {
  const count = (embeddings) => sessionsOf(embeddings, rolesOf(embeddings, 8)).length;
  expect(count(embedded([0, 1, 2], [0, 1, 3]))).toBe(1);
  expect(count(embedded([0, 1, 2], [0, 1, 2]))).toBe(2);
  expect(count(embedded([0, 1, 2], [0, 2, 3]))).toBe(2);
  expect(count(embedded([0, 2, 2], [0, 2, 3]))).toBe(1);
});

test('roles that are given are kept, and used where they help', () => {
  const dataPath = dataPathWith([[[0, 1], [2], [1, 3]]], [16, 16, 16, 16]);
  const { roles } = cheapestTest({ dataPath }, contextOf(), { given: ['plain', 'cbilbo'] });
  expect(roles).toEqual(['plain', 'cbilbo', 'generator', 'plain']);
});

const registers = (most) => fc.uniqueArray(fc.nat(6), { minLength: 1, maxLength: most });
const dataPaths = fc
  .tuple(
    fc.array(fc.tuple(registers(3), registers(2), registers(2)), { minLength: 2, maxLength: 5 }),
    fc.array(fc.constantFrom(4, 8, 16), { minLength: 7, maxLength: 7 }),
  )
  .map(([units, widths]) => dataPathWith(units, widths));

test.each([
  ["the thesis's areas", fc.constant(undefined)],
  ['any measured ones', anyCosts],
])('the search finds what trying every combination does, under %s', (_, tables) => {
  const property = fc.property(dataPaths, tables, (dataPath, costs) => {
    const prices = cellPrices({ costs });
    const lists = dataPath.units
      .map((_, unit) => embeddingsOf(dataPath, unit))
      .filter(({ length }) => length);
    const least = (chosen) =>
      chosen.length === lists.length
        ? testArea(dataPath.registers, rolesOf(chosen, 7), prices)
        : Math.min(...lists[chosen.length].map((each) => least([...chosen, each])));
    const { roles, sessions } = cheapestTest({ dataPath }, { ...contextOf(), costs });
    expect(testArea(dataPath.registers, roles, prices)).toBe(least([]));
    expect(rolesOf(sessions.flat(), 7)).toEqual(roles);
    expect(sessions.flat()).toHaveLength(lists.length);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test('a search that reaches its limit says so, and still tests every unit', () => {
  const dataPath = dataPathWith(
    [0, 1, 2, 3].map((at) => [
      [at, at + 1],
      [at + 2, at + 3],
      [at + 4, at],
    ]),
  );
  const limits = [];
  const { sessions } = cheapestTest(
    { dataPath },
    contextOf({}, (what) => limits.push(what)),
    { limit: 1 },
  );
  expect([limits.length, sessions.flat().length]).toEqual([1, 4]);
});
