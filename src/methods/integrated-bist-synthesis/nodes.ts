import type { UnitType } from '../../hls/units.js';
import type { Use } from './uses.js';

/** A port that sees only constants, or only the other port's register, has no generator as yet. */
export interface Embedding {
  left?: Node;
  right?: Node;
  signature: Node;
}

/** A unit or a register of a data path that is still being merged. */
export interface Node {
  /** Absent for a register. */
  type?: UnitType;
  /** Its tasks or its values. */
  members: number[];
  width: number;
  /** In the order in which they come. */
  uses: Use[];
  /** By port, of which a register has one, what drives it. A string stands for a constant or an input. */
  inputs: Set<Node | string>[];
  outputs: Set<Node>;
  /** Those that it is known not to merge with. */
  barred: Set<Node>;
  /** For a unit, how many of its operations' operands and results are in each register. */
  touches: Map<Node, number>;
  embedding?: Embedding;
  /** For a register, the embeddings in which it has each job. */
  generates: number;
  compacts: number;
}

export type Pair = readonly [Node, Node];

export function nodeOf(members: number[], width: number, uses: Use[], type?: UnitType): Node {
  return {
    type,
    members,
    width,
    uses,
    inputs: type ? [new Set(), new Set()] : [new Set()],
    outputs: new Set(),
    barred: new Set(),
    touches: new Map(),
    embedding: undefined,
    generates: 0,
    compacts: 0,
  };
}

export function connect(from: Node | string, to: Node, port: number): void {
  to.inputs[port].add(from);
  if (typeof from === 'string') return;
  from.outputs.add(to);
  if (from.type || to.type) touch(from.type ? from : to, from.type ? to : from, 1);
}

export function driversOf({ inputs }: Node, port: number): Node[] {
  return [...inputs[port]].filter((each) => typeof each !== 'string');
}

export function bar([a, b]: Pair): void {
  a.barred.add(b);
  b.barred.add(a);
}

/** Gives `kept` the members and connections of `gone`. */
export function absorb(kept: Node, gone: Node): void {
  kept.members.push(...gone.members);
  kept.width = Math.max(kept.width, gone.width);
  for (const other of gone.barred) bar([kept, other]);
  for (const [register, count] of gone.touches) touch(kept, register, count);
  const retouch = (unit: Node): void => {
    const count = unit.touches.get(gone);
    if (count === undefined) return;
    unit.touches.delete(gone);
    touch(unit, kept, count);
  };
  for (const reader of gone.outputs) {
    for (const port of reader.inputs) if (port.delete(gone)) port.add(kept);
    kept.outputs.add(reader === gone ? kept : reader);
    retouch(reader);
  }
  gone.inputs.forEach((sources, port) => {
    for (const source of sources) {
      kept.inputs[port].add(source);
      if (typeof source === 'string') continue;
      source.outputs.delete(gone);
      source.outputs.add(kept);
      retouch(source);
    }
  });
}

function touch({ touches }: Node, register: Node, count: number): void {
  touches.set(register, (touches.get(register) ?? 0) + count);
}
