import { expect, test } from 'vitest';
import { COMPARISONS, SYMBOLS } from '../../src/hls/behaviour.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { Interpreter } from '../../src/hls/interpreter.js';
import { criticalPath, dependencesOf } from '../../src/hls/scheduling/frames.js';
import { STANDARD_UNITS, unitTypeOf } from '../../src/hls/units.js';
import {
  edgesOf,
  edgesThatFit,
  identityOn,
  identityPorts,
  identityWidth,
  typesWithIdentity,
  withIdentity,
  withIdentityAt,
} from '../../src/methods/identity.js';
import { behaviourOf, libraryWith } from '../hls/graphs.js';
import { file } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';

const OPERATORS = Object.keys(SYMBOLS).filter((operator) => !COMPARISONS.has(operator));
const read = (text) => readBehaviour(file('identity.ts', text), { width: 8, warn: () => {} });

function outputsOf(behaviour, calls) {
  const interpreter = new Interpreter(behaviour);
  return calls.map((inputs) => interpreter.call(inputs, 200)?.outputs);
}

test('every identity keeps every value, at each width and sign', () => {
  for (const type of ['u1', 'i1', 'u3', 'i3']) {
    const behaviour = read(`export function f(x: ${type}): { wide: i5; narrow: u1 } {
      return { wide: x as i5, narrow: (x >> 1) as u1 }; }`);
    const calls = Array.from({ length: 8 }, (_, x) => [BigInt(x)]);
    expect(edgesOf(behaviour, 0).length).toBeGreaterThan(0);
    for (const edge of edgesOf(behaviour, 0))
      for (const operator of OPERATORS)
        for (const signed of [false, true])
          expect(outputsOf(withIdentity(behaviour, edge, { operator, signed }).behaviour, calls)).toEqual(
            outputsOf(behaviour, calls),
          );
  }
});

test('identities piled on random behaviours change no output, and have names of their own', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const original = read(randomBehaviour(seed, { controlFlow: seed % 2 === 0 }));
    let behaviour = original;
    for (let turn = 0; turn < 20; turn++) {
      const edges = edgesOf(behaviour, turn % behaviour.blocks.length);
      if (edges.length === 0) continue;
      const edge = edges[(seed + turn * 7) % edges.length];
      const identity = { operator: OPERATORS[(seed + turn) % OPERATORS.length], signed: turn % 3 === 0 };
      behaviour = withIdentity(behaviour, edge, identity).behaviour;
    }
    const calls = [1, 2, 3, 4, 5].map((round) =>
      original.variables.map((_, index) => BigInt((round * 7919 + index * 104729) ** 2 % 1000003)),
    );
    expect(outputsOf(behaviour, calls)).toEqual(outputsOf(original, calls));
    const names = behaviour.blocks.flatMap(({ operations }) => operations.map(({ name }) => name));
    expect(new Set(names).size).toBe(names.length);
  }
});

test('an identity goes on every kind of edge', () => {
  const behaviour = behaviourOf(
    ['s = a + b; t = s * a; x := t; y := b; if a 1 2', 'u = x - y; x := u; if u 2 3', 'x := y', 'y := x'],
    ['x', 'y'],
  );
  const calls = [0n, 1n, 2n, 3n].flatMap((a) => [4n, 7n].map((b) => [a, b]));
  const edges = [0, 1].flatMap((block) => edgesOf(behaviour, block));
  expect(new Set(edges.map(({ source, reader }) => `${source.from} ${reader.kind}`)).size).toBe(6);
  for (const edge of edges) {
    const spliced = withIdentity(behaviour, edge, { operator: 'mul', signed: false });
    expect(outputsOf(spliced.behaviour, calls)).toEqual(outputsOf(behaviour, calls));
    const reads = edgesOf(spliced.behaviour, edge.block).filter(
      ({ source }) => source.from === 'operation' && source.index === spliced.index,
    );
    expect(reads.map(({ reader }) => reader.kind)).toEqual([edge.reader.kind]);
  }
});

test('an edge fits exactly if the identity keeps the critical path and widens no unit', () => {
  const library = libraryWith({ mul: { latency: 2 } });
  const length = ({ blocks }) => criticalPath(dependencesOf(blocks[0], library));
  for (let seed = 1; seed <= 10; seed++) {
    const behaviour = read(randomBehaviour(seed, { controlFlow: false }));
    for (const type of typesWithIdentity(behaviour, 0, library)) {
      const identity = identityOn(behaviour, type);
      const fits = (edge) =>
        length(withIdentity(behaviour, edge, identity).behaviour) === length(behaviour) &&
        identityWidth(behaviour, edge) <= identity.width;
      expect(edgesThatFit(behaviour, 0, type, library)).toEqual(edgesOf(behaviour, 0).filter(fits));
    }
  }
});

test('a comparator has no identity', () => {
  expect(identityOn(behaviourOf('c = a < b'), unitTypeOf(STANDARD_UNITS, 'lt'))).toBeUndefined();
});

test('a value can enter by the right port exactly where the operator commutes', () => {
  const behaviour = read('export function f(x: i3): i5 { return x as i5; }');
  const calls = Array.from({ length: 8 }, (_, x) => [BigInt(x)]);
  const [edge] = edgesOf(behaviour, 0);
  const twoPorts = OPERATORS.filter((operator) => identityPorts({ operator }).includes(1));
  expect(twoPorts).toEqual(['add', 'mul', 'and', 'or', 'xor']);
  for (const operator of twoPorts) {
    const spliced = withIdentityAt(behaviour, edge, { operator, signed: true }, 1);
    const { operands } = spliced.behaviour.blocks[0].operations[spliced.index];
    expect(operands.map(({ from }) => from)).toEqual(['constant', 'variable']);
    expect(outputsOf(spliced.behaviour, calls)).toEqual(outputsOf(behaviour, calls));
  }
  expect(() => withIdentityAt(behaviour, edge, { operator: 'sub', signed: false }, 1)).toThrow('port 1');
});
