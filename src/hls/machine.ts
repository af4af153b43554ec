import {
  type Behaviour,
  type Block,
  type Exit,
  isStraight,
  type Operand,
  type Operator,
  resultWidth,
  straight,
  type Type,
  type Wiring,
  ZERO_BIT,
} from './behaviour.js';
import { type BlockSchedule, occupancy, type UnitLibrary, type UnitType, unitTypeOf } from './units.js';

/** Something that needs a register: a variable or a result. */
export interface Value {
  name: string;
  width: number;
  /** What `rst` gives it. */
  initial?: bigint;
  /** If it is a copy that is written whenever another value is, that value. */
  origin?: number;
}

export type Read =
  | { from: 'constant'; value: bigint; width: number }
  /** An input port, a value's register, or the output of a task's unit in that task's last state. */
  | { from: 'input' | 'value' | 'task'; index: number; wiring: Wiring };

/** An operation with its place in time. */
export interface Task {
  name: string;
  operator: Operator;
  type: Type;
  unitType: UnitType;
  /** Constants or values. */
  operands: readonly [Read, Read];
  /** From the state that first reads the operands to the one that writes the result. They may go on into the next call. */
  states: readonly number[];
  /** Every task writes a value, even one that only the controller reads, so that its unit has a register to be observed in. */
  result: number;
  /** Which of its type's units the scheduler chose, if it did. */
  instance?: number;
}

export interface State {
  name: string;
  /** Made at the clock edge that ends the state, as are the writes of the tasks that end in it. */
  copies: readonly { value: number; read: Read }[];
  /** To return is to go to `IDLE` and raise `done`. */
  exit: Exit<Read>;
}

/** It waits for `start`, and only then makes its copies and leaves. The outputs are read in it. */
export const IDLE = 0;

/** A scheduled behaviour: a state machine over values and tasks that have as yet no registers or units. */
export interface Machine {
  name: string;
  inputs: readonly { name: string; type: Type }[];
  outputs: readonly { name: string; type: Type; value: number }[];
  /** The behaviour's variables, with the same indices, then the results that are none of them. */
  values: readonly Value[];
  tasks: readonly Task[];
  states: readonly State[];
  /** By block of the behaviour, how many states it takes. */
  blockSteps: readonly number[];
  /** True if a call should be able to begin in the last state of the one before, and so leave out `IDLE`. */
  overlaps?: boolean;
}

/** The states in which a task's unit is its own, and in which its operands must be in their registers. */
export function busyStates({ states, unitType }: Task): readonly number[] {
  return states.slice(0, occupancy(unitType));
}

/** How many of these states of a task are in the call that it began in. */
export function statesInOwnCall(states: readonly number[]): number {
  const wrap = states.findIndex((state, step) => state <= states[step - 1]);
  return wrap < 0 ? states.length : wrap;
}

export function straddles(states: readonly number[]): boolean {
  return statesInOwnCall(states) < states.length;
}

/** The states in which a task's operands are selected. One that waits for the next call keeps them, so that its path stays settled. */
export function selectingStates(task: Task): readonly number[] {
  const busy = busyStates(task);
  return straddles(busy) ? busy.toSpliced(statesInOwnCall(busy), 0, IDLE) : busy;
}

export function successorsOf({ exit }: State): number[] {
  return exit.kind === 'branch' ? [exit.whenOne, exit.whenZero] : [exit.kind === 'goto' ? exit.target : IDLE];
}

export function buildMachine(
  behaviour: Behaviour,
  schedules: readonly BlockSchedule[],
  library: UnitLibrary,
): Machine {
  const { variables, blocks } = behaviour;
  const values: Value[] = variables.map(({ name, type, initial }) => ({ name, width: type.width, initial }));
  const inputs = variables.filter(({ kind }) => kind === 'input').map(({ name, type }) => ({ name, type }));
  const firstState = [IDLE + 1];
  for (const { length } of schedules) firstState.push(firstState.at(-1)! + length);
  const loads = inputs.map(({ type }, index) => ({
    value: index,
    read: { from: 'input', index, wiring: straight(type.width) } as const,
  }));
  const states: State[] = [{ name: 'idle', copies: loads, exit: { kind: 'goto', target: firstState[0] } }];
  const tasks: Task[] = [];

  blocks.forEach((block, number) => {
    const { start, length, instance } = schedules[number];
    const [first, firstTask] = [firstState[number], tasks.length];
    const unitTypes = block.operations.map(({ operator }) => unitTypeOf(library, operator));
    const end = unitTypes.map(({ latency }, index) => start[index] + latency - 1);
    const lastRead = unitTypes.map((type, index) => start[index] + occupancy(type) - 1);
    const inPlace =
      schedules[number].inPlace ??
      inPlaceResults(
        block,
        variables.map(({ type }) => type.width),
        end,
        lastRead,
        length,
      );
    const results = block.operations.map(
      (operation, index) =>
        inPlace.get(index) ?? values.push({ name: operation.name, width: resultWidth(operation) }) - 1,
    );
    const endingLast = new Map(
      [...inPlace].flatMap(([own, variable]) => (end[own] === 2 * length - 1 ? [[variable, own]] : [])),
    );
    const read = (operand: Operand, atEnd: boolean = false): Read => {
      if (operand.from === 'constant') return operand;
      const { index, wiring } = operand;
      if (operand.from === 'variable') {
        // What the call before began is not in its variable until the step that ends it is over.
        const late = atEnd ? endingLast.get(index) : undefined;
        return late !== undefined
          ? { from: 'task', index: firstTask + late, wiring }
          : { from: 'value', index, wiring };
      }
      return atEnd && end[index] === length - 1
        ? { from: 'task', index: firstTask + index, wiring }
        : { from: 'value', index: results[index], wiring };
    };
    block.operations.forEach(({ name, operator, type, operands }, index) => {
      const occupied = Array.from(
        { length: unitTypes[index].latency },
        (_, step) => first + ((start[index] + step) % length),
      );
      const reads = [read(operands[0]), read(operands[1])] as const;
      tasks.push({
        name,
        operator,
        type,
        unitType: unitTypes[index],
        operands: reads,
        states: occupied,
        result: results[index],
        instance: instance?.[index],
      });
    });

    const name = (step: number): string =>
      blocks.length > 1 ? `b${number}_step${step + 1}` : `step${step + 1}`;
    for (let step = 0; step < length - 1; step++)
      states.push({ name: name(step), copies: [], exit: { kind: 'goto', target: first + step + 1 } });
    const written = new Set(inPlace.values());
    const copies = block.assignments
      .filter(({ variable }) => !written.has(variable))
      .map(({ variable, operand }) => ({ value: variable, read: read(operand, true) }));
    const { exit } = block;
    states.push({
      name: name(length - 1),
      copies,
      exit:
        exit.kind === 'branch'
          ? {
              kind: 'branch',
              condition: read(exit.condition, true),
              whenOne: firstState[exit.whenOne],
              whenZero: firstState[exit.whenZero],
            }
          : exit.kind === 'goto'
            ? { kind: 'goto', target: firstState[exit.target] }
            : exit,
    });
  });
  const outputs = behaviour.outputs.map(({ name, variable }) => ({
    name,
    type: variables[variable].type,
    value: variable,
  }));
  const blockSteps = schedules.map(({ length }) => length);
  return {
    name: behaviour.name,
    inputs,
    outputs,
    values,
    tasks,
    states,
    blockSteps,
    ...(behaviour.overlap && { overlaps: true }),
  };
}

/** By operation, the variable that its result can be written straight into, because nothing reads the old value later. */
function inPlaceResults(
  block: Block,
  widths: number[],
  end: number[],
  lastRead: number[],
  length: number,
): Map<number, number> {
  const readUntil = new Map<number, number>();
  const note = (operand: Operand, step: number): void => {
    if (operand.from === 'variable')
      readUntil.set(operand.index, Math.max(step, readUntil.get(operand.index) ?? 0));
  };
  block.operations.forEach(({ operands }, index) =>
    operands.forEach((operand) => note(operand, lastRead[index])),
  );
  for (const { operand } of block.assignments) note(operand, length - 1);
  if (block.exit.kind === 'branch') note(block.exit.condition, length - 1);

  const inPlace = new Map<number, number>();
  for (const { variable, operand } of block.assignments) {
    if (operand.from !== 'operation' || inPlace.has(operand.index)) continue;
    const width = resultWidth(block.operations[operand.index]);
    const isWhole = width === widths[variable] && isStraight(operand.wiring, width);
    if (isWhole && Math.min(readUntil.get(variable) ?? 0, length) <= end[operand.index])
      inPlace.set(operand.index, variable);
  }
  return inPlace;
}

/** The same read at another width. */
export function resized(read: Read, width: number, signed: boolean): Read {
  if (read.from === 'constant') {
    const value = signed ? BigInt.asIntN(read.width, read.value) : read.value;
    return { from: 'constant', value: BigInt.asUintN(width, value), width };
  }
  const fill = signed ? read.wiring.at(-1)! : ZERO_BIT;
  return { ...read, wiring: Array.from({ length: width }, (_, bit) => read.wiring[bit] ?? fill) };
}
