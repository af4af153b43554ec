import { resultWidth, straight } from '../../hls/behaviour.js';
import { busyStates, IDLE, type Machine, type Read } from '../../hls/machine.js';

/** Bits that go from one part of the data path to another. */
export interface Flow {
  read: Read;
  /** The outputs are numbered in order, and the controller, which reads the conditions, comes after them. */
  to: { kind: 'task'; index: number; operand: number } | { kind: 'value' | 'outside'; index: number };
  /** More than one only for an operand that is held. */
  states: readonly number[];
}

export function flowsOf({ tasks, states, outputs, values }: Machine): Flow[] {
  const flows: Flow[] = [];
  tasks.forEach((task, index) => {
    task.operands.forEach((read, operand) =>
      flows.push({ read, to: { kind: 'task', index, operand }, states: busyStates(task) }),
    );
    const read = { from: 'task', index, wiring: straight(resultWidth(task)) } as const;
    flows.push({ read, to: { kind: 'value', index: task.result }, states: task.states.slice(-1) });
  });
  states.forEach(({ copies, exit }, state) => {
    for (const { value, read } of copies)
      flows.push({ read, to: { kind: 'value', index: value }, states: [state] });
    if (exit.kind === 'branch')
      flows.push({ read: exit.condition, to: { kind: 'outside', index: outputs.length }, states: [state] });
  });
  outputs.forEach(({ value }, index) => {
    const read = { from: 'value', index: value, wiring: straight(values[value].width) } as const;
    flows.push({ read, to: { kind: 'outside', index }, states: [IDLE] });
  });
  return flows;
}

/** True if it copies a value bit for bit, and so moves nothing where the two values have one register. */
export function isPlainCopy({ values }: Machine, { read, to }: Flow): boolean {
  if (read.from !== 'value' || to.kind !== 'value') return false;
  return straight(values[to.index].width).every((bit) => read.wiring[bit] === bit);
}
