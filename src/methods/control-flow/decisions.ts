import { liveValues } from '../../hls/lifetimes.js';
import { reachedFrom } from '../../testability/digraph.js';
import { controlCosts } from '../../testability/statements/costs.js';
import type { StatementGraph } from '../../testability/statements/graph.js';
import type { Loop } from './loops.js';

/** A decision of the source. The front end may have copied it, and then it is several branching states. */
export interface Decision {
  states: number[];
  text: string;
  /** It is K-controllable for this K, which is infinite if it is hard to control. */
  k: number;
  /** The innermost loop that it can leave. */
  loop?: Loop;
  /** The value of its condition that a T1 point forces: the one that leaves the loop, or else 0. */
  leavesOn: 0 | 1;
}

/** In the order of their first states. */
export function decisionsOf(graph: StatementGraph, loops: readonly Loop[]): Decision[] {
  const { statements, branches } = graph;
  const byTargets = new Map<string, Decision>();
  for (const [statement, k] of controllabilities(graph, loops)) {
    const { state, text } = statements[statement];
    const targets = branches.next[state];
    const decision = byTargets.get(targets.join()) ?? { states: [], text: text!, k, leavesOn: 0 };
    byTargets.set(targets.join(), decision);
    decision.states.push(state);
    decision.k = Math.max(decision.k, k);
    const loop = loops.findLast(({ states }) => states.has(state));
    if (!loop || targets.every((target) => loop.states.has(target))) continue;
    const [whenOne] = targets;
    decision.loop = loop;
    decision.leavesOn = loop.states.has(whenOne) ? 0 : 1;
  }
  return [...byTargets.values()];
}

/** The statements that an input reaches through data alone. */
export function fedByInputs({ statements, readers }: StatementGraph): Set<number> {
  const loads = [...statements.keys()].filter((index) => statements[index].kind === 'load');
  return reachedFrom(readers, loads);
}

/** By decision statement, its K. */
function controllabilities(graph: StatementGraph, loops: readonly Loop[]): Map<number, number> {
  const { statements, readers, governors } = graph;
  const control = controlCosts(graph, Infinity);
  // Inputs are read only as a call begins, so none can overwrite what a loop carries round.
  const afterLoops = reachedFrom(readers, carriedRound(graph, loops));
  const fed = fedByInputs(graph);
  const sources = statements.map(({ uses }) => uses.flatMap((use) => use.sources));
  const ks = new Map<number, number>();
  // A flag that takes only constants is still in the inputs' hands if an easy decision chooses among them.
  const isSteered = (decision: number): boolean =>
    [...reachedFrom(sources, sources[decision])].some((source) =>
      governors[source].some((governor) => Number.isFinite(ks.get(governor))),
    );
  statements.forEach(({ kind }, index) => {
    if (kind !== 'decision') return;
    const isEasy = !afterLoops.has(index) && (fed.has(index) || isSteered(index));
    ks.set(index, isEasy ? control[index] : Infinity);
  });
  return ks;
}

/** The statements of a loop that write a variable which is live as an iteration begins. */
function carriedRound({ machine, writers, statements }: StatementGraph, loops: readonly Loop[]): number[] {
  const live = liveValues(machine);
  return loops.flatMap(({ states, entries }) =>
    entries
      .flatMap((entry) => [...live[entry]].flatMap((variable) => writers[variable]))
      .filter((writer) => states.has(statements[writer].state)),
  );
}
