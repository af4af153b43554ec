// The generator of a functional self-test is also its clock: each event is a few of its bits, decoded.
import { allOnes, degreeOf, timesX } from '../bist/gf2.js';
import type { SynthesisedDesign } from './design.js';
import { type FunctionalTest, isPlainCall, tapsFor } from './functional-test.js';
import { liveValues } from './lifetimes.js';
import { busyStates, IDLE, statesInOwnCall, straddles, successorsOf } from './machine.js';

/** True while the generator's bits under `mask` are `value`. */
export interface Decode {
  mask: bigint;
  value: bigint;
}

/** Each is true in one clock of the session, counted from 0. The seeds are set throughout the clock after theirs. */
export interface Events {
  /** The calls begin after it, if not at once. */
  first?: Decode;
  last: Decode;
  reseed?: Decode;
  reset?: Decode;
  /** True in many clocks. */
  pause?: Decode;
}

type Design = Omit<SynthesisedDesign, 'test'>;

/** What a reset does takes a few calls to reach the signature. */
const CALLS_AFTER_RESET = 3;
/** One clock in eight is a pause. */
const PAUSE_TAPS = 3;

/** The generator is an LFSR's complement, so that it can start from 0, and rest there in normal use. */
export function generatorStates(polynomial: bigint, count: number): bigint[] {
  const ones = allOnes(degreeOf(polynomial));
  const states = [0n];
  while (states.length < count) states.push(ones ^ timesX(ones ^ states.at(-1)!, polynomial));
  return states;
}

export function eventsOf(design: Design, test: FunctionalTest): Events {
  const { cycles, generator, reseeds, resets, pauses } = test;
  const states = generatorStates(generator, cycles);
  const wait = clocksToSettle(design);
  const at = (clock: number): Decode => decodeOf(states, clock, degreeOf(generator));
  return {
    ...(wait > 0 && { first: at(Math.min(wait, cycles) - 1) }),
    last: at(cycles - 1),
    ...(reseeds && { reseed: at(reseedClock(design, test) - 1) }),
    ...(resets && { reset: at(resetClock(design, test)) }),
    ...(pauses && { pause: pauseOf(test) }),
  };
}

/** The outputs that are sure to be known as a session ends, and so are read as a part of its signature. */
export function outputsRead(design: Design, test: FunctionalTest): number[] {
  const { machine, binding } = design;
  const hasReturned = lastReturn(walkOf(design, test)) > 0;
  return machine.outputs.flatMap(({ value }, output) =>
    hasReturned || test.seeded.includes(binding.registerOf[value]) ? [output] : [],
  );
}

/** The most clocks, up to the test's own, after which a call has just returned, so that the outputs are its results. */
export function alignedCycles(design: Design, test: FunctionalTest): number {
  if (test.resets) return test.cycles;
  const last = lastReturn(walkOf(design, test, test.cycles + 1));
  return last > test.cycles / 2 ? last : test.cycles;
}

function lastReturn(walk: number[]): number {
  return walk.findLastIndex((state, clock) => state === IDLE && walk[clock - 1] > IDLE);
}

/**
 * A multicycle operation that goes on from one call into the next has had no call before the first. In use its result is
 * discarded, but a signature takes it in, so the design must first wait this long with the operands selected.
 */
export function clocksToSettle({ machine }: Design): number {
  const busy = machine.tasks.map(busyStates).filter(straddles);
  return Math.max(0, ...busy.map(statesInOwnCall));
}

/** The states that go on with an operation that an earlier one began, whose operands must not change. */
export function unsettledStates({ machine }: Design): Set<number> {
  return new Set(machine.tasks.flatMap((task) => busyStates(task).slice(1)));
}

function pauseOf(test: FunctionalTest): Decode {
  const mask = tapsFor(test, 'pause', PAUSE_TAPS).reduce((bits, tap) => bits | (1n << BigInt(tap)), 0n);
  return { mask, value: mask };
}

function resetClock({ machine }: Design, { cycles }: FunctionalTest): number {
  return Math.max(Math.floor((3 * cycles) / 4), cycles - 1 - CALLS_AFTER_RESET * machine.states.length);
}

/** By clock until any reset, the controller's state. It is empty if that depends on the data. */
function walkOf(design: Design, test: FunctionalTest, clocks: number = resetClock(design, test)): number[] {
  const { machine } = design;
  if (!isPlainCall(machine)) return [];
  const { mask, value } = pauseOf(test);
  let state = IDLE;
  return generatorStates(test.generator, clocks).map((patterns) => {
    const current = state;
    if (!test.pauses || (patterns & mask) !== value)
      state = state === IDLE ? IDLE + 1 : successorsOf(machine.states[state])[0];
    return current;
  });
}

/** Near the middle, in the state that has most use for what the seeded registers hold. */
function reseedClock(design: Design, test: FunctionalTest): number {
  const { machine, binding } = design;
  const middle = Math.floor(test.cycles / 2);
  const unsettled = unsettledStates(design);
  const bits = liveValues(machine).map((values) =>
    [...values]
      .filter((value) => test.seeded.includes(binding.registerOf[value]))
      .reduce((sum, value) => sum + machine.values[value].width, 0),
  );
  const walk = walkOf(design, test);
  const clocks = [...walk.keys()].filter((clock) => clock > 0 && !unsettled.has(walk[clock]));
  clocks.sort((a, b) => bits[walk[b]] - bits[walk[a]] || Math.abs(a - middle) - Math.abs(b - middle));
  return clocks[0] ?? middle;
}

/** Leaves out every bit that it can, so that a fault on any other moves the event. */
function decodeOf(states: readonly bigint[], clock: number, width: number): Decode {
  let mask = allOnes(width);
  for (let bit = 0; bit < width; bit++) {
    const fewer = mask & ~(1n << BigInt(bit));
    if (states.every((state, other) => other === clock || ((state ^ states[clock]) & fewer) !== 0n))
      mask = fewer;
  }
  return { mask, value: states[clock] & mask };
}
