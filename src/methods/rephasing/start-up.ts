import { type StartUp, type Wiring, ZERO_BIT } from '../../hls/behaviour.js';
import { evaluate, wiredBits } from '../../hls/interpreter.js';
import type { Origin, TimingGraph } from './timing-graph.js';

/** Where a folded schedule puts each node. A node at stage s works on iteration c - s in call c. */
export interface Stages {
  /** By node. */
  stage: readonly number[];
  straddles: readonly boolean[];
}

/** How many calls lie between the making of a value and a read of it at this stage. */
export function distanceOf({ stage }: Stages, { node, delays }: Origin, readerStage: number): number {
  return delays.length + readerStage - stage[node];
}

/**
 * The first calls read values that no call has made: the delays' initial values, and the results of operations that were
 * moved ahead of the inputs. Where it can, a reset puts such a value into the variable that carries it. Where an
 * operation of an iteration before the first would overwrite it, its reader gets a constant instead.
 */
export class StartUpValues {
  readonly hasReset: boolean;
  /** By node and then distance, the bits that a reset must give. */
  private readonly resets: Map<number, 0n | 1n>[][];
  private readonly values: Map<number, bigint>[];

  constructor(
    private readonly graph: TimingGraph,
    private readonly stages: Stages,
  ) {
    this.hasReset = graph.behaviour.variables.every(({ preset }) => preset === undefined);
    this.resets = graph.widths.map(() => []);
    this.values = graph.widths.map(() => new Map<number, bigint>());
  }

  /** Asks the reset for what a read needs, and returns the rest. */
  provideFor(origin: Origin, readerStage: number): StartUp[] {
    const { node, delays, wiring } = origin;
    const distance = distanceOf(this.stages, origin, readerStage);
    const standIns: StartUp[] = [];
    const first = this.hasReset ? Math.max(0, readerStage) : 0;
    for (let call = first; call < Math.max(distance, readerStage + delays.length); call++) {
      const back = distance - call;
      // The first call ends an operation that no call began, and so overwrites its variable.
      const isSpoilt = back === 1 && this.stages.straddles[node];
      if (!this.hasReset && !isSpoilt) continue;
      const value = this.seenBy(origin, call - readerStage);
      if (isSpoilt || back <= 0 || !this.resetTo(node, back, wiring, value)) standIns.push({ call, value });
    }
    return standIns;
  }

  /** What a node's value of so many calls before must be at first, if that matters, once every read has been provided for. */
  startOf(node: number, distance: number): bigint | undefined {
    if (!this.hasReset) return this.valueOf(node, -distance - this.stages.stage[node]);
    const bits = this.resets[node].at(distance);
    return bits && [...bits].reduce((sum, [bit, level]) => sum | (level << BigInt(bit)), 0n);
  }

  /** With no reset, any start is as good as another, and this is the one that the presets amount to. */
  startState(): bigint[] {
    const { behaviour, delayOrigins } = this.graph;
    return behaviour.variables.map(({ preset = 0n }, variable) =>
      delayOrigins.has(variable) ? this.seenBy(delayOrigins.get(variable)!, 0) : preset,
    );
  }

  private resetTo(node: number, distance: number, wiring: Wiring, value: bigint): boolean {
    const bits = new Map(this.resets[node][distance]);
    for (const [at, bit] of wiring.entries()) {
      const level = ((value >> BigInt(at)) & 1n) as 0n | 1n;
      if ((bit === ZERO_BIT ? 0n : (bits.get(bit) ?? level)) !== level) return false;
      if (bit !== ZERO_BIT) bits.set(bit, level);
    }
    this.resets[node][distance] = bits;
    return true;
  }

  private seenBy({ node, wiring, delays }: Origin, iteration: number): bigint {
    if (!this.hasReset || iteration >= delays.length)
      return wiredBits(this.valueOf(node, iteration - delays.length), wiring);
    const { variable, wiring: own } = delays[iteration];
    return wiredBits(this.graph.behaviour.variables[variable].initial!, own);
  }

  /** Only of iterations that no input of theirs, or of a later one, reaches. */
  private valueOf(node: number, iteration: number): bigint {
    const { behaviour, origins, widths } = this.graph;
    // What came before both the first iteration and the first call may be anything.
    if (iteration < 0 && iteration + this.stages.stage[node] < 0)
      return BigInt.asUintN(widths[node], BigInt(3 * node - 5 * iteration));
    if (!this.values[node].has(iteration)) {
      const { operator, type, operands } = behaviour.blocks[0].operations[node];
      const [left, right] = operands.map((operand, side) =>
        operand.from === 'constant' ? operand.value : this.seenBy(origins[node][side]!, iteration),
      );
      this.values[node].set(iteration, evaluate(operator, type, left, right));
    }
    return this.values[node].get(iteration)!;
  }
}
