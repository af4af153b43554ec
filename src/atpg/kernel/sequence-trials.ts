// A few faulty machines under the same 128 sequences. In each cycle a fault is propagated by itself, from its sites
// and from the state bits that differ, so it costs only as much as it disturbs.
import { AND, NO_ROOT, OBSERVED, OUTPUT, siteNode, SOURCE, XOR } from '../../sim/kernel/encoding';
import {
  firstPin,
  kindOf,
  nodeCount,
  recordOf,
  roots,
  secondPin,
  sites,
  siteStart,
  stateCount,
} from '../../sim/kernel/graph';
import { Bytes, bytes, Ints, ints, reserve, VECTOR, vectorAt } from '../../sim/kernel/memory';
import { dequeue, enqueue, enqueueFanouts, queued, reserveQueue, startQueueAt } from '../../sim/kernel/queue';
import { muxRail } from '../../sim/kernel/three-valued';
import { captureGood, PAIR, reserveGood, settleTrials, trialRails } from './sequence-good';

/** A fault on trial: the lanes that have yet to detect it, its number, its run of effects, and its evaluations so far. */
const SLOT: usize = 32;
const FAULT: usize = 16;
const FIRST: usize = 20;
const END: usize = 24;
const COST: usize = 28;
/** A literal of a state bit, after the lanes in which its rail differs and those in which its complement's does. */
const EFFECT: usize = 48;
const LITERAL: usize = 32;
/** The lanes that detected a fault in the last cycle, and then its slot. */
const HIT: usize = 32;

/** The host fills these two before the first cycle. */
export let trialSlots: usize = 0;
export let trialEffects: usize = 0;
export let trialHits: usize = 0;

let nextEffects: usize = 0;
let effectRoom = 0;
let effectCount = 0;
let hitCount = 0;
/** Between faults, a copy of the fault-free rails. */
let faulty: usize = 0;
let changed: Ints = changetype<Ints>(0);
/** By node, a bit for each pin and value that the fault at hand forces. */
let forces: Bytes = changetype<Bytes>(0);

export function reserveTrials(slots: i32, effects: i32): void {
  reserveQueue();
  reserveGood();
  effectRoom = effects;
  trialSlots = reserve(slots, SLOT);
  trialHits = reserve(slots, HIT);
  trialEffects = reserve(effects + stateCount, EFFECT);
  nextEffects = reserve(effects + stateCount, EFFECT);
  faulty = reserve(nodeCount, PAIR);
  changed = ints(nodeCount);
  forces = bytes(nodeCount);
}

/** One clock cycle of every machine. Returns the count of hits. */
export function stepTrials(count: i32): i32 {
  settleTrials();
  memory.copy(faulty, trialRails, usize(nodeCount) * PAIR);
  effectCount = hitCount = 0;
  for (let index = 0; index < count; index++) {
    const slot = trialSlots + usize(index) * SLOT;
    const first = effectCount;
    if (v128.any_true(v128.load(slot))) tryFault(index);
    // With no room for its state, a fault leaves the trial undetected.
    if (effectCount > effectRoom) {
      effectCount = first;
      v128.store(slot, i32x4.splat(0));
    }
    store<i32>(slot, first, FIRST);
    store<i32>(slot, effectCount, END);
  }
  const spent = trialEffects;
  trialEffects = nextEffects;
  nextEffects = spent;
  captureGood();
  return hitCount;
}

function flip(literal: i32, lanes: v128): void {
  v128.store(vectorAt(faulty, literal), v128.xor(v128.load(vectorAt(faulty, literal)), lanes));
}

/** The rail on which a pin is `value`. */
function forced(rail: v128, force: i32, pin: i32, value: i32, alive: v128): v128 {
  if (force & (1 << (2 * pin + value))) return v128.or(rail, alive);
  return force & (1 << (2 * pin + (value ^ 1))) ? v128.andnot(rail, alive) : rail;
}

export function tryFault(index: i32): void {
  const slot = trialSlots + usize(index) * SLOT;
  const fault = load<i32>(slot, FAULT);
  const alive = v128.load(slot);
  const table = faulty;
  const good = trialRails;
  let detected = i32x4.splat(0);
  let count = 0;
  let cost = 1;

  startQueueAt(0);
  for (let at = siteStart[fault]; at < siteStart[fault + 1]; at++) {
    const bit: i32 = 1 << (sites[at] & 7);
    forces[siteNode(sites[at])] |= u8(bit);
    enqueue(siteNode(sites[at]));
  }
  for (let at = load<i32>(slot, FIRST), end = load<i32>(slot, END); at < end; at++) {
    const effect = trialEffects + usize(at) * EFFECT;
    const literal = load<i32>(effect, LITERAL);
    flip(literal, v128.and(v128.load(effect), alive));
    flip(literal ^ 1, v128.and(v128.load(effect, VECTOR), alive));
    enqueue(literal >> 1);
  }

  for (; queued > 0; cost++) {
    const node = dequeue();
    const record = recordOf(node);
    const kind = kindOf(record);
    const force = i32(forces[node]);
    const first = kind == SOURCE ? 2 * node : firstPin(record);
    const second = secondPin(record);
    let one = v128.load(vectorAt(table, first));
    let zero = v128.load(vectorAt(table, first ^ 1));
    let secondOne = v128.load(vectorAt(table, second));
    let secondZero = v128.load(vectorAt(table, second ^ 1));
    if (force != 0) {
      one = forced(one, force, 0, 1, alive);
      zero = forced(zero, force, 0, 0, alive);
      secondOne = forced(secondOne, force, 1, 1, alive);
      secondZero = forced(secondZero, force, 1, 0, alive);
    }
    if (kind == AND) {
      one = v128.and(one, secondOne);
      zero = v128.or(zero, secondZero);
    } else if (kind != SOURCE) {
      const highOne = kind == XOR ? secondZero : forced(v128.load(vectorAt(table, kind)), force, 2, 1, alive);
      const highZero =
        kind == XOR ? secondOne : forced(v128.load(vectorAt(table, kind ^ 1)), force, 2, 0, alive);
      const result = muxRail(one, zero, secondOne, highOne);
      zero = muxRail(one, zero, secondZero, highZero);
      one = result;
    }
    if (force != 0) {
      one = forced(one, force, OUTPUT, 1, alive);
      zero = forced(zero, force, OUTPUT, 0, alive);
      forces[node] = 0;
    }
    v128.store(vectorAt(table, 2 * node), one);
    v128.store(vectorAt(table, 2 * node), zero, VECTOR);
    one = v128.xor(one, v128.load(vectorAt(good, 2 * node)));
    zero = v128.xor(zero, v128.load(vectorAt(good, 2 * node), VECTOR));
    if (!v128.any_true(v128.or(one, zero))) continue;
    changed[count++] = node;
    if (roots[node] == NO_ROOT) enqueueFanouts(record);
    else if (roots[node] == OBSERVED) detected = v128.or(detected, v128.and(one, zero));
    else {
      const effect = nextEffects + usize(effectCount++) * EFFECT;
      v128.store(effect, one);
      v128.store(effect, zero, VECTOR);
      store<i32>(effect, roots[node], LITERAL);
    }
  }

  for (let at = 0; at < count; at++) {
    const offset = usize(changed[at]) * PAIR;
    v128.store(table + offset, v128.load(good + offset));
    v128.store(table + offset, v128.load(good + offset, VECTOR), VECTOR);
  }
  store<i32>(slot, load<i32>(slot, COST) + cost, COST);
  if (!v128.any_true(detected)) return;
  v128.store(slot, v128.andnot(alive, detected));
  const hit = trialHits + usize(hitCount++) * HIT;
  v128.store(hit, detected);
  store<i32>(hit, index, VECTOR);
}
