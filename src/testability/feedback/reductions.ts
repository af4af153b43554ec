import type { ShrinkingGraph } from './shrinking-graph.js';

export type Weights = (vertex: number) => number;

/**
 * The contractions of Levy and Low, which keep a minimum feedback set minimum. It returns the vertices that must be in it.
 * A vertex with one neighbour on a side can leave its cycles to that neighbour, if that is no dearer.
 */
export function reduceQuickly(graph: ShrinkingGraph, weightOf: Weights): number[] {
  const forced: number[] = [];
  for (const vertex of graph.touched) {
    graph.touched.delete(vertex);
    const sides = [graph.next.get(vertex)!, graph.previous.get(vertex)!];
    if (graph.has(vertex, vertex)) {
      forced.push(vertex);
      graph.remove(vertex);
    } else if (
      sides.some((side) => side.size <= 1 && [...side].every((each) => weightOf(each) <= weightOf(vertex)))
    )
      graph.bypass(vertex);
  }
  return forced;
}

/** Adds the three contractions of Lin and Jou, which rest on pairs of vertices that feed each other, while `mayGoOn`. */
export function reduce(graph: ShrinkingGraph, weightOf: Weights, mayGoOn: () => boolean): number[] {
  let forced = reduceQuickly(graph, weightOf);
  while (mayGoOn()) {
    dropEdgesOnNoPlainCycle(graph);
    const inCliques = takeCliques(graph, weightOf);
    dropDominatedEdges(graph, mayGoOn);
    if (graph.touched.size === 0 && inCliques.length === 0) break;
    forced = [...forced, ...inCliques, ...reduceQuickly(graph, weightOf)];
  }
  return forced;
}

/** One of each mutual pair is cut anyway, and with it every longer cycle that uses the pair's edges. */
function dropEdgesOnNoPlainCycle(graph: ShrinkingGraph): void {
  const componentOf = new Map<number, number>();
  graph
    .components((from, to) => !graph.has(to, from))
    .forEach((members, index) => members.forEach((vertex) => componentOf.set(vertex, index)));
  for (const [from, own] of graph.next)
    for (const to of own)
      if (!graph.has(to, from) && (componentOf.get(from) ?? -1) !== componentOf.get(to))
        graph.unlink(from, to);
}

/** All but one of a mutual clique are cut, and the one to spare is its dearest, if that has no other neighbour. */
function takeCliques(graph: ShrinkingGraph, weightOf: Weights): number[] {
  const taken: number[] = [];
  for (const [vertex, own] of graph.next) {
    const others = [...own];
    const isCore =
      own.size === graph.previous.get(vertex)!.size &&
      others.every((other) => graph.has(other, vertex) && weightOf(other) <= weightOf(vertex)) &&
      others.every((from) => others.every((to) => from === to || graph.has(from, to)));
    if (!isCore) continue;
    for (const other of others) taken.push(other);
    for (const each of [vertex, ...others]) graph.remove(each);
  }
  return taken;
}

/** An edge is dominated if every cycle through it has a short cut past one of its ends. */
function dropDominatedEdges(graph: ShrinkingGraph, mayGoOn: () => boolean): void {
  const every = (vertices: Set<number>, test: (vertex: number) => boolean): boolean => {
    for (const vertex of vertices) if (!test(vertex)) return false;
    return true;
  };
  for (const [from, own] of graph.next) {
    if (!mayGoOn()) return;
    for (const to of own) {
      if (graph.has(to, from)) continue;
      if (
        every(graph.previous.get(from)!, (before) => graph.has(from, before) || graph.has(before, to)) ||
        every(graph.next.get(to)!, (after) => graph.has(after, to) || graph.has(from, after))
      )
        graph.unlink(from, to);
    }
  }
}
