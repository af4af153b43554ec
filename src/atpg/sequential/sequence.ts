import { X } from '../../netlist/logic.js';
import { type Job, newVerdicts, type Verdicts } from '../../sim/engine.js';
import { type FaultyStates, gather, newFaultyStates, sortByCost, stateOf } from '../../sim/faulty-states.js';
import { FIRST_SOURCE } from '../../sim/instance.js';
import { Kernel } from '../../sim/kernel.js';
import type { Program } from '../../sim/program.js';
import { Runner } from '../../sim/runner.js';
import { type Block, newBlock, newPlanes, type Planes } from '../../stimulus/block.js';
import { type Vector, VectorStimulus } from '../../stimulus/vectors.js';
import type { Budget } from './budget.js';

const WINDOW = 64;
const SHARE = 4096;
/** The simulator does not count its work, so it is reckoned. These are by node, for a block and for a cycle. */
const BLOCK_STEPS = 10;
const CYCLE_STEPS = 0.125;
/** These are by cycle, for a fault that is awake and for each rail on which its state differs. */
const FAULT_STEPS = 2;
const RAIL_STEPS = 0.25;

/** A finished sequence, with the first vector, from 1, that detects each fault, or 0. */
export interface Graded {
  vectors: Vector[];
  firstDetected: Int32Array;
}

/** A test sequence that grows at its end, and the state in which it leaves each machine. */
export class Sequence {
  vectors: Vector[] = [];
  /** The faults that it has not detected, neighbours together. */
  live: Int32Array = new Int32Array(0);
  private readonly kernel: Kernel;
  private readonly verdicts: Verdicts;
  private states: FaultyStates = newFaultyStates(0);
  private readonly block: Block;
  private readonly goodStates: Planes;
  private readonly stateLiterals: Int32Array;

  constructor(
    private readonly job: Job,
    private readonly program: Program,
    private readonly budget: Budget,
  ) {
    this.kernel = new Kernel(program);
    this.verdicts = newVerdicts(job);
    this.block = newBlock(program.inputs);
    this.goodStates = newPlanes(program.next.length);
    this.stateLiterals = program.next.map((_, bit) => 2 * (FIRST_SOURCE + program.inputs + bit));
  }

  get firstDetected(): Int32Array {
    return this.verdicts.firstDetected;
  }

  get startsUnknown(): boolean {
    return this.job.initial.every((value) => value === X);
  }

  /** Empties it. From now on it follows only these faults. */
  restart(faults: Int32Array): void {
    this.vectors = [];
    this.live = faults;
    this.firstDetected.fill(0);
    this.states = newFaultyStates(this.firstDetected.length);
    this.kernel.setGoodState(this.job.initial);
  }

  /** Takes back the vectors after the last detection. */
  rewind(): void {
    const { vectors, firstDetected } = this.graded();
    this.restart(this.live);
    this.append(vectors);
    this.firstDetected.set(firstDetected);
  }

  /** Stops following the faults that are marked. */
  drop(marked: Uint8Array): void {
    this.live = this.live.filter((fault) => !marked[fault]);
  }

  /** A copy, without the vectors after the last detection. */
  graded(): Graded {
    const length = this.firstDetected.reduce((last, each) => Math.max(last, each), 0);
    return { vectors: this.vectors.slice(0, length), firstDetected: new Int32Array(this.firstDetected) };
  }

  /** By rail of the fault-free state, 1 if it is set: each bit has one for the value 1 and then one for 0. */
  goodRails(): Uint8Array {
    return this.kernel.goodState();
  }

  /** The literals of the state bits whose rails differ in a fault's machine. */
  differingLiterals(fault: number): Int32Array {
    return stateOf(this.states, fault);
  }

  /** By state bit, its `Logic` value in a faulty machine or else the fault-free one. */
  state(fault?: number): Uint8Array {
    const rails = this.goodRails().slice();
    if (fault !== undefined)
      for (const literal of this.differingLiterals(fault)) rails[literal - this.stateLiterals[0]] ^= 1;
    return this.job.initial.map((_, bit) => (rails[2 * bit] ? 1 : rails[2 * bit + 1] ? 0 : X));
  }

  /** Returns how many faults the vectors detect. */
  append(vectors: readonly Vector[]): number {
    const { kernel, block, program } = this;
    const before = this.live.length;
    const stimulus = new VectorStimulus(vectors);
    for (stimulus.read(block); block.count > 0; stimulus.read(block)) {
      const { first, count } = block;
      kernel.loadRails(block.inputs, 0);
      kernel.call.runGoodMachine(count);
      kernel.readRails(this.stateLiterals, this.goodStates);
      this.budget.spend(program.roots.length * (BLOCK_STEPS + CYCLE_STEPS * count));
      block.first = this.vectors.length;
      // A runner would take a block for one that it has seen at the same place before a restart.
      const runner = new Runner(kernel, this.verdicts);
      for (let from = 0; from < count; from += WINDOW)
        this.runWindow(runner, from, Math.min(from + WINDOW, count));
      this.vectors.push(...vectors.slice(first, first + count));
    }
    return before - this.live.length;
  }

  private runWindow(runner: Runner, from: number, to: number): void {
    const { block, goodStates, states, firstDetected } = this;
    const faults = sortByCost(states, this.live, new Int32Array(this.live.length));
    const shares = Math.ceil(faults.length / SHARE);
    const work = { block, goodStates, from, to, faults, states, shareSize: SHARE };
    gather(
      states,
      runner.run({ kind: 'window', ...work, shares, claimed: new Int32Array(1) }),
      faults,
      SHARE,
    );
    let steps = 0;
    for (const fault of faults)
      if (!states.slept[fault]) steps += FAULT_STEPS + RAIL_STEPS * states.size[fault];
    this.budget.spend(steps * (to - from) + shares * this.program.roots.length);
    this.live = this.live.filter((fault) => firstDetected[fault] === 0);
  }
}
