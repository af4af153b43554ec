// The assignments that every test of a fault needs: FAN's unique sensitisation (Fujiwara and Shimono, 1983).
import { AND, NO_ROOT, OUTPUT, pinCount, siteNode, sitePin, siteValue } from '../../sim/kernel/encoding';
import {
  fanoutCount,
  fanoutEnd,
  firstFanout,
  firstPin,
  isReadTwice,
  kindOf,
  nodeCount,
  pinOf,
  recordOf,
  roots,
} from '../../sim/kernel/graph';
import { cone, coneSize, distance, faulty, isOrigin, originCount, origins } from './cone';
import { assign, imply } from './implication';
import { IMPOSSIBLE } from './miter';

/** Lets a difference on this pin, and on no other, through the gate. */
function open(record: usize, pin: i32): bool {
  if (kindOf(record) == AND) return assign(pinOf(record, pin ^ 1));
  return kindOf(record) < 0 || pin == 0 || assign(firstPin(record) ^ (pin & 1));
}

export function pinReading(record: usize, driver: i32): i32 {
  let pin = 0;
  while (pinOf(record, pin) >> 1 != driver) pin++;
  return pin;
}

/** For a fault with one site: excites it and opens the way to its stem. Most tries end here, before any cone is built. */
export function sensitiseToStem(site: i32): bool {
  let node = siteNode(site);
  const pin = sitePin(site);
  if (!assign((pin == OUTPUT ? 2 * node : pinOf(recordOf(node), pin)) ^ siteValue(site))) return false;
  if (pin != OUTPUT && !open(recordOf(node), pin)) return false;
  while (fanoutCount(recordOf(node)) == 1) {
    const next = load<i32>(firstFanout(recordOf(node)));
    if (isReadTwice(recordOf(next), node)) break;
    if (!open(recordOf(next), pinReading(recordOf(next), node))) return false;
    node = next;
  }
  return imply();
}

/** A node of the cone is on every path if no edge from before it leads past it. */
export function sensitiseDominators(): bool {
  let reach = 0;
  for (let index = 0; index < originCount; index++)
    if (distance[origins[index]] != IMPOSSIBLE) reach = max(reach, origins[index]);
  for (let index = 0; index < coneSize && reach < nodeCount; index++) {
    const node = cone[index];
    if (distance[node] == IMPOSSIBLE) continue;
    const record = recordOf(node);
    if (reach <= node && !isOrigin(node) && !openIfOnePinDiffers(record)) return false;
    if (roots[node] != NO_ROOT) reach = nodeCount;
    for (let at = firstFanout(record); at < fanoutEnd(record); at += 4)
      if (distance[load<i32>(at)] != IMPOSSIBLE) reach = max(reach, load<i32>(at));
  }
  return imply();
}

function openIfOnePinDiffers(record: usize): bool {
  let pins = 0;
  for (let pin = 0; pin < pinCount(kindOf(record)); pin++) {
    const driver = pinOf(record, pin) >> 1;
    pins |= i32(faulty[driver] != 2 * driver) << pin;
  }
  return popcnt(pins) != 1 || open(record, ctz(pins));
}
