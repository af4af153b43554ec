import { resultWidth, straight } from '../hls/behaviour.js';
import { bindPorts, bindRegisters } from '../hls/binding.js';
import { lifetimesOf, liveValues } from '../hls/lifetimes.js';
import { type Machine, type Read, successorsOf } from '../hls/machine.js';
import type { Bound } from './method.js';
import type { ChoiceOption } from './options.js';

/** For the baselines, so that they can be compared with a method on that method's kind of hardware. */
export const REGISTERS: ChoiceOption<'single' | 'files'> = {
  name: 'registers',
  summary: 'Whether a register may feed any unit, or each port of a unit has a file of its own',
  choices: ['single', 'files'],
};

/** A value that an output, a condition or a transfer between registers reads is kept outside the files. */
export const NO_FILE = -1;

export interface FiledMachine {
  /** The first values are the original's. Each of the rest has one of them as its `origin`. */
  machine: Machine;
  /** By value. */
  fileOf: number[];
}

/** The left port of a unit is port 0. */
export function fileAt(unit: number, port: number): number {
  return 2 * unit + port;
}

/** Gives each value a copy in the file of each port that reads it. All the copies are written at once. */
export function withRegisterFiles(
  machine: Machine,
  unitOf: readonly number[],
  swapped: readonly boolean[],
): FiledMachine {
  const values = [...machine.values];
  const fileOf = values.map(() => NO_FILE);
  const outside = valuesReadOutside(machine);
  const copiesOf = values.map((): number[] => []);
  const copyIn = (value: number, file: number): number => {
    if (fileOf[value] === NO_FILE && !outside.has(value)) fileOf[value] = file;
    const known = [value, ...copiesOf[value]].find((each) => fileOf[each] === file);
    if (known !== undefined) return known;
    fileOf.push(file);
    copiesOf[value].push(values.length);
    return values.push({ ...values[value], origin: values[value].origin ?? value }) - 1;
  };
  const tasks = machine.tasks.map((task, index) => {
    const [left, right] = task.operands.map((read, operand): Read => {
      const file = fileAt(unitOf[index], operand ^ Number(swapped[index]));
      return read.from === 'value' ? { ...read, index: copyIn(read.index, file) } : read;
    });
    return { ...task, operands: [left, right] as const };
  });

  const writes = machine.states.map(({ copies }) => [...copies]);
  tasks.forEach((task, index) => {
    const read = { from: 'task', index, wiring: straight(resultWidth(task)) } as const;
    writes[task.states.at(-1)!].push({ value: task.result, read });
  });
  const withCopies = (isWanted: (state: number, value: number) => boolean): Machine => ({
    ...machine,
    values,
    tasks,
    states: machine.states.map((own, state) => {
      const added = writes[state].flatMap((write) =>
        copiesOf[write.value].map((value) => ({ ...write, value })),
      );
      return { ...own, copies: [...own.copies, ...added.filter(({ value }) => isWanted(state, value))] };
    }),
  });
  // A variable that is assigned in several places need not go to every file from each.
  const live = liveValues(withCopies(() => true));
  const isRead = (state: number, value: number): boolean =>
    successorsOf(machine.states[state]).some((next) => live[next].has(value));
  return { machine: withCopies(isRead), fileOf };
}

/** Binds with no thought of test: few wires into the files, and then the left-edge algorithm within each. */
export function bindInFiles(
  original: Machine,
  unitOf: readonly number[],
  swapped: readonly boolean[] = bindPorts(original, unitOf, writersOf(original, unitOf)),
): Bound & FiledMachine {
  const { machine, fileOf } = withRegisterFiles(original, unitOf, swapped);
  const registerOf = bindRegisters(machine, unitOf, lifetimesOf(machine), fileOf);
  return { machine, fileOf, binding: { unitOf: [...unitOf], registerOf, swapped: [...swapped] } };
}

/** By value, a number that is the same for those that come down one wire. */
function writersOf({ values, tasks }: Machine, unitOf: readonly number[]): number[] {
  const writers = values.map((_, value) => tasks.length + value);
  tasks.forEach(({ result }, task) => (writers[result] = unitOf[task]));
  return writers;
}

function valuesReadOutside({ states, outputs }: Machine): Set<number> {
  const reads = states.flatMap(({ copies, exit }) => [
    ...copies.map(({ read }) => read),
    ...(exit.kind === 'branch' ? [exit.condition] : []),
  ]);
  const read = reads.flatMap((each) => (each.from === 'value' ? [each.index] : []));
  return new Set([...read, ...outputs.map(({ value }) => value)]);
}
