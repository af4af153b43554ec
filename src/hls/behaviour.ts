import type { Place } from '../diagnostics/diagnostic.js';
import type { BlockSchedule, Constraints } from './units.js';

export interface Type {
  width: number;
  signed: boolean;
}

/** Every operation has two operands: `-x` is `0 - x`, `~x` is `x ^ -1`, and `a > b` is `b < a`. */
export type Operator =
  'add' | 'sub' | 'mul' | 'div' | 'rem' | 'and' | 'or' | 'xor' | 'shl' | 'shr' | 'eq' | 'ne' | 'lt' | 'le';

/** As TypeScript and Verilog both write them. */
export const SYMBOLS: Record<Operator, string> = {
  add: '+',
  sub: '-',
  mul: '*',
  div: '/',
  rem: '%',
  and: '&',
  or: '|',
  xor: '^',
  shl: '<<',
  shr: '>>',
  eq: '==',
  ne: '!=',
  lt: '<',
  le: '<=',
};

export const COMMUTATIVE: ReadonlySet<Operator> = new Set(['add', 'mul', 'and', 'or', 'xor', 'eq', 'ne']);
export const COMPARISONS: ReadonlySet<Operator> = new Set(['eq', 'ne', 'lt', 'le']);

/**
 * For each bit that a reader sees, lowest first, the bit of the source that it is, or `ZERO_BIT`.
 * Truncation, extension and shifts by constants are wiring, and so take no unit and no step.
 */
export type Wiring = readonly number[];

export const ZERO_BIT = -1;

/** Values are bit patterns, so a constant is never negative. */
export type Operand =
  | { from: 'constant'; value: bigint; width: number }
  /** As it was when the block began. */
  | { from: 'variable'; index: number; wiring: Wiring }
  /** The result of an earlier operation of the same block. */
  | { from: 'operation'; index: number; wiring: Wiring };

/** What a reader sees in one of the first calls, counted from 0, where no earlier iteration has made its operand. */
export interface StartUp {
  call: number;
  value: bigint;
}

export interface Operation {
  /** An identifier from the source where there is one. No other operation or variable has it. */
  name: string;
  operator: Operator;
  /** Both operands have this width, and so has the result, unless it is a comparison's one bit. A shift count is unsigned. */
  type: Type;
  operands: readonly [Operand, Operand];
  /** By operand. */
  startUp?: readonly (readonly StartUp[])[];
  place?: Place;
}

/** What outlives a block. Inputs and state have a value when a call begins, and any other is assigned before it is read. */
export interface Variable {
  /** An identifier. That of an input is its port's name. */
  name: string;
  type: Type;
  kind: 'input' | 'state' | 'local';
  /** For state. */
  initial?: bigint;
  /** For state that has no reset, what a check of the function puts into it first. */
  preset?: bigint;
}

export type Exit<Condition> =
  | { kind: 'goto'; target: number }
  | { kind: 'branch'; condition: Condition; whenOne: number; whenZero: number }
  | { kind: 'return' };

export interface Block {
  /** In an order in which they can run. Nothing after the front end folds them, so an added `+ 0` stays. */
  operations: readonly Operation[];
  /** Made all at once as the block ends, after its one-bit condition has been read. */
  assignments: readonly { variable: number; operand: Operand }[];
  exit: Exit<Operand>;
  /** The schedule that a transform made the block for. A transform that changes the operations leaves it out. */
  schedule?: BlockSchedule;
  /** The steps and units of that schedule, which the default scheduler aims at once the operations have changed. */
  budget?: Required<Pick<Constraints, 'steps' | 'units'>>;
}

/** One call does parts of several iterations of the behaviour that it was made from. */
export interface Overlap {
  /** A call gives the outputs for the inputs of so many calls before, and the first so many give none. */
  lag: number;
  /** By variable of that behaviour, the state that the presets stand for, if there is no reset. */
  startState?: readonly bigint[];
}

/** A function with state, as a control-flow graph of data-flow graphs. A call begins at block 0. */
export interface Behaviour {
  name: string;
  /** The inputs come first, in the order of their ports. */
  variables: readonly Variable[];
  /** Each output port shows a variable of its own type, as it is on return. */
  outputs: readonly { name: string; variable: number; startUp?: readonly StartUp[] }[];
  blocks: readonly Block[];
  /** Only with one block. */
  overlap?: Overlap;
}

export function resultWidth({ operator, type }: Pick<Operation, 'operator' | 'type'>): number {
  return COMPARISONS.has(operator) ? 1 : type.width;
}

export function straight(width: number): Wiring {
  return Array.from({ length: width }, (_, bit) => bit);
}

export function isStraight(wiring: Wiring, width: number): boolean {
  return wiring.length === width && wiring.every((source, bit) => source === bit);
}
