import type { Block } from '../behaviour.js';
import type { SynthesisedDesign } from '../design.js';
import { IDLE, type Machine, type Task } from '../machine.js';
import { readingStates, type Violation } from './violation.js';

/** Compares the tasks with the behaviour's operations. A block's states are numbered in the order in which they run. */
export function* timingViolations({
  behaviour,
  machine,
  constraints,
}: SynthesisedDesign): Iterable<Violation> {
  for (const task of machine.tasks) {
    yield* overwritesOf(task, machine);
    if (takesItsLatency(machine, task)) continue;
    const cause = `${task.name} does not run for the ${task.unitType.latency} successive states that its unit takes`;
    yield { code: 'wrong-latency', cause };
  }
  const named = new Map(machine.tasks.map((task) => [task.name, task]));
  for (const [number, block] of behaviour.blocks.entries()) {
    const missing = block.operations.filter(({ name, operator }) => named.get(name)?.operator !== operator);
    for (const { name } of missing) yield { code: 'missing-operation', cause: `no task computes ${name}` };
    if (missing.length > 0) continue;

    const tasks = block.operations.map(({ name }) => named.get(name)!);
    yield* precedenceViolations(block, tasks, machine);
    const states = tasks.flatMap((task) => task.states).sort((a, b) => a - b);
    const { steps } = constraints;
    const taken = states.length > 0 ? states.at(-1)! - states[0] + 1 : 0;
    if (steps !== undefined && taken > steps)
      yield {
        code: 'too-many-steps',
        cause: `block ${number} takes ${taken} steps, and the limit is ${steps}`,
      };
  }
}

function takesItsLatency({ states, overlaps }: Machine, task: Task): boolean {
  const follows = (state: number, step: number): boolean => {
    const { exit } = states[task.states[step]];
    return exit.kind === 'goto' ? exit.target === state : overlaps === true && state === IDLE + 1;
  };
  return task.states.length === task.unitType.latency && task.states.slice(1).every(follows);
}

/** Counted on from the task's first state, so that one in the next call is later than any in this. */
function endOf({ states }: Task): number {
  return states[0] + states.length - 1;
}

/** A task that goes on into the next call meets the writes of that call, and of the end of its own. */
function* overwritesOf(task: Task, { tasks, states, values }: Machine): Iterable<Violation> {
  const reading = readingStates(task);
  if (reading.at(-1)! === reading[0] + reading.length - 1) return;
  const early = [IDLE, ...reading.slice(0, -1)];
  for (const read of task.operands) {
    if (read.from !== 'value') continue;
    const isWritten =
      tasks.some((other) => other.result === read.index && early.includes(other.states.at(-1)!)) ||
      early.some((state) => states[state].copies.some(({ value }) => value === read.index));
    if (isWritten)
      yield { code: 'precedence', cause: `${values[read.index].name} changes while ${task.name} reads it` };
  }
}

function* precedenceViolations(
  block: Block,
  tasks: readonly Task[],
  { values }: Machine,
): Iterable<Violation> {
  const writers = new Map(tasks.map((task) => [task.result, task]));
  for (const [index, task] of tasks.entries()) {
    for (const [side, operand] of block.operations[index].operands.entries()) {
      if (operand.from === 'operation' && endOf(tasks[operand.index]) >= task.states[0])
        yield {
          code: 'precedence',
          cause: `${task.name} begins before ${tasks[operand.index].name} has ended`,
        };

      // A task that reads a copy of the variable is safe from its being written.
      const read = task.operands[side];
      if (operand.from !== 'variable' || read.from !== 'value' || read.index !== operand.index) continue;
      const writer = writers.get(operand.index);
      if (!writer) continue;
      const isLate = writer.states.at(-1)! < endOf(writer);
      if (isLate && writer.states.at(-1)! >= task.states[0]) {
        const cause = `${task.name} reads ${values[operand.index].name} before ${writer.name} of the last call has ended`;
        yield { code: 'precedence', cause };
      }
      if (!isLate && endOf(writer) < task.states[0] + readingStates(task).length - 1) {
        const cause = `${writer.name} writes ${values[operand.index].name} before ${task.name} has read the old value`;
        yield { code: 'precedence', cause };
      }
    }
  }
}
