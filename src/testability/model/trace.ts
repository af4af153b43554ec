// Runs a sketch's fault-free words forwards, and then follows backwards which of their bits a tester would see.
import type { Exposure } from './exposure.js';
import type { Sketch } from './sketch.js';
import type { Node } from './word-graph.js';
import {
  maskOf,
  moved,
  movedBack,
  movesOf,
  resultOf,
  sensitised,
  TRACED_BITS,
  unknownOf,
} from './word-logic.js';

/** What a register does at a clock's edge. Under a controller whose state is X, it is corrupted. */
export const [HOLD, LOAD, GENERATE, COMPACT, CORRUPT] = [0, 1, 2, 3, 4];
export const NOTHING = -1;

/** How the controllers steer one clock. */
export interface Frame {
  /** By node: a multiplexer's input or `NOTHING`, a unit's function, a register's action, or 1 if test logic acts. */
  choices: Int32Array;
  /** The nodes whose values are seen, and the registers whose next values are. */
  seen: number[];
  captured: number[];
}

/** For a register that has no polynomial of its own, or too wide a one: x^32 + x^22 + x^2 + x + 1. */
const ANY_TAPS = 0x400007;

/** A test is traced for at most so many values of nodes, but for a few calls at least. */
const MOST_VALUES = 250_000;
export const LEAST_CALLS = 8;

export function affordableClocks({ nodes, design }: Sketch): number {
  return Math.max(Math.ceil(MOST_VALUES / nodes.length), LEAST_CALLS * design.machine.states.length);
}

export class Trace {
  private readonly frames: Frame[] = [];
  private readonly values: Int32Array;
  /** Masks of the bits that are X. */
  private readonly unknown: Int32Array;
  /** By clock, the registers that were set from outside, and the bits that this changed. */
  private readonly forced = new Map<number, [node: number, changed: number][]>();
  private readonly size: number;
  private readonly moves: Int32Array[];
  private readonly masks: number[];
  private readonly registers: number[];
  private readonly logic: number[];
  private readonly taps: number[];

  /** Every input and register starts as X. */
  constructor(
    private readonly nodes: readonly Node[],
    clocks: number,
  ) {
    const size = (this.size = nodes.length);
    this.values = new Int32Array((clocks + 1) * size);
    this.unknown = new Int32Array((clocks + 1) * size);
    this.moves = nodes.map((node) => movesOf(node.kind === 'wire' ? node.wiring : []));
    this.masks = nodes.map(({ width }) => maskOf(width));
    this.registers = [...nodes.keys()].filter((index) => nodes[index].kind === 'register');
    this.logic = [...nodes.keys()].filter(
      (index) => nodes[index].kind !== 'register' && nodes[index].inputs.length > 0,
    );
    this.taps = nodes.map((node) =>
      node.kind === 'register' && node.testing?.polynomial && node.width <= TRACED_BITS
        ? Number(BigInt.asIntN(TRACED_BITS, node.testing.polynomial))
        : ANY_TAPS,
    );
    nodes.forEach((node, index) => {
      if (node.kind === 'register') this.unknown[index] = this.masks[index];
      const value = node.kind === 'constant' ? Number(BigInt.asIntN(TRACED_BITS, node.value)) : 0;
      if (node.kind !== 'constant' && node.kind !== 'input') return;
      for (let at = index; at < this.values.length; at += size) {
        this.values[at] = value;
        this.unknown[at] = node.kind === 'input' ? this.masks[index] : 0;
      }
    });
  }

  /** Gives an input or a register its value for the coming clock. */
  set(node: number, value: number): void {
    const at = this.frames.length * this.size + node;
    this.values[at] = value & this.masks[node];
    this.unknown[at] = 0;
  }

  /** The same, for a register's asynchronous seed, of whose effect `expose` keeps a record. */
  force(node: number, value: number): void {
    const clock = this.frames.length;
    const changed = this.values[clock * this.size + node] ^ value;
    this.forced.set(clock, [...(this.forced.get(clock) ?? []), [node, changed]]);
    this.set(node, value);
  }

  /** As it was in the last clock, or `undefined` for X. */
  valueOf(node: number): number | undefined {
    const at = (this.frames.length - 1) * this.size + node;
    return this.unknown[at] ? undefined : this.values[at];
  }

  clock(frame: Frame): void {
    const { nodes, values, unknown, size } = this;
    const { choices } = frame;
    const row = (this.frames.push(frame) - 1) * size;
    for (const index of this.logic) {
      const node = nodes[index];
      const { inputs } = node;
      const [at, choice] = [row + index, choices[index]];
      let from = row + inputs[0];
      if (node.kind === 'multiplexer') {
        if (choice === NOTHING) continue;
        from = row + inputs[choice];
      } else if (node.kind === 'point' && choice && values[row + inputs[2]]) from = row + inputs[1];
      values[at] = values[from];
      unknown[at] = unknown[from];
      if (node.kind === 'wire') {
        values[at] = moved(values[from], this.moves[index]);
        if (unknown[at] !== 0) unknown[at] = moved(unknown[at], this.moves[index]);
      } else if (node.kind === 'unit') {
        values[at] = resultOf(
          node.unit.functions[choice],
          node.unit.width,
          values[from],
          values[row + inputs[1]],
        );
        const unknowns = unknown[from] | unknown[row + inputs[1]];
        unknown[at] = unknowns && unknownOf(node.unit.functions[choice], node.unit.width, unknowns);
      } else if (node.kind === 'or') values[at] |= values[row + inputs[1]];
      else if (node.kind === 'and') values[at] &= values[row + inputs[1]];
      else if (node.kind === 'xor' && choice) values[at] ^= values[row + inputs[1]];
      else if (node.kind === 'outOfTurn' && values[row + inputs[2]]) values[at] |= values[row + inputs[1]];
    }
    for (const index of this.registers) {
      const { inputs, width } = nodes[index];
      const action = choices[index];
      const [own, data, next] = [row + index, row + inputs[0], row + size + index];
      const from = action === LOAD ? data : own;
      values[next] = values[from] & this.masks[index];
      unknown[next] = (action === CORRUPT ? -1 : unknown[from]) & this.masks[index];
      if (action !== GENERATE && action !== COMPACT) continue;
      const feedback = (values[own] >>> (Math.min(width, TRACED_BITS) - 1)) & 1 ? this.taps[index] : 0;
      values[next] =
        ((values[own] << 1) ^ feedback ^ (action === COMPACT ? values[data] : 0)) & this.masks[index];
    }
  }

  /** Adds what was seen to `exposure`. Each clock stands for `weight` clocks of the real test. */
  expose(exposure: Exposure, weight: number): void {
    const { nodes, values, unknown, size, masks } = this;
    const [observed, later] = [new Int32Array(size), new Int32Array(size)];
    for (let clock = this.frames.length - 1; clock >= 0; clock--) {
      const { choices, seen, captured } = this.frames[clock];
      const row = clock * size;
      observed.fill(0);
      for (const node of seen) observed[node] = -1;
      for (const node of captured) later[node] = -1;
      for (const index of this.registers) {
        const [action, data] = [choices[index], nodes[index].inputs[0]];
        const next = later[index] & masks[index];
        if (next === 0 || action === CORRUPT) continue;
        if (action === LOAD) observed[data] |= next;
        else observed[index] |= action === HOLD ? next : -1;
        if (action === LOAD) exposure.loaded[index] |= next;
        if (action === HOLD)
          exposure.kept[index] |=
            next & ~(unknown[row + index] | unknown[row + data]) & (values[row + index] ^ values[row + data]);
      }
      for (let at = this.logic.length - 1; at >= 0; at--) {
        const index = this.logic[at];
        const bits = observed[index] & masks[index] & ~unknown[row + index];
        if (bits !== 0) this.passBack(index, bits, row, choices[index], observed, exposure, weight);
      }
      for (let index = 0; index < size; index++) {
        const bits = (later[index] = observed[index] & masks[index] & ~unknown[row + index]);
        exposure.ones[index] |= bits & values[row + index];
        exposure.zeros[index] |= bits & ~values[row + index];
      }
      for (const [node, changed] of this.forced.get(clock) ?? []) {
        if (clock === 0) exposure.seedsRead[node] |= later[node];
        else exposure.reseeded[node] |= later[node] & changed;
        later[node] = 0;
      }
    }
  }

  private passBack(
    index: number,
    bits: number,
    row: number,
    choice: number,
    observed: Int32Array,
    exposure: Exposure,
    weight: number,
  ): void {
    const { values, unknown } = this;
    const node = this.nodes[index];
    const { inputs } = node;
    if (node.kind === 'wire') observed[inputs[0]] |= movedBack(bits, this.moves[index]);
    else if (node.kind === 'unit') {
      const [left, right] = [values[row + inputs[0]], values[row + inputs[1]]];
      const [own, { width }] = [node.unit.functions[choice], node.unit];
      const [ofLeft, ofRight] = [
        sensitised(own, width, 0, left, right, bits),
        sensitised(own, width, 1, right, left, bits),
      ];
      observed[inputs[0]] |= ofLeft;
      observed[inputs[1]] |= ofRight;
      exposure.uses[index][choice].add(left, right, ofLeft, ofRight, bits, weight);
    } else if (node.kind === 'outOfTurn' && !values[row + inputs[2]]) observed[inputs[0]] |= bits;
    else if (node.kind === 'or' || node.kind === 'outOfTurn') {
      observed[inputs[0]] |= bits & ~values[row + inputs[1]];
      observed[inputs[1]] |= bits & ~values[row + inputs[0]];
    } else if (node.kind === 'and') {
      observed[inputs[0]] |= bits & values[row + inputs[1]];
      observed[inputs[1]] |= bits & values[row + inputs[0]];
    } else if (node.kind === 'xor') {
      observed[inputs[0]] |= bits;
      if (choice) observed[inputs[1]] |= bits;
    } else {
      const isPoint = node.kind === 'point';
      const taken = isPoint ? choice & values[row + inputs[2]] : choice;
      const legs = exposure.legs[index];
      const zeros = bits & ~values[row + index];
      for (let leg = 0; leg < (isPoint ? 2 : inputs.length); leg++) {
        const at = row + inputs[leg];
        if (leg === taken) {
          observed[inputs[leg]] |= bits;
          legs.ones[leg] |= bits & values[at];
          legs.zeros[leg] |= zeros;
        } else legs.blocked[leg] |= zeros & values[at] & ~unknown[at];
      }
    }
  }
}
