// The testable functional block: two multiplexers, one ALU, and the registers that it writes.
import { addedArea } from '../../hls/test-costs.js';
import type { UnitType } from '../../hls/units.js';
import { type Access, type FlowGraph, type FlowNode, NO_VALUE, updatesInPlace } from './flow-graph.js';
import { type Library, offers } from './library.js';

/** Rule 2: no self-loops, or only those that leave the block testable. `forced` takes any, for a register to mend later. */
export type LoopRule = 'loose' | 'strict' | 'forced';

export interface Rules {
  graph: FlowGraph;
  library: Library;
  loops: LoopRule;
}

/** By value, its register, which goes by the number of the first value in it. */
export type Home = (value: number) => number;

export interface Block {
  tasks: readonly number[];
  types: readonly UnitType[];
  width: number;
  /** The values of each output register. */
  registers: readonly (readonly number[])[];
  /** For each of `tasks`. */
  swapped: readonly boolean[];
  /** The area of all but its multiplexers, which depend on how other blocks store their values. */
  fixedCost: number;
}

const SHAPES = 2 ** 20;
const [LEFT, RIGHT] = [0, 1];

/**
 * The block of these tasks, unless they share a step or break Rule 1 or 2. Its registers are packed by left-edge
 * unless they are given.
 */
export function blockOf(
  rules: Rules,
  tasks: readonly number[],
  outside: Home,
  given?: readonly (readonly number[])[],
): Block | undefined {
  const { graph, library, loops } = rules;
  const nodes = tasks.map((task) => graph.nodes[task]);
  const types = distinct(nodes.map(({ type }) => type));
  if (!offers(library, types) || overlaps(nodes) || (loops === 'strict' && closesLoop(nodes)))
    return undefined;

  const owned = nodes.flatMap(({ owns }) => owns);
  let registers = given ?? leftEdge(graph, owned, []);
  let home = homeWith(outside, registers);
  let swapped = aligned(nodes, home);
  let isTestable = testRegisters(nodes, swapped, home) !== undefined;
  if (!isTestable && !given) {
    // Packing may have put the only possible MISR together with a generator.
    home = homeWith(
      outside,
      owned.map((value) => [value]),
    );
    const unpacked = aligned(nodes, home);
    const apart = testRegisters(nodes, unpacked, home);
    if (apart) [registers, swapped, isTestable] = [leftEdge(graph, owned, apart), unpacked, true];
  }
  if (!isTestable && loops !== 'forced' && !nodes.some((node) => updatesInPlace(node))) return undefined;

  const width = Math.max(...nodes.map((node) => node.width));
  const operators = distinct(nodes.map(({ operator }) => operator));
  const fixedCost =
    library.alu(operators, width) +
    registerCost(rules, registers, width, isTestable) +
    library.controlSignal * (registers.length + selectBits(operators.length));
  return { tasks, types, width, registers, swapped, fixedCost };
}

export function homeWith(outside: Home, registers: readonly (readonly number[])[]): Home {
  const own = new Map<number, number>();
  for (const held of registers) for (const value of held) own.set(value, held[0]);
  return (value) => own.get(value) ?? outside(value);
}

/** The inputs of its two multiplexers. */
export function portInputs({ nodes }: FlowGraph, { tasks, swapped }: Block, home: Home): number[] {
  return [LEFT, RIGHT].map(
    (port) =>
      distinct(tasks.map((task, at) => sourceKey(nodes[task], port ^ Number(swapped[at]), home))).length,
  );
}

/** The ALU, multiplexers, registers and share of the controller, and with `wired` the connections between them too. */
export function costOf({ graph, library }: Rules, block: Block, home: Home, wired: boolean = false): number {
  let [cost, wires] = [block.fixedCost, block.registers.length];
  for (const inputs of portInputs(graph, block, home)) {
    wires += inputs + Number(inputs > 1);
    if (inputs > 1)
      cost += library.prices.multiplexer(inputs, block.width) + selectBits(inputs) * library.controlSignal;
  }
  return cost + (wired ? wires * block.width * library.wire : 0);
}

export function selectBits(choices: number): number {
  return choices > 1 ? Math.ceil(Math.log2(choices)) : 0;
}

function distinct<Item>(items: readonly Item[]): Item[] {
  return items.filter((item, at) => items.indexOf(item) === at);
}

function overlaps(nodes: readonly FlowNode[]): boolean {
  const taken = new Set<number>();
  for (const { busy } of nodes) {
    for (const state of busy) {
      if (taken.has(state)) return true;
      taken.add(state);
    }
  }
  return false;
}

function closesLoop(nodes: readonly FlowNode[]): boolean {
  const written = new Set(nodes.flatMap(({ writes }) => writes.map(({ value }) => value)));
  return nodes.some(({ operands }) =>
    operands.some(({ value }) => written.has(value) && !nodes.some((node) => updatesInPlace(node, value))),
  );
}

/** No two of the registers named in `apart` are joined. */
function leftEdge({ lifetimes }: FlowGraph, values: readonly number[], apart: readonly number[]): number[][] {
  const { states, conflicts } = lifetimes;
  const registers: number[][] = [];
  for (const value of values.toSorted((a, b) => states[a][0] - states[b][0] || a - b)) {
    const fits = (other: number): boolean =>
      !conflicts[value].has(other) && !(apart.includes(value) && apart.includes(other));
    const held = registers.find((each) => each.every(fits));
    if (held) held.push(value);
    else registers.push([value]);
  }
  return registers;
}

function sourceKey({ operands }: FlowNode, operand: number, home: Home): number {
  const { value, shape } = operands[operand];
  return (value === NO_VALUE ? 0 : home(value) + 1) * SHAPES + shape;
}

/** Incremental operand alignment: operands that cannot be swapped go first, and the rest reuse the inputs that are there. */
function aligned(nodes: readonly FlowNode[], home: Home): boolean[] {
  const ports: number[][] = [[], []];
  const swapped = nodes.map(() => false);
  for (const commutes of [false, true]) {
    nodes.forEach((node, at) => {
      if (node.commutes !== commutes) return;
      const [a, b] = [sourceKey(node, 0, home), sourceKey(node, 1, home)];
      const reused = (left: number, right: number): number =>
        Number(ports[LEFT].includes(left)) + Number(ports[RIGHT].includes(right));
      swapped[at] = commutes && reused(b, a) > reused(a, b);
      ports[LEFT].push(swapped[at] ? b : a);
      ports[RIGHT].push(swapped[at] ? a : b);
    });
  }
  return swapped;
}

/**
 * Two different generators and a third register as MISR, each as wide as any that could serve. A constant, or the
 * second operand of a square, can be given a register, and shows as `NO_VALUE`.
 */
function testRegisters(
  nodes: readonly FlowNode[],
  swapped: readonly boolean[],
  home: Home,
): number[] | undefined {
  const widest = (accesses: Access[]): number[] => {
    const most = accesses.reduce((bits, each) => Math.max(bits, each.bits), 1);
    return accesses.filter(({ bits }) => bits === most).map(({ value }) => home(value));
  };
  const [lefts, rights] = [LEFT, RIGHT].map((port) => {
    const registers = widest(nodes.map(({ operands }, at) => operands[port ^ Number(swapped[at])]));
    return registers.length > 0 ? registers : [NO_VALUE];
  });
  const isSquare = [...lefts, ...rights].every((register) => register === lefts[0]);
  for (const signature of widest(nodes.flatMap(({ writes }) => writes))) {
    for (const left of lefts) {
      if (left === signature) continue;
      const right = isSquare ? NO_VALUE : rights.find((each) => each !== signature && each !== left);
      if (right !== undefined) return [left, right, signature];
    }
  }
  return undefined;
}

/** Each register that drives a port is a generator, and the observer is a MISR, or a BILBO if all of them do. */
function registerCost(
  { graph, library }: Rules,
  registers: readonly (readonly number[])[],
  width: number,
  isTestable: boolean,
): number {
  const { prices } = library;
  let [cost, observer] = [0, prices.register('bilbo', width) - prices.register('generator', width)];
  for (const held of registers) {
    const drives = held.some((value) => graph.readers[value].length > 0);
    const bits = Math.max(...held.map((value) => graph.machine.values[value].width));
    cost += prices.register(drives ? 'generator' : 'plain', bits);
    if (!drives) observer = addedArea(prices, 'signature', width);
  }
  return cost + (isTestable ? observer : prices.register('signature', width));
}
