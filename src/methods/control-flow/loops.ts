import { cyclesOf } from '../../testability/digraph.js';
import { type Branches, statesInBranch } from '../../testability/statements/branches.js';

/** A loop within a call, as states of the controller. */
export interface Loop {
  states: ReadonlySet<number>;
  /** The states at which an iteration can begin. */
  entries: readonly number[];
  /** 1 for an outermost loop. */
  depth: number;
  isInnermost: boolean;
}

/** Each loop comes before those inside it. */
export function loopsOf(branches: Branches): Loop[] {
  const { next, previous } = branches;
  const cyclesAmong = (states: readonly number[]): number[][] => {
    const places = new Map(states.map((state, place) => [state, place]));
    const own = states.map((state) => next[state].flatMap((other) => places.get(other) ?? []));
    const cycles = cyclesOf(own).map((cycle) => cycle.map((place) => states[place]).sort((a, b) => a - b));
    return cycles.sort((a, b) => a[0] - b[0]);
  };
  const nest = (members: readonly number[], depth: number): Loop[] => {
    const states = new Set(members);
    const entries = members.filter((state) => previous[state].some((other) => !states.has(other)));
    const sharing = loopSharingEntry(branches, states, entries);
    const rest = members.filter((state) => !entries.includes(state) && !sharing?.includes(state));
    const inner = [...(sharing ? [sharing] : []), ...cyclesAmong(rest)];
    const loop = { states, entries, depth, isInnermost: inner.length === 0 };
    return [loop, ...inner.flatMap((each) => nest(each, depth + 1))];
  };
  return cyclesAmong([...next.keys()]).flatMap((members) => nest(members, 1));
}

/**
 * In `do { while (c) … } while (d)` both loops begin at one state. The inner one shows as a branch that comes back to its
 * own decision by way of that state, before it meets the other branch.
 */
function loopSharingEntry(
  branches: Branches,
  states: ReadonlySet<number>,
  entries: readonly number[],
): number[] | undefined {
  let largest: Set<number> | undefined;
  for (const state of states) {
    if (branches.next[state].length < 2 || !states.has(branches.joins[state])) continue;
    for (const target of branches.next[state]) {
      const inside = statesInBranch(branches, state, target);
      const isLoop = inside.has(state) && entries.some((entry) => inside.has(entry));
      if (isLoop && inside.size > (largest?.size ?? 0)) largest = inside;
    }
  }
  return largest && [...states].filter((state) => largest.has(state));
}
