import type { CellType } from '../netlist/cell-type.js';
import type { Connectivity } from '../netlist/connectivity.js';
import { evaluate, type Expression, pinsRead } from '../netlist/expression.js';
import { listsFrom } from '../netlist/int-list.js';
import type { Logic } from '../netlist/logic.js';
import { portNets } from '../netlist/netlist.js';
import { runPass } from '../netlist/passes.js';
import { type Fault, faultAt } from './universe.js';

/** Past this many inputs, a complex cell's faults are left uncollapsed rather than tabulated. */
const MOST_TABULATED_INPUTS = 8;

/**
 * By fault, the least fault that is equivalent to it. Faults are equivalent at the two ends of a net with one
 * load, and within a combinational cell where they give it the same three-valued function.
 */
export function collapse({ netlist, driver }: Connectivity): Int32Array {
  const { types, cellType, pinStart, pinNet } = netlist;
  const { start, items } = listsFrom(types.length, (type) => equivalentPairs(types[type]).flat());
  return runPass<[Int32Array]>(
    'collapse',
    cellType,
    pinStart,
    pinNet,
    portNets(netlist),
    driver,
    start,
    items,
  )[0];
}

/** Equivalent faults of a cell type, numbered as if its first pin were terminal 0. */
function equivalentPairs({ pins, flipFlop, latch }: CellType): [Fault, Fault][] {
  const outputs = pins.filter((pin) => pin.direction === 'output');
  if (flipFlop || latch || outputs.length !== 1 || outputs[0].threeState) return [];
  const output = pins.indexOf(outputs[0]);
  const whole = outputs[0].function;
  const inversion = whole.op === 'not' ? 1 : 0;
  const gate = whole.op === 'not' ? whole.args[0] : whole;
  const inputs = [...new Set(pinsRead(gate))];
  const passes = (input: number, stuck: number): [Fault, Fault] => [
    faultAt(input, stuck),
    faultAt(output, stuck ^ inversion),
  ];
  if (gate.op === 'pin') return [passes(gate.pin, 0), passes(gate.pin, 1)];
  const literals =
    gate.op === 'and' || gate.op === 'or'
      ? gate.args.map((arg) => (arg.op === 'not' ? arg.args[0] : arg))
      : [];
  if ('args' in gate && literals.length > 0 && literals.every(({ op }) => op === 'pin')) {
    const controlling = gate.op === 'and' ? 0 : 1;
    const isPlain = gate.args.every(({ op }) => op === 'pin');
    if (isPlain || inputs.length === literals.length) {
      return gate.args.map((arg) => [
        faultAt(pinsRead(arg)[0], controlling ^ Number(arg.op === 'not')),
        faultAt(output, controlling ^ inversion),
      ]);
    }
  }
  return inputs.length <= MOST_TABULATED_INPUTS ? tabulatedPairs(whole, inputs, output) : [];
}

function tabulatedPairs(expression: Expression, inputs: number[], output: number): [Fault, Fault][] {
  const rows = 3 ** inputs.length;
  const digit = (row: number, position: number): Logic => (Math.floor(row / 3 ** position) % 3) as Logic;
  const table = Array.from({ length: rows }, (_, row) => {
    const values: Logic[] = [];
    inputs.forEach((input, position) => (values[input] = digit(row, position)));
    return evaluate(expression, values);
  });
  const pairs: [Fault, Fault][] = [];
  const faultWithTable = new Map([0, 1].map((stuck) => [String(stuck).repeat(rows), faultAt(output, stuck)]));
  inputs.forEach((input, position) => {
    for (const stuck of [0, 1]) {
      const faulty = table
        .map((_, row) => table[row + (stuck - digit(row, position)) * 3 ** position])
        .join('');
      const twin = faultWithTable.get(faulty);
      if (twin === undefined) faultWithTable.set(faulty, faultAt(input, stuck));
      else pairs.push([twin, faultAt(input, stuck)]);
    }
  });
  return pairs;
}
