// What lowering will keep of a sketch: it propagates constants up to the flip-flops, and drops what no output depends on.
import { COMPARISONS, straight } from '../../hls/behaviour.js';
import type { Sketch } from './sketch.js';
import { type Bit, shapeOf, VARIES } from './unit-shape.js';
import type { Node } from './word-graph.js';

export interface LiveBits {
  /** By node and bit: 0, 1, or a greater number that only the same signal has. */
  nets: number[][];
  /** By node and bit, whether anything reads it. */
  live: boolean[][];
}

export function levelsOf(nets: readonly number[], width: number): Bit[] {
  return straight(width).map((bit) => Math.min(nets[bit] ?? 0, VARIES) as Bit);
}

export function liveBitsOf(sketch: Sketch): LiveBits {
  const nets = netsOf(sketch.nodes);
  const live = sketch.nodes.map(({ width }) => new Array<boolean>(width).fill(false));
  const pending: number[] = [];
  const read = (node: number, bit: number): void => {
    if (live[node][bit] !== false || nets[node][bit] < VARIES) return;
    live[node][bit] = true;
    pending.push(node, bit);
  };
  const readAll = (node: number, top: number = Infinity): void =>
    live[node].forEach((_, bit) => bit <= top && read(node, bit));
  const { program } = sketch.design.test;
  [
    ...sketch.outputs,
    ...sketch.conditions.values(),
    ...sketch.nodes.flatMap((node, index) =>
      node.kind === 'register' && (node.testing || node.role === 'scan') ? index : [],
    ),
    ...sketch.observed,
    ...(program?.comparators?.flat().map((unit) => sketch.results[unit]) ?? []),
  ].forEach((node) => readAll(node));
  while (pending.length > 0) {
    const [bit, node] = [pending.pop()!, sketch.nodes[pending.pop()!]];
    if (node.kind === 'wire') read(node.inputs[0], node.wiring[bit]);
    else if (node.kind !== 'unit')
      node.inputs.forEach((input, at) => read(input, node.kind === 'point' && at === 2 ? 0 : bit));
    else
      for (const { operator } of node.unit.functions) {
        if (bit > 0 && COMPARISONS.has(operator)) continue;
        for (const input of node.inputs) {
          if (['and', 'or', 'xor'].includes(operator)) read(input, bit);
          else readAll(input, ['add', 'sub', 'mul'].includes(operator) ? bit : Infinity);
        }
      }
  }
  return { nets, live };
}

function netsOf(nodes: readonly Node[]): number[][] {
  const nets: number[][] = [];
  let next = VARIES;
  for (const node of nodes) {
    const bits = straight(node.width);
    const column = (bit: number): number[] => node.inputs.map((input) => nets[input][bit] ?? 0);
    if (node.kind === 'constant') nets.push(bits.map((bit) => Number((node.value >> BigInt(bit)) & 1n)));
    else if (node.kind === 'wire') nets.push(node.wiring.map((bit) => nets[node.inputs[0]][bit] ?? 0));
    else if (node.kind === 'outOfTurn') nets.push(bits.map((bit) => column(bit)[0]));
    else if (node.kind === 'register') nets.push(bits.map(() => next++));
    else if (node.kind === 'input') nets.push(bits.map((bit) => (node.zeros?.[bit] ? 0 : next++)));
    else if (node.kind === 'unit') {
      const [left, right] = node.inputs.map((input) => levelsOf(nets[input], node.unit.width));
      const results = node.unit.functions.map(
        (own) =>
          shapeOf(
            own,
            left,
            right,
            left.map(() => true),
          ).result,
      );
      const levels = bits.map((bit) => results.map((result) => result[bit] ?? 0));
      nets.push(
        levels.map((own) => (own.every((level) => level === own[0] && level < VARIES) ? own[0] : next++)),
      );
    } else {
      const data = node.kind === 'point' ? 2 : node.kind === 'and' ? 1 : Infinity;
      const columns = bits.map((bit) => column(bit).slice(0, data));
      const made = new Map(columns.map((own) => [own.join(), own.some((net) => net !== 0) ? next++ : 0]));
      nets.push(columns.map((own) => made.get(own.join())!));
    }
  }
  return nets;
}
