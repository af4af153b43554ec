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
import { Ints, ints } from '../../sim/kernel/memory';
import { cost, countSteps, firstReader, gateOf, highPin, IMPOSSIBLE, nextReader, truth } from './miter';

/** The literals made true for the fault at hand, in order. */
export let trail: Ints = changetype<Ints>(0);
export let trailSize = 0;
/** How many of them have had their consequences drawn. */
let implied = 0;

export function reserveImplication(): void {
  trail = ints(2 * nodeCount);
}

/** Each of these returns false on a conflict. */
export function assign(literal: i32): bool {
  if (truth[literal]) return true;
  if (truth[literal ^ 1] || cost[literal] == IMPOSSIBLE) return false;
  truth[literal] = 1;
  trail[trailSize++] = literal;
  return true;
}

export function imply(): bool {
  while (implied < trailSize) if (!implyFrom(trail[implied++])) return false;
  return true;
}

export function implyFrom(literal: i32): bool {
  const node = literal >> 1;
  countSteps(1);
  if (!examine(node, gateOf(node))) return false;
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
  implied = size;
}

/** Makes the trail part of the cube, for good. */
export function keepTrail(): void {
  trailSize = 0;
  implied = 0;
}
