import { groups } from '../hls/binding.js';
import { dataPathOf } from '../hls/data-path.js';
import { distinctBits, embeddingsOf } from '../hls/embeddings.js';
import type { Machine, Read, Task } from '../hls/machine.js';
import { wholeValue, withValueLoaded } from './added-values.js';
import type { Bound } from './method.js';

/**
 * Binds a machine so that every unit has an embedding. A unit whose port sees only constants, or that only squares,
 * has none, so one of its operands is loaded into a value of its own and the machine is bound again.
 */
export function bindWithEmbeddings(original: Machine, bind: (machine: Machine) => Bound): Bound {
  let machine = original;
  for (;;) {
    const bound = bind(machine);
    const dataPath = dataPathOf(bound.machine, bound.binding);
    const lacking = groups(bound.binding.unitOf).filter(
      (_, unit) => embeddingsOf(dataPath, unit).length === 0,
    );
    const before = machine;
    for (const tasks of lacking) machine = withTwoValues(machine, widestTask(machine, tasks));
    if (machine === before) return bound;
  }
}

/** The machine in which every unit has an embedding under any binding, for a method that tries many. */
export function withPortValues(original: Machine, unitOf: readonly number[]): Machine {
  return groups(unitOf).reduce((machine, own) => withTwoValues(machine, widestTask(machine, own)), original);
}

/** The task whose operands, once loaded, drive most of the unit, and of those the one with fewest to load. */
function widestTask({ tasks }: Machine, own: readonly number[]): number {
  const bits = ({ operands, type }: Task): number =>
    operands.reduce((sum, read) => sum + (variableBits(read) || type.width), 0);
  const fixed = ({ operands }: Task): number => operands.filter((read) => variableBits(read) === 0).length;
  return own.toSorted((a, b) => bits(tasks[b]) - bits(tasks[a]) || fixed(tasks[a]) - fixed(tasks[b]))[0];
}

/** Two values that one task reads never share a register, so its unit has an embedding under any binding. */
function withTwoValues(original: Machine, index: number): Machine {
  let machine = original;
  for (const side of [1, 0]) {
    const task = machine.tasks[index];
    const [read, other] = [task.operands[side], task.operands[1 - side]];
    const repeats =
      read.from === 'value' &&
      other.from === 'value' &&
      read.index === other.index &&
      variableBits(other) > 0;
    if (variableBits(read) > 0 && !repeats) continue;
    machine = withValueLoaded(machine, `${task.name}_${repeats ? 'copy' : 'constant'}`, read, task.states[0]);
    const loaded = wholeValue(machine, machine.values.length - 1);
    const operands = side === 0 ? ([loaded, other] as const) : ([other, loaded] as const);
    machine = { ...machine, tasks: machine.tasks.with(index, { ...task, operands }) };
  }
  return machine;
}

function variableBits(read: Read): number {
  return read.from === 'constant' ? 0 : distinctBits(read.wiring);
}
