// A self-test in which the design makes calls of its own, so that its multiplexers and controller work as they do in use.
import { allOnes, degreeOf } from '../bist/gf2.js';
import { bitSource } from '../bist/xor-networks.js';
import { ZERO_BIT } from './behaviour.js';
import type { Multiplexer, Source } from './data-path.js';
import type { Machine } from './machine.js';

/** A way to reach what calls alone do not. */
export type ControlPoint =
  /** XORs patterns into an operand. */
  | { kind: 'operand'; unit: number; port: number }
  /** Now and then selects one source of a port out of turn, so that an idle unit gives something other than 0. */
  | { kind: 'select'; unit: number; port: number; source: number }
  /** Now and then clears an operand from some bit upward. Random words are hardly ever small, or alike in their top bits. */
  | { kind: 'narrowing'; unit: number; port: number }
  /** Now and then takes the other branch. */
  | { kind: 'condition'; state: number };

export interface FunctionalTest {
  /** Polynomials. The generator also times the session. */
  generator: bigint;
  signature: bigint;
  /** The responses that each session absorbs, one in each clock. */
  cycles: number;
  /** By session, the value at which the tester holds each input. */
  holds: readonly (readonly bigint[])[];
  /** The inputs that patterns are ORed into. */
  driven: readonly number[];
  /** The registers that the signature register takes in. They must be seeded, since it does so from the first clock. */
  observed: readonly number[];
  /** If only so many of the top bits of each are. */
  observedBits?: number;
  /**
   * The registers that are set to a seed with no clock edge. One whose clock or enable is stuck then holds a known value,
   * and gives a wrong signature rather than an unknown one.
   */
  seeded: readonly number[];
  /** The units whose pipelines are. */
  seededPipelines: readonly number[];
  /** The seeds are set again in mid-call, and later the design is reset, which tests the circuits that do those. */
  reseeds: boolean;
  resets: boolean;
  /** The controller waits in some clocks, so that a register that is read as soon as it is written must hold too. */
  pauses: boolean;
  points: readonly ControlPoint[];
  /** Picks the seeds, and which of the generator's bits goes where. */
  seed: number;
}

/** The signature is read this much later than it is ready, so that a register that fails to keep it is caught. */
const CLOCKS_KEPT = 2;

export function clocksOf({ cycles }: FunctionalTest): number {
  return cycles + CLOCKS_KEPT;
}

/** A fixed value for one purpose, such as one register's seed, which no other part of the test moves. */
export function drawn({ seed }: Pick<FunctionalTest, 'seed'>, purpose: string): (width: number) => bigint {
  const mixed = [...purpose].reduce((sum, each) => sum * 131n + BigInt(each.codePointAt(0)!), BigInt(seed));
  const random = bitSource(BigInt.asUintN(64, mixed));
  random(64);
  return random;
}

/** So many of the generator's bits, in an order of their own. None comes again until all have come. */
export function tapsFor(test: FunctionalTest, purpose: string, count: number): number[] {
  const random = drawn(test, purpose);
  const taps: number[] = [];
  while (taps.length < count) {
    const left = Array.from({ length: degreeOf(test.generator) }, (_, bit) => bit);
    while (left.length > 0) taps.push(...left.splice(Number(random(16)) % left.length, 1));
  }
  return taps.slice(0, count);
}

/** The bits of a port that some source can raise. A point leaves the rest at 0, and the logic behind them unbuilt. */
export function liveBits({ sources }: Multiplexer): bigint {
  const bitsOf = (source: Source): bigint =>
    source.from === 'constant'
      ? source.value & allOnes(source.width)
      : source.wiring.reduce((bits, each, bit) => bits | (BigInt(each !== ZERO_BIT) << BigInt(bit)), 0n);
  return sources.reduce((bits, source) => bits | bitsOf(source), 0n);
}

/** True if every call goes once through all the states, and ends before the next begins. */
export function isPlainCall({ states, overlaps }: Machine): boolean {
  return !overlaps && states.every(({ exit }) => exit.kind !== 'branch');
}
