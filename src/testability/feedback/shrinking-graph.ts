import { cyclesOf, type Digraph } from '../digraph.js';

/** Counts the edges that a search has looked at, so that its limit is the same on any machine. */
export interface Work {
  done: number;
}

/** A directed graph from which vertices and edges are taken. */
export class ShrinkingGraph {
  readonly next = new Map<number, Set<number>>();
  readonly previous = new Map<number, Set<number>>();
  /** The vertices whose edges have changed since the quick reductions last saw them. */
  readonly touched = new Set<number>();

  /** The part that `vertices` induce. */
  constructor(
    vertices: Iterable<number>,
    successors: (vertex: number) => Iterable<number>,
    readonly work: Work,
  ) {
    for (const vertex of vertices) {
      this.next.set(vertex, new Set());
      this.previous.set(vertex, new Set());
      this.touched.add(vertex);
    }
    for (const vertex of this.next.keys())
      for (const other of successors(vertex)) if (this.next.has(other)) this.link(vertex, other);
  }

  part(vertices: Iterable<number> = this.next.keys()): ShrinkingGraph {
    return new ShrinkingGraph(vertices, (vertex) => this.next.get(vertex)!, this.work);
  }

  has(from: number, to: number): boolean {
    this.work.done++;
    return this.next.get(from)!.has(to);
  }

  unlink(from: number, to: number): void {
    this.next.get(from)!.delete(to);
    this.previous.get(to)!.delete(from);
    this.touched.add(from).add(to);
  }

  remove(vertex: number): void {
    for (const other of this.next.get(vertex)!) this.unlink(vertex, other);
    for (const other of this.previous.get(vertex)!) this.unlink(other, vertex);
    for (const each of [this.next, this.previous, this.touched]) each.delete(vertex);
  }

  /** Removes a vertex that has no self-loop, and keeps the paths through it. */
  bypass(vertex: number): void {
    for (const from of this.previous.get(vertex)!)
      for (const to of this.next.get(vertex)!) this.link(from, to);
    this.remove(vertex);
  }

  /** The strongly connected components that have a cycle, over the edges that count. */
  components(counts: (from: number, to: number) => boolean = () => true): number[][] {
    const vertices = [...this.next.keys()];
    const indexOf = new Map(vertices.map((vertex, index) => [vertex, index]));
    const dense: Digraph = vertices.map((from) =>
      [...this.next.get(from)!].filter((to) => counts(from, to)).map((to) => indexOf.get(to)!),
    );
    this.work.done += dense.reduce((sum, { length }) => sum + length, 0);
    return cyclesOf(dense).map((members) => members.map((index) => vertices[index]));
  }

  private link(from: number, to: number): void {
    this.work.done++;
    this.next.get(from)!.add(to);
    this.previous.get(to)!.add(from);
  }
}
