import { busyStates, IDLE, type Machine, type Read, successorsOf } from './machine.js';

/**
 * A lifetime is the set of states that a value enters in its register, so an operand's last read and the result can
 * share one. A value that is written takes up the next state even if nothing reads it.
 */
export interface Lifetimes {
  /** By value, ascending. It is empty for one that needs no register. */
  states: readonly (readonly number[])[];
  /** By state, the values that enter it. */
  values: readonly (readonly number[])[];
  /** By value, those that it cannot share a register with. */
  conflicts: readonly ReadonlySet<number>[];
}

export function lifetimesOf(machine: Machine): Lifetimes {
  const { states, tasks } = machine;
  const live = liveValues(machine);
  const occupants = live.map((values) => new Set(values));
  const occupy = (state: number, value: number): void =>
    successorsOf(states[state]).forEach((next) => occupants[next].add(value));
  for (const task of tasks) occupy(task.states.at(-1)!, task.result);
  states.forEach(({ copies }, state) => copies.forEach(({ value }) => occupy(state, value)));
  // Where `IDLE` can be left out, what would have entered it enters the next state, beside the new inputs.
  if (machine.overlaps) for (const value of occupants[IDLE]) occupy(IDLE, value);

  const values = occupants.map((each) => [...each].sort((a, b) => a - b));
  const lifetimes = machine.values.map((): number[] => []);
  const conflicts = machine.values.map(() => new Set<number>());
  values.forEach((together, state) => {
    for (const value of together) {
      lifetimes[value].push(state);
      for (const other of together) if (other !== value) conflicts[value].add(other);
    }
  });
  return { states: lifetimes, values, conflicts };
}

/** By state, the values that it or a later state may read before they are written again. */
export function liveValues({ states, tasks, outputs }: Machine): Set<number>[] {
  const live = states.map(() => new Set<number>());
  const written = states.map(({ copies }) => new Set(copies.map(({ value }) => value)));
  const use = (state: number, read: Read): unknown => read.from === 'value' && live[state].add(read.index);
  for (const task of tasks) {
    for (const state of busyStates(task)) task.operands.forEach((read) => use(state, read));
    written[task.states.at(-1)!].add(task.result);
  }
  states.forEach(({ copies, exit }, state) => {
    for (const { read } of copies) use(state, read);
    if (exit.kind === 'branch') use(state, exit.condition);
  });
  for (const { value } of outputs) live[IDLE].add(value);

  for (let changed = true; changed;) {
    changed = false;
    for (let state = states.length - 1; state >= 0; state--) {
      const before = live[state].size;
      for (const next of successorsOf(states[state])) {
        for (const value of live[next]) if (!written[state].has(value)) live[state].add(value);
      }
      changed ||= live[state].size > before;
    }
  }
  return live;
}
