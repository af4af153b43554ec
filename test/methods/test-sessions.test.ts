import { describe, expect, test } from 'vitest';
import { bindUnits } from '../../src/hls/binding.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { nonCommonEdges } from '../../src/methods/test-sessions/compatibility-graph.js';
import { planSessions } from '../../src/methods/test-sessions/generators.js';
import {
  assignPieces,
  graphAfter,
  mostConnected,
  nextPair,
} from '../../src/methods/test-sessions/guidelines.js';
import { mergersOf } from '../../src/methods/test-sessions/mergers.js';
import { splitMachine } from '../../src/methods/test-sessions/pieces.js';
import {
  multiplexerTransistors,
  overheadOf,
  registerTransistors,
} from '../../src/methods/test-sessions/transistors.js';
import { behaviourOf, designOf, libraryWith } from '../hls/graphs.js';
import { file, refusal } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { example } from '../support/synthesis.js';
import { callerOf, ignoringLimits, scheduledProblem } from './problems.js';

const read = (path, width = 8) => readBehaviour(path, { width, warn: () => {} });
const designWith = (behaviour, options = {}, limitReached = () => {}) =>
  synthesise(behaviour, [methodNamed('test-sessions')], { ...ignoringLimits(), options, limitReached });
const product = (lists) =>
  lists.reduce((all, list) => all.flatMap((some) => list.map((each) => [...some, each])), [[]]);

/** The pieces by name. Those of a delayed variable are numbered. */
function splitOf(text, outputs, start, unitOf, keepsWhole = false) {
  const { machine } = scheduledProblem(behaviourOf(text, outputs), start, unitOf);
  const split = splitMachine(machine, unitOf, keepsWhole);
  const names = split.pieces.map((piece) => {
    const relatives = split.pieces.filter(({ value }) => value === piece.value);
    return machine.values[piece.value].name + (relatives.length > 1 ? relatives.indexOf(piece) : '');
  });
  return { ...split, names };
}

async function randomSplit(seed, keepsWhole) {
  const behaviour = read(file('random.ts', randomBehaviour(seed, { controlFlow: seed % 2 === 0 })));
  const { machine } = await designOf(behaviour, {
    library: libraryWith({ mul: { latency: 1 + (seed % 2) } }),
  });
  return splitMachine(machine, bindUnits(machine), keepsWhole);
}

describe('figure 6 of the paper', () => {
  // The drawing has c arrive a step after a and b, which no input of ours does. Its third unit divides.
  const split = splitOf(
    'd = a + b; e = c * d; f = d - b; s = e + f; g := s',
    ['g'],
    [0, 1, 1, 2],
    [0, 1, 2, 0],
  );
  split.pieces[split.names.indexOf('c0')] = undefined;
  const kept = [...split.pieces.keys()].filter((piece) => split.pieces[piece]);
  const pieces = kept.map((piece) => split.pieces[piece]);
  const names = kept.map((piece) => split.names[piece].replace('c1', 'c'));
  const outputs = split.outputs.map((own) =>
    own.map((each) => ({ ...each, piece: kept.indexOf(each.piece) })),
  );
  const spelled = (members) =>
    members
      .map((piece) => names[piece])
      .sort()
      .join('');
  const nameOf = (merger) =>
    merger
      .map((group) => spelled(group.map(({ piece }) => piece)))
      .sort()
      .join(' ');
  const mergers = (k) => mergersOf({ pieces, outputs }, k, 100).mergers;

  test('table 1: two mergers for one session, four for two, and no clique of three', () => {
    expect(mergers(1).map(nameOf).sort()).toEqual(['d e f', 'e f g']);
    expect(mergers(2).map(nameOf).sort()).toEqual(['de f', 'df e', 'e fg', 'eg f']);
    expect(mergers(3)).toEqual(mergers(2));
  });

  test('table 2, and the guidelines choose a and g', () => {
    const graph = graphAfter(
      pieces,
      mergers(2).find((merger) => nameOf(merger) === 'de f'),
    );
    const pairName = (pair) =>
      pair
        .map((vertex) => spelled(vertex.pieces))
        .sort()
        .join();
    const pairsOf = (bundles, count) =>
      Object.fromEntries(
        bundles.flatMap((bundle) =>
          product([bundle.a.vertices, bundle.b.vertices]).map((pair) => [pairName(pair), count(bundle)]),
        ),
      );
    expect(pairsOf(graph.bundles, ({ commonNeighbours }) => commonNeighbours)).toMatchObject({
      'a,c': 2,
      'a,de': 1,
      'a,b1': 2,
      'a,f': 3,
      'a,g': 4,
      'b0,g': 4,
      'f,g': 4,
    });
    expect(pairsOf(mostConnected(graph.bundles), nonCommonEdges)).toEqual({ 'a,g': 1, 'b0,g': 1, 'f,g': 1 });
    expect(pairName(nextPair(graph))).toBe('a,g');
  });
});

test("figure 1: the paper's three registers are compatible, and phase II needs no more", () => {
  const alive = ['abc', 'cde', 'fg', 'h'];
  const pieces = [...'abcdefgh'].map((name, value) => ({
    value,
    width: 8,
    boundaries: alive.reduce(
      (bits, names, boundary) => bits | (BigInt(names.includes(name)) << BigInt(boundary)),
      0n,
    ),
    sources: new Set(),
    destinations: new Set(),
  }));
  const published = ['adh', 'beg', 'cf'].map((held) =>
    [...held].map((name) => ({ piece: 'abcdefgh'.indexOf(name) })),
  );
  expect(assignPieces(pieces, published)).toEqual([0, 1, 2, 0, 1, 2, 1, 0]);
  expect(new Set(assignPieces(pieces, [])).size).toBe(3);
});

test("the paper's costs, and overheads as its tables compute them", () => {
  const roles = ['plain', 'generator', 'signature', 'bilbo', 'cbilbo'];
  expect(roles.map((role) => registerTransistors(role, 8))).toEqual([208, 256, 304, 388, 596]);
  expect([1, 2, 3, 4, 5, 6, 7, 8].map((inputs) => multiplexerTransistors(inputs, 8))).toEqual([
    0,
    80,
    176,
    208,
    300,
    320,
    350,
    350 + 80,
  ]);
  expect([3000, 2580, 2564, 2588].map((area) => overheadOf(area, 1776))).toEqual([40.8, 31.2, 30.7, 31.4]);
});

/** Phase II as the paper words it, with every pair counted afresh on an explicit graph. */
function literalPhaseTwo(pieces, merger) {
  const grouped = merger.map((group) => group.map(({ piece }) => piece));
  const isSignature = (vertex) => vertex.some((piece) => grouped.flat().includes(piece));
  const adjacent = (a, b) =>
    !(isSignature(a) && isSignature(b)) &&
    a.every((x) => b.every((y) => !(pieces[x].boundaries & pieces[y].boundaries)));
  const count = (vertex, key) => new Set(vertex.flatMap((piece) => [...pieces[piece][key]])).size;
  const widthOf = (vertex) => Math.max(...vertex.map((piece) => pieces[piece].width));
  let vertices = [
    ...grouped,
    ...[...pieces.keys()].map((piece) => [piece]).filter((vertex) => !isSignature(vertex)),
  ];
  for (;;) {
    const neighbours = new Map(vertices.map((a) => [a, vertices.filter((b) => adjacent(a, b))]));
    const ranks = vertices.flatMap((a) =>
      neighbours.get(a).map((b) => {
        const [both, [ofA, ofB]] = [[...a, ...b], [a, b].map((vertex) => neighbours.get(vertex))];
        const common = ofA.filter((each) => ofB.includes(each)).length;
        const rank = [
          -common,
          ofA.length + ofB.length - 2 * common,
          a.some((x) => b.some((y) => pieces[x].value === pieces[y].value)) ? 0 : 1,
          Number(isSignature(both)),
          count(both, 'destinations') * (isSignature(both) ? 1 : -1),
          count(both, 'sources'),
          Math.abs(widthOf(a) - widthOf(b)),
          Math.min(...a),
          Math.min(...b),
        ];
        return { a, b, rank };
      }),
    );
    const [best] = ranks.sort((x, y) => x.rank.map((each, place) => each - y.rank[place]).find(Boolean) ?? 0);
    if (!best) break;
    vertices = [...vertices.filter((each) => each !== best.a && each !== best.b), [...best.a, ...best.b]];
  }
  vertices.sort((a, b) => Math.min(...a) - Math.min(...b));
  return pieces.map((_, piece) => vertices.findIndex((vertex) => vertex.includes(piece)));
}

test('phase II equals the guidelines followed to the letter', async () => {
  let compared = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const split = await randomSplit(seed, seed % 3 === 0);
    if (split.pieces.length > 30) continue;
    const merger = mergersOf(split, 1 + (seed % 3), 5).mergers.at(-1);
    expect(assignPieces(split.pieces, merger)).toEqual(literalPhaseTwo(split.pieces, merger));
    compared++;
  }
  expect(compared).toBeGreaterThan(5);
});

test('phase I lists exactly the mergers that some order of largest cliques gives', async () => {
  const nameOf = (merger) =>
    merger
      .map((group) => group.map(({ piece }) => piece).join())
      .sort()
      .join(' ');
  let compared = 0;
  for (let seed = 1; seed <= 24; seed++) {
    const { pieces, outputs } = await randomSplit(seed, seed % 3 === 0);
    if (outputs.length > 4 || outputs.flat().length > 9) continue;
    const all = (open, k) => {
      if (open.length === 0) return [[]];
      const cliques = product(open.map((own) => [undefined, ...own]))
        .map((members) => members.filter(Boolean))
        .filter((members) => members.length <= k)
        .filter((members) =>
          product([members, members]).every(
            ([a, b]) => a === b || !(pieces[a.piece].boundaries & pieces[b.piece].boundaries),
          ),
        );
      const size = Math.max(...cliques.map(({ length }) => length));
      return cliques
        .filter(({ length }) => length === size)
        .flatMap((clique) =>
          all(
            open.filter((own) => !own.some((each) => clique.includes(each))),
            k,
          ).map((rest) => [clique, ...rest]),
        );
    };
    for (const k of [1, 2, 3]) {
      const { mergers, isComplete } = mergersOf({ pieces, outputs }, k, 10_000);
      expect([mergers.map(nameOf).sort(), isComplete]).toEqual([
        [...new Set(all(outputs, k).map(nameOf))].sort(),
        true,
      ]);
    }
    compared++;
  }
  expect(compared).toBeGreaterThan(5);
});

test('generators and sessions are as cheap as exhaustive search finds', () => {
  let state = 1;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const widths = [8, 8, 4, 8, 16];
  const priceOf = (sessions) =>
    widths.reduce((sum, width, register) => {
      const generates = sessions.map((own) =>
        own.some(({ left, right }) => left === register || right === register),
      );
      const compacts = sessions.map((own) => own.some(({ signature }) => signature === register));
      if (generates.some((does, session) => does && compacts[session])) return sum + 596 * width;
      return (
        sum +
        [208, 256, 304, 388][Number(generates.includes(true)) + 2 * Number(compacts.includes(true))] * width
      );
    }, 0);
  const isLegal = (sessions) =>
    sessions.every((own) => new Set(own.map(({ signature }) => signature)).size === own.length);
  for (let round = 0; round < 45; round++) {
    const k = 1 + (round % 3);
    const candidates = [0, 1, 2, 3].map((unit) =>
      [0, 1].map(() => {
        const left = below(5);
        return {
          unit,
          left,
          right: (left + 1 + below(4)) % 5,
          signature: Math.floor(unit / Math.min(k, 1 + (round % 2))),
        };
      }),
    );
    const numbers = [...Array(k).keys()];
    const plans = product(candidates.map((own) => product([own, numbers])))
      .map((choices) =>
        numbers.map((session) => choices.filter(([, own]) => own === session).map(([each]) => each)),
      )
      .filter(isLegal);
    const { roles, sessions, isOptimal } = planSessions(candidates, widths, k);
    const price = roles.reduce(
      (sum, role, register) => sum + 8 * registerTransistors(role, widths[register]),
      0,
    );
    expect([isOptimal, isLegal(sessions), sessions.length <= k, priceOf(sessions)]).toEqual([
      true,
      true,
      true,
      price,
    ]);
    expect(price).toBe(Math.min(...plans.map(priceOf)));
  }
});

test('every k has a design within k sessions, which is its row of the table; the default is the smallest', async () => {
  const behaviour = read(example('diffeq'));
  const smallest = await designWith(behaviour, { mergers: 3 });
  const [{ columns, rows }] = smallest.test.findings.tables;
  const column = (name) => rows.map((row) => row[columns.indexOf(name)]);
  expect(column('k')).toEqual(smallest.dataPath.units.map((_, unit) => unit + 1));
  expect(smallest.test.findings.figures.transistors).toBe(Math.min(...column('Transistors')));
  for (const k of column('k')) {
    const design = await designWith(behaviour, { mergers: 3, sessions: k });
    const { sessions, findings } = design.test;
    expect(sessions.length).toBeLessThanOrEqual(k);
    expect([sessions.length, findings.figures.transistors]).toEqual([
      column('Sessions')[k - 1],
      column('Transistors')[k - 1],
    ]);
    const inputs = [1n, 2n, 3n, 1n, 5n];
    expect(callerOf(design)(inputs)).toEqual(callerOf(await designOf(behaviour))(inputs));
  }
});

test('two units that write one variable in different arms are still tested in one session', async () => {
  const behaviour = behaviourOf(
    ['if a 1 2', 's = a + b; x := s; goto 3', 't = a - b; x := t; goto 3', 'y := x'],
    ['y'],
  );
  const design = await designWith(behaviour, { sessions: 1 });
  expect(design.test.sessions.map(({ length }) => length)).toEqual([2]);
});

test('values that are kept whole never move', async () => {
  const moved = async (choice) => {
    const { machine } = await designWith(read(example('ewf')), { mergers: 1, 'delayed-variables': choice });
    return machine.values.some(({ name }) => name.includes('_moved'));
  };
  expect([await moved('split'), await moved('whole')]).toEqual([true, false]);
});

test('a limit is reported only if mergers are left out, and more sessions than units are refused', async () => {
  const behaviour = read(example('ex1'));
  const limits = async (options) => {
    const reached = new Set();
    await designWith(behaviour, options, (what) => reached.add(what));
    return [...reached];
  };
  expect([await limits({}), await limits({ mergers: 1 })]).toEqual([[], [expect.stringContaining('merger')]]);
  expect(await refusal(() => designWith(behaviour, { sessions: 3 }))).toMatchObject({
    cause: 'ex1 has 2 units, too few for 3 sessions',
  });
});
