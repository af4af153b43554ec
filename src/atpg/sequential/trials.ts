import { FIRST_SOURCE, type Instance } from '../../sim/instance.js';
import type { Program } from '../../sim/program.js';
import { LANES } from '../../sim/runner.js';
import type { Vector } from '../../stimulus/vectors.js';
import type { Budget } from './budget.js';
import { kernelFor } from '../graph-kernel.js';
import type { Sequence } from './sequence.js';

/** A set of lanes is this many words. */
export const WORDS = LANES / 32;
export const MOST_FAULTS = 2048;
const MOST_EFFECTS = 1 << 18;

/** The records of ../kernel/sequence-trials.ts, in words. */
const SLOT = { size: 8, fault: 4, first: 5, end: 6, cost: 7 };
const EFFECT = { size: 12, literal: 8 };
const HIT = { size: 8, slot: 4 };

/** What a cycle of the fault-free machine costs, by node and by input. */
const NODE_STEPS = 0.25;
const INPUT_STEPS = 3;

type Variable = 'trialRails' | 'trialSlots' | 'trialEffects' | 'trialHits';

interface Functions {
  reserveTrials(slots: number, effects: number): void;
  stepTrials(count: number): number;
}

/** `lanes` is valid only during the call. */
export type LaneVisitor = (index: number, lanes: Int32Array) => void;

/** Tries 128 ways to go on from the end of a sequence, one in each lane, on a few faults. */
export class Trials {
  /** By input, the lanes in which it is 1 and then those in which it is 0, for the next cycle. */
  readonly inputs: Int32Array;
  /** The same for the fault-free state. */
  readonly state: Int32Array;
  /** What a cycle costs with no fault on trial. */
  readonly cycleSteps: number;
  private readonly kernel: Instance<Functions, Variable>;
  private readonly slots: Int32Array;
  private readonly hits: Int32Array;
  private readonly lanes = new Int32Array(WORDS);
  private readonly firstStateLiteral: number;
  private count = 0;
  private cycles = 0;

  constructor(
    program: Program,
    private readonly budget: Budget,
  ) {
    const { roots, inputs, next } = program;
    const kernel = kernelFor<Functions, Variable>(program, (call) =>
      call.reserveTrials(MOST_FAULTS, MOST_EFFECTS + 2 * next.length),
    );
    this.kernel = kernel;
    this.firstStateLiteral = 2 * (FIRST_SOURCE + inputs);
    const rails = kernel.table('trialRails', WORDS * (this.firstStateLiteral + 2 * next.length));
    this.inputs = rails.subarray(WORDS * 2 * FIRST_SOURCE, WORDS * this.firstStateLiteral);
    this.state = rails.subarray(WORDS * this.firstStateLiteral);
    this.slots = kernel.table('trialSlots');
    this.hits = kernel.table('trialHits');
    this.cycleSteps = NODE_STEPS * roots.length + INPUT_STEPS * inputs + 20;
  }

  /** Puts every lane in the state that `sequence` leaves. A fault's slot is its index in `faults`. */
  begin(sequence: Sequence, faults: readonly number[]): void {
    const { slots, state } = this;
    const rails = sequence.goodRails();
    for (let word = 0; word < state.length; word++) state[word] = -rails[Math.floor(word / WORDS)];
    const effects = this.kernel.table('trialEffects');
    let filled = 0;
    faults.forEach((fault, slot) => {
      const at = SLOT.size * slot;
      const fits = filled < MOST_EFFECTS;
      slots.fill(fits ? -1 : 0, at, at + WORDS);
      slots[at + SLOT.fault] = fault;
      slots[at + SLOT.first] = filled;
      for (const literal of fits ? sequence.differingLiterals(fault) : []) {
        const effect = EFFECT.size * filled++;
        for (let word = 0; word < 2 * WORDS; word++) effects[effect + word] = word < WORDS ? -1 : 0;
        effects[effect + EFFECT.literal] = literal;
      }
      slots[at + SLOT.end] = filled;
      slots[at + SLOT.cost] = 0;
    });
    this.count = faults.length;
    this.cycles = 0;
    this.budget.spend(state.length / WORDS + 2 * filled + 20 * faults.length);
  }

  /** Sets the inputs from a vector for each lane. */
  load(vectors: readonly Vector[]): void {
    const { inputs } = this;
    inputs.fill(0);
    for (let lane = 0; lane < vectors.length; lane++) {
      const vector = vectors[lane];
      for (let input = 0, at = lane >> 5; input < vector.length; input++, at += 2 * WORDS) {
        inputs[at] |= (vector[input] & 1) << lane;
        inputs[at + WORDS] |= Number(vector[input] === 0) << lane;
      }
    }
    this.budget.spend((vectors.length * (8 + inputs.length / (2 * WORDS))) / 8);
  }

  /** One clock cycle. `onHit` gets each slot with the lanes that are detecting its fault for the first time. */
  step(onHit: LaneVisitor): void {
    const { hits, lanes } = this;
    const count = this.kernel.call.stepTrials(this.count);
    this.cycles++;
    for (let at = 0; at < HIT.size * count; at += HIT.size) {
      for (let word = 0; word < WORDS; word++) lanes[word] = hits[at + word];
      onHit(hits[at + HIT.slot], lanes);
    }
  }

  /** Charges the budget for the trial. */
  end(): void {
    let steps = this.cycles * this.cycleSteps;
    for (let slot = 0; slot < this.count; slot++) steps += this.stepsOf(slot);
    this.budget.spend(steps);
  }

  stepsOf(slot: number): number {
    return this.slots[SLOT.size * slot + SLOT.cost];
  }

  /** Gives each state bit, with the lanes in which it is known and opposite in a slot's machine. */
  visitEffects(visit: (slot: number, bit: number, lanes: Int32Array) => void): void {
    const { slots, lanes } = this;
    const effects = this.kernel.table('trialEffects');
    for (let slot = 0, at = 0; slot < this.count; slot++, at += SLOT.size) {
      for (let index = slots[at + SLOT.first]; index < slots[at + SLOT.end]; index++) {
        const effect = EFFECT.size * index;
        let any = 0;
        for (let word = 0; word < WORDS; word++)
          any |= lanes[word] = effects[effect + word] & effects[effect + WORDS + word] & slots[at + word];
        if (any) visit(slot, (effects[effect + EFFECT.literal] - this.firstStateLiteral) >> 1, lanes);
      }
    }
  }
}

export function countLanes(lanes: Int32Array): number {
  let count = 0;
  for (let word = 0; word < WORDS; word++) {
    let bits = lanes[word] - ((lanes[word] >>> 1) & 0x55555555);
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    count += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

/** Adds to the entries of `table` from `first` on that stand for these lanes. */
export function addToLanes(table: Float64Array, first: number, lanes: Int32Array, amount: number): void {
  for (let word = 0; word < WORDS; word++) {
    for (let bits = lanes[word]; bits !== 0; bits &= bits - 1)
      table[first + 32 * word + 31 - Math.clz32(bits & -bits)] += amount;
  }
}

export function hasLane(lanes: Int32Array, lane: number): boolean {
  return ((lanes[lane >> 5] >>> lane) & 1) === 1;
}
