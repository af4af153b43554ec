// The logic that lowering keeps of one unit or multiplexer, for both its size and its coverage.
import { COMPARISONS, type Operator } from '../../hls/behaviour.js';
import type { UnitFunction } from '../../hls/data-path.js';
import { unitCell } from './components.js';
import { levelsOf, type LiveBits } from './live-bits.js';
import type { Components, Size } from './model.js';
import { type Bit, shapeOf, VARIES } from './unit-shape.js';
import type { Node } from './word-graph.js';

export const FAMILIES = {
  add: 'adders',
  sub: 'adders',
  mul: 'multipliers',
  div: 'dividers',
  rem: 'dividers',
  and: 'logic',
  or: 'logic',
  xor: 'logic',
  shl: 'shifters',
  shr: 'shifters',
  eq: 'equalities',
  ne: 'equalities',
  lt: 'orderings',
  le: 'orderings',
} as const satisfies Record<Operator, string>;

/** A quotient and a remainder come from one array, and so on. */
const SAME_GATES: Partial<Record<Operator, Operator>> = { rem: 'div', ne: 'eq', le: 'lt' };

export interface FunctionLogic {
  own: UnitFunction;
  left: Bit[];
  right: Bit[];
  live: boolean[];
  cells: number;
  cell: Size;
  /** How many of the unit's functions have much the same gates as this one, itself included. */
  sharers: number;
  /** Of a multiplier, the share of its partial products that are the same as others, as when a sign is extended. */
  repeated: number;
}

/** By function. */
export function logicOf(
  components: Components,
  { unit, inputs }: Node & { kind: 'unit' },
  nets: LiveBits['nets'],
  read: readonly boolean[],
): FunctionLogic[] {
  const [left, right] = inputs.map((input) => levelsOf(nets[input], unit.width));
  const keys = unit.functions.map(({ operator, signed }) => `${SAME_GATES[operator] ?? operator} ${signed}`);
  return unit.functions.map((own, index) => {
    const live = left.map((_, bit) => read[bit] === true && (bit === 0 || !COMPARISONS.has(own.operator)));
    const { cells } = shapeOf(own, left, right, live);
    const sharers = keys.filter((key) => key === keys[index]).length;
    const repeated =
      own.operator === 'mul' ? repeatedShare(nets[inputs[0]], nets[inputs[1]], live.lastIndexOf(true)) : 0;
    return { own, left, right, live, cells, cell: unitCell(components, own, unit.width), sharers, repeated };
  });
}

function repeatedShare(left: readonly number[], right: readonly number[], top: number): number {
  const products = left.flatMap((a, at) =>
    right
      .slice(0, Math.max(0, top + 1 - at))
      .flatMap((b) => (a >= VARIES && b >= VARIES ? `${Math.min(a, b)} ${Math.max(a, b)}` : [])),
  );
  return products.length === 0 ? 0 : 1 - new Set(products).size / products.length;
}

/** One bit of a multiplexer: the inputs at which it varies, and those at which it is a constant 1. */
export interface Column {
  bit: number;
  gated: number[];
  ones: number[];
}

/** Bits that have the same inputs, such as copies of a sign or of a constant's bit, share their gates. */
export function columnsOf(
  inputs: readonly number[],
  nets: LiveBits['nets'],
  read: readonly boolean[],
): Column[] {
  const columns = new Map<string, Column>();
  read.forEach((isRead, bit) => {
    const own = inputs.map((input) => nets[input][bit] ?? 0);
    const where = (test: (net: number) => boolean): number[] =>
      [...own.keys()].filter((leg) => test(own[leg]));
    if (isRead && !columns.has(own.join()))
      columns.set(own.join(), { bit, gated: where((net) => net >= VARIES), ones: where((net) => net === 1) });
  });
  return [...columns.values()];
}
