// The structural search. It carries the difference along one path to a response, then justifies every line that it
// has set, depth first and cheapest option first. Run to its end it is complete, in three values too.
import { AND, NO_ROOT, SOURCE, TRUE_LITERAL } from '../../sim/kernel/encoding';
import {
  fanoutEnd,
  firstFanout,
  firstPin,
  kindOf,
  nodeCount,
  recordOf,
  roots,
  secondPin,
} from '../../sim/kernel/graph';
import { Ints, ints, reserve, VECTOR, vectorAt } from '../../sim/kernel/memory';
import { differenceCost, distance, distanceThrough, faulty, originCount, origins } from './cone';
import { assign, imply, trail, trailSize, undoTo } from './implication';
import { ABORTED, costNow, FOUND, gateOf, highPin, IMPOSSIBLE, NONE, sum, truth } from './miter';
import { pinReading } from './sensitisation';

const JUSTIFIES = -1;

/** An option is two literals to assign, the node that then carries the difference or `JUSTIFIES`, and a cost. */
let options: usize = 0;
let optionCount = 0;
const COST: usize = 12;

/** An open choice is its first option, and `trailSize`, `top` and `stacked` as they were when it was opened. */
let choices: usize = 0;

/** The lines still to be justified, as a stack of places on the trail that is linked, so that a choice can go back to it. */
let below: Ints = changetype<Ints>(0);
let top = 0;
/** How much of the trail has been put on it. */
let stacked = 0;

export function reserveSearch(edges: i32): void {
  options = reserve(2 * edges + 8 * nodeCount, VECTOR);
  choices = reserve(3 * nodeCount, VECTOR);
  below = ints(2 * nodeCount);
}

export function search(backtracks: i32): i32 {
  if (backtracks < 0) return ABORTED;
  optionCount = stacked = 0;
  top = -1;
  openChoice(0, 0);
  for (let index = 0; index < originCount; index++) offerDifference(origins[index], distance[origins[index]]);
  for (let depth = 0; depth >= 0;) {
    const choice = v128.load(vectorAt(choices, depth));
    if (optionCount == i32x4.extract_lane(choice, 0)) {
      depth--;
      continue;
    }
    undoTo(i32x4.extract_lane(choice, 1));
    top = i32x4.extract_lane(choice, 2);
    stacked = i32x4.extract_lane(choice, 3);
    const option = takeCheapest(i32x4.extract_lane(choice, 0));
    const first = optionCount;
    if (assign(i32x4.extract_lane(option, 0)) && assign(i32x4.extract_lane(option, 1)) && imply()) {
      const carrier = i32x4.extract_lane(option, 2);
      if (carrier != JUSTIFIES && roots[carrier] == NO_ROOT) offerFanouts(carrier);
      else if (!offerJustifications()) return FOUND;
    }
    if (optionCount > first) openChoice(++depth, first);
    else if (backtracks-- == 0) return ABORTED;
  }
  return NONE;
}

function openChoice(depth: i32, first: i32): void {
  v128.store(vectorAt(choices, depth), i32x4(first, trailSize, top, stacked));
}

function offer(a: i32, b: i32, carrier: i32, cost: i32): void {
  if (cost != IMPOSSIBLE) v128.store(vectorAt(options, optionCount++), i32x4(a, b, carrier, cost));
}

function takeCheapest(first: i32): v128 {
  const last = vectorAt(options, --optionCount);
  let best = last;
  for (let at = vectorAt(options, first); at < last; at += VECTOR)
    if (load<i32>(at, COST) < load<i32>(best, COST)) best = at;
  const option = v128.load(best);
  v128.store(best, v128.load(last));
  return option;
}

function offerDifference(node: i32, onward: i32): void {
  const least = min(differenceCost(2 * node), differenceCost(2 * node + 1));
  for (let flip = 0; flip < 2; flip++) {
    const cost = differenceCost(2 * node + flip);
    if (cost != IMPOSSIBLE) offer(2 * node + flip, faulty[node] ^ flip ^ 1, node, sum(onward, cost - least));
  }
}

function offerFanouts(node: i32): void {
  for (let at = firstFanout(recordOf(node)); at < fanoutEnd(recordOf(node)); at += 4) {
    const next = load<i32>(at);
    if (distance[next] != IMPOSSIBLE)
      offerDifference(next, distanceThrough(next, pinReading(recordOf(next), node)));
  }
}

function offerBoth(a: i32, b: i32): void {
  offer(a, b, JUSTIFIES, sum(costNow(a), costNow(b)));
}

/** Offers the ways to justify the next line that its inputs do not yet. Returns false if there is no such line. */
function offerJustifications(): bool {
  for (; stacked < trailSize; top = stacked++) below[stacked] = top;
  while (top >= 0) {
    const literal = trail[top];
    top = below[top];
    const record = gateOf(literal >> 1);
    const kind = kindOf(record);
    const a = firstPin(record);
    if (kind == AND) {
      const b = secondPin(record);
      if (!(literal & 1) || truth[a ^ 1] || truth[b ^ 1]) continue;
      offerBoth(a ^ 1, TRUE_LITERAL);
      offerBoth(b ^ 1, TRUE_LITERAL);
      return true;
    }
    const low = secondPin(record) ^ (literal & 1);
    const high = highPin(record) ^ (literal & 1);
    // Under a known select, implication has set the chosen input.
    if (kind == SOURCE || truth[a] || truth[a ^ 1] || (truth[low] && truth[high])) continue;
    offerBoth(a ^ 1, low);
    offerBoth(a, high);
    if (low != (high ^ 1)) offerBoth(low, high);
    return true;
  }
  return false;
}
