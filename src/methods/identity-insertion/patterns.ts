import type { Behaviour } from '../../hls/behaviour.js';
import { type UnitLibrary, unitTypeOf } from '../../hls/units.js';

export const LONGEST_PATTERN = 4;

/** The paper's a2, a3 and a4. */
const WEIGHTS = [9, 3, 1];

/** What an input has for a source if that is a constant, a variable or nothing. */
const NO_SOURCE = -1;

/**
 * The operations of all blocks, numbered in one row, and the data edges within each block.
 * An edge is numbered by the port that it enters: twice its reader, and one more for the right port.
 */
export interface PatternGraph {
  library: UnitLibrary;
  /** By operation, its type's index in the library. */
  types: readonly number[];
  /** By edge. */
  sources: readonly number[];
}

/** A type of unit, and the port by which a path enters it. */
export interface Stage {
  type: number;
  port: number;
}

/** The identities that take the place of one edge, in the order in which the value passes them. */
export interface Insertion {
  edge: number;
  identities: readonly Stage[];
}

export const readerOf = (edge: number): number => edge >> 1;

/** The paper's f(2), f(3) and f(4): how many paths of connections of each length a behaviour is likely to need. */
export function pathCounts(behaviour: Behaviour, library: UnitLibrary): number[] {
  return [...new PatternCensus(patternGraphOf(behaviour, library)).distinct];
}

/** The paper's c, its estimate of the connections, up to a factor. */
export function patternCost(behaviour: Behaviour, library: UnitLibrary): number {
  return weighted(pathCounts(behaviour, library));
}

function weighted(paths: readonly number[]): number {
  return WEIGHTS.reduce((sum, weight, index) => sum + weight * paths[index], 0);
}

export function patternGraphOf({ blocks }: Behaviour, library: UnitLibrary): PatternGraph {
  const [types, sources]: number[][] = [[], []];
  for (const { operations } of blocks) {
    const first = types.length;
    for (const { operator, operands } of operations) {
      types.push(library.indexOf(unitTypeOf(library, operator)));
      sources.push(...operands.map((each) => (each.from === 'operation' ? first + each.index : NO_SOURCE)));
    }
  }
  return { library, types, sources };
}

/** Every path of two to four operations, as its edges in order. */
export function patternsOf({ sources }: PatternGraph): number[][] {
  const patterns = [...sources.keys()].filter((edge) => sources[edge] !== NO_SOURCE).map((edge) => [edge]);
  for (const pattern of patterns) {
    if (pattern.length + 1 === LONGEST_PATTERN) break;
    const first = sources[pattern[0]];
    for (const edge of [2 * first, 2 * first + 1])
      if (sources[edge] !== NO_SOURCE) patterns.push([edge, ...pattern]);
  }
  return patterns;
}

/** A number that two patterns share exactly if they match, with the insertion made if it is on the pattern. */
export function signatureOf(graph: PatternGraph, pattern: readonly number[], insertion?: Insertion): number {
  const { library, types, sources } = graph;
  const stages = pattern.flatMap((edge) => [
    ...(edge === insertion?.edge ? insertion.identities : []),
    { type: types[readerOf(edge)], port: edge & 1 },
  ]);
  const first = digit(types[sources[pattern[0]]], 0);
  return stages.reduce(
    (signature, { type, port }) => signature * radixOf(library) + digit(type, port),
    first,
  );
}

const digit = (type: number, port: number): number => 1 + 2 * type + port;
const radixOf = (library: UnitLibrary): number => digit(library.length, 0);

/**
 * How many patterns have each signature. Matching is an equivalence, so the paper's cliques are the distinct signatures.
 * An insertion changes only the patterns that end just after it, so only those are counted again.
 */
export class PatternCensus {
  /** By length, from 2. */
  readonly distinct = WEIGHTS.map(() => 0);
  private readonly types: number[];
  private readonly sources: number[];
  private readonly readers: number[][];
  private readonly radix: number;
  private readonly counts: Int32Array;

  constructor({ library, types, sources }: PatternGraph) {
    [this.types, this.sources, this.radix] = [[...types], [...sources], radixOf(library)];
    this.readers = types.map(() => []);
    sources.forEach((source, edge) => source !== NO_SOURCE && this.readers[source].push(readerOf(edge)));
    this.counts = new Int32Array(this.radix ** LONGEST_PATTERN);
    this.count(types.keys(), 1);
  }

  /** The cost that the graph would have with these compatible insertions. */
  costWith(insertions: readonly Insertion[]): number {
    const { types, sources, readers } = this;
    const changed = new Set(insertions.map(({ edge }) => readerOf(edge)));
    for (let length = 2; length < LONGEST_PATTERN; length++)
      for (const operation of [...changed]) for (const reader of readers[operation]) changed.add(reader);
    const [size, before] = [types.length, insertions.map(({ edge }) => sources[edge])];

    this.count(changed, -1);
    const after = [...changed];
    for (const { edge, identities } of insertions) {
      for (const { type, port } of identities) {
        sources.push(...[NO_SOURCE, NO_SOURCE].with(port, sources[edge]));
        after.push((sources[edge] = types.push(type) - 1));
      }
    }
    this.count(after, 1);
    const cost = weighted(this.distinct);

    this.count(after, -1);
    [types.length, sources.length] = [size, 2 * size];
    insertions.forEach(({ edge }, index) => (sources[edge] = before[index]));
    this.count(changed, 1);
    return cost;
  }

  /** Adds or takes away the patterns that end at these operations. */
  private count(operations: Iterable<number>, change: number): void {
    for (const operation of operations) this.extend(operation, 2, 0, 1, change);
  }

  /** Counts the patterns of `length` that come into an operation and go on as `tail`, whose digits are below `scale`. */
  private extend(operation: number, length: number, tail: number, scale: number, change: number): void {
    const { types, sources, counts, radix } = this;
    for (let port = 0; port < 2; port++) {
      const source = sources[2 * operation + port];
      if (source === NO_SOURCE) continue;
      const longer = tail + scale * digit(types[operation], port);
      const signature = longer + scale * radix * digit(types[source], 0);
      if (counts[signature] === 0 || counts[signature] + change === 0) this.distinct[length - 2] += change;
      counts[signature] += change;
      if (length < LONGEST_PATTERN) this.extend(source, length + 1, longer, scale * radix, change);
    }
  }
}
