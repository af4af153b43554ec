import { resultWidth, straight, ZERO_BIT } from '../hls/behaviour.js';
import { wiredBits } from '../hls/interpreter.js';
import { type Machine, type Read, resized, successorsOf } from '../hls/machine.js';

/**
 * The machine with one more value, which holds what `read` gives in `state`. Every state that leads there loads it.
 * It is the last of the values, and nothing reads it yet.
 */
export function withValueLoaded(machine: Machine, name: string, read: Read, state: number): Machine {
  const value = machine.values.length;
  const width = read.from === 'constant' ? read.width : read.wiring.length;
  const states = machine.states.map((each, index) =>
    successorsOf(each).includes(state)
      ? { ...each, copies: [...each.copies, { value, read: readOnLeaving(machine, index, read) }] }
      : each,
  );
  return {
    ...machine,
    values: [...machine.values, { name: freshName(machine.values, name), width }],
    states,
  };
}

/** The machine with one more value, which takes the widest result of these tasks, so that their unit has a register to itself. */
export function withResultCopied(machine: Machine, own: readonly number[]): Machine {
  const { tasks, states, values } = machine;
  const index = own.reduce((a, b) => (resultWidth(tasks[b]) > resultWidth(tasks[a]) ? b : a));
  const [width, state] = [resultWidth(tasks[index]), tasks[index].states.at(-1)!];
  const copy = { value: values.length, read: { from: 'task', index, wiring: straight(width) } as const };
  return {
    ...machine,
    values: [...values, { name: freshName(values, `${tasks[index].name}_observed`), width }],
    states: states.with(state, { ...states[state], copies: [...states[state].copies, copy] }),
  };
}

export function wholeValue({ values }: Machine, index: number): Read {
  return { from: 'value', index, wiring: straight(values[index].width) };
}

/** What a read will give once a state has ended: if the state writes the value, that is not in its register yet. */
function readOnLeaving({ states, tasks, values }: Machine, state: number, read: Read): Read {
  if (read.from !== 'value') return read;
  const task = tasks.findIndex((each) => each.result === read.index && each.states.at(-1) === state);
  if (task >= 0) return { from: 'task', index: task, wiring: read.wiring };
  const copy = states[state].copies.find(({ value }) => value === read.index);
  if (!copy) return read;
  const source = resized(copy.read, values[read.index].width, false);
  if (source.from !== 'constant')
    return { ...source, wiring: read.wiring.map((bit) => (bit === ZERO_BIT ? bit : source.wiring[bit])) };
  return { from: 'constant', value: wiredBits(source.value, read.wiring), width: read.wiring.length };
}

/** `wanted`, or it with the least suffix that none of these has. */
export function freshName(named: readonly { name: string }[], wanted: string): string {
  const taken = new Set(named.map(({ name }) => name));
  let name = wanted;
  for (let suffix = 2; taken.has(name); suffix++) name = `${wanted}${suffix}`;
  return name;
}
