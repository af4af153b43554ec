import { IDLE, type Machine, successorsOf } from '../../hls/machine.js';
import { type Digraph, reachedFrom } from '../digraph.js';

/** The controller's states as a graph of one call, which ends at `IDLE`. */
export interface Branches {
  next: Digraph;
  /** By state, those that lead to it. Here `IDLE` leads to the next call's first state. */
  previous: Digraph;
  /** By state, the first that every path from it must pass: its immediate post-dominator. */
  joins: readonly number[];
  /** By state, the branching states that decide directly whether it runs. */
  governors: Digraph;
}

export function branchesOf({ states }: Machine): Branches {
  const next = states.map((own, state) => (state === IDLE ? [] : successorsOf(own)));
  const previous = states.map((): number[] => []);
  states.forEach((own, state) => successorsOf(own).forEach((target) => previous[target].push(state)));
  const joins = postDominators(next, previous);
  const governors = states.map((): number[] => []);
  next.forEach((targets, state) => {
    if (targets.length < 2) return;
    for (const target of targets)
      for (let at = target; at !== joins[state] && at !== IDLE; at = joins[at]) governors[at].push(state);
  });
  return { next, previous, joins, governors };
}

/** The states that may run after a branch to `target`, before the two ways out of `state` have met again. */
export function statesInBranch({ next, joins }: Branches, state: number, target: number): Set<number> {
  const inside = new Set<number>();
  const enter = (other: number): unknown => other !== joins[state] && other !== IDLE && inside.add(other);
  enter(target);
  for (const each of inside) next[each].forEach(enter);
  return inside;
}

/** Starts from the tree of shortest ways out, and lifts each state to its successors' common ancestor. */
function postDominators(next: Digraph, previous: Digraph): number[] {
  const order = [...reachedFrom(previous, [IDLE])];
  const rank = next.map(() => Infinity);
  order.forEach((state, index) => (rank[state] = index));
  // A state that never returns has no say.
  const ways = next.map((own) => own.filter((other) => rank[other] < Infinity));
  const joins = ways.map((own) => own.toSorted((a, b) => rank[a] - rank[b])[0] ?? IDLE);
  const meeting = (a: number, b: number): number => {
    while (a !== b) {
      if (rank[a] > rank[b]) a = joins[a];
      else b = joins[b];
    }
    return a;
  };
  for (let changed = true; changed;) {
    changed = false;
    for (const state of order) {
      const join = ways[state].reduce(meeting, joins[state]);
      changed ||= join !== joins[state];
      joins[state] = join;
    }
  }
  return joins;
}
