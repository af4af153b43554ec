// Which values each node can ever have, under any sequence, for 128 faults at a time. Both rails of a node may be set
// here, to say that it may be 1 and may be 0. Rails are monotone in their pins' rails, so the sets only grow from cycle
// to cycle, and they leave out no value that can occur.
import { AND, FALSE_LITERAL, OBSERVED, OUTPUT, SOURCE, XOR } from '../../sim/kernel/encoding';
import {
  firstGate,
  firstPin,
  kindOf,
  nextLiterals,
  nodeCount,
  recordOf,
  roots,
  secondPin,
  stateCount,
} from '../../sim/kernel/graph';
import {
  clearForces,
  forced,
  forces,
  inject,
  LANES,
  reserveInjection,
  withdraw,
} from '../../sim/kernel/injection';
import { Bytes, bytes, Ints, ints, reserve, VECTOR, vectorAt } from '../../sim/kernel/memory';
import { reserveQueue } from '../../sim/kernel/queue';
import { muxRail } from '../../sim/kernel/three-valued';

/** By literal of a source, 1 if it may be true in the first cycle. The host fills it. */
export let setRails: Bytes = changetype<Bytes>(0);
/** By lane, its fault. The host fills it. */
export let setFaults: Ints = changetype<Ints>(0);
/** The lanes in which a response may be known and opposite. */
export let shownLanes: usize = 0;

/** By literal, the lanes in which it may be true: in the fault-free machine, in the faulty one, and in the first while false in the second. */
let good: usize = 0;
let faulty: usize = 0;
let opposite: usize = 0;
/** The last two for what the sources hold, which a fault on their outputs may hide. */
let heldFaulty: usize = 0;
let heldOpposite: usize = 0;
/** Literals past the last node, for pins that a fault forces. */
let spare = 0;
let injected: Ints = changetype<Ints>(0);
let injectedCount = 0;

export function reserveValueSets(mostSites: i32): void {
  reserveQueue();
  reserveInjection(mostSites);
  spare = 2 * nodeCount;
  good = reserve(spare + 2 * OUTPUT, VECTOR);
  faulty = reserve(spare + 2 * OUTPUT, VECTOR);
  opposite = reserve(spare + 2 * OUTPUT, VECTOR);
  heldFaulty = reserve(2 * firstGate, VECTOR);
  heldOpposite = reserve(2 * firstGate, VECTOR);
  setRails = bytes(2 * firstGate);
  setFaults = ints(LANES);
  injected = ints(LANES);
  shownLanes = reserve(1, VECTOR);
}

/** The first run must have no faults, and go on until nothing grows: it gives the fault-free sets. */
export function beginValueSets(count: i32): void {
  if (injectedCount == 0) memory.copy(good, faulty, usize(spare) * VECTOR);
  for (let lane = 0; lane < injectedCount; lane++) withdraw(injected[lane]);
  clearForces();
  for (let lane = 0; lane < count; lane++) inject((injected[lane] = setFaults[lane]), lane);
  injectedCount = count;
  for (let literal = 0; literal < 2 * firstGate; literal++) {
    put(heldFaulty, literal, i32x4.splat(-i32(setRails[literal])));
    put(heldOpposite, literal, i32x4.splat(0));
  }
  v128.store(shownLanes, i32x4.splat(0));
}

/** One cycle. Tells whether a set has grown in a lane that has yet to show. */
export function widenSets(): bool {
  let shown = v128.load(shownLanes);
  for (let node = 0; node < nodeCount; node++) {
    widenNode(node);
    if (roots[node] == OBSERVED)
      shown = v128.or(shown, v128.or(get(opposite, 2 * node), get(opposite, 2 * node + 1)));
  }
  v128.store(shownLanes, shown);
  let grown = i32x4.splat(0);
  for (let rail = 0; rail < 2 * stateCount; rail++) {
    const next = nextLiterals[rail >> 1] ^ (rail & 1);
    const literal = 2 * (firstGate - stateCount) + rail;
    grown = v128.or(grown, add(heldFaulty, literal, get(faulty, next)));
    grown = v128.or(grown, add(heldOpposite, literal, get(opposite, next)));
  }
  return v128.any_true(v128.andnot(grown, shown));
}

function get(table: usize, literal: i32): v128 {
  return v128.load(vectorAt(table, literal));
}

function put(table: usize, literal: i32, lanes: v128): void {
  v128.store(vectorAt(table, literal), lanes);
}

/** Returns the lanes that are new. */
function add(table: usize, literal: i32, lanes: v128): v128 {
  const before = get(table, literal);
  put(table, literal, v128.or(before, lanes));
  return v128.andnot(lanes, before);
}

function widenNode(node: i32): void {
  const record = recordOf(node);
  const kind = kindOf(record);
  const force = forces[node];
  if (kind == SOURCE) {
    for (let literal = 2 * node; literal < 2 * node + 2; literal++) {
      put(faulty, literal, get(heldFaulty, literal));
      put(opposite, literal, get(heldOpposite, literal));
    }
  } else {
    const select = readPin(firstPin(record), force, 0);
    const second = readPin(secondPin(record), force, 1);
    // AND and XOR are multiplexers too, in three values as in two.
    const low = kind == AND ? FALSE_LITERAL : second;
    const high = kind == AND ? second : kind == XOR ? second ^ 1 : readPin(kind, force, 2);
    widenRail(2 * node, select, low, high);
    widenRail(2 * node + 1, select, low ^ 1, high ^ 1);
  }
  if (force != 0) applyForces(2 * node, 2 * node, force, OUTPUT);
}

/** A gate's values can be opposite only if those on one of its pins are. */
function widenRail(target: i32, select: i32, low: i32, high: i32): void {
  put(
    faulty,
    target,
    muxRail(get(faulty, select), get(faulty, select ^ 1), get(faulty, low), get(faulty, high)),
  );
  const bySelect = v128.or(throughSelect(select, high, low), throughSelect(select ^ 1, low, high));
  const byData = v128.or(throughData(select, high, low), throughData(select ^ 1, low, high));
  put(opposite, target, v128.or(bySelect, byData));
}

/** Here and below, `select` is the literal that chooses `chosen` over `other`. */
function throughSelect(select: i32, chosen: i32, other: i32): v128 {
  return v128.and(get(opposite, select), v128.and(get(good, chosen), get(faulty, other ^ 1)));
}

function throughData(select: i32, chosen: i32, other: i32): v128 {
  const passesGood = v128.or(get(good, select), get(good, other));
  const passesFaulty = v128.or(get(faulty, select), get(faulty, other ^ 1));
  return v128.and(get(opposite, chosen), v128.and(passesGood, passesFaulty));
}

function readPin(literal: i32, force: usize, pin: i32): i32 {
  if (force == 0) return literal;
  applyForces(spare + 2 * pin, literal, force, pin);
  return spare + 2 * pin;
}

function applyForces(target: i32, literal: i32, force: usize, pin: i32): void {
  const none = i32x4.splat(0);
  for (let flip = 0; flip < 2; flip++) {
    const isGood = get(good, literal ^ flip);
    const kept = v128.andnot(get(opposite, literal ^ flip), forced(none, force, pin, 1 - flip));
    put(good, target ^ flip, isGood);
    put(faulty, target ^ flip, forced(get(faulty, literal ^ flip), force, pin, 1 - flip));
    put(opposite, target ^ flip, v128.or(kept, v128.and(isGood, forced(none, force, pin, flip))));
  }
}
