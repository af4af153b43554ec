import { allOnes } from '../bist/gf2.js';
import { sparsePrimitives } from '../bist/polynomials.js';
import { bitSource } from '../bist/xor-networks.js';
import type { Role, SynthesisedDesign, TestHardware } from './design.js';
import { slotsOf } from './test-program.js';

export type TestRole = Exclude<Role, 'plain' | 'scan'>;

export interface TestRegister {
  role: TestRole;
  /** At least that of the values that it holds. */
  width: number;
  /** 0 for a circular register, whose feedback is the ring. */
  polynomial: bigint;
  /** 0 for one that only compacts. */
  seed: bigint;
}

/** The numbers that turn roles and sessions into hardware. */
export interface SelfTestSetup {
  /** By register of the data path. */
  registers: Map<number, TestRegister>;
  /** The patterns of each session, or under a program of each slot. */
  cycles: number;
  /** Without a program, the clocks for which each pattern is held, so that multicycle paths settle and pipelines fill. */
  pace: number;
  /** By session, its patterns, and the clocks from the start pulse until the signatures are ready. */
  sessions: { cycles: number; clocks: number }[];
}

/** A narrower register would repeat itself and alias too soon, so it gets spare bits: up to 8, if the data is as wide. */
const [NARROWEST, WIDENED_UP_TO] = [4, 8];
const MOST_DEFAULT_CYCLES = 256;
/** Over a whole period, the errors of many faults sum to nothing in a MISR of the generator's width. */
const SHARE_OF_PERIOD = 3 / 4;

/** Each `variant` has other seeds, and other polynomials where the widths have enough. */
export function selfTestOf(
  design: SynthesisedDesign,
  given?: number,
  variant: number = 0,
): SelfTestSetup | undefined {
  const { dataPath, test } = design;
  const embeddings = test.sessions.flat();
  if (embeddings.length === 0) return undefined;
  const registers = testRegistersOf(design, variant);
  const cycles = given ?? usualCycles(test, [...registers.values()]);
  const pace = Math.max(...embeddings.map(({ unit }) => dataPath.units[unit].type.latency));
  const sessions =
    test.program?.sessions.map((slots) => ({
      cycles: slots.length * cycles,
      clocks: slots.length * cycles * slots[0].steps.length,
    })) ?? test.sessions.map(() => ({ cycles, clocks: (cycles + 1) * pace - 1 }));
  return { registers, cycles, pace, sessions };
}

/** All the sessions' clocks, with their start pulses. */
export function testCyclesOf(selfTest?: SelfTestSetup): number {
  return selfTest?.sessions.reduce((sum, { clocks }) => sum + clocks + 1, 0) ?? 0;
}

/** Under a program, the slots of a unit's test share the most cycles, and those of a session share the period. */
function usualCycles({ sessions, program }: TestHardware, registers: readonly TestRegister[]): number {
  const period = 2 ** Math.min(...registers.flatMap(({ role, width }) => (role === 'circular' ? [] : width)));
  const limits = program?.sessions.flatMap((slots, session) => [
    (SHARE_OF_PERIOD * period) / slots.length,
    ...sessions[session].map(({ unit }) => MOST_DEFAULT_CYCLES / slotsOf(slots, unit)),
  ]);
  return Math.max(1, Math.floor(Math.min(MOST_DEFAULT_CYCLES, SHARE_OF_PERIOD * period, ...(limits ?? []))));
}

/** In a design whose registers have these widths. */
export function leastTestWidth(widths: readonly number[]): number {
  return Math.max(NARROWEST, Math.min(Math.max(...widths), WIDENED_UP_TO));
}

function testRegistersOf({ dataPath, test }: SynthesisedDesign, variant: number): Map<number, TestRegister> {
  const embeddings = test.sessions.flat();
  const least = leastTestWidth(dataPath.registers.map(({ width }) => width));
  const registers = new Map<number, TestRegister>();
  const random = bitSource(BigInt(1 + variant));
  const twinsOf = (index: number): number[] =>
    test.program?.twins?.find((twins) => twins.includes(index)) ?? [index];
  const polynomialsOf = (others: number[]): Set<bigint | undefined> =>
    new Set(others.flatMap(twinsOf).map((other) => registers.get(other)?.polynomial));
  test.roles.forEach((role, index) => {
    if (role === 'plain' || role === 'scan') return;
    const twins = twinsOf(index);
    const earlier = twins.flatMap((twin) => registers.get(twin) ?? []).at(0);
    if (earlier) return void registers.set(index, { ...earlier, role });
    const width = Math.max(
      role === 'circular' ? 1 : least,
      ...twins.map((twin) => dataPath.registers[twin].width),
    );
    const own = embeddings.filter(({ left, right, signature }) =>
      [left, right, signature].some((each) => twins.includes(each)),
    );
    const polynomial =
      role === 'circular'
        ? 0n
        : choosePolynomial(
            width,
            polynomialsOf(
              own.flatMap(({ left, right }) =>
                twins.includes(left) ? right : twins.includes(right) ? left : [],
              ),
            ),
            polynomialsOf(own.flatMap(({ left, right, signature }) => [left, right, signature])),
            variant,
          );
    const seed = role === 'signature' ? 0n : 1n + (random(width + 8) % allOnes(width));
    registers.set(index, { role, width, polynomial, seed });
  });
  return registers;
}

/** Registers around one unit differ where the width has polynomials enough, and its two generators come first. */
function choosePolynomial(
  width: number,
  partners: ReadonlySet<bigint | undefined>,
  neighbours: ReadonlySet<bigint | undefined>,
  skipped: number,
): bigint {
  const taken: bigint[] = [];
  for (const polynomial of sparsePrimitives(width)) {
    if (taken.length >= skipped && !neighbours.has(polynomial)) return polynomial;
    taken.push(polynomial);
  }
  return taken.find((polynomial) => !partners.has(polynomial)) ?? taken[0];
}
