import type { Injections } from '../netlist/circuit.js';
import { propagateConstants } from '../netlist/constants.js';
import { IntList, listAt, type Lists, listsFrom } from '../netlist/int-list.js';
import { specialise } from '../netlist/specialise.js';
import type { Block } from '../stimulus/block.js';
import { type Engine, type GoodRun, type Job, type Verdicts } from './engine.js';
import { compile } from './program.js';
import { SimdEngine } from './simd.js';
import type { Threading } from './team.js';

/**
 * For a cycle with gated clocks or latches. Most of its steps can do anything only if a clock is stuck at a level, so
 * all other faults run on a circuit without those steps, which is several times smaller and under full scan has no state.
 */
export class SplitEngine implements Engine {
  readonly canResume = true;
  private readonly lean: SimdEngine;
  private readonly whole?: SimdEngine;
  private readonly onClock: Uint8Array;

  constructor(job: Job, verdicts: Verdicts, threading: Threading, expectedPatterns: () => number) {
    const onClock = (this.onClock = clockFaults(job));
    const engine = (own: Job, side: number, threads: Threading): SimdEngine => {
      const program = compile(own);
      const faultOrder = program.faultOrder.filter((fault) => onClock[fault] === side);
      return new SimdEngine(own, { ...program, faultOrder }, verdicts, threads, expectedPatterns);
    };
    const [lean, whole] = [0, 1].map((side) => only(job.injections, onClock, side));
    const specialised = specialise(job.circuit, lean);
    this.lean = engine(
      { ...specialised, initial: job.initial.subarray(0, specialised.circuit.next.length) },
      0,
      threading,
    );
    if (onClock.includes(1)) this.whole = engine({ ...job, injections: whole }, 1, { threads: 1 });
  }

  batchSize(): number {
    return 1;
  }

  warmUp(): Promise<void> {
    return this.lean.warmUp();
  }

  runGood(block: Block): GoodRun {
    if (this.whole?.hasLiveFaults()) this.whole.runGood(block);
    return this.lean.runGood(block);
  }

  async *simulate(blocks: readonly Block[], from: number): AsyncIterable<number> {
    const [block] = blocks;
    for await (const patterns of this.lean.simulate(blocks, from)) {
      if (this.whole?.hasLiveFaults()) await this.whole.runWindow(block, from, patterns - block.first);
      from = patterns - block.first;
      yield patterns;
    }
  }

  saveStates(): Lists {
    const sides = [this.lean.saveStates(), this.whole?.saveStates()];
    return listsFrom(this.onClock.length, (fault) => listAt(sides[this.onClock[fault]]!, fault));
  }

  restoreStates(states: Lists): void {
    this.lean.restoreStates(states);
    this.whole?.restoreStates(states);
  }

  finalState(): never {
    throw new Error('A job that keeps its final state is not split.');
  }

  close(): Promise<void> {
    return this.lean.close();
  }
}

/** By fault, 1 if it lies on a line that is low in one step and high in another, as only a clock's level is. */
export function clockFaults({ circuit, injections: { start, line } }: Job): Uint8Array {
  const tied = propagateConstants(circuit);
  return Uint8Array.from({ length: start.length - 1 }, (_, fault) => {
    let levels = 0;
    for (let at = start[fault]; at < start[fault + 1]; at++)
      levels |= 1 << tied[line[at] >= 0 ? line[at] : circuit.fanin[~line[at]]];
    return Number((levels & 3) === 3);
  });
}

/** The faults of the other side keep their numbers, and force nothing. */
function only(injections: Injections, sides: Uint8Array, side: number): Injections {
  return someInjections(
    injections,
    new Int32Array(sides.length).map((_, fault) => (sides[fault] === side ? fault : -1)),
  );
}

/** Those of these faults, numbered in this order. An entry of -1 forces nothing. */
export function someInjections({ start, line, value }: Injections, faults: Int32Array): Injections {
  const [starts, kept] = [new Int32Array(faults.length + 1), new IntList()];
  for (let index = 0; index < faults.length; starts[++index] = kept.length) {
    const fault = faults[index];
    if (fault >= 0) for (let at = start[fault]; at < start[fault + 1]; at++) kept.push(at);
  }
  const indices = kept.toArray();
  return {
    start: starts,
    line: indices.map((at) => line[at]),
    value: new Uint8Array(indices.map((at) => value[at])),
  };
}
