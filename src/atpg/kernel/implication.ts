// Forward and backward implication on the miter. Every rule holds in three values, where true means known to be 1.
import { AND, SOURCE } from '../../sim/kernel/encoding';
import {
  fanoutEnd,
  firstFanout,
  firstPin,
  kindOf,
  nodeCount,
  recordOf,
  secondPin,
} from '../../sim/kernel/graph';
import { Ints, ints, reserve, VECTOR, vectorAt } from '../../sim/kernel/memory';
import { cost, countSteps, firstReader, gateOf, highPin, IMPOSSIBLE, nextReader, truth } from './miter';

/** The literals made true for the fault at hand, in order. */
export let trail: Ints = changetype<Ints>(0);
export let trailSize = 0;
/** How many of them have been implied backward, and how many forward. */
let traced = 0;
let spread = 0;

/** By literal, a vector of the last four that it was learned to imply, and then zeros. It is in use below `learnedEnd`. */
let learned: usize = 0;
let learnedEnd = 0;

export function reserveImplication(): void {
  trail = ints(2 * nodeCount);
  learned = reserve(2 * nodeCount, VECTOR);
}

export function startLearning(): void {
  learnedEnd = 2 * nodeCount;
  memory.fill(learned, 0, usize(learnedEnd) * VECTOR);
}

export function forgetLearned(): void {
  learnedEnd = 0;
}

export function learnImplication(cause: i32, consequence: i32): void {
  const known = v128.load(vectorAt(learned, cause));
  v128.store(vectorAt(learned, cause), i32x4.shuffle(i32x4.splat(consequence), known, 0, 4, 5, 6));
}

/** Each of these returns false on a conflict. */
export function assign(literal: i32): bool {
  if (truth[literal]) return true;
  if (truth[literal ^ 1] || cost[literal] == IMPOSSIBLE) return false;
  truth[literal] = 1;
  trail[trailSize++] = literal;
  return true;
}

/** Backward first: that is where a conflict with the cube shows, and it is far cheaper. */
export function imply(): bool {
  while (spread < trailSize) {
    while (traced < trailSize) {
      const literal = trail[traced++];
      countSteps(1);
      if (!examine(literal >> 1, gateOf(literal >> 1))) return false;
      if (literal < learnedEnd && !assignLearned(vectorAt(learned, literal))) return false;
    }
    if (!implyForward(trail[spread++] >> 1)) return false;
  }
  return true;
}

function assignLearned(list: usize): bool {
  for (let at = list; at < list + VECTOR && load<i32>(at) != 0; at += 4)
    if (!assign(load<i32>(at))) return false;
  return true;
}

export function implyForward(node: i32): bool {
  for (let pin = firstReader[node]; pin != 0; pin = nextReader[pin])
    if (!examine(pin >> 2, gateOf(pin >> 2))) return false;
  if (node >= nodeCount) return true;
  for (let at = firstFanout(recordOf(node)), end = fanoutEnd(recordOf(node)); at < end; at += 4)
    if (!examine(load<i32>(at), recordOf(load<i32>(at)))) return false;
  return true;
}

function examine(node: i32, record: usize): bool {
  const kind = kindOf(record);
  if (kind != AND) return kind == SOURCE || examineMultiplexer(2 * node, record);
  const output = 2 * node;
  const a = firstPin(record);
  const b = secondPin(record);
  if (truth[a ^ 1] | truth[b ^ 1]) return assign(output ^ 1);
  if (truth[a] & truth[b]) return assign(output);
  if (truth[output]) return assign(a) && assign(b);
  return !(truth[output ^ 1] & (truth[a] | truth[b])) || assign(truth[a] ? b ^ 1 : a ^ 1);
}

function examineMultiplexer(output: i32, record: usize): bool {
  const select = firstPin(record);
  const isSelected = truth[select] | truth[select ^ 1];
  for (let flip = 0; flip < 2; flip++) {
    const low = secondPin(record) ^ flip;
    const high = highPin(record) ^ flip;
    if (isSelected) {
      const chosen = truth[select] ? high : low;
      if (truth[chosen]) return assign(output ^ flip);
      if (truth[output ^ flip]) return assign(chosen);
    } else if (truth[low] & truth[high]) return assign(output ^ flip);
    else if (truth[output ^ flip]) {
      if (truth[low ^ 1]) return assign(select) && assign(high);
      if (truth[high ^ 1]) return assign(select ^ 1) && assign(low);
    }
  }
  return true;
}

export function undoTo(size: i32): void {
  while (trailSize > size) truth[trail[--trailSize]] = 0;
  traced = spread = size;
}

/** Makes the trail part of the cube, for good. */
export function keepTrail(): void {
  trailSize = 0;
  traced = spread = 0;
}
