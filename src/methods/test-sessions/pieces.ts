import { resultWidth } from '../../hls/behaviour.js';
import { groups, NO_REGISTER } from '../../hls/binding.js';
import { distinctBits } from '../../hls/embeddings.js';
import { lifetimesOf, liveValues } from '../../hls/lifetimes.js';
import { busyStates, IDLE, type Machine, type Read, successorsOf, type Task } from '../../hls/machine.js';
import { DisjointSets } from '../../netlist/disjoint-sets.js';
import { wholeValue, withResultCopied } from '../added-values.js';
import { operandValues } from '../adjacency.js';

/** A value at one clock boundary, or at several that it must cross in one register. */
export interface Piece {
  value: number;
  width: number;
  /** A bit for each boundary. Two pieces are compatible if they have none in common. */
  boundaries: bigint;
  /** SM and DM: the units that write and read it. */
  sources: Set<number>;
  destinations: Set<number>;
}

/** A piece that can stand for a unit's output in phase I. */
export interface Output {
  unit: number;
  piece: number;
  /** The boundary at which it is written. */
  born: number;
}

export interface SplitMachine {
  machine: Machine;
  pieces: Piece[];
  /** By unit. None is empty. */
  outputs: Output[][];
  /** By state, the piece that each value enters it as. */
  pieceAt: ReadonlyMap<number, number>[];
}

/** Splits each value at every boundary, unless `keepsWhole`. A unit with no output of its own is first given one. */
export function splitMachine(
  original: Machine,
  unitOf: readonly number[],
  keepsWhole: boolean,
): SplitMachine {
  const split = piecesOf(original, unitOf, keepsWhole);
  const lacking = groups(unitOf).filter((_, unit) => split.outputs[unit].length === 0);
  if (lacking.length === 0) return split;
  return piecesOf(lacking.reduce(withResultCopied, original), unitOf, keepsWhole);
}

/** The machine in which each value is one for each register that its pieces have, with moves between them. */
export function withMoves(
  { machine, pieces, pieceAt }: SplitMachine,
  registerOfPiece: readonly number[],
): { machine: Machine; registerOf: number[] } {
  const values = [...machine.values];
  const registerOf = values.map(() => NO_REGISTER);
  const homes = values.map((): number[] => []);
  // A variable keeps its number, and so its reset, in the register that holds it between calls.
  const valueOfPiece: number[] = [];
  for (const piece of new Set([...pieceAt[IDLE].values(), ...pieces.keys()])) {
    const [{ value, width }, register] = [pieces[piece], registerOfPiece[piece]];
    let home = homes[value].find((each) => registerOf[each] === register);
    if (home === undefined) {
      const name = `${values[value].name}_moved${homes[value].length > 1 ? homes[value].length : ''}`;
      home = homes[value].length === 0 ? value : values.push({ name, width }) - 1;
      homes[value].push(home);
      registerOf[home] = register;
    }
    valueOfPiece[piece] = home;
  }
  const taken = new Set(machine.values.map(({ name }) => name));
  for (const added of values.slice(machine.values.length)) {
    while (taken.has(added.name)) added.name += '_';
    taken.add(added.name);
  }

  const entering = (value: number, state: number): number => valueOfPiece[pieceAt[state].get(value)!];
  const leaving = (value: number, state: number): number =>
    entering(
      value,
      successorsOf(machine.states[state]).find((next) => pieceAt[next].has(value))!,
    );
  const readIn = (state: number, read: Read): Read =>
    read.from === 'value' ? { ...read, index: entering(read.index, state) } : read;
  const written = machine.states.map(({ copies }) => new Set(copies.map(({ value }) => value)));
  const tasks = machine.tasks.map((task): Task => {
    const { operands, states, result } = task;
    written[states.at(-1)!].add(result);
    return {
      ...task,
      operands: [readIn(states[0], operands[0]), readIn(states[0], operands[1])],
      result: leaving(result, states.at(-1)!),
    };
  });
  const live = liveValues(machine);
  const states = machine.states.map((each, state) => {
    const kept = new Set(successorsOf(each).flatMap((next) => [...live[next]]));
    const moves = [...kept]
      .filter((value) => !written[state].has(value) && entering(value, state) !== leaving(value, state))
      .map((value) => ({ value, read: wholeValue(machine, value) }));
    const copies = [...each.copies, ...moves].map(({ value, read }) => ({
      value: leaving(value, state),
      read: readIn(state, read),
    }));
    const { exit } = each;
    return {
      ...each,
      copies,
      exit: exit.kind === 'branch' ? { ...exit, condition: readIn(state, exit.condition) } : exit,
    };
  });
  return { machine: { ...machine, values, tasks, states }, registerOf };
}

function piecesOf(machine: Machine, unitOf: readonly number[], keepsWhole: boolean): SplitMachine {
  const { states, tasks, values } = machine;
  // A register is loaded before the branch is known, so the states that one state leads to begin at one boundary.
  const boundaries = new DisjointSets(states.length);
  for (const state of states) boundaries.joinAll(successorsOf(state));
  const slot = (value: number, state: number): number => value * states.length + boundaries.root(state);
  const lifetimes = lifetimesOf(machine);
  const slots = new DisjointSets(lifetimes.states.length * states.length);
  if (keepsWhole)
    lifetimes.states.forEach((own, value) => slots.joinAll(own.map((state) => slot(value, state))));
  for (const task of tasks)
    for (const value of operandValues(task))
      slots.joinAll(busyStates(task).map((state) => slot(value, state)));

  const pieces: Piece[] = [];
  const numbers = new Map<number, number>();
  const pieceAt = states.map(() => new Map<number, number>());
  lifetimes.states.forEach((own, value) => {
    for (const state of own) {
      const root = slots.root(slot(value, state));
      if (!numbers.has(root)) {
        numbers.set(root, pieces.length);
        pieces.push({
          value,
          width: values[value].width,
          boundaries: 0n,
          sources: new Set(),
          destinations: new Set(),
        });
      }
      pieceAt[state].set(value, numbers.get(root)!);
      pieces[numbers.get(root)!].boundaries |= 1n << BigInt(boundaries.root(state));
    }
  });

  const writes: (Output & { bits: number })[] = [];
  const write = (task: number, value: number, state: number, bits: number): void => {
    const [next] = successorsOf(states[state]);
    const piece = pieceAt[next].get(value)!;
    pieces[piece].sources.add(unitOf[task]);
    writes.push({ unit: unitOf[task], piece, born: boundaries.root(next), bits });
  };
  tasks.forEach((task, index) => {
    write(index, task.result, task.states.at(-1)!, resultWidth(task));
    for (const value of operandValues(task))
      pieces[pieceAt[task.states[0]].get(value)!].destinations.add(unitOf[index]);
  });
  states.forEach(({ copies }, state) => {
    for (const { value, read } of copies)
      if (read.from === 'task') write(read.index, value, state, distinctBits(read.wiring));
  });
  const outputs = groups(unitOf).map((own, unit) => {
    const widest = Math.max(...own.map((task) => resultWidth(tasks[task])));
    const usable = writes.filter(
      (each) => each.unit === unit && each.bits === widest && pieces[each.piece].sources.size === 1,
    );
    return [...new Map(usable.map(({ piece, born }) => [piece, { unit, piece, born }])).values()];
  });
  return { machine, pieces, outputs, pieceAt };
}
