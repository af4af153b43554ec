// How many nodes of the data-flow graph stand to gain if an operation is made controllable, or observable.
import type { Behaviour, Block, Operand } from '../../hls/behaviour.js';

/** By task. Operations, variables and constants all count as nodes, and the operation itself does not. */
export interface Potentials {
  /** TCEP: the nodes downstream. */
  controllability: number[];
  /** TOEP: the nodes upstream. */
  observability: number[];
}

/** Sets of nodes, as bits. An operation stands for its result too. A leaf is an input, a state variable or a constant. */
interface Cone {
  operations: bigint;
  leaves: bigint;
}

const EMPTY: Cone = { operations: 0n, leaves: 0n };

/** A path must advance in control steps, so none follows a loop's back edge or state into the next call. */
export function potentialsOf({ variables, blocks }: Behaviour): Potentials {
  const constants = new Map<bigint, number>();
  const leaf = (node: number): Cone => ({ operations: 0n, leaves: 1n << BigInt(node) });
  const firstTask = [0];
  for (const { operations } of blocks) firstTask.push(firstTask.at(-1)! + operations.length);
  const upstream = new Array<Cone>(firstTask.at(-1)!).fill(EMPTY);
  const onEntry = new Map([
    [0, variables.map(({ kind }, index) => (kind === 'local' ? EMPTY : leaf(index)))],
  ]);

  for (const number of reversePostorder(blocks)) {
    const { operations, assignments } = blocks[number];
    const held = onEntry.get(number)!;
    const coneOf = (operand: Operand): Cone => {
      if (operand.from === 'variable') return held[operand.index];
      if (operand.from === 'constant') {
        if (!constants.has(operand.value)) constants.set(operand.value, variables.length + constants.size);
        return leaf(constants.get(operand.value)!);
      }
      const task = firstTask[number] + operand.index;
      return union(upstream[task], { operations: 1n << BigInt(task), leaves: 0n });
    };
    operations.forEach(({ operands }, index) => {
      upstream[firstTask[number] + index] = union(coneOf(operands[0]), coneOf(operands[1]));
    });
    const onExit = [...held];
    for (const { variable, operand } of assignments) onExit[variable] = coneOf(operand);
    // A back edge's target has been visited, so what reaches it that way is never read.
    for (const next of successors(blocks[number])) {
      onEntry.set(next, onEntry.get(next)?.map((cone, index) => union(cone, onExit[index])) ?? onExit);
    }
  }

  const controllability = upstream.map(() => 1);
  const observability = upstream.map(({ operations, leaves }) => {
    const ancestors = members(operations);
    for (const task of ancestors) controllability[task] += 2;
    return 2 * ancestors.length + members(leaves).length;
  });
  return { controllability, observability };
}

/** RTCEP or RTOEP: a unit's potential is the highest among these tasks of its. */
export function unitPotential(byTask: readonly number[], tasks: readonly number[]): number {
  return Math.max(...tasks.map((task) => byTask[task]));
}

function successors({ exit }: Block): number[] {
  return exit.kind === 'branch' ? [exit.whenOne, exit.whenZero] : exit.kind === 'goto' ? [exit.target] : [];
}

function reversePostorder(blocks: readonly Block[]): number[] {
  const seen = new Set<number>();
  const order: number[] = [];
  const visit = (block: number): void => {
    if (seen.has(block)) return;
    seen.add(block);
    successors(blocks[block]).forEach(visit);
    order.push(block);
  };
  visit(0);
  return order.reverse();
}

function union(a: Cone, b: Cone): Cone {
  return { operations: a.operations | b.operations, leaves: a.leaves | b.leaves };
}

function members(set: bigint): number[] {
  return [...set.toString(2)].reverse().flatMap((digit, bit) => (digit === '1' ? bit : []));
}
