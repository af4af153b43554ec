// The rules by which a demand passes back through an operation or a wiring, and a response passes on.
import { allOnes } from '../../bist/gf2.js';
import { type Operator, type Wiring, ZERO_BIT } from '../../hls/behaviour.js';

/** On the lowest `bits` bits: a constant, or without one, patterns (Cg). */
export interface Demand {
  bits: number;
  value?: bigint;
}

/** By port. A port with no demand may carry anything. */
export type DemandPair = readonly [Demand | undefined, Demand | undefined];

/** What the other port must carry for this one to reach the result whole, though perhaps negated. */
export function sideDemand(
  operator: Operator,
  port: number,
  bits: number,
  width: number,
): Demand | undefined {
  switch (operator) {
    case 'add':
    case 'sub':
    case 'or':
    case 'xor':
      return { bits, value: 0n };
    case 'mul':
      return { bits, value: 1n };
    case 'and':
      return { bits, value: allOnes(bits) };
    // Here the side's high bits reach the result's low ones.
    case 'div':
      return port === 0 ? { bits: width, value: 1n } : undefined;
    case 'shl':
    case 'shr':
      return port === 0 ? { bits: width, value: 0n } : undefined;
    default:
      return undefined;
  }
}

/** The ways to make an operation's result meet a demand, on a unit of this width. */
export function justifications(operator: Operator, demand: Demand, width: number): DemandPair[] {
  const { bits, value } = demand;
  if (value === 0n && (operator === 'mul' || operator === 'and'))
    return [
      [demand, undefined],
      [undefined, demand],
    ];
  const [right, left] = [0, 1].map((port) => sideDemand(operator, port, bits, width));
  const ways: DemandPair[] = right ? [[demand, right]] : [];
  // Negated patterns are patterns still, but a negated constant is another constant.
  if (left && left.value !== value && (operator !== 'sub' || value === undefined)) ways.push([left, demand]);
  return ways;
}

/** The demand on a wiring's source, unless the wiring fixes or ties bits that the demand needs otherwise. */
export function demandBefore(wiring: Wiring, demand: Demand): Demand | undefined {
  const { bits, value } = demand;
  if (bits > wiring.length) return undefined;
  if (isStraightUpTo(wiring, bits)) return demand;
  const used = wiring.slice(0, bits);
  const needed = Math.max(...used) + 1;
  if (value === undefined)
    return used.includes(ZERO_BIT) || new Set(used).size < bits ? undefined : { bits: needed };
  const bitOf = (word: bigint, bit: number): bigint => (bit === ZERO_BIT ? 0n : (word >> BigInt(bit)) & 1n);
  const before = used.reduce(
    (word, source, bit) => (source === ZERO_BIT ? word : word | (bitOf(value, bit) << BigInt(source))),
    0n,
  );
  const isMet = used.every((source, bit) => bitOf(before, source) === bitOf(value, bit));
  return isMet ? { bits: needed, value: before } : undefined;
}

/** How many low bits after a wiring hold the lowest `bits` before it, unless it drops one. */
export function bitsAfter(wiring: Wiring, bits: number): number | undefined {
  if (isStraightUpTo(wiring, bits)) return bits;
  const places = Array.from({ length: bits }, (_, bit) => wiring.indexOf(bit));
  return places.includes(-1) ? undefined : Math.max(...places) + 1;
}

function isStraightUpTo(wiring: Wiring, bits: number): boolean {
  for (let bit = 0; bit < bits; bit++) if (wiring[bit] !== bit) return false;
  return true;
}
