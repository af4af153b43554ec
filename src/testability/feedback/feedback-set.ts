import type { Digraph } from '../digraph.js';
import { reduce, reduceQuickly, type Weights } from './reductions.js';
import { ShrinkingGraph, type Work } from './shrinking-graph.js';

export interface FeedbackSet {
  /** Ascending. Without them the graph has no cycle, and none of them can be spared. */
  vertices: number[];
  /** No feedback set weighs less than this. */
  lowerBound: number;
  /** False if the search reached its limit without meeting the bound. */
  isMinimum: boolean;
}

export interface FeedbackOptions {
  /** By vertex, above 0. The default is 1. */
  weights?: readonly number[];
  /** Scales the limit on the search. */
  effort?: number;
}

/** A few seconds. */
const MOST_WORK = 4e7;
/** Deeper than this, a search would not end anyway. */
const MOST_BRANCHINGS = 1000;

/** A feedback vertex set of least weight, by contraction and then branch and bound. A self-loop counts as a cycle. */
export function minimumFeedbackSet(
  next: Digraph,
  { weights, effort = 1 }: FeedbackOptions = {},
): FeedbackSet {
  return new Search((vertex) => weights?.[vertex] ?? 1, effort * MOST_WORK).run(next);
}

class Search {
  private readonly work: Work = { done: 0 };
  private limit = 0;
  private wasCutShort = false;

  constructor(
    private readonly weightOf: Weights,
    private readonly mostWork: number,
  ) {}

  run(next: Digraph): FeedbackSet {
    const graph = new ShrinkingGraph(next.keys(), (vertex) => next[vertex], this.work);
    this.limit = this.work.done + 4 * this.mostWork;
    let vertices = this.reduce(graph);
    let lowerBound = this.weigh(vertices);
    const components = graph.components().sort((a, b) => a.length - b.length);
    let left = this.mostWork;
    components.forEach((members, index) => {
      const part = graph.part(members);
      const [greedy, bound] = [this.greedy(part), this.boundOn(part)];
      const before = this.work.done;
      // The small ones go first, and what they do not use is left for the large.
      [this.limit, this.wasCutShort] = [before + left / Math.min(2, components.length - index), false];
      const best = withoutSpares(
        part,
        this.lighterThan(part.part(), this.weigh(greedy), 0) ?? greedy,
        this.weightOf,
      );
      left = Math.max(0, left - (this.work.done - before));
      lowerBound += this.wasCutShort ? bound : this.weigh(best);
      vertices = vertices.concat(best);
    });
    return {
      vertices: vertices.sort((a, b) => a - b),
      lowerBound,
      isMinimum: lowerBound === this.weigh(vertices),
    };
  }

  /** The lightest feedback set, if it is lighter than `ceiling`. It uses up the graph. */
  private lighterThan(graph: ShrinkingGraph, ceiling: number, depth: number): number[] | undefined {
    if (this.work.done > this.limit || depth > MOST_BRANCHINGS) return void (this.wasCutShort = true);
    const chosen = this.reduce(graph);
    const parts = graph.components().map((members) => graph.part(members));
    const bounds = parts.map((part) => this.boundOn(part));
    let slack = bounds.reduce((rest, bound) => rest - bound, ceiling - this.weigh(chosen));
    for (const [index, part] of parts.entries()) {
      const best = slack > 0 ? this.branch(part, bounds[index] + slack, depth) : undefined;
      if (!best) return undefined;
      slack -= this.weigh(best) - bounds[index];
      chosen.push(...best);
    }
    return slack > 0 ? chosen : undefined;
  }

  private branch(graph: ShrinkingGraph, ceiling: number, depth: number): number[] | undefined {
    const vertex = this.busiest(graph);
    const cut = graph.part();
    cut.remove(vertex);
    const taking = this.lighterThan(cut, ceiling - this.weightOf(vertex), depth + 1)?.concat(vertex);
    graph.bypass(vertex);
    return this.lighterThan(graph, taking ? this.weigh(taking) : ceiling, depth + 1) ?? taking;
  }

  private greedy(whole: ShrinkingGraph): number[] {
    const graph = whole.part();
    const chosen: number[] = [];
    for (;;) {
      for (const vertex of reduceQuickly(graph, this.weightOf)) chosen.push(vertex);
      if (graph.next.size === 0) return withoutSpares(whole, chosen, this.weightOf);
      chosen.push(this.busiest(graph));
      graph.remove(chosen.at(-1)!);
    }
  }

  /** Takes out mutual cliques and short cycles that share no vertex. Each must be cut, a clique in all places but one. */
  private boundOn(whole: ShrinkingGraph): number {
    const graph = whole.part();
    const degree = (vertex: number): number =>
      whole.next.get(vertex)!.size + whole.previous.get(vertex)!.size;
    let bound = 0;
    for (const vertex of [...whole.next.keys()].sort((a, b) => degree(a) - degree(b))) {
      bound += this.weigh(reduceQuickly(graph, this.weightOf));
      if (!graph.next.has(vertex)) continue;
      const clique = [vertex];
      for (const other of [...graph.next.get(vertex)!].sort((a, b) => degree(a) - degree(b)))
        if (clique.every((each) => graph.has(each, other) && graph.has(other, each))) clique.push(other);
      const taken = clique.length > 1 ? clique : cycleThrough(graph, vertex, () => true);
      const weights = taken.map(this.weightOf).sort((a, b) => a - b);
      bound += weights.slice(0, clique.length > 1 ? -1 : 1).reduce((sum, each) => sum + each, 0);
      for (const each of new Set([vertex, ...taken])) graph.remove(each);
    }
    return bound;
  }

  private busiest({ next, previous }: ShrinkingGraph): number {
    let [best, most] = [-1, -1];
    for (const [vertex, own] of next) {
      const paths = (own.size * previous.get(vertex)!.size) / this.weightOf(vertex);
      if (paths > most) [best, most] = [vertex, paths];
    }
    return best;
  }

  private reduce(graph: ShrinkingGraph): number[] {
    return reduce(graph, this.weightOf, () => this.work.done <= this.limit);
  }

  private weigh(vertices: readonly number[]): number {
    return vertices.reduce((sum, vertex) => sum + this.weightOf(vertex), 0);
  }
}

/** Gives back each vertex that the others make needless: the dearest first, and then the last chosen. */
function withoutSpares(graph: ShrinkingGraph, chosen: readonly number[], weightOf: Weights): number[] {
  const cut = new Set(chosen);
  for (const vertex of chosen.toReversed().sort((a, b) => weightOf(b) - weightOf(a)))
    if (cycleThrough(graph, vertex, (other) => !cut.has(other)).length === 0) cut.delete(vertex);
  return [...cut];
}

/** A shortest one, or no vertices if there is none. */
function cycleThrough(graph: ShrinkingGraph, start: number, isOpen: (vertex: number) => boolean): number[] {
  const cameFrom = new Map([[start, start]]);
  for (const vertex of cameFrom.keys()) {
    if (graph.has(vertex, start)) {
      const cycle = [vertex];
      while (cycle.at(-1) !== start) cycle.push(cameFrom.get(cycle.at(-1)!)!);
      return cycle;
    }
    graph.work.done += graph.next.get(vertex)!.size;
    for (const other of graph.next.get(vertex)!)
      if (!cameFrom.has(other) && isOpen(other)) cameFrom.set(other, vertex);
  }
  return [];
}
