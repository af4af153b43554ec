// A quick guess at which faults a cube still has room for, so that compaction does not try them all.
import { AND, NO_ROOT, OUTPUT, siteNode, sitePin, siteValue } from '../../sim/kernel/encoding';
import {
  firstGate,
  firstPin,
  kindOf,
  nodeCount,
  pinOf,
  recordOf,
  roots,
  secondPin,
  sites,
  siteStart,
} from '../../sim/kernel/graph';
import { Bytes, bytes } from '../../sim/kernel/memory';
import { costNow, highPin, IMPOSSIBLE } from './miter';

/** By node, 1 if a path to a response was open when last traced. */
let isOpen: Bytes = changetype<Bytes>(0);

export function reserveOutlook(): void {
  isOpen = bytes(nodeCount);
}

function canBe(literal: i32): bool {
  return costNow(literal) != IMPOSSIBLE;
}

function letsThrough(record: usize, pin: i32): bool {
  const kind = kindOf(record);
  if (kind == AND) return canBe(pinOf(record, pin ^ 1));
  if (pin > 0) return canBe(firstPin(record) ^ (pin & 1)) || (kind < 0 && canBe(firstPin(record)));
  const low = secondPin(record);
  return (canBe(low) && canBe(highPin(record) ^ 1)) || (canBe(low ^ 1) && canBe(highPin(record)));
}

export function traceOpenPaths(): void {
  for (let node = 0; node < nodeCount; node++) isOpen[node] = u8(roots[node] != NO_ROOT);
  for (let node = nodeCount - 1; node >= firstGate; node--) {
    if (!isOpen[node]) continue;
    const record = recordOf(node);
    if (letsThrough(record, 0)) isOpen[firstPin(record) >> 1] = 1;
    if (letsThrough(record, 1)) isOpen[secondPin(record) >> 1] = 1;
    if (kindOf(record) >= 0 && letsThrough(record, 2)) isOpen[kindOf(record) >> 1] = 1;
  }
}

/** It overlooks a fault that shows only along several paths at once, so its no is never a proof. */
export function hasOpenPath(fault: i32): bool {
  for (let at = siteStart[fault]; at < siteStart[fault + 1]; at++) {
    const node = siteNode(sites[at]);
    if (!isOpen[node]) continue;
    const pin = sitePin(sites[at]);
    if (canBe((pin == OUTPUT ? 2 * node : pinOf(recordOf(node), pin)) ^ siteValue(sites[at]))) return true;
  }
  return false;
}
