import { give } from './tables';

// As in ../logic.ts and ../circuit.ts.
export const X: u8 = 2;
export enum Op {
  SOURCE,
  ZERO,
  ONE,
  UNKNOWN,
  BUF,
  NOT,
  AND,
  NAND,
  OR,
  NOR,
  XOR,
  XNOR,
  MUX,
}

/** 1 for a gate that inverts its result, and otherwise 0. */
export function inversionOf(kind: Op): i32 {
  return i32(kind == Op.NOT || kind == Op.NAND || kind == Op.NOR || kind == Op.XNOR);
}

/** Fills in `value` from that of the sources. */
export function propagateConstants(
  op: Uint8Array,
  faninStart: Int32Array,
  fanin: Int32Array,
  value: Uint8Array,
): void {
  for (let gate = 0; gate < op.length; gate++) {
    const kind = <Op>op[gate];
    if (kind == Op.SOURCE) continue;
    const first = faninStart[gate];
    const inputs = faninStart[gate + 1] - first;
    let ones = 0;
    let unknowns = 0;
    for (let edge = first; edge < first + inputs; edge++) {
      ones += value[fanin[edge]] & 1;
      unknowns += value[fanin[edge]] >> 1;
    }
    let result: i32;
    if (kind <= Op.UNKNOWN) result = kind - Op.ZERO;
    else if (kind == Op.OR || kind == Op.NOR) result = ones > 0 ? 1 : unknowns > 0 ? X : 0;
    else if (kind == Op.XOR || kind == Op.XNOR) result = unknowns > 0 ? X : ones & 1;
    else if (kind == Op.MUX)
      result = choose(value[fanin[first]], value[fanin[first + 1]], value[fanin[first + 2]]);
    else result = ones + unknowns < inputs ? 0 : unknowns > 0 ? X : 1;
    value[gate] = result == X ? result : result ^ inversionOf(kind);
  }
}

function choose(select: u8, low: u8, high: u8): u8 {
  return select == 0 ? low : select == 1 || low == high ? high : X;
}

export function giveConstants(
  op: Uint8Array,
  faninStart: Int32Array,
  fanin: Int32Array,
  value: Uint8Array,
): void {
  propagateConstants(op, faninStart, fanin, value);
  give(value);
}
