// Where a fault can still make a difference under the present values, and how far each such node is from a response.
import {
  AND,
  FALSE_LITERAL,
  NO_ROOT,
  OUTPUT,
  pinCount,
  SOURCE,
  TRUE_LITERAL,
  XOR,
} from '../../sim/kernel/encoding';
import { firstPin, kindOf, nodeCount, pinOf, recordOf, roots, secondPin } from '../../sim/kernel/graph';
import { Ints, ints } from '../../sim/kernel/memory';
import { dequeue, enqueue, enqueueFanouts, queued, startQueueAt } from '../../sim/kernel/queue';
import { addCopy, costNow, countSteps, dropCopies, highPin, IMPOSSIBLE, resolved, sum } from './miter';

const IRREDUCIBLE = -1;
const NOT_FORCED = -1;

/** The nodes whose faulty value may be another, in topological order. */
export let cone: Ints = changetype<Ints>(0);
export let coneSize = 0;
/** By node, the literal of its faulty value. */
export let faulty: Ints = changetype<Ints>(0);
/** By node, the cost of carrying a difference from it to a response. It is `IMPOSSIBLE` outside the cone. */
export let distance: Ints = changetype<Ints>(0);
/** The nodes at which the fault acts. */
export let origins: Ints = changetype<Ints>(0);
export let originCount = 0;

/** By node and pin, the literal that the fault puts there. */
let forced: Ints = changetype<Ints>(0);

export function reserveCone(): void {
  cone = ints(nodeCount);
  faulty = ints(nodeCount);
  distance = ints(nodeCount);
  origins = ints(nodeCount);
  forced = ints(4 * nodeCount);
  memory.fill(changetype<usize>(forced), u8(NOT_FORCED), 16 * nodeCount);
  for (let node = 0; node < nodeCount; node++) leaveCone(node);
}

function leaveCone(node: i32): void {
  faulty[node] = 2 * node;
  distance[node] = IMPOSSIBLE;
}

export function isOrigin(node: i32): bool {
  return !i32x4.all_true(i32x4.lt_s(v128.load(changetype<usize>(forced) + 16 * node), i32x4.splat(0)));
}

export function force(node: i32, pin: i32, literal: i32): void {
  if (!isOrigin(node)) origins[originCount++] = node;
  forced[4 * node + pin] = literal;
}

export function withdrawFault(): void {
  while (originCount > 0)
    v128.store(changetype<usize>(forced) + 16 * origins[--originCount], i32x4.splat(NOT_FORCED));
}

export function clearCone(): void {
  while (coneSize > 0) leaveCone(cone[--coneSize]);
  dropCopies();
}

/** Returns false if no path is open from the fault to a response. */
export function buildCone(): bool {
  startQueueAt(0);
  for (let index = 0; index < originCount; index++) enqueue(origins[index]);
  while (queued > 0) visitCone(dequeue());
  for (let index = coneSize - 1; index >= 0; index--) measure(cone[index]);
  for (let index = 0; index < originCount; index++) if (distance[origins[index]] != IMPOSSIBLE) return true;
  return false;
}

export function visitCone(node: i32): void {
  countSteps(2);
  const record = recordOf(node);
  const output = forced[4 * node + OUTPUT];
  const literal = output != NOT_FORCED ? output : faultyGate(node, record);
  if (literal == 2 * node || literal == resolved(2 * node)) return;
  faulty[node] = literal;
  cone[coneSize++] = node;
  enqueueFanouts(record);
}

/** The node's own literal, if the fault cannot change it. */
function faultyGate(node: i32, record: usize): i32 {
  const kind = kindOf(record);
  const a = faultyPin(node, record, 0);
  const b = faultyPin(node, record, 1);
  const third = kind < 0 ? kind : faultyPin(node, record, 2);
  const goodA = resolved(firstPin(record));
  const goodB = resolved(secondPin(record));
  const goodThird = kind < 0 ? kind : resolved(kind);
  if (a == goodA && b == goodB && third == goodThird) return 2 * node;
  const literal = reduced(third, a, b);
  if (literal == IRREDUCIBLE) return addCopy(third, a, b);
  return literal == reduced(goodThird, goodA, goodB) ? 2 * node : literal;
}

function faultyPin(node: i32, record: usize, pin: i32): i32 {
  const literal = pinOf(record, pin);
  const stuck = forced[4 * node + pin];
  return stuck != NOT_FORCED ? stuck : resolved(faulty[literal >> 1] ^ (literal & 1));
}

/** The literal that a gate comes down to, in three values. */
function reduced(kind: i32, a: i32, b: i32): i32 {
  if (kind >= 0) return a == TRUE_LITERAL ? kind : a == FALSE_LITERAL || b == kind ? b : IRREDUCIBLE;
  if (min(a, b) > TRUE_LITERAL) return IRREDUCIBLE;
  if (kind == XOR) return a ^ b;
  return min(a, b) == FALSE_LITERAL ? FALSE_LITERAL : max(a, b);
}

/** The cost of giving a literal in the fault-free machine the value 1, and 0 in the faulty one. */
export function differenceCost(literal: i32): i32 {
  return sum(costNow(literal), costNow(faulty[literal >> 1] ^ (literal & 1) ^ 1));
}

function measure(node: i32): void {
  if (min(differenceCost(2 * node), differenceCost(2 * node + 1)) == IMPOSSIBLE) distance[node] = IMPOSSIBLE;
  else if (roots[node] != NO_ROOT) distance[node] = 0;
  const record = recordOf(node);
  if (distance[node] == IMPOSSIBLE || kindOf(record) == SOURCE) return;
  for (let pin = 0; pin < pinCount(kindOf(record)); pin++) {
    const driver = pinOf(record, pin) >> 1;
    if (faulty[driver] != 2 * driver) distance[driver] = min(distance[driver], distanceThrough(node, pin));
  }
}

/** A side input that the fault can change too may open the gate, whatever its fault-free value. */
export function distanceThrough(node: i32, pin: i32): i32 {
  const record = recordOf(node);
  const kind = kindOf(record);
  const side = pinOf(record, i32(pin == 0));
  let opening: i32;
  if (kind == AND) opening = costNow(side);
  else if (kind == XOR) opening = min(costNow(side), costNow(side ^ 1));
  else if (pin > 0) opening = costNow(side ^ (pin & 1));
  else {
    const high = highPin(record);
    opening = min(sum(costNow(side), costNow(high ^ 1)), sum(costNow(side ^ 1), costNow(high)));
  }
  return sum(distance[node], min(opening, IMPOSSIBLE >> 8));
}
