// Units on 32-bit integers, which are ten times as fast as the interpreter's. A wider word is taken by its low 32 bits.
import { COMPARISONS, type Wiring, ZERO_BIT } from '../../hls/behaviour.js';
import type { UnitFunction } from '../../hls/data-path.js';

export const TRACED_BITS = 32;

export function maskOf(width: number): number {
  return width >= TRACED_BITS ? -1 : (1 << width) - 1;
}

/** The traced bit that stands for a bit of a word. */
export function tracedBit(bit: number): number {
  return bit < TRACED_BITS ? bit : TRACED_BITS / 2 + (bit % (TRACED_BITS / 2));
}

/** One bit of a mask, as 0 or 1. */
export function has(mask: number, bit: number): number {
  return (mask >>> tracedBit(bit)) & 1;
}

export function bitsOf(flags: readonly boolean[]): number[] {
  return [...flags.keys()].filter((bit) => flags[bit]);
}

/** Pairs of a mask of source bits and how far up they move. */
export function movesOf(wiring: Wiring): Int32Array {
  const masks = new Map<number, number>();
  wiring.slice(0, TRACED_BITS).forEach((source, bit) => {
    if (source === ZERO_BIT) return;
    const distance = bit - tracedBit(source);
    masks.set(distance, (masks.get(distance) ?? 0) | (1 << tracedBit(source)));
  });
  return Int32Array.from([...masks].flatMap(([distance, mask]) => [mask, distance]));
}

export function moved(value: number, moves: Int32Array): number {
  let result = 0;
  for (let at = 0; at < moves.length; at += 2)
    result |=
      moves[at + 1] >= 0 ? (value & moves[at]) << moves[at + 1] : (value & moves[at]) >>> -moves[at + 1];
  return result;
}

export function movedBack(value: number, moves: Int32Array): number {
  let result = 0;
  for (let at = 0; at < moves.length; at += 2)
    result |= (moves[at + 1] >= 0 ? value >>> moves[at + 1] : value << -moves[at + 1]) & moves[at];
  return result;
}

function numberOf(bits: number, width: number, signed: boolean): number {
  const spare = Math.max(0, TRACED_BITS - width);
  return signed ? (bits << spare) >> spare : bits >>> 0;
}

export function resultOf({ operator, signed }: UnitFunction, width: number, a: number, b: number): number {
  const mask = maskOf(width);
  switch (operator) {
    case 'add':
      return (a + b) & mask;
    case 'sub':
      return (a - b) & mask;
    case 'mul':
      return Math.imul(a, b) & mask;
    case 'div':
      return b === 0 ? mask : (numberOf(a, width, signed) / numberOf(b, width, signed)) & mask;
    case 'rem':
      return b === 0 ? a : (numberOf(a, width, signed) % numberOf(b, width, signed)) & mask;
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'shl':
      return b >>> 0 < TRACED_BITS ? (a << b) & mask : 0;
    case 'shr':
      if (signed) return (numberOf(a, width, true) >> Math.min(b >>> 0, TRACED_BITS - 1)) & mask;
      return b >>> 0 < TRACED_BITS ? (a >>> b) & mask : 0;
    case 'eq':
      return Number(a === b);
    case 'ne':
      return Number(a !== b);
    case 'lt':
      return Number(numberOf(a, width, signed) < numberOf(b, width, signed));
    case 'le':
      return Number(numberOf(a, width, signed) <= numberOf(b, width, signed));
  }
}

/** The bits of a result that may be X, given those that are in either operand. */
export function unknownOf({ operator }: UnitFunction, width: number, bits: number): number {
  if (operator === 'and' || operator === 'or' || operator === 'xor') return bits;
  if (operator === 'add' || operator === 'sub' || operator === 'mul') return (bits | -bits) & maskOf(width);
  return COMPARISONS.has(operator) ? 1 : maskOf(width);
}

/** Every bit up to the highest that is set. */
function smeared(bits: number): number {
  return bits === 0 ? 0 : -1 >>> Math.clz32(bits);
}

function flipped(
  unit: UnitFunction,
  width: number,
  port: number,
  own: number,
  other: number,
  observed: number,
): number {
  const resultWith = (value: number): number =>
    port === 0 ? resultOf(unit, width, value, other) : resultOf(unit, width, other, value);
  const result = resultWith(own);
  let bits = 0;
  for (let bit = Math.min(width, TRACED_BITS) - 1; bit >= 0; bit--)
    if ((resultWith(own ^ (1 << bit)) ^ result) & observed) bits |= 1 << bit;
  return bits;
}

/** The bits of one operand whose flip would change an observed bit of the result. For dividers, shifters and `<` it is rough. */
export function sensitised(
  unit: UnitFunction,
  width: number,
  port: number,
  own: number,
  other: number,
  observed: number,
): number {
  const [{ operator }, mask] = [unit, maskOf(width)];
  switch (operator) {
    case 'add':
    case 'sub':
    case 'mul':
    case 'div':
    case 'rem': {
      // Where all the low bits are seen, there is no need to try each flip.
      if ((observed & (observed + 1)) !== 0) return flipped(unit, width, port, own, other, observed);
      if (operator === 'add' || operator === 'sub') return observed;
      if (operator === 'mul') return other === 0 ? 0 : observed >>> (31 - Math.clz32(other & -other));
      return port === 0 && operator === 'div' ? mask & ~(smeared(other) >>> 3) : mask;
    }
    case 'and':
      return observed & other;
    case 'or':
      return observed & ~other;
    case 'xor':
      return observed;
    case 'shl':
    case 'shr':
      if (port === 1) return own >>> 0 < width && other !== 0 ? mask : 0;
      if (other >>> 0 >= Math.min(width, TRACED_BITS)) return 0;
      return (operator === 'shl' ? observed >>> other : observed << other) & mask;
    case 'eq':
    case 'ne': {
      const differing = own ^ other;
      if ((observed & 1) === 0 || (differing & (differing - 1)) !== 0) return 0;
      return differing || mask;
    }
    case 'lt':
    case 'le': {
      if ((observed & 1) === 0) return 0;
      const undecided = smeared(own ^ other);
      const deciding = undecided ^ (undecided >>> 1);
      const next = smeared((own ^ other) & ~deciding);
      const staysDecided = ((own & deciding) === 0) === ((own & (next ^ (next >>> 1))) === 0);
      return ((own & deciding ? own : ~own) & ~undecided & mask) | (staysDecided ? 0 : deciding);
    }
  }
}
