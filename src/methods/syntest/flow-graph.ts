import { COMMUTATIVE, type Operator, resultWidth } from '../../hls/behaviour.js';
import { distinctBits } from '../../hls/embeddings.js';
import { type Lifetimes, lifetimesOf } from '../../hls/lifetimes.js';
import { busyStates, type Machine, type Read } from '../../hls/machine.js';
import type { UnitType } from '../../hls/units.js';

export const NO_VALUE = -1;

/** A value, and how many of its bits are read or written. */
export interface Access {
  value: number;
  bits: number;
}

export interface NodeOperand extends Access {
  /** Numbers its wiring or its constant, so that two operands of one register and shape are one multiplexer input. */
  shape: number;
}

/** A task, as allocation sees it. */
export interface FlowNode {
  operator: Operator;
  type: UnitType;
  width: number;
  commutes: boolean;
  busy: readonly number[];
  operands: readonly NodeOperand[];
  writes: Access[];
  /** The values that no other task writes. They are stored in its block, and move with it. */
  owns: number[];
}

export interface FlowGraph {
  machine: Machine;
  lifetimes: Lifetimes;
  /** By task. */
  nodes: readonly FlowNode[];
  /** By value, the tasks that read it. */
  readers: readonly (readonly number[])[];
}

export function flowGraphOf(machine: Machine): FlowGraph {
  const shapes = new Map<string, number>();
  const operandOf = (read: Read): NodeOperand => {
    const key = read.from === 'constant' ? `#${read.value}` : read.wiring.join();
    if (!shapes.has(key)) shapes.set(key, shapes.size);
    const shape = shapes.get(key)!;
    return read.from === 'constant'
      ? { value: NO_VALUE, bits: 0, shape }
      : { value: read.index, bits: distinctBits(read.wiring), shape };
  };
  const nodes = machine.tasks.map((task): FlowNode => ({
    operator: task.operator,
    type: task.unitType,
    width: task.type.width,
    commutes: COMMUTATIVE.has(task.operator),
    busy: busyStates(task),
    operands: task.operands.map(operandOf),
    writes: [{ value: task.result, bits: resultWidth(task) }],
    owns: [],
  }));
  for (const { value, read } of machine.states.flatMap(({ copies }) => copies))
    if (read.from === 'task') nodes[read.index].writes.push({ value, bits: distinctBits(read.wiring) });

  const readers = machine.values.map((): number[] => []);
  const writers = machine.values.map(() => new Set<number>());
  nodes.forEach(({ operands, writes }, task) => {
    for (const { value } of operands) if (value !== NO_VALUE) readers[value].push(task);
    for (const { value } of writes) writers[value].add(task);
  });
  writers.forEach((tasks, value) => tasks.size === 1 && nodes[[...tasks][0]].owns.push(value));
  return { machine, lifetimes: lifetimesOf(machine), nodes, readers };
}

/** True if the task writes a value that it reads, as `total += x` does. No allocation can open that loop. */
export function updatesInPlace({ operands, writes }: FlowNode, value?: number): boolean {
  return writes.some(
    (write) => write.value === (value ?? write.value) && operands.some((read) => read.value === write.value),
  );
}
