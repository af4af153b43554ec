// Allocation by merging blocks down the levels of the module allocation graph (Figure 4.8).
import { type Allocation, TOLERANCE } from './allocation.js';
import { type Block, costOf, homeWith } from './blocks.js';

export interface Edge<Node> {
  upper: Node;
  lower: Node;
  gain: number;
}

interface Merge extends Edge<Block> {
  merged: Block;
}

/**
 * A level is a state of the controller. Exclusive branches have states of their own, so their operations are on
 * different levels and can share an ALU, as Rule 3 asks.
 */
export function mergeBlocks(allocation: Allocation): void {
  const { nodes, machine } = allocation.rules.graph;
  const levels = machine.states.map((): Block[] => []);
  nodes.forEach(({ busy }, task) => levels[busy[0]].push(allocation.blockOf(task)));
  levels.reduce((upper, lower) => mergeLevels(allocation, upper, lower), []);
}

/** Returns the lower level, to which the nodes that are left over have moved. */
function mergeLevels(allocation: Allocation, above: readonly Block[], below: readonly Block[]): Block[] {
  const [uppers, lowers] = [new Set(above), new Set(below)];
  const edgesAmong = (isWanted: (upper: Block, lower: Block) => boolean): Merge[] =>
    [...uppers].flatMap((upper) =>
      [...lowers].flatMap((lower) => (isWanted(upper, lower) && mergeOf(allocation, upper, lower)) || []),
    );
  let edges = edgesAmong(() => true);
  while (edges.length > 0) {
    const { upper, lower, merged } = nextEdge(edges);
    const change = { before: [upper, lower], after: [merged] };
    const stale = new Set([upper, lower, merged, ...allocation.disturbedBy(change)]);
    const isStale = (a: Block, b: Block): boolean => stale.has(a) || stale.has(b);
    allocation.apply(change);
    uppers.delete(upper);
    lowers.delete(lower);
    lowers.add(merged);
    edges = [...edges.filter((edge) => !isStale(edge.upper, edge.lower)), ...edgesAmong(isStale)];
  }
  return [...uppers, ...lowers];
}

function mergeOf(allocation: Allocation, upper: Block, lower: Block): Merge | undefined {
  const { rules, home } = allocation;
  const merged = allocation.build([...upper.tasks, ...lower.tasks]);
  if (!merged) return undefined;
  const cost = costOf(rules, merged, homeWith(home, merged.registers));
  return { upper, lower, merged, gain: costOf(rules, upper, home) + costOf(rules, lower, home) - cost };
}

/**
 * On the side with fewer connected nodes, of the edges at the nodes of least degree, the one of least look-ahead
 * cost: the gains of the other edges at its ends, less its own.
 */
export function nextEdge<Node, Own extends Edge<Node>>(edges: readonly Own[]): Own {
  const [uppers, lowers] = (['upper', 'lower'] as const).map((side) => {
    const totals = new Map<Node, { degree: number; gain: number }>();
    for (const edge of edges) {
      const total = totals.get(edge[side]);
      if (!total) totals.set(edge[side], { degree: 1, gain: edge.gain });
      else [total.degree, total.gain] = [total.degree + 1, total.gain + edge.gain];
    }
    return totals;
  });
  const [side, totals] =
    uppers.size <= lowers.size ? (['upper', uppers] as const) : (['lower', lowers] as const);
  const least = Math.min(...[...totals.values()].map(({ degree }) => degree));
  const lookAhead = ({ upper, lower, gain }: Own): number =>
    uppers.get(upper)!.gain - gain + (lowers.get(lower)!.gain - gain) - gain;
  return edges
    .filter((edge) => totals.get(edge[side])!.degree === least)
    .reduce((best, edge) => {
      const rise = lookAhead(edge) - lookAhead(best);
      return rise < -TOLERANCE || (rise <= TOLERANCE && edge.gain > best.gain) ? edge : best;
    });
}
