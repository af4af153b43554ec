// How well an operator passes on random patterns and errors (Yang 2006, section 4.2).
//   randomness(f)           the entropy of its result, per bit, when its inputs are uniform
//   randomnessPolynomial(f) the same as a quadratic in its inputs' randomness
//   transparency(f, port)   the chance that flipping one bit of that input changes the result
// All are deterministic and memoised. Up to 8 bits all are exact; docs/testability-metrics.md says what is beyond.
import { Random } from '../stimulus/xorshift.js';
import { COMPARISONS, type Operator, resultWidth, type Type } from '../hls/behaviour.js';
import { SIGN_MATTERS } from '../hls/data-path.js';
import { evaluate } from '../hls/interpreter.js';
import { fitQuadratic, type Quadratic } from './least-squares.js';

/** A task or an operation will do. */
export interface OperatorUse {
  operator: Operator;
  type: Type;
  /** By port, its bit pattern if it is a constant. */
  constants?: readonly (bigint | undefined)[];
}

type BinaryFunction = (a: bigint, b: bigint) => bigint;

const EXACT_WIDTH = 8;
const SAMPLES = 4096;
const GRID = [0.5, 0.6, 0.7, 0.8, 0.9, 1];

function memoised<Result>(
  compute: (use: OperatorUse, port: number) => Result,
): (use: OperatorUse, port?: number) => Result {
  const known = new Map<string, Result>();
  return (use, port = 0) => {
    const { operator, type, constants } = use;
    const signed = type.signed && SIGN_MATTERS.has(operator);
    const key = `${operator} ${type.width} ${signed} ${constants?.[0]} ${constants?.[1]} ${port}`;
    if (!known.has(key)) known.set(key, compute(use, port));
    return known.get(key)!;
  };
}

/** In bits, of outcomes with these weights. */
export function entropy(weights: Iterable<number>): number {
  let [total, sum] = [0, 0];
  for (const weight of weights) {
    total += weight;
    if (weight > 0) sum += weight * Math.log2(weight);
  }
  return Math.max(0, Math.log2(total) - sum / total);
}

const bitEntropy = (chance: number): number => entropy([chance, 1 - chance]);

/** From 0 for a constant result to 1 for a uniform one. */
export const randomness: (use: OperatorUse) => number = memoised((use) => {
  const [left, right] = use.constants ?? [];
  if (left === undefined && right === undefined) return randomnessAt(use, 1, 1);
  if (left !== undefined && right !== undefined) return 0;
  return entropyWithConstant(use, left === undefined ? 1 : 0, (left ?? right)!) / resultWidth(use);
});

/** Fitted on the 36 points from 0.5 to 1. With a constant it needs no fit: the result keeps a share of the other input's entropy. */
export const randomnessPolynomial: (use: OperatorUse) => Quadratic = memoised((use) => {
  const [left, right] = use.constants ?? [];
  if (left !== undefined) return [0, 0, randomness(use), 0, 0, 0];
  if (right !== undefined) return [0, randomness(use), 0, 0, 0, 0];
  return fitQuadratic(GRID.flatMap((x) => GRID.map((y) => ({ x, y, z: randomnessAt(use, x, y) }))));
});

/** For two variable inputs of randomness `x` and `y`, whose bits are independent and lean to 1 and 0 by turns. */
export function randomnessAt({ operator, type }: OperatorUse, x: number, y: number): number {
  if (COMPARISONS.has(operator)) return bitEntropy(chanceOfTrue(operator, type, x, y));
  const at = (width: number): number => exactEntropy({ operator, type: { ...type, width } }, x, y);
  if (type.width <= EXACT_WIDTH) return at(type.width) / type.width;
  // N samples cannot show more than log2 N bits, so the entropy goes on growing as it does from 6 to 8 bits.
  const widest = at(EXACT_WIDTH);
  const growth = Math.min(1, (widest - at(EXACT_WIDTH - 2)) / 2);
  return Math.max(0, widest + growth * (type.width - EXACT_WIDTH)) / type.width;
}

/** By bit, the chance of a 1. */
function bitChances(width: number, wanted: number): number[] {
  let [low, high] = [0, 0.5];
  while (wanted < 1 && high - low > 1e-9) {
    const middle = (low + high) / 2;
    [low, high] = bitEntropy(middle) < wanted ? [middle, high] : [low, middle];
  }
  return Array.from({ length: width }, (_, bit) => (bit % 2 === 0 ? 1 - high : high));
}

function valueChances(width: number, wanted: number): Float64Array {
  const chances = new Float64Array(2 ** width).fill(1, 0, 1);
  bitChances(width, wanted).forEach((one, bit) => {
    for (let value = 0; value < 1 << bit; value++) {
      chances[value | (1 << bit)] = chances[value] * one;
      chances[value] *= 1 - one;
    }
  });
  return chances;
}

/** The result for `a` and `b` is at `a << width | b`. */
const resultTable = memoised(({ operator, type }): Uint8Array => {
  const values = Array.from({ length: 2 ** type.width }, (_, value) => BigInt(value));
  const table = new Uint8Array(values.length ** 2);
  let place = 0;
  for (const a of values) for (const b of values) table[place++] = Number(evaluate(operator, type, a, b));
  return table;
});

function exactEntropy(use: OperatorUse, x: number, y: number): number {
  const { width } = use.type;
  const [table, left, right] = [resultTable(use), valueChances(width, x), valueChances(width, y)];
  const weights = new Float64Array(left.length);
  for (let a = 0; a < left.length; a++)
    for (let b = 0; b < right.length; b++) weights[table[(a << width) | b]] += left[a] * right[b];
  return entropy(weights);
}

function chanceOfTrue(operator: Operator, { width, signed }: Type, x: number, y: number): number {
  const [left, right] = [bitChances(width, x), bitChances(width, y)];
  let [equal, less] = [1, 0];
  for (let bit = width - 1; bit >= 0; bit--) {
    const [a, b] = [left[bit], right[bit]];
    less += equal * (signed && bit === width - 1 ? a * (1 - b) : (1 - a) * b);
    equal *= a * b + (1 - a) * (1 - b);
  }
  return operator === 'lt' ? less : operator === 'le' ? less + equal : equal;
}

/** For an operator that with this constant is one-to-one on some bits of its other input and ignores the rest, how many. */
function bitsKept(
  { operator, type: { width } }: OperatorUse,
  port: number,
  constant: bigint,
): number | undefined {
  const digits = constant.toString(2);
  const ones = digits.replaceAll('0', '').length;
  if (operator === 'add' || operator === 'sub' || operator === 'xor') return width;
  if (operator === 'mul') return constant === 0n ? 0 : width - (digits.length - 1 - digits.lastIndexOf('1'));
  if (operator === 'and' || operator === 'or') return operator === 'and' ? ones : width - ones;
  return operator === 'shl' && port === 1 ? Math.max(0, width - Number(constant)) : undefined;
}

/** `port` has the constant. */
function entropyWithConstant(use: OperatorUse, port: number, constant: bigint): number {
  const { operator, type } = use;
  const { width, signed } = type;
  const kept = bitsKept(use, port, constant);
  if (kept !== undefined) return kept;
  const number = Number(signed ? BigInt.asIntN(width, constant) : constant);
  if (operator === 'eq' || operator === 'ne') return bitEntropy(2 ** -width);
  if (operator === 'lt' || operator === 'le') {
    const below = number + (signed ? 2 ** (width - 1) : 0) + Number((operator === 'le') === (port === 1));
    return bitEntropy(below / 2 ** width);
  }
  if (width > EXACT_WIDTH) {
    const bits = Math.log2(Math.abs(number));
    const sign = Number(signed);
    if (port === 1 && operator === 'shr') return Math.max(sign, width - Number(constant));
    if (port === 1 && operator === 'div') return number === 0 ? 0 : width - bits;
    if (port === 1 && operator === 'rem') return number === 0 ? width : bits + sign * (1 - 2 ** -bits);
    if (operator === 'rem') {
      // Only a divisor below the constant leaves anything but the constant.
      const share = Math.abs(number) / 2 ** (width - sign);
      return number === 0 ? 0 : bitEntropy(share) + share * Math.max(0, bits - 1);
    }
  }
  const counts = new Map<bigint, number>();
  for (const [a, b] of operandPairs(width, use.constants)) {
    const result = evaluate(operator, type, a, b);
    counts.set(result, (counts.get(result) ?? 0) + 1);
  }
  return entropy(counts.values());
}

/** Every pair of operands, or beyond 8 bits a seeded sample of them. */
function operandPairs(width: number, constants: OperatorUse['constants'] = []): bigint[][] {
  if (width <= EXACT_WIDTH) {
    const all = Array.from({ length: 2 ** width }, (_, value) => BigInt(value));
    const [left, right] = [constants[0], constants[1]].map((each) => (each === undefined ? all : [each]));
    return left.flatMap((a) => right.map((b) => [a, b]));
  }
  const random = new Random(1n);
  const word = (): bigint => BigInt(random.word() >>> 0);
  const draw = (): bigint => BigInt.asUintN(width, (word() << 32n) | word());
  return Array.from({ length: SAMPLES }, () => [constants[0] ?? draw(), constants[1] ?? draw()]);
}

/** For uniform inputs. A constant's port has none. */
export const transparency: (use: OperatorUse, port: number) => number = memoised((use, port) => {
  const { operator, type, constants } = use;
  const { width } = type;
  if (constants?.[port] !== undefined) return 0;
  const other = constants?.[1 - port];
  const kept = other === undefined ? undefined : bitsKept(use, 1 - port, other);
  if (kept !== undefined) return kept / width;
  if (operator === 'add' || operator === 'sub' || operator === 'xor') return 1;
  if (operator === 'and' || operator === 'or') return 0.5;
  if (operator === 'mul') return 1 - (1 - 2 ** -width) / width;
  if (operator === 'eq' || operator === 'ne') return 2 ** (1 - width);
  if (other !== undefined || width > EXACT_WIDTH)
    return simulatedTransparency((a, b) => evaluate(operator, type, a, b), width, port, constants);
  const table = resultTable(use);
  let changed = 0;
  for (let bit = 0; bit < width; bit++) {
    const flip = 1 << (port === 0 ? width + bit : bit);
    for (let place = 0; place < table.length; place++)
      changed += Number(table[place] !== table[place ^ flip]);
  }
  return changed / (width * table.length);
});

/** Of any function of two `width`-bit operands: over every flip up to 8 bits, and beyond that one flip for each sample. */
export function simulatedTransparency(
  apply: BinaryFunction,
  width: number,
  port: number,
  constants?: OperatorUse['constants'],
): number {
  const pairs = operandPairs(width, constants);
  const flips = width <= EXACT_WIDTH ? width : 1;
  let changed = 0;
  pairs.forEach(([a, b], sample) => {
    const good = apply(a, b);
    for (let turn = 0; turn < flips; turn++) {
      const flip = 1n << BigInt((sample + turn) % width);
      changed += Number(good !== (port === 0 ? apply(a ^ flip, b) : apply(a, b ^ flip)));
    }
  });
  return changed / (flips * pairs.length);
}
