import { COMPARISONS, type Wiring } from '../../hls/behaviour.js';
import type { Unit, UnitFunction } from '../../hls/data-path.js';
import { evaluate } from '../../hls/interpreter.js';

/** A function of a unit, and a value for one port, under which the other port can give the result every value. */
export interface Opening {
  function: number;
  /** At the source, before any wiring. */
  value: bigint;
}

export function isComparator({ functions }: Unit): boolean {
  return functions.every(({ operator }) => COMPARISONS.has(operator));
}

/** The values of a signal that, read through this wiring, come nearest to the identities 0, 1 and all ones. */
export function identitiesThrough(wiring: Wiring, width: number): bigint[] {
  return [0n, 1n << BigInt(Math.max(wiring[0], 0)), (1n << BigInt(width)) - 1n];
}

/** The first function that is open while `port` holds `held`, or -1. Unless it compares, it is then one to one. */
export function openFunction(unit: Unit, port: number, held: bigint): number {
  const isOpen = isComparator(unit) ? givesBothAnswers : isOneToOne;
  return unit.functions.findIndex((each) => isOpen(each, unit.width, port, held));
}

function isOneToOne({ operator }: UnitFunction, width: number, port: number, held: bigint): boolean {
  switch (operator) {
    case 'add':
    case 'sub':
    case 'xor':
      return true;
    case 'mul':
      return (held & 1n) === 1n;
    case 'and':
      return held === BigInt.asUintN(width, -1n);
    case 'or':
      return held === 0n;
    case 'div':
      return port === 1 && held === 1n;
    case 'rem':
    case 'shl':
    case 'shr':
      return port === 1 && held === 0n;
    default:
      return false;
  }
}

function givesBothAnswers(
  { operator, signed }: UnitFunction,
  width: number,
  port: number,
  held: bigint,
): boolean {
  const top = 1n << BigInt(width - 1);
  const answers = [0n, top - 1n, top, 2n * top - 1n, held].map((other) =>
    evaluate(operator, { width, signed }, port === 0 ? held : other, port === 0 ? other : held),
  );
  return new Set(answers).size === 2;
}
