// The miter as clauses, and a model of them as the few inputs that the test needs.
// Each literal has a rail that says it is known to be true. Where no X can reach, a node's two rails are one variable.
import { AND, FIRST_SOURCE, NO_ROOT, pinCount, SOURCE } from '../../sim/kernel/encoding';
import {
  fanoutEnd,
  firstFanout,
  firstPin,
  kindOf,
  nodeCount,
  pinOf,
  recordOf,
  roots,
  secondPin,
} from '../../sim/kernel/graph';
import { Bytes, bytes, Ints, ints } from '../../sim/kernel/memory';
import { cone, coneSize, distance, faulty, originCount, origins } from './cone';
import { assign } from './implication';
import { costNow, gateOf, highPin, IMPOSSIBLE, resolved, truth } from './miter';
import {
  addClause,
  addLiteral,
  ALWAYS,
  clearSolver,
  endClause,
  holds,
  NEVER,
  newVariable,
  reserveSolver,
} from './sat/solver';

/** By literal of the miter, the solver's. */
let rail: Ints = changetype<Ints>(0);
/** By node of the cone, the solver's literal for its carrying the difference. */
let carries: Ints = changetype<Ints>(0);
/** By node, `ENCODED` and then `NEEDED`. */
let progress: Bytes = changetype<Bytes>(0);
const ENCODED: u8 = 1;
const NEEDED: u8 = 2;
let encoded: Ints = changetype<Ints>(0);
let encodedCount = 0;
let stack: Ints = changetype<Ints>(0);
let depth = 0;

export function reserveFormula(): void {
  rail = ints(4 * nodeCount);
  carries = ints(nodeCount);
  progress = bytes(2 * nodeCount);
  encoded = ints(2 * nodeCount);
  stack = ints(2 * nodeCount);
  reserveSolver(5 * nodeCount);
}

/** The difference starts at an origin, and whatever carries it is a response or hands it on (Larrabee, 1992). */
export function encodeMiter(): void {
  while (encodedCount > 0) progress[encoded[--encodedCount]] = 0;
  clearSolver();
  for (let index = 0; index < coneSize; index++)
    if (distance[cone[index]] != IMPOSSIBLE) encodeDifference(cone[index]);
  for (let index = 0; index < coneSize; index++) {
    const node = cone[index];
    if (distance[node] == IMPOSSIBLE || roots[node] != NO_ROOT) continue;
    addLiteral(carries[node] ^ 1);
    for (let at = firstFanout(recordOf(node)); at < fanoutEnd(recordOf(node)); at += 4)
      addCarrier(load<i32>(at));
    endClause();
  }
  for (let index = 0; index < originCount; index++) addCarrier(origins[index]);
  endClause();
}

function addCarrier(node: i32): void {
  if (distance[node] != IMPOSSIBLE) addLiteral(carries[node]);
}

export function encodeDifference(node: i32): void {
  encode(node);
  encode(faulty[node] >> 1);
  carries[node] = newVariable();
  const idle = carries[node] ^ 1;
  addClause(idle, rail[2 * node], rail[2 * node + 1]);
  addClause(idle, rail[faulty[node]], rail[faulty[node] ^ 1]);
  addClause(idle, rail[2 * node], rail[faulty[node]]);
  addClause(idle, rail[2 * node + 1], rail[faulty[node] ^ 1]);
}

/** Depth-first, without recursion, since a cone may be thousands of gates deep. */
function encode(root: i32): void {
  if (!progress[root]) stack[depth++] = root;
  while (depth > 0) {
    const node = stack[depth - 1];
    const record = gateOf(node);
    const pins = isConstant(node) ? 0 : pinCount(kindOf(record));
    let pin = 0;
    while (pin < pins && progress[pinOf(record, pin) >> 1]) pin++;
    if (pin < pins) stack[depth++] = pinOf(record, pin) >> 1;
    else encodeNode(stack[--depth], record);
  }
}

function isConstant(node: i32): bool {
  return resolved(2 * node) < 2 * FIRST_SOURCE;
}

export function encodeNode(node: i32, record: usize): void {
  progress[node] = ENCODED;
  encoded[encodedCount++] = node;
  const one = 2 * node;
  const zero = one + 1;
  if (isConstant(node)) {
    rail[one] = truth[one] ? ALWAYS : NEVER;
    rail[zero] = truth[zero] ? ALWAYS : NEVER;
    return;
  }
  const kind = kindOf(record);
  const a = firstPin(record);
  const b = secondPin(record);
  let isBinary = true;
  for (let pin = 0; pin < pinCount(kind); pin++)
    isBinary = isBinary && rail[pinOf(record, pin)] == (rail[pinOf(record, pin) ^ 1] ^ 1);
  if (kind == SOURCE) rail[one] = newVariable();
  else rail[one] = kind == AND ? both(rail[a], rail[b]) : multiplexed(a, b, highPin(record));
  if (isBinary) rail[zero] = rail[one] ^ 1;
  else if (kind == AND) rail[zero] = both(rail[a ^ 1] ^ 1, rail[b ^ 1] ^ 1) ^ 1;
  else rail[zero] = multiplexed(a, b ^ 1, highPin(record) ^ 1);
}

function both(a: i32, b: i32): i32 {
  if (a == NEVER || b == ALWAYS) return a;
  if (b == NEVER || a == ALWAYS) return b;
  const output = newVariable();
  addClause(output ^ 1, a);
  addClause(output ^ 1, b);
  addClause(output, a ^ 1, b ^ 1);
  return output;
}

/** Takes the miter's literals. */
function multiplexed(select: i32, low: i32, high: i32): i32 {
  if (rail[select] == ALWAYS) return rail[high];
  if (rail[select ^ 1] == ALWAYS || rail[low] == rail[high]) return rail[low];
  const output = newVariable();
  addClause(output, rail[select] ^ 1, rail[high] ^ 1);
  addClause(output, rail[select ^ 1] ^ 1, rail[low] ^ 1);
  addClause(output, rail[low] ^ 1, rail[high] ^ 1);
  addClause(output ^ 1, rail[select], rail[low]);
  addClause(output ^ 1, rail[select ^ 1], rail[high]);
  addClause(output ^ 1, rail[low], rail[high]);
  return output;
}

function isTrue(literal: i32): bool {
  return holds[rail[literal]] != 0;
}

function need(literal: i32): void {
  if (truth[literal] || progress[literal >> 1] == NEEDED) return;
  progress[literal >> 1] = NEEDED;
  stack[depth++] = literal;
}

/** Of needing a literal of the model. */
function priceOf(literal: i32): i32 {
  return !isTrue(literal) ? IMPOSSIBLE : progress[literal >> 1] == NEEDED ? 0 : costNow(literal);
}

/** Assigns the inputs on which the model's difference at its first response depends. */
export function assignFromModel(): void {
  for (let index = 0; depth == 0 && index < coneSize; index++) {
    const node = cone[index];
    if (roots[node] == NO_ROOT || distance[node] == IMPOSSIBLE || !holds[carries[node]]) continue;
    const flip = i32(!isTrue(2 * node));
    need(2 * node + flip);
    need(faulty[node] ^ flip ^ 1);
  }
  while (depth > 0) {
    const literal = stack[--depth];
    const record = gateOf(literal >> 1);
    const a = firstPin(record);
    const b = secondPin(record);
    const flip = literal & 1;
    if (kindOf(record) == SOURCE) assign(literal);
    else if (kindOf(record) == AND && flip) need(priceOf(a ^ 1) <= priceOf(b ^ 1) ? a ^ 1 : b ^ 1);
    else if (kindOf(record) == AND) {
      need(a);
      need(b);
    } else {
      need(isTrue(a) ? a : b ^ flip);
      need(isTrue(a ^ 1) ? a ^ 1 : highPin(record) ^ flip);
    }
  }
}
