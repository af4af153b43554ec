import { type Wiring, ZERO_BIT } from '../../hls/behaviour.js';
import type { Unit } from '../../hls/data-path.js';
import type { Role } from '../../hls/design.js';
import type { TestRegister } from '../../hls/self-test.js';

export interface Register {
  kind: 'register';
  role: Role;
  /** The states in which it loads. A pipeline's stage has none, and loads in every clock. */
  loads?: ReadonlySet<number>;
  initial?: bigint;
  testing?: TestRegister;
  /** True if a functional self-test sets it with no clock edge. */
  isSeeded: boolean;
}

export interface Selector {
  kind: 'multiplexer';
  /** By state, the input that is selected. */
  select: ReadonlyMap<number, number>;
  /** True if `IDLE` selects all the time that it waits, and not just at `start`. */
  isSteady: boolean;
  /** The inputs that a reset and the start of a self-test select, or -1. */
  onReset: number;
  onSeed: number;
}

/** Its inputs are other nodes, with zeros above them if they are narrower. Only a register reads a later node. */
export type Node = { width: number; inputs: number[] } & (
  | { kind: 'input'; zeros?: readonly boolean[] }
  | { kind: 'constant'; value: bigint }
  | { kind: 'wire'; wiring: Wiring }
  | { kind: 'unit'; unit: Unit }
  /** Test logic, which may act only in some states. A point takes its second input while its third is 1. */
  | { kind: 'point' | 'xor' | 'or' | 'and'; states?: readonly number[] }
  /** A multiplexer's output, and beside it one of its inputs while the third is 1. It has no gates of its own. */
  | { kind: 'outOfTurn' }
  | Selector
  | Register
);

export class WordGraph {
  readonly nodes: Node[] = [];
  private readonly shared = new Map<string, number>();

  add(node: Node): number {
    return this.nodes.push(node) - 1;
  }

  input(width: number): number {
    return this.add({ kind: 'input', width, inputs: [] });
  }

  protected constant(given: bigint, width: number): number {
    const value = BigInt.asUintN(width, given);
    return this.once(`${value}`, { kind: 'constant', width, inputs: [], value });
  }

  protected wired(node: number, given: Wiring): number {
    const { width } = this.nodes[node];
    const wiring = given.map((bit) => (bit < width ? bit : ZERO_BIT));
    while (wiring.length > 1 && wiring.at(-1) === ZERO_BIT) wiring.pop();
    if (wiring.length === width && wiring.every((source, bit) => source === bit)) return node;
    return this.once(`${node}:${wiring.join()}`, {
      kind: 'wire',
      width: wiring.length,
      inputs: [node],
      wiring,
    });
  }

  /** `select` gives a node for each state, and `others` are those that no state selects. */
  protected multiplexed(
    width: number,
    select: ReadonlyMap<number, number>,
    isSteady: boolean,
    others: readonly number[],
    { onReset = -1, onSeed = -1 }: { onReset?: number; onSeed?: number } = {},
  ): number {
    const inputs = [...new Set([...select.values(), ...others])];
    if (inputs.length < 2) return inputs[0] ?? this.constant(0n, width);
    return this.add({
      kind: 'multiplexer',
      width,
      inputs,
      select: new Map([...select].map(([state, node]) => [state, inputs.indexOf(node)])),
      isSteady,
      onReset: inputs.indexOf(onReset),
      onSeed: inputs.indexOf(onSeed),
    });
  }

  private once(key: string, node: Node): number {
    if (!this.shared.has(key)) this.shared.set(key, this.add(node));
    return this.shared.get(key)!;
  }
}
