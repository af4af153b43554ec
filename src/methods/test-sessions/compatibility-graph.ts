/** What decides a vertex's edges: two are compatible if they share no boundary and are not both signature registers. */
export interface Footprint {
  boundaries: bigint;
  isSignature: boolean;
}

/** The vertices of one footprint. They have the same neighbours, so those are counted once for them all. */
export interface Twins<Vertex> extends Footprint {
  vertices: Vertex[];
  neighbours: Twins<Vertex>[];
  /** The edges at each of its vertices. */
  degree: number;
  /** Scratch space. */
  mark: number;
}

/** The edges between two sets of twins. */
export interface Bundle<Vertex> {
  a: Twins<Vertex>;
  b: Twins<Vertex>;
  commonNeighbours: number;
}

export function nonCommonEdges<Vertex>({ a, b, commonNeighbours }: Bundle<Vertex>): number {
  return a.degree + b.degree - 2 * commonNeighbours - 2;
}

/** Keeps the counts of common neighbours up to date as vertices are merged. */
export class CompatibilityGraph<Vertex extends Footprint> {
  bundles: Bundle<Vertex>[] = [];
  private readonly twins: Map<bigint, Twins<Vertex>> = new Map();

  constructor(vertices: readonly Vertex[]) {
    for (const vertex of vertices) {
      if (!this.twins.has(keyOf(vertex))) this.twins.set(keyOf(vertex), twinsLike(vertex));
      this.twins.get(keyOf(vertex))!.vertices.push(vertex);
    }
    const all = [...this.twins.values()];
    const compatible = (a: Footprint, b: Footprint): boolean =>
      (a.boundaries & b.boundaries) === 0n && !(a.isSignature && b.isSignature);
    for (const each of all) each.neighbours = all.filter((other) => compatible(each, other));
    const done = new Set<Twins<Vertex>>();
    for (const each of all) {
      this.connect(
        each,
        each.neighbours.filter((other) => done.has(other)),
      );
      done.add(each);
    }
  }

  /** Puts `merged` in the place of two compatible vertices. Its neighbours are their common ones. */
  replace(first: Vertex, second: Vertex, merged: Vertex): void {
    const [a, b] = [first, second].map((vertex) => this.twins.get(keyOf(vertex))!);
    a.vertices.splice(a.vertices.indexOf(first), 1);
    b.vertices.splice(b.vertices.indexOf(second), 1);
    for (const each of a.neighbours) each.mark |= 1;
    for (const each of b.neighbours) each.mark |= 2;
    // Whoever had one of the two for a neighbour has lost it, and whoever had both has the merged vertex for them.
    let kept = 0;
    for (const bundle of this.bundles) {
      if (bundle.a.mark & bundle.b.mark) bundle.commonNeighbours--;
      if (bundle.a.vertices.length > 0 && bundle.b.vertices.length > 0) this.bundles[kept++] = bundle;
    }
    this.bundles.length = kept;
    const common = a.neighbours.filter(({ mark }) => mark === 3);
    for (const each of this.twins.values()) {
      if (each.mark) each.degree--;
      each.mark = 0;
    }
    for (const gone of [a, b].filter(({ vertices }) => vertices.length === 0)) {
      this.twins.delete(keyOf(gone));
      for (const { neighbours } of gone.neighbours) neighbours.splice(neighbours.indexOf(gone), 1);
    }

    const known = this.twins.get(keyOf(merged));
    if (known) return void known.vertices.push(merged);
    const added = { ...twinsLike(merged), vertices: [merged], neighbours: common };
    this.twins.set(keyOf(merged), added);
    for (const { neighbours } of common) neighbours.push(added);
    this.connect(added, common);
  }

  get vertices(): Vertex[] {
    return [...this.twins.values()].flatMap(({ vertices }) => vertices);
  }

  private connect(a: Twins<Vertex>, others: readonly Twins<Vertex>[]): void {
    a.degree = 0;
    for (const each of a.neighbours) a.degree += each.mark = each.vertices.length;
    for (const b of others) {
      let commonNeighbours = 0;
      for (const { mark } of b.neighbours) commonNeighbours += mark;
      this.bundles.push({ a, b, commonNeighbours });
    }
    for (const each of a.neighbours) each.mark = 0;
  }
}

function keyOf({ boundaries, isSignature }: Footprint): bigint {
  return (boundaries << 1n) | BigInt(isSignature);
}

function twinsLike<Vertex extends Footprint>({ boundaries, isSignature }: Vertex): Twins<Vertex> {
  return { boundaries, isSignature, vertices: [], neighbours: [], degree: 0, mark: 0 };
}
