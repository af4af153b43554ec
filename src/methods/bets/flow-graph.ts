import { type Behaviour, COMMUTATIVE, isStraight, type Operand, resultWidth } from '../../hls/behaviour.js';
import { type Dependences, dependencesOf } from '../../hls/scheduling/frames.js';
import type { UnitLibrary } from '../../hls/units.js';
import { cyclesOf, reachedFrom } from '../../testability/digraph.js';

export const NONE = -1;

/** What the paper calls a variable: one read of a value, by an operation or by a delay. */
export interface FlowEdge {
  from: number;
  to: number;
  /** Which of an operation's operands it is. */
  operand: number;
}

export interface Delay {
  /** The node whose value it takes, if any. */
  source: number;
  /** True if that is an operation whose result could be written straight into it, given a suitable schedule. */
  takesResult: boolean;
}

/** The CDFG of one block. Its nodes are the operations, and then the variables, of which the state are its delays. */
export interface FlowGraph extends Dependences {
  steps: number;
  names: readonly string[];
  edges: readonly FlowEdge[];
  /** By node. */
  delays: readonly (Delay | undefined)[];
  /** By node, the operation that makes its value, in this iteration or an earlier one, if any does. */
  producers: readonly number[];
  /** By operation, the nodes whose producer it is. */
  written: readonly (readonly number[])[];
  /** By node, the edges from it to operations. */
  reads: readonly (readonly FlowEdge[])[];
  /** By operation, the edges into it. */
  inputs: readonly (readonly FlowEdge[])[];
  /** By operation. */
  commutes: readonly boolean[];
}

export function flowGraphOf(behaviour: Behaviour, library: UnitLibrary, steps: number): FlowGraph {
  const [{ variables }, [block]] = [behaviour, behaviour.blocks];
  const { operations, assignments } = block;
  const count = operations.length;
  const names = [...operations, ...variables].map(({ name }) => name);
  const nodeOf = (read: Operand): number =>
    read.from === 'constant' ? NONE : read.index + (read.from === 'variable' ? count : 0);
  const inputs = operations.map(({ operands }, to) =>
    operands
      .map((read, operand) => ({ from: nodeOf(read), to, operand }))
      .filter(({ from }) => from !== NONE),
  );
  const reads = names.map((): FlowEdge[] => []);
  for (const edge of inputs.flat()) reads[edge.from].push(edge);

  const transferred = new Set(assignments.map(({ operand }) => nodeOf(operand)));
  const delays = names.map((_, node): Delay | undefined => {
    if (node < count || variables[node - count].kind === 'input') return undefined;
    const read = assignments.find(({ variable }) => variable === node - count)?.operand;
    const { width } = variables[node - count].type;
    const isWhole =
      read?.from === 'operation' &&
      resultWidth(operations[read.index]) === width &&
      isStraight(read.wiring, width);
    return { source: read ? nodeOf(read) : NONE, takesResult: isWhole && !transferred.has(node) };
  });
  const writes = delays.flatMap((delay, to) =>
    delay && delay.source !== NONE ? [{ from: delay.source, to, operand: 0 }] : [],
  );
  const producers = names.map((_, node) => delayChain(delays, node).find((each) => each < count) ?? NONE);
  return {
    ...dependencesOf(block, library),
    steps,
    names,
    edges: [...inputs.flat(), ...writes],
    delays,
    producers,
    written: operations.map((_, operation) =>
      [...names.keys()].filter((node) => producers[node] === operation),
    ),
    reads,
    inputs,
    commutes: operations.map(({ operator }) => COMMUTATIVE.has(operator)),
  };
}

/** A node, and those from which delays pass a value on to it. */
export function delayChain(delays: FlowGraph['delays'], node: number): number[] {
  const chain = new Set([node]);
  for (const each of chain) if ((delays[each]?.source ?? NONE) !== NONE) chain.add(delays[each]!.source);
  return [...chain];
}

export function entersDelay({ types }: FlowGraph, { to }: FlowEdge): boolean {
  return to >= types.length;
}

/** The edges that can close a loop of more than one register: all but an accumulator's read of its own state. */
export function loopingEdges({ edges, delays, types }: FlowGraph): FlowEdge[] {
  return edges.filter(
    ({ from, to }) =>
      from !== to && !(delays[from]?.takesResult && delays[from].source === to && !types[to].pipelined),
  );
}

/** The edges within each strongly connected component that these edges form. */
export function componentsOf({ names }: FlowGraph, edges: readonly FlowEdge[]): FlowEdge[][] {
  const next = names.map((): number[] => []);
  for (const { from, to } of edges) next[from].push(to);
  const components = cyclesOf(next);
  const componentOf = names.map(() => NONE);
  components.forEach((nodes, index) => nodes.forEach((node) => (componentOf[node] = index)));
  return components.map((_, index) =>
    edges.filter(({ from, to }) => componentOf[from] === index && componentOf[to] === index),
  );
}

/** By operation, itself and those that depend on it within an iteration. */
export function dependentsOf({ successors }: Dependences): Set<number>[] {
  return successors.map((_, operation) => reachedFrom(successors, [operation]));
}

export function edgeName({ names }: FlowGraph, { from, to }: FlowEdge): string {
  return `${names[from]} → ${names[to]}`;
}
