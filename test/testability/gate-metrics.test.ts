import { describe, expect, test } from 'vitest';
import { CircuitBuilder, Op } from '../../src/netlist/circuit.js';
import { Random } from '../../src/stimulus/xorshift.js';
import { copOf } from '../../src/testability/cop.js';
import { scoapOf } from '../../src/testability/scoap.js';

const count = (bits) => bits.filter(Boolean).length;
const FUNCTIONS = {
  [Op.BUF]: ([a]) => a,
  [Op.NOT]: ([a]) => !a,
  [Op.AND]: (bits) => count(bits) === bits.length,
  [Op.NAND]: (bits) => count(bits) < bits.length,
  [Op.OR]: (bits) => count(bits) > 0,
  [Op.NOR]: (bits) => count(bits) === 0,
  [Op.XOR]: (bits) => count(bits) % 2 === 1,
  [Op.XNOR]: (bits) => count(bits) % 2 === 0,
  [Op.MUX]: ([select, low, high]) => (select ? high : low),
};

/** Gates are `[op, ...fanins]`, numbered on from the inputs. The last is observed unless others are named. */
function circuitOf(inputs, gates, observed = [inputs + gates.length - 1]) {
  const builder = new CircuitBuilder();
  for (let input = 0; input < inputs; input++) builder.add(Op.SOURCE);
  for (const [op, ...fanins] of gates) builder.add(op, fanins);
  return builder.build(inputs, observed, []);
}

const edgesOf = ({ faninStart }, gate) =>
  Array.from({ length: faninStart[gate + 1] - faninStart[gate] }, (_, at) => faninStart[gate] + at);

/** No line fans out. */
function randomTree(seed, inputs = 7) {
  const random = new Random(BigInt(seed));
  const [open, gates] = [[...Array(inputs).keys()], []];
  while (open.length > 1) {
    const op = Number(random.pick(Object.keys(FUNCTIONS)));
    const arity = op === Op.MUX ? 3 : op < Op.AND ? 1 : 2 + random.below(2);
    if (arity > open.length) continue;
    gates.push([op, ...Array.from({ length: arity }, () => open.splice(random.below(open.length), 1)[0])]);
    open.push(inputs + gates.length - 1);
  }
  return circuitOf(inputs, gates);
}

function detectionChance(circuit, line, stuck) {
  const response = (pattern, forced) => {
    const values = [];
    const at = (own, value) => (own === forced ? stuck : Number(value));
    circuit.op.forEach((op, gate) => {
      const bits = edgesOf(circuit, gate).map((edge) => at(~edge, values[circuit.fanin[edge]]));
      values.push(at(gate, op === Op.SOURCE ? (pattern >> gate) & 1 : FUNCTIONS[op](bits)));
    });
    return values.at(-1);
  };
  const patterns = [...Array(2 ** circuit.inputs).keys()];
  return count(patterns.map((pattern) => response(pattern) !== response(pattern, line))) / patterns.length;
}

const cubes = (length, values) =>
  length === 0 ? [[]] : cubes(length - 1, values).flatMap((cube) => values.map((value) => [...cube, value]));

/** Goldstein's definition, by trying every way to set some of a gate's inputs and leave the rest open. */
function scoapByCubes(circuit) {
  const [control, observe] = [[], new Map([[circuit.op.length - 1, 0]])];
  const cheapest = (gate, suits) => {
    const sources = edgesOf(circuit, gate).map((edge) => circuit.fanin[edge]);
    const costs = cubes(sources.length, [0, 1, 'x']).map((cube) => {
      const filled = cubes(cube.length, [0, 1]).filter((bits) =>
        bits.every((bit, at) => cube[at] !== 1 - bit),
      );
      const cost = cube.reduce((sum, value, at) => sum + (control[sources[at]][value] ?? 0), 1);
      return filled.every(suits) ? cost : Infinity;
    });
    return Math.min(...costs);
  };
  const output = (gate, bits) => Number(FUNCTIONS[circuit.op[gate]](bits));
  circuit.op.forEach((op, gate) =>
    control.push(
      [0, 1].map((value) => (op === Op.SOURCE ? 1 : cheapest(gate, (bits) => output(gate, bits) === value))),
    ),
  );
  for (let gate = circuit.op.length - 1; gate >= 0; gate--)
    edgesOf(circuit, gate).forEach((edge, at) => {
      // The output must be known in both machines, and so follow this input or its inverse.
      const follows = (flip) => (bits) =>
        [0, 1].every((bit) => output(gate, bits.with(at, bit)) === (bit ^ flip));
      const cost = Math.min(cheapest(gate, follows(0)), cheapest(gate, follows(1)));
      observe.set(circuit.fanin[edge], observe.get(gate) + cost);
    });
  return (gate, stuck) => control[gate][1 - stuck] + observe.get(gate);
}

// y = (a AND b) OR c, and z = NOT b, so b fans out.
const SMALL = circuitOf(
  3,
  [
    [Op.AND, 0, 1],
    [Op.OR, 3, 2],
    [Op.NOT, 1],
  ],
  [4, 5],
);
const [A, B, C, AB, Y] = [0, 1, 2, 3, 4];
const B_INTO_AND = ~1;

describe('COP', () => {
  test('gives the chances worked by hand', () => {
    const cop = copOf(SMALL);
    expect([cop(A, 0), cop(C, 1), cop(AB, 1), cop(Y, 0), cop(Y, 1)]).toEqual([
      1 / 8,
      3 / 8,
      3 / 8,
      5 / 8,
      3 / 8,
    ]);
    expect([cop(B, 0), cop(B_INTO_AND, 0)]).toEqual([1 / 2, 1 / 8]);
  });

  test('equals exhaustive simulation where nothing fans out', () => {
    for (let seed = 1; seed <= 8; seed++) {
      const circuit = randomTree(seed);
      const cop = copOf(circuit);
      for (const line of [...circuit.op.keys(), ...[...circuit.fanin.keys()].map((edge) => ~edge)])
        for (const stuck of [0, 1])
          expect(cop(line, stuck)).toBeCloseTo(detectionChance(circuit, line, stuck), 12);
    }
  });

  test('takes reconverging lines for independent', () => {
    const circuit = circuitOf(1, [
      [Op.NOT, 0],
      [Op.AND, 0, 1],
    ]);
    expect([copOf(circuit)(2, 0), detectionChance(circuit, 2, 0)]).toEqual([1 / 4, 0]);
    // Each of the stem's two paths is open half the time.
    expect(copOf(circuit)(0, 0)).toBe(3 / 8);
  });
});

describe('SCOAP', () => {
  test('gives the costs worked by hand', () => {
    const scoap = scoapOf(SMALL);
    expect([scoap(Y, 1), scoap(Y, 0), scoap(AB, 0), scoap(A, 0), scoap(C, 0)]).toEqual([4, 2, 5, 5, 4]);
    expect([scoap(B, 0), scoap(B_INTO_AND, 0)]).toEqual([2, 5]);
  });

  test('equals the cheapest of all cubes', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const circuit = randomTree(seed, 10);
      const [scoap, expected] = [scoapOf(circuit), scoapByCubes(circuit)];
      for (const gate of circuit.op.keys())
        expect([scoap(gate, 0), scoap(gate, 1)]).toEqual([expected(gate, 0), expected(gate, 1)]);
    }
  });
});

test('neither finds a test for what a constant blocks', () => {
  const circuit = circuitOf(1, [[Op.ZERO], [Op.ONE], [Op.AND, 0, 1], [Op.AND, 2, 3]]);
  expect([copOf(circuit)(0, 0), copOf(circuit)(4, 1)]).toEqual([0, 1]);
  expect([scoapOf(circuit)(0, 0), scoapOf(circuit)(4, 0)]).toEqual([Infinity, Infinity]);
});
