// The rescheduling of sections 7.3.3 and 7.3.4: two sequences of uses become one.
import type { Timing } from './timing.js';
import type { Use } from './uses.js';

/** Adds the arcs by which one use ends before the other begins. */
export function putInOrder(timing: Timing, first: Use, second: Use): boolean {
  if (first.block !== second.block) return true;
  const [{ until }, { from }] = [first, second];
  if (!until || !from) return false;
  return until.every(({ event, offset }) => timing.constrain(event, from.event, offset - from.offset));
}

/**
 * Takes the head that is already first, or else the one that lengthens the critical path less. It fails where
 * dependences run both ways, as when one operation reads both values, and where the steps would be too many.
 */
export function interleave(timing: Timing, a: readonly Use[], b: readonly Use[]): Use[] | undefined {
  return timing.attempt(() => {
    const merged: Use[] = [];
    let [i, j] = [0, 0];
    while (i < a.length && j < b.length) {
      const heads = leads(timing, a[i], b[j]) ? [a[i], b[j]] : [b[j], a[i]];
      const inOrder = (): boolean => timing.attempt(() => putInOrder(timing, heads[0], heads[1]));
      if (!inOrder() && (heads.reverse(), !inOrder())) return undefined;
      merged.push(heads[0] === a[i] ? a[i++] : b[j++]);
    }
    return [...merged, ...a.slice(i), ...b.slice(j)];
  });
}

/** A quick test that every pair that can be interleaved passes. */
export function mayInterleave(timing: Timing, a: readonly Use[], b: readonly Use[]): boolean {
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (room(timing, a[i], b[j], timing.latest) >= 0) i++;
    else if (room(timing, b[j], a[i], timing.latest) >= 0) j++;
    else return false;
  }
  return true;
}

/** The pairs of uses that overlap in the present schedule. No use is in two, so they are at most min(s, t). */
export function collisions(timing: Timing, a: readonly Use[], b: readonly Use[]): [Use, Use][] {
  const found: [Use, Use][] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (room(timing, a[i], b[j], timing.earliest) >= 0) i++;
    else if (room(timing, b[j], a[i], timing.earliest) >= 0) j++;
    else found.push([a[i++], b[j++]]);
  }
  return found;
}

function leads(timing: Timing, a: Use, b: Use): boolean {
  if (room(timing, a, b, timing.earliest) >= 0) return true;
  if (room(timing, b, a, timing.earliest) >= 0) return false;
  return room(timing, a, b, timing.latest) >= room(timing, b, a, timing.latest);
}

/** The steps to spare between the earliest end of one use and the start of another under `starts`. */
function room({ earliest }: Timing, first: Use, second: Use, starts: readonly number[]): number {
  if (first.block !== second.block) return first.block < second.block ? Infinity : -Infinity;
  if (!first.until || !second.from) return -Infinity;
  let end = -Infinity;
  for (const { event, offset } of first.until) end = Math.max(end, earliest[event] + offset);
  return starts[second.from.event] + second.from.offset - end;
}
