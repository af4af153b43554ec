import { COMMUTATIVE } from './behaviour.js';
import type { Lifetimes } from './lifetimes.js';
import { busyStates, type Machine, type Read } from './machine.js';

export const NO_REGISTER = -1;

/** Plain data that a method may edit. Units and registers are numbered from 0, with no gaps. */
export interface Binding {
  /** By task. A unit's tasks are all of one type, unless `joinsTypes`. */
  unitOf: number[];
  /** By value. */
  registerOf: number[];
  /** By task, true if its first operand enters the right port. */
  swapped: boolean[];
  /** True if a unit may be an ALU that joins several types, which must agree in latency and pipelining. */
  joinsTypes?: boolean;
  /** By register, if they are grouped into files whose ports they share. */
  files?: FiledRegister[];
}

/** A register's file, and by state the port through which it is read or written. */
export type FiledRegister = { file: number } & Record<'read' | 'write', Map<number, number>>;

/** By number, the indices that have it. */
export function groups(numbers: readonly number[]): number[][] {
  const members: number[][] = [];
  numbers.forEach((number, index) => number !== NO_REGISTER && (members[number] ??= []).push(index));
  return members;
}

/** Keeps the scheduler's choices. Otherwise each task takes the free unit that already has most of its operands. */
export function bindUnits({ tasks }: Machine): number[] {
  const units: { type: string; instance: number; busy: Set<number>; sources: Set<string> }[] = [];
  const unitOf = new Array<number>(tasks.length);
  const isFixed = (task: number): number => Number(tasks[task].instance !== undefined);
  const order = [...tasks.keys()].sort(
    (a, b) => isFixed(b) - isFixed(a) || tasks[a].states[0] - tasks[b].states[0],
  );
  for (const index of order) {
    const task = tasks[index];
    const sources = task.operands.map((read) => sourceKey(read));
    const shared = (unit: (typeof units)[number]): number =>
      sources.filter((source) => unit.sources.has(source)).length;
    const ofType = units.filter(({ type }) => type === task.unitType.name);
    const candidates = ofType.filter(({ instance, busy }) =>
      task.instance === undefined
        ? busyStates(task).every((state) => !busy.has(state))
        : instance === task.instance,
    );
    let [unit] = candidates.sort((a, b) => shared(b) - shared(a));
    if (!unit)
      units.push(
        (unit = {
          type: task.unitType.name,
          instance: task.instance ?? -1,
          busy: new Set(),
          sources: new Set(),
        }),
      );
    for (const state of busyStates(task)) unit.busy.add(state);
    for (const source of sources) unit.sources.add(source);
    unitOf[index] = units.indexOf(unit);
  }
  return unitOf;
}

/**
 * The left-edge algorithm, with no thought of test: values in order of birth, each into a register that is free.
 * Among those it prefers one of the same width, then one that the same unit writes, which saves a multiplexer input.
 * Values share a register only if `poolOf` gives them the same number.
 */
export function bindRegisters(
  machine: Machine,
  unitOf: readonly number[],
  { states, conflicts }: Lifetimes,
  poolOf: readonly number[] = [],
): number[] {
  const writers = machine.values.map(() => new Set<number>());
  machine.tasks.forEach(({ result }, task) => writers[result].add(unitOf[task]));
  const registers: number[][] = [];
  const registerOf = machine.values.map(() => NO_REGISTER);
  const order = [...machine.values.keys()]
    .filter((value) => states[value].length > 0)
    .sort((a, b) => states[a][0] - states[b][0]);
  for (const value of order) {
    const merit = (held: number[]): number =>
      2 * Number(held.some((other) => machine.values[other].width === machine.values[value].width)) +
      Number(held.some((other) => [...writers[value]].some((unit) => writers[other].has(unit))));
    let [held] = registers
      .filter(
        (each) => poolOf[each[0]] === poolOf[value] && each.every((other) => !conflicts[value].has(other)),
      )
      .sort((a, b) => merit(b) - merit(a));
    if (!held) registers.push((held = []));
    held.push(value);
    registerOf[value] = registers.indexOf(held);
  }
  return registerOf;
}

/** A task's two sources, as keys. */
interface Pair {
  keys: readonly string[];
  commutes: boolean;
}

/** Swaps commutative operands where that saves multiplexer inputs, but never those of the `pinned` tasks. */
export function bindPorts(
  { tasks }: Machine,
  unitOf: readonly number[],
  registerOf: readonly number[],
  pinned: ReadonlySet<number> = new Set(),
): boolean[] {
  const swapped = tasks.map(() => false);
  for (const own of groups(unitOf)) {
    const pairs = own.map((task) => ({
      keys: tasks[task].operands.map((read) => sourceKey(read, registerOf)),
      commutes: COMMUTATIVE.has(tasks[task].operator) && !pinned.has(task),
    }));
    const [best] = [pairs.map(() => false), colouredSwaps(pairs)]
      .map((swaps) => improvedSwaps(pairs, swaps))
      .sort((a, b) => portInputs(pairs, a) - portInputs(pairs, b));
    own.forEach((task, index) => (swapped[task] = best[index]));
  }
  return swapped;
}

function portInputs(pairs: readonly Pair[], swaps: readonly boolean[]): number {
  const onPort = (port: number): number =>
    new Set(pairs.map(({ keys }, index) => keys[port ^ Number(swaps[index])])).size;
  return onPort(0) + onPort(1);
}

/** Two-colours the sources, spreading from those that have a side. Single swaps alone stall where two must go together. */
function colouredSwaps(pairs: readonly Pair[]): boolean[] {
  const swaps = pairs.map(() => false);
  const ports = [new Set<string>(), new Set<string>()];
  const present = (index: number, swap: number): number =>
    pairs[index].keys.filter((key, operand) => ports[operand ^ swap].has(key)).length;
  const urgency = (index: number): number =>
    pairs[index].commutes ? Math.abs(present(index, 0) - present(index, 1)) : Infinity;
  for (const open = new Set(pairs.keys()); open.size > 0;) {
    const next = [...open].reduce((a, b) => (urgency(b) > urgency(a) ? b : a));
    open.delete(next);
    swaps[next] = pairs[next].commutes && present(next, 1) > present(next, 0);
    pairs[next].keys.forEach((key, operand) => ports[operand ^ Number(swaps[next])].add(key));
  }
  return swaps;
}

function improvedSwaps(pairs: readonly Pair[], first: boolean[]): boolean[] {
  let [swaps, least] = [first, portInputs(pairs, first)];
  for (let before = Infinity; least < before;) {
    before = least;
    pairs.forEach(({ commutes }, index) => {
      if (!commutes) return;
      const trial = swaps.with(index, !swaps[index]);
      const inputs = portInputs(pairs, trial);
      if (inputs < least) [swaps, least] = [trial, inputs];
    });
  }
  return swaps;
}

function sourceKey(read: Read, registerOf?: readonly number[]): string {
  return read.from === 'constant'
    ? `#${read.value}`
    : `${registerOf?.[read.index] ?? read.index} ${read.wiring.join()}`;
}
