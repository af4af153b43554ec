import { resultWidth, straight } from '../hls/behaviour.js';
import { type Binding, NO_REGISTER } from '../hls/binding.js';
import { distinctBits } from '../hls/embeddings.js';
import { IDLE, type Machine, type Read, successorsOf } from '../hls/machine.js';
import type { OperatorUse } from './unit-metrics.js';

/** One variable, operation, constant or pad. A `condition` is where a branching state reads its bit. */
export type TestabilityNode =
  | { kind: 'input' | 'output' | 'constant' | 'condition' | 'register' }
  /** `clocks` is 0 for a combinational unit. */
  | { kind: 'unit'; use: OperatorUse; clocks: number };

/** One transfer of data. A merger of nodes leaves the lines as they are. */
export interface Line {
  from: number;
  to: number;
  /** 0, or 1 for a unit's right port. */
  port: number;
  /** The control state that opens it. */
  state: number;
  width: number;
  /** How many different bits of its source it carries. */
  carried: number;
}

/** A data path with a node for each variable and operation, and its controller. */
export interface TestabilityGraph {
  nodes: readonly TestabilityNode[];
  lines: readonly Line[];
  /** By state, those that may follow it. A call begins and ends in state 0. */
  successors: readonly (readonly number[])[];
  /** By node, the first of the nodes that it is merged with, which may be itself. */
  mergedInto: readonly number[];
}

/** The nodes are the machine's values, then its tasks, then the rest. Without a binding, nothing is merged. */
export function graphOf(machine: Machine, binding?: Binding): TestabilityGraph {
  const { values, tasks, states, inputs, outputs } = machine;
  const portOf = (task: number, operand: number): number => operand ^ Number(binding?.swapped[task] ?? false);
  const nodes: TestabilityNode[] = values.map(() => ({ kind: 'register' }));
  tasks.forEach(({ operator, type, operands, states: own }, task) => {
    const reads = [operands[portOf(task, 0)], operands[portOf(task, 1)]];
    const constants = reads.map((read) => (read.from === 'constant' ? read.value : undefined));
    nodes.push({ kind: 'unit', use: { operator, type, constants }, clocks: own.length - 1 });
  });
  const first = { value: 0, task: values.length, input: nodes.length };
  nodes.push(...inputs.map(() => ({ kind: 'input' }) as const));
  const added = (kind: 'output' | 'constant' | 'condition'): number => nodes.push({ kind }) - 1;

  const lines: Line[] = [];
  const connect = (read: Read, to: number, state: number, port: number = 0): void => {
    if (read.from === 'constant')
      return void lines.push({ from: added('constant'), to, port, state, width: read.width, carried: 0 });
    const from = first[read.from] + read.index;
    lines.push({ from, to, port, state, width: read.wiring.length, carried: distinctBits(read.wiring) });
  };
  const whole = (from: number, to: number, state: number, width: number): unknown =>
    lines.push({ from, to, port: 0, state, width, carried: width });
  tasks.forEach((task, index) => {
    const node = first.task + index;
    task.operands.forEach((read, operand) => connect(read, node, task.states[0], portOf(index, operand)));
    whole(node, task.result, task.states.at(-1)!, resultWidth(task));
  });
  states.forEach(({ copies, exit }, state) => {
    for (const { value, read } of copies) connect(read, value, state);
    if (exit.kind === 'branch') connect(exit.condition, added('condition'), state);
  });
  for (const { value, type } of outputs)
    connect({ from: 'value', index: value, wiring: straight(type.width) }, added('output'), IDLE);

  const mergedInto = [...nodes.keys()];
  const merge = (numbers: readonly number[], offset: number): void => {
    const firstOf: number[] = [];
    numbers.forEach((number, index) => {
      if (number !== NO_REGISTER) mergedInto[offset + index] = firstOf[number] ??= offset + index;
    });
  };
  merge(binding?.registerOf ?? [], first.value);
  merge(binding?.unitOf ?? [], first.task);
  return { nodes, lines, successors: states.map(successorsOf), mergedInto };
}

/** By node, the lines that enter or leave it, or with `nodeOf`, its merged node. */
export function linesAt(
  { nodes, lines }: TestabilityGraph,
  end: 'from' | 'to',
  nodeOf?: readonly number[],
): number[][] {
  const found = nodes.map((): number[] => []);
  lines.forEach((line, index) => found[nodeOf?.[line[end]] ?? line[end]].push(index));
  return found;
}
