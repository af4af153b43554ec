import type { Warn } from '../diagnostics/diagnostic.js';
import type { Block, Operator } from './behaviour.js';
import type { MeasuredCosts } from './measured-costs.js';

/** A kind of functional unit. With several operators it is multifunction. */
export interface UnitType {
  name: string;
  operators: readonly Operator[];
  /** The steps from reading the operands to writing the result, both included. */
  latency: number;
  /** A pipelined unit reads its operands in the first step alone, and can begin anew in each step. Any other holds them throughout. */
  pipelined: boolean;
}

/** Each operator belongs to exactly one type. */
export type UnitLibrary = readonly UnitType[];

const oneStep = (name: string, ...operators: Operator[]): UnitType => ({
  name,
  operators,
  latency: 1,
  pipelined: false,
});

export const STANDARD_UNITS: UnitLibrary = [
  oneStep('add', 'add'),
  oneStep('sub', 'sub'),
  oneStep('mul', 'mul'),
  oneStep('div', 'div', 'rem'),
  oneStep('cmp', 'eq', 'ne', 'lt', 'le'),
  oneStep('logic', 'and', 'or', 'xor'),
  oneStep('shift', 'shl', 'shr'),
];

export function unitTypeOf(library: UnitLibrary, operator: Operator): UnitType {
  return library.find(({ operators }) => operators.includes(operator))!;
}

/** The steps for which an operation keeps its unit from beginning another. */
export function occupancy({ latency, pipelined }: UnitType): number {
  return pipelined ? 1 : latency;
}

export interface Constraints {
  library: UnitLibrary;
  /** The most steps that any one block may take. */
  steps?: number;
  /** By type name, the most units. A type that is not listed has no limit. */
  units: Readonly<Record<string, number>>;
}

/** There is no chaining: an operation begins only after those that it reads have ended. */
export interface BlockSchedule {
  /** By operation, its first step, counted from 0. */
  start: readonly number[];
  /** At least 1, even with no operations. Where calls overlap, an operation that is assigned to state may end in the next call. */
  length: number;
  /** By operation, which of its type's units runs it, if the scheduler decides that too. */
  instance?: readonly number[];
  /** By operation, the variable that its result is written straight into, if the scheduler decides that too. */
  inPlace?: ReadonlyMap<number, number>;
}

export const DEFAULT_TIME_LIMIT = 10;

export interface SearchContext {
  constraints: Constraints;
  /** The seconds that one integer program may take, `DEFAULT_TIME_LIMIT` unless given. */
  timeLimit?: number;
  /** The methods' own settings, as the user gave them. `methods/options.ts` reads them. */
  options?: Readonly<Record<string, string | number>>;
  /** The patterns of each self-test session, if the user sets them. */
  cycles?: number;
  /** If given, these take the place of the papers' areas and test lengths. */
  costs?: MeasuredCosts;
  /** The names of the methods that are composed, in order, for one that works towards a later one's goal. */
  methods?: readonly string[];
  /** False if one of them needs each operation to begin and end in one call. */
  mayStraddle?: boolean;
  /** Tells the user that a search stopped at its limit, so that its result may not be the best. A message may repeat. */
  limitReached(what: string): void;
  /** Tells the user of anything else. */
  warn?: Warn;
}

/** Rejects with an `InputError` if it cannot meet the constraints. */
export type Scheduler = (block: Block, context: SearchContext) => BlockSchedule | Promise<BlockSchedule>;

/** For a trial, whose limits are not the user's concern. What is kept is made again, and reports its own then. */
export function quietly(context: SearchContext): SearchContext {
  return { ...context, limitReached: () => {}, warn: undefined };
}
