// The fault-free machine beside a faulty one. The first `nodeCount` nodes are the program's, and the rest are copies
// of the gates that the fault at hand can change. Literals and records are as in ../../sim/kernel/encoding.ts.
import {
  AND,
  FALSE_LITERAL,
  FIRST_SOURCE,
  pinCount,
  TRUE_LITERAL,
  UNKNOWN_LITERAL,
  XOR,
} from '../../sim/kernel/encoding';
import {
  firstGate,
  firstPin,
  kindOf,
  NODE,
  nodeCount,
  pinOf,
  recordOf,
  secondPin,
} from '../../sim/kernel/graph';
import { Bytes, bytes, Ints, ints, reserve } from '../../sim/kernel/memory';

/** The cost of a literal that no inputs make true: it is false, or X stands in the way. */
export const IMPOSSIBLE = 1 << 29;

/** What a search or the SAT solver answers. */
export const FOUND = 0;
export const NONE = 1;
export const ABORTED = 2;

/** By literal, 1 if it is true. A node is free while neither of its literals is. */
export let truth: Bytes = changetype<Bytes>(0);
/** By literal, about how many inputs must be set to make it true: Goldstein's controllability. */
export let cost: Ints = changetype<Ints>(0);
/** By node, the first pin of a copy that reads it, and by such a pin the next. A pin is `4 * copy + pin`, or 0 for none. */
export let firstReader: Ints = changetype<Ints>(0);
export let nextReader: Ints = changetype<Ints>(0);
/** The work done so far, in nodes and literals visited. */
export let steps: f64 = 0;

let copies: usize = 0;
let copyEnd = 0;

export function reserveMiter(): void {
  truth = bytes(4 * nodeCount);
  cost = ints(4 * nodeCount);
  firstReader = ints(2 * nodeCount);
  nextReader = ints(8 * nodeCount);
  copies = reserve(nodeCount, NODE) - usize(nodeCount) * NODE;
  copyEnd = nodeCount;
}

export function countSteps(count: i32): void {
  steps += count;
}

export function gateOf(node: i32): usize {
  return node < nodeCount ? recordOf(node) : copies + usize(node) * NODE;
}

/** What a multiplexer gives when its first pin is 1. XOR is one between a literal and its complement. */
export function highPin(record: usize): i32 {
  return kindOf(record) == XOR ? secondPin(record) ^ 1 : kindOf(record);
}

/** Finite costs stay finite. */
export function sum(a: i32, b: i32): i32 {
  return max(a, b) == IMPOSSIBLE ? IMPOSSIBLE : min(a + b, IMPOSSIBLE - 1);
}

/** `cost`, in the light of what has been assigned since it was worked out. */
export function costNow(literal: i32): i32 {
  return truth[literal] ? 0 : truth[literal ^ 1] ? IMPOSSIBLE : cost[literal];
}

/** A constant, if the literal is one under the present values. */
export function resolved(literal: i32): i32 {
  if (truth[literal]) return TRUE_LITERAL;
  if (truth[literal ^ 1]) return FALSE_LITERAL;
  return min(cost[literal], cost[literal ^ 1]) == IMPOSSIBLE ? UNKNOWN_LITERAL : literal;
}

/** Works out every gate's costs and value from the inputs' costs. */
export function weighGates(): void {
  for (let node = FIRST_SOURCE; node < nodeCount; node++) {
    if (node >= firstGate) weigh(node, recordOf(node));
    else if (truth[2 * node] | truth[2 * node + 1]) {
      cost[2 * node] = costNow(2 * node);
      cost[2 * node + 1] = costNow(2 * node + 1);
    }
    truth[2 * node] = u8(cost[2 * node] == 0);
    truth[2 * node + 1] = u8(cost[2 * node + 1] == 0);
  }
  countSteps(nodeCount);
}

function weigh(node: i32, record: usize): void {
  const a = firstPin(record);
  const b = secondPin(record);
  if (kindOf(record) == AND) {
    cost[2 * node] = sum(costNow(a), costNow(b));
    cost[2 * node + 1] = min(costNow(a ^ 1), costNow(b ^ 1));
    return;
  }
  for (let flip = 0; flip < 2; flip++) {
    const low = costNow(b ^ flip);
    const high = costNow(highPin(record) ^ flip);
    cost[2 * node + flip] = min(min(sum(costNow(a ^ 1), low), sum(costNow(a), high)), sum(low, high));
  }
}

/** Returns the new gate's literal. */
export function addCopy(kind: i32, a: i32, b: i32): i32 {
  const copy = copyEnd++;
  const record = gateOf(copy);
  v128.store(record, i32x4(a, b, kind, 0));
  weigh(copy, record);
  for (let pin = 0; pin < pinCount(kind); pin++) {
    const driver = pinOf(record, pin) >> 1;
    nextReader[4 * copy + pin] = firstReader[driver];
    firstReader[driver] = 4 * copy + pin;
  }
  return 2 * copy;
}

export function dropCopies(): void {
  while (copyEnd > nodeCount) {
    const record = gateOf(--copyEnd);
    truth[2 * copyEnd] = 0;
    truth[2 * copyEnd + 1] = 0;
    for (let pin = 0; pin < pinCount(kindOf(record)); pin++) firstReader[pinOf(record, pin) >> 1] = 0;
  }
}
