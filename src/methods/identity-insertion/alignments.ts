import {
  type Insertion,
  LONGEST_PATTERN,
  PatternCensus,
  type PatternGraph,
  patternsOf,
  signatureOf,
  type Stage,
} from './patterns.js';

export interface Alignment {
  /** One or two, on different edges. */
  insertions: readonly Insertion[];
  /** Of the graph with them. */
  cost: number;
}

/** A pattern with one insertion. Two would take it past the longest. */
interface Stretched {
  pattern: readonly number[];
  /** Its signature without the insertion. */
  original: number;
  insertion: Insertion;
}

/**
 * The minimal alignments of one or two insertions, cheapest first. `identitiesOn` gives those that an edge may take.
 * Pairs of patterns grow as the square of the graph, so at most `mostPairs` are looked at.
 */
export function alignmentsOf(
  graph: PatternGraph,
  identitiesOn: (edge: number) => readonly Stage[],
  mostPairs: number = Infinity,
): { alignments: Alignment[]; isComplete: boolean } {
  const patterns = patternsOf(graph);
  const matching = groupedBy(patterns, (pattern) => signatureOf(graph, pattern));
  const stretched = groupedBy(stretchedPatterns(graph, patterns, identitiesOn), ({ pattern, insertion }) =>
    signatureOf(graph, pattern, insertion),
  );

  const singles = new Set<Insertion>();
  for (const [signature, group] of stretched) {
    for (const { insertion } of group)
      if (matching.get(signature)?.some((other) => !other.includes(insertion.edge))) singles.add(insertion);
  }
  const found = new Map<string, readonly Insertion[]>();
  const add = (insertions: readonly Insertion[]): unknown =>
    found.set(insertions.map(insertionKey).sort().join(), insertions);
  for (const insertion of singles) add([insertion]);
  for (const pair of twinPairs([...matching.values()], [...singles])) add(pair);

  let pairs = 0;
  for (const [first, second] of crossedPairs(stretched.values())) {
    if (++pairs > mostPairs) break;
    const insertions = [...new Set([first.insertion, second.insertion])];
    const isAsStretched = ({ pattern, insertion }: Stretched): boolean =>
      insertions.every((each) => each === insertion || !pattern.includes(each.edge));
    if (first.original !== second.original && isAsStretched(first) && isAsStretched(second)) add(insertions);
  }

  const census = new PatternCensus(graph);
  const alignments = [...found.values()].map((insertions) => ({
    insertions,
    cost: census.costWith(insertions),
  }));
  alignments.sort((a, b) => a.cost - b.cost || identityCount(a) - identityCount(b));
  return { alignments, isComplete: pairs <= mostPairs };
}

function identityCount({ insertions }: Alignment): number {
  return insertions.reduce((sum, { identities }) => sum + identities.length, 0);
}

function insertionKey({ edge, identities }: Insertion): string {
  return [edge, ...identities.flatMap(({ type, port }) => [type, port])].join(' ');
}

/** Equal insertions are one object. */
function stretchedPatterns(
  graph: PatternGraph,
  patterns: readonly number[][],
  identitiesOn: (edge: number) => readonly Stage[],
): Stretched[] {
  const byEdge = graph.sources.map((_, edge): Insertion[] => {
    const own = identitiesOn(edge);
    const sequences = [
      ...own.map((only) => [only]),
      ...own.flatMap((first) => own.map((next) => [first, next])),
    ];
    return sequences.map((identities) => ({ edge, identities }));
  });
  return patterns.flatMap((pattern) => {
    const [original, room] = [signatureOf(graph, pattern), LONGEST_PATTERN - 1 - pattern.length];
    return pattern
      .flatMap((edge) => byEdge[edge].filter(({ identities }) => identities.length <= room))
      .map((insertion) => ({ pattern, original, insertion }));
  });
}

/** Where just two edges make a kind of connection, it goes only if both are diverted, each by an alignment of its own. */
function twinPairs(matching: readonly number[][][], singles: readonly Insertion[]): Insertion[][] {
  const byEdge = groupedBy(singles, ({ edge }) => edge);
  return matching
    .filter((group) => group.length === 2 && group[0].length === 1)
    .flatMap((group) => {
      const [first, second] = group.map(([edge]) => byEdge.get(edge) ?? []);
      return first.flatMap((one) => second.map((other) => [one, other]));
    });
}

/**
 * Patterns that match once each has gained what the other has. Their identities must not face each other, which within
 * four operations leaves one way: both have three, and one gains an identity on its first edge and the other on its second.
 */
function* crossedPairs(groups: Iterable<Stretched[]>): Iterable<[Stretched, Stretched]> {
  for (const group of groups) {
    const [early, late] = [0, 1].map((at) =>
      group.filter(({ pattern, insertion }) => pattern.length === 2 && pattern[at] === insertion.edge),
    );
    for (const first of early) for (const second of late) yield [first, second];
  }
}

function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => number): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
