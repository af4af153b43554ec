import { isStraight } from '../hls/behaviour.js';
import { evaluate, wiredBits } from '../hls/interpreter.js';
import { IDLE, type Machine, type Read } from '../hls/machine.js';

/** Sees a call as it goes. Its clocks count from 1, after the one that takes the inputs. */
export interface Watcher {
  /** What it returns is written in place of the result. */
  onResult?(task: number, clock: number, result: bigint, left: bigint, right: bigint): bigint;
  onBranch?(state: number, clock: number, condition: bigint): void;
}

export interface WordCall {
  /** By value of the machine, as the call leaves them. */
  values: bigint[];
  clocks: number;
}

type Reader = () => bigint;

/** Runs a machine whose calls do not overlap, a word at a time, so that results can be watched and spoiled. */
export class WordSimulator {
  /** The states and operations that it has run. */
  work = 0;
  /** The values after a reset. */
  readonly initial: readonly bigint[];
  private readonly held: Record<'input' | 'value' | 'task', readonly bigint[]>;
  private readonly results: bigint[];
  private readonly states: {
    begun: { task: number; left: Reader; right: Reader }[];
    writes: { value: number; read: Reader }[];
    condition?: Reader;
  }[];

  constructor(readonly machine: Machine) {
    const { values, tasks, states } = machine;
    this.initial = values.map(({ initial }) => initial ?? 0n);
    this.results = tasks.map(() => 0n);
    this.held = { input: [], value: [], task: this.results };
    this.states = states.map(({ copies, exit }) => ({
      begun: [],
      writes: copies.map(({ value, read }) => ({ value, read: this.readerOf(read) })),
      condition: exit.kind === 'branch' ? this.readerOf(exit.condition) : undefined,
    }));
    tasks.forEach(({ operands, states: own, result }, task) => {
      const [left, right] = operands.map((read) => this.readerOf(read));
      this.states[own[0]].begun.push({ task, left, right });
      this.states[own.at(-1)!].writes.push({ value: result, read: () => this.results[task] });
    });
  }

  /** Undefined if it has not returned within `mostClocks`. */
  call(
    before: readonly bigint[],
    inputs: readonly bigint[],
    mostClocks: number,
    watcher: Watcher = {},
  ): WordCall | undefined {
    const { machine, held, results } = this;
    const values = [...before];
    [held.input, held.value] = [inputs, values];
    for (let [state, clock] = [IDLE, 0]; clock <= mostClocks; clock++) {
      const { begun, writes, condition } = this.states[state];
      this.work += 1 + begun.length;
      for (const { task, left, right } of begun) {
        const { operator, type, states } = machine.tasks[task];
        const a = left();
        const b = right();
        const result = evaluate(operator, type, a, b);
        results[task] = watcher.onResult?.(task, clock + states.length - 1, result, a, b) ?? result;
      }
      const taken = condition?.();
      if (taken !== undefined) watcher.onBranch?.(state, clock, taken);
      const written = writes.map(({ read }) => read());
      for (let at = 0; at < writes.length; at++) values[writes[at].value] = written[at];
      const { exit } = machine.states[state];
      if (exit.kind === 'return') return { values, clocks: clock };
      state = exit.kind === 'goto' ? exit.target : taken ? exit.whenOne : exit.whenZero;
    }
    return undefined;
  }

  private readerOf(read: Read): Reader {
    if (read.from === 'constant') return () => read.value;
    const { held } = this;
    const { from, index, wiring } = read;
    const mask = (1n << BigInt(wiring.length)) - 1n;
    return isStraight(wiring, wiring.length)
      ? () => held[from][index] & mask
      : () => wiredBits(held[from][index], wiring);
  }
}
