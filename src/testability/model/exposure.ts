import type { Node } from './word-graph.js';
import { tracedBit } from './word-logic.js';

/** Counts different values by the slots that their hashes fill, which is exact enough up to a few thousand. */
class Variety {
  private readonly slots = new Uint8Array(4096);
  private filled = 0;

  add(value: number): void {
    const slot = Math.imul(value ^ (value >>> 15), 0x9e3779b1) >>> 20;
    this.filled += 1 - this.slots[slot];
    this.slots[slot] = 1;
  }

  get count(): number {
    const { length } = this.slots;
    return -length * Math.log(1 - Math.min(this.filled, length - 1) / length);
  }
}

/** What one operand was while the result was observed. */
class OperandUse {
  readonly values = new Variety();
  /** Masks of the bits that were ever 1 or 0, and of those that the result then depended on. */
  ones = 0;
  zeros = 0;
  decisiveOnes = 0;
  decisiveZeros = 0;

  add(value: number, decisive: number): void {
    this.values.add(value);
    this.ones |= value;
    this.zeros |= ~value;
    this.decisiveOnes |= value & decisive;
    this.decisiveZeros |= ~value & decisive;
  }
}

/** The clocks in which the result of one function of a unit was observed. */
export class UnitUse {
  readonly operands = [new OperandUse(), new OperandUse()];
  observed = 0;
  /** By mask of the result's observed bits, its clocks. */
  private readonly masks = new Map<number, number>();
  private readonly pairs = new Variety();
  private clocks = 0;
  private effective = 0;
  private weighted = 0;

  add(left: number, right: number, ofLeft: number, ofRight: number, observed: number, weight: number): void {
    this.operands[0].add(left, ofLeft);
    this.operands[1].add(right, ofRight);
    this.pairs.add(Math.imul(left, 0x85ebca6b) + right);
    this.observed |= observed;
    this.masks.set(observed, (this.masks.get(observed) ?? 0) + 1);
    this.clocks++;
    this.effective += Number(ofLeft !== 0);
    this.weighted += weight;
  }

  /** The different pairs of operands. Of a test that was traced only in part, the rest adds new ones as that part did. */
  get patterns(): number {
    if (this.clocks === 0) return 0;
    const pairs = Math.min(this.pairs.count, this.clocks);
    return pairs * (this.weighted / this.clocks) ** (pairs / this.clocks);
  }

  /** The share of them in which an error in this bit of the result was seen. A carry takes it one bit further up in half. */
  seenShare(bit: number, carries: boolean): number {
    let seen = 0;
    for (const [mask, clocks] of this.masks) {
      const above = mask >>> tracedBit(bit);
      if (carries ? above !== 0 : above & 1) seen += clocks / ((above & -above) >>> 0);
    }
    return seen / this.clocks;
  }

  /** The share of them in which the left operand reached the result, as it does not through too long a shift. */
  get passed(): number {
    return this.effective / Math.max(1, this.clocks);
  }
}

/** What a test shows of a sketch. All but the last are by node, and hold masks of bits. */
export class Exposure {
  /** Observed at 1, and at 0. */
  readonly ones: Int32Array;
  readonly zeros: Int32Array;
  /** Of a register, observed after a load, and after it kept a value that its data would have changed. */
  readonly loaded: Int32Array;
  readonly kept: Int32Array;
  /** Of a seeded register, observed as a session begins, and after a seed in mid-session changed it. */
  readonly seedsRead: Int32Array;
  readonly reseeded: Int32Array;
  /** By input of a multiplexer: observed through it at 1 and at 0, and seen not to come through while it was 1. */
  readonly legs: Record<'ones' | 'zeros' | 'blocked', Int32Array>[];
  /** By function of a unit. */
  readonly uses: UnitUse[][];
  /** By state of the controller, a bit for each value of its condition with which it was left. Others set the lowest. */
  readonly exits = new Map<number, number>();

  constructor(nodes: readonly Node[]) {
    const masks = (length: number = nodes.length): Int32Array => new Int32Array(length);
    [this.ones, this.zeros, this.loaded, this.kept] = [masks(), masks(), masks(), masks()];
    [this.seedsRead, this.reseeded] = [masks(), masks()];
    this.legs = nodes.map(({ inputs: { length } }) => ({
      ones: masks(length),
      zeros: masks(length),
      blocked: masks(length),
    }));
    this.uses = nodes.map((node) =>
      node.kind === 'unit' ? node.unit.functions.map(() => new UnitUse()) : [],
    );
  }
}
