import { listAt, type Lists, listsFrom } from '../netlist/int-list.js';
import { type Logic, X } from '../netlist/logic.js';
import { type Block, newPlanes, setValue, valueAt } from '../stimulus/block.js';
import { type Engine, type GoodRun, type Job, type Verdicts } from './engine.js';
import { LANES, Machines } from './machines.js';

/** The engine to judge the others by: it evaluates every gate in every cycle, for 32 faults at a time. */
export class ReferenceEngine implements Engine {
  readonly canResume: boolean = true;
  private readonly good: GoodRun;
  private goodBlockStart = -1;
  private readonly goodState: Uint8Array;
  /** By fault, its machine's state. */
  private readonly faultyState: Uint8Array[];
  /** The fault-free state that goes with it. */
  private goodStateThen: Uint8Array;
  private restored?: Lists;

  constructor(
    protected readonly job: Job,
    protected readonly verdicts: Verdicts,
  ) {
    const { circuit, initial } = job;
    this.good = { responses: newPlanes(circuit.observed.length), states: newPlanes(circuit.next.length) };
    this.goodState = initial.slice();
    this.goodStateThen = initial;
    this.faultyState = Array.from(verdicts.firstDetected, () => initial);
  }

  batchSize(): number {
    return 1;
  }

  runGood(block: Block): GoodRun {
    const machine = new Machines(this.job, [], [this.goodState]);
    for (let pattern = 0; pattern < block.count; pattern++) {
      machine.state(0).forEach((value, bit) => setValue(this.good.states, bit, pattern, value as Logic));
      machine.settle(block, pattern);
      this.job.circuit.observed.forEach((gate, column) => {
        setValue(this.good.responses, column, pattern, machine.value(gate, 0));
      });
      machine.capture();
    }
    this.goodState.set(machine.state(0));
    this.goodBlockStart = block.first;
    return this.good;
  }

  *simulate([block]: readonly Block[], skipped: number): Iterable<number> {
    if (this.goodBlockStart !== block.first) this.runGood(block);
    if (this.restored) this.applyStates(this.restored, this.goodStateAt(block, skipped));
    this.restored = undefined;
    for (let from = skipped; from < block.count; from += LANES) {
      const to = Math.min(from + LANES, block.count);
      const live = [...this.faultyState.keys()].filter((fault) => this.isLive(fault));
      for (let at = 0; at < live.length; at += LANES)
        this.simulateGroup(live.slice(at, at + LANES), block, from, to);
      this.goodStateThen = this.goodStateAt(block, to);
      yield block.first + to;
    }
  }

  saveStates(): Lists {
    const good = this.goodStateThen;
    return listsFrom(this.faultyState.length, (fault) => {
      if (!this.isLive(fault)) return [];
      const state = this.faultyState[fault];
      const isSet = (values: Uint8Array, rail: number): boolean => values[rail >> 1] === 1 - (rail & 1);
      const rails = Array.from({ length: 2 * good.length }, (_, rail) => rail);
      return rails.filter((rail) => isSet(state, rail) !== isSet(good, rail));
    });
  }

  restoreStates(states: Lists): void {
    this.restored = states;
  }

  finalState(first: number, fault?: number): Uint8Array {
    return (fault === undefined ? this.goodState : this.faultyState[fault]).slice(first);
  }

  close(): void {}

  /** Sees each group of machines once a pattern has settled. */
  protected observe?(machines: Machines, faults: number[]): void;

  private isLive(fault: number): boolean {
    return this.job.keepDetected || this.verdicts.firstDetected[fault] === 0;
  }

  private goodStateAt(block: Block, pattern: number): Uint8Array {
    const { goodState, good } = this;
    return goodState.map((last, bit) => (pattern < block.count ? valueAt(good.states, bit, pattern) : last));
  }

  private applyStates(states: Lists, good: Uint8Array): void {
    for (let fault = 0; fault < this.faultyState.length; fault++) {
      const differs = new Set(listAt(states, fault));
      this.faultyState[fault] = good.map((value, bit) =>
        (value === 1) !== differs.has(2 * bit) ? 1 : (value === 0) !== differs.has(2 * bit + 1) ? 0 : X,
      );
    }
  }

  private simulateGroup(faults: number[], block: Block, from: number, to: number): void {
    const { firstDetected, possiblyDetected } = this.verdicts;
    const { observed } = this.job.circuit;
    const machines = new Machines(
      this.job,
      faults,
      faults.map((fault) => this.faultyState[fault]),
    );
    for (let pattern = from; pattern < to; pattern++) {
      machines.settle(block, pattern);
      this.observe?.(machines, faults);
      let opposite = 0;
      let unknown = 0;
      for (let column = 0; column < observed.length; column++) {
        const good = valueAt(this.good.responses, column, pattern);
        if (good === X) continue;
        const gate = observed[column];
        opposite |= good === 1 ? machines.zero[gate] : machines.one[gate];
        unknown |= ~(machines.zero[gate] | machines.one[gate]);
      }
      faults.forEach((fault, lane) => {
        if ((opposite >>> lane) & 1) firstDetected[fault] ||= block.first + pattern + 1;
        if ((unknown >>> lane) & 1) possiblyDetected[fault] = 1;
      });
      machines.capture();
    }
    faults.forEach((fault, lane) => (this.faultyState[fault] = machines.state(lane)));
  }
}
