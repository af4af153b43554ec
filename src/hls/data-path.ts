import { isDeepStrictEqual } from 'node:util';
import { COMPARISONS, type Operator, resultWidth, straight, type Wiring } from './behaviour.js';
import { type Binding, groups } from './binding.js';
import { liveValues } from './lifetimes.js';
import { IDLE, type Machine, type Read, resized, selectingStates, type Task } from './machine.js';
import type { UnitType } from './units.js';

export type Source =
  | { from: 'constant'; value: bigint; width: number }
  | { from: 'input' | 'register' | 'unit'; index: number; wiring: Wiring };

/** What can drive a unit's port or a register. With one source it is just wires. */
export interface Multiplexer {
  /** Each is as wide as what it drives. */
  sources: Source[];
  /** By state, the source that is used, if any is. */
  select: Map<number, number>;
}

export interface UnitFunction {
  operator: Operator;
  /** Only where the sign changes the result. */
  signed: boolean;
}

export interface Unit {
  name: string;
  type: UnitType;
  width: number;
  resultWidth: number;
  functions: UnitFunction[];
  /** By state, the function that is used, if any is. */
  select: Map<number, number>;
  ports: [Multiplexer, Multiplexer];
}

export interface Register {
  name: string;
  width: number;
  values: number[];
  /** It loads in the states in which this selects a source. */
  input: Multiplexer;
  /** What `rst` gives it. */
  initial?: bigint;
}

/** The hardware that a binding implies. It is derived afresh after any change to the binding. */
export interface DataPath {
  units: Unit[];
  registers: Register[];
  /** By branching state, its one-bit condition. */
  conditions: Map<number, Source>;
}

export const SIGN_MATTERS: ReadonlySet<Operator> = new Set(['div', 'rem', 'shr', 'lt', 'le']);
const VALUES_IN_A_NAME = 2;

export function dataPathOf(machine: Machine, binding: Binding): DataPath {
  const { unitOf, registerOf, swapped, joinsTypes } = binding;
  const { tasks, values, states } = machine;
  const sourceOf = (read: Read): Source => {
    if (read.from === 'constant') return read;
    const { from, index, wiring } = read;
    if (from === 'input') return { from, index, wiring };
    return from === 'task'
      ? { from: 'unit', index: unitOf[index], wiring }
      : { from: 'register', index: registerOf[index], wiring };
  };

  const counts = new Map<string, number>();
  const units = groups(unitOf).map((own): Unit => {
    const type = joinsTypes ? joinedType(own.map((task) => tasks[task].unitType)) : tasks[own[0]].unitType;
    const width = Math.max(...own.map((task) => tasks[task].type.width));
    counts.set(type.name, (counts.get(type.name) ?? 0) + 1);
    const unit: Unit = {
      name: `${type.name}${counts.get(type.name)}`,
      type,
      width,
      resultWidth: own.every((task) => COMPARISONS.has(tasks[task].operator)) ? 1 : width,
      functions: [],
      select: new Map(),
      ports: [emptyMultiplexer(), emptyMultiplexer()],
    };
    for (const task of own) {
      const used = functionOf(tasks[task]);
      for (const state of selectingStates(tasks[task])) {
        unit.select.set(state, indexIn(unit.functions, used));
        tasks[task].operands.forEach((read, operand) => {
          route(
            unit.ports[operand ^ Number(swapped[task])],
            state,
            sourceOf(atPort(tasks[task], operand, width, read)),
          );
        });
      }
    }
    return unit;
  });

  const liveWhenIdle = liveValues(machine)[IDLE];
  const registers = groups(registerOf).map((held, index): Register => {
    const shown = held.slice(0, VALUES_IN_A_NAME).map((value) => values[value].name);
    const initial = held.filter((value) => liveWhenIdle.has(value)).map((value) => values[value].initial)[0];
    return {
      name: [registerName(index), ...shown].join('_'),
      width: Math.max(...held.map((value) => values[value].width)),
      values: held,
      input: emptyMultiplexer(),
      initial,
    };
  });
  const write = (state: number, value: number, read: Read): void => {
    const register = registers[registerOf[value]];
    const source = sourceOf(resized(read, register.width, false));
    const staysPut =
      source.from === 'register' &&
      source.index === registerOf[value] &&
      straight(values[value].width).every((bit) => source.wiring[bit] === bit);
    if (!staysPut) route(register.input, state, source);
  };
  tasks.forEach((task, index) =>
    write(task.states.at(-1)!, task.result, { from: 'task', index, wiring: straight(resultWidth(task)) }),
  );
  states.forEach(({ copies }, state) => copies.forEach(({ value, read }) => write(state, value, read)));

  const branches = states.flatMap(({ exit }, state) =>
    exit.kind === 'branch' ? [[state, sourceOf(exit.condition)] as const] : [],
  );
  return { units, registers, conditions: new Map(branches) };
}

/** An operand as a unit of this width takes it. */
export function atPort(task: Task, operand: number, width: number, read: Read): Read {
  return resized(read, width, functionOf(task).signed && !(task.operator === 'shr' && operand === 1));
}

/** With registers of these widths that hold no value. */
export function withTestRegisters(dataPath: DataPath, widths: readonly number[]): DataPath {
  const added = widths.map((width, index) => ({
    name: `${registerName(dataPath.registers.length + index)}_test`,
    width,
    values: [],
    input: emptyMultiplexer(),
  }));
  return { ...dataPath, registers: [...dataPath.registers, ...added] };
}

/** The `r3` of `r3_x_y`, for where a register's values are listed apart. */
export function registerName(index: number): string {
  return `r${index + 1}`;
}

/** The type of an ALU that does the work of all these, named as in `add_cmp`. */
function joinedType(types: readonly UnitType[]): UnitType {
  const parts = [...new Map(types.map((type) => [type.name, type])).values()];
  if (parts.length === 1) return parts[0];
  parts.sort((a, b) => (a.name < b.name ? -1 : 1));
  return {
    ...parts[0],
    name: parts.map(({ name }) => name).join('_'),
    operators: parts.flatMap(({ operators }) => operators),
  };
}

function functionOf({ operator, type }: Task): UnitFunction {
  return { operator, signed: type.signed && SIGN_MATTERS.has(operator) };
}

function emptyMultiplexer(): Multiplexer {
  return { sources: [], select: new Map() };
}

function route(multiplexer: Multiplexer, state: number, source: Source): void {
  multiplexer.select.set(state, indexIn(multiplexer.sources, source));
}

/** The index of an equal item, which is added if there is none. */
function indexIn<Item>(items: Item[], item: Item): number {
  const index = items.findIndex((each) => isDeepStrictEqual(each, item));
  return index >= 0 ? index : items.push(item) - 1;
}
