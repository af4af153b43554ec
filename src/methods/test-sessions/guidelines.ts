import { type Bundle, CompatibilityGraph, type Footprint, nonCommonEdges } from './compatibility-graph.js';
import type { Merger } from './mergers.js';
import type { Piece } from './pieces.js';

/** Pieces that are to share a register. The lists are ascending, and repeat nothing. */
export interface Vertex extends Footprint {
  pieces: readonly number[];
  values: readonly number[];
  sources: readonly number[];
  destinations: readonly number[];
  width: number;
}

/** Phase II: by piece, its register. */
export function assignPieces(pieces: readonly Piece[], merger: Merger): number[] {
  const graph = graphAfter(pieces, merger);
  for (let pair = nextPair(graph); pair; pair = nextPair(graph)) graph.replace(...pair, merged(...pair));
  const registerOf = new Array<number>(pieces.length);
  graph.vertices
    .sort((a, b) => a.pieces[0] - b.pieces[0])
    .forEach((vertex, register) => vertex.pieces.forEach((piece) => (registerOf[piece] = register)));
  return registerOf;
}

/** The compatibility graph in which each group of a merger is one vertex. */
export function graphAfter(pieces: readonly Piece[], merger: Merger): CompatibilityGraph<Vertex> {
  const grouped = new Set(merger.flat().map(({ piece }) => piece));
  const vertices = pieces.map(({ value, width, boundaries, sources, destinations }, piece): Vertex => ({
    boundaries,
    isSignature: grouped.has(piece),
    pieces: [piece],
    values: [value],
    sources: united([...sources], []),
    destinations: united([...destinations], []),
    width,
  }));
  return new CompatibilityGraph([
    ...vertices.filter(({ isSignature }) => !isSignature),
    ...merger.map((group) => group.map(({ piece }) => vertices[piece]).reduce(merged)),
  ]);
}

/** The pair that the five guidelines choose. Ties that they leave go to like widths, and then to the earliest pieces. */
export function nextPair({ bundles }: CompatibilityGraph<Vertex>): [Vertex, Vertex] | undefined {
  const tied = mostConnected(bundles);
  const choice = new Choice();
  // Guideline 3.
  for (const { a, b } of tied) offerRelatives(choice, a.vertices, b.vertices);
  if (!choice.pair) for (const { a, b } of tied) choice.offerAll(a.vertices, b.vertices);
  return choice.pair;
}

/** Offers the pairs that have pieces of one value. */
function offerRelatives(choice: Choice, firsts: readonly Vertex[], seconds: readonly Vertex[]): void {
  let highest = 0;
  for (const { values } of firsts) highest = Math.max(highest, values[values.length - 1]);
  const isHeld = new Uint8Array(highest + 1);
  for (const { values } of firsts) for (const value of values) isHeld[value] = 1;
  for (const b of seconds) {
    if (!b.values.some((value) => value <= highest && isHeld[value])) continue;
    for (const a of firsts) if (shared(a.values, b.values) > 0) choice.offer(a, b);
  }
}

/** Guidelines 4 and 5. */
class Choice {
  pair?: [Vertex, Vertex];
  private least: readonly number[] = [Infinity];

  offer(a: Vertex, b: Vertex): void {
    const rank = rankOf(
      a.isSignature || b.isSignature,
      unionSize(a.destinations, b.destinations),
      unionSize(a.sources, b.sources),
      Math.abs(a.width - b.width),
      a.pieces[0],
      b.pieces[0],
    );
    if (this.beats(rank)) [this.pair, this.least] = [[a, b], rank];
  }

  /** Passes over each vertex that could not win even with the best that the twins on the other side have. */
  offerAll(vertices: readonly Vertex[], twins: readonly Vertex[]): void {
    const mostDestinations = Math.max(...twins.map(({ destinations }) => destinations.length));
    const fewestSources = Math.min(...twins.map(({ sources }) => sources.length));
    const earliest = Math.min(...twins.map(({ pieces }) => pieces[0]));
    for (const a of vertices) {
      const hasSignature = a.isSignature || twins[0].isSignature;
      const destinations = a.destinations.length + (hasSignature ? 0 : mostDestinations);
      const sources = Math.max(a.sources.length, fewestSources);
      const hope = rankOf(hasSignature, destinations, sources, 0, a.pieces[0], earliest);
      for (const b of twins) {
        if (!this.beats(hope)) break;
        this.offer(a, b);
      }
    }
  }

  private beats(rank: readonly number[]): boolean {
    let place = 0;
    while (place < rank.length - 1 && rank[place] === this.least[place]) place++;
    return rank[place] < this.least[place];
  }
}

/** Lower is better. Generators are to be shared, and kept out of signature registers. */
function rankOf(
  hasSignature: boolean,
  destinations: number,
  sources: number,
  widthGap: number,
  a: number,
  b: number,
): number[] {
  return [
    Number(hasSignature),
    hasSignature ? destinations : 0 - destinations,
    sources,
    widthGap,
    Math.min(a, b),
    Math.max(a, b),
  ];
}

/** Guidelines 1 and 2: most common neighbours, and then fewest non-common edges. */
export function mostConnected(bundles: readonly Bundle<Vertex>[]): Bundle<Vertex>[] {
  let best: Bundle<Vertex>[] = [];
  for (const bundle of bundles) {
    const gain =
      best.length === 0
        ? 1
        : bundle.commonNeighbours - best[0].commonNeighbours ||
          nonCommonEdges(best[0]) - nonCommonEdges(bundle);
    if (gain > 0) best = [bundle];
    else if (gain === 0) best.push(bundle);
  }
  return best;
}

export function merged(a: Vertex, b: Vertex): Vertex {
  return {
    boundaries: a.boundaries | b.boundaries,
    isSignature: a.isSignature || b.isSignature,
    pieces: united(a.pieces, b.pieces),
    values: united(a.values, b.values),
    sources: united(a.sources, b.sources),
    destinations: united(a.destinations, b.destinations),
    width: Math.max(a.width, b.width),
  };
}

function united(a: readonly number[], b: readonly number[]): number[] {
  const all = a.concat(b).sort((x, y) => x - y);
  return all.filter((each, index) => index === 0 || each !== all[index - 1]);
}

function unionSize(a: readonly number[], b: readonly number[]): number {
  return a.length + b.length - shared(a, b);
}

function shared(a: readonly number[], b: readonly number[]): number {
  let count = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const difference = a[i] - b[j];
    if (difference === 0) count++;
    if (difference <= 0) i++;
    if (difference >= 0) j++;
  }
  return count;
}
