import { compareRanks } from '../ranks.js';
import { type Addition, constantsOf, dualPointsOf, pointsOf, withAdditions } from './additions.js';
import { levelsOf, violationsAt } from './levels.js';
import type { Scorer } from './scorer.js';

export interface Goal {
  /** The most points. Constants are not counted. */
  limit: number;
  usesDualPoints: boolean;
}

/** What one round adds: a point or a constant, and perhaps a constant that it is of no use without. */
type Move = readonly Addition[];

/** The paper's `add_test_points`, with constants tried first, and with what has become needless taken out again. */
export function selectGreedily(scorer: Scorer, { limit, usesDualPoints }: Goal): Addition[] {
  const { graph } = scorer;
  if (scorer.violations([]) === 0) return [];
  const constants = constantsOf(graph);
  const singles = constants.map((each) => [each]);
  const pairs = scorer.affords(constants.length ** 2 / 2)
    ? constants.flatMap((first, at) => constants.slice(at + 1).map((second) => [first, second]))
    : [];
  const points = movesOf(pointsOf(graph), constants);
  const duals = usesDualPoints ? movesOf([...dualPointsOf(graph)], constants) : [];
  const nextMove = (chosen: readonly Addition[], violations: number): Move | undefined => {
    const best = (moves: readonly Move[]): Move | undefined => bestMove(scorer, chosen, violations, moves);
    const cheap = best(singles) ?? best(pairs);
    if (cheap || pointCount(chosen) >= limit) return cheap;
    const scored = best(withinReach(scorer, chosen, duals)) ?? best(points);
    return scored ?? (scorer.isSpent ? firstMove(scorer, chosen, violations, points) : undefined);
  };

  let chosen: Addition[] = [];
  for (;;) {
    const violations = scorer.violations(chosen);
    const move = violations > 0 ? nextMove(chosen, violations) : undefined;
    const next = move ? [...chosen, ...move] : withoutSpares(scorer, chosen, violations);
    if (next.length === chosen.length) return chosen;
    chosen = next;
  }
}

export function pointCount(additions: readonly Addition[]): number {
  return additions.filter(({ kind }) => kind !== 'constant').length;
}

/** Each point alone, and then each that enters a register file with a constant for the unit's other file. */
function movesOf(points: readonly Addition[], constants: readonly Addition[]): Move[] {
  const portOf = ({ feeds }: Addition, node: number): number | undefined =>
    feeds.find(({ reader }) => reader.to === node)?.reader.port;
  const paired = points.flatMap((point) => {
    const { kind, site, index, node } = point;
    if (kind === 'observation' || site !== 'register') return [];
    const other = 1 - portOf(point, node)!;
    const constant = constants.find((each) => each.index !== index && portOf(each, node) === other);
    return constant ? [[point, constant]] : [];
  });
  return [...points.map((point) => [point]), ...paired];
}

/** The dual points whose source is controllable enough, or whose target observable enough, to bring the other to k. */
function withinReach({ graph, k }: Scorer, chosen: readonly Addition[], duals: readonly Move[]): Move[] {
  const { control, observation } = levelsOf(withAdditions(graph, chosen));
  return duals.filter(([{ feeds }]) =>
    feeds.some(
      ({ node, reader, weight }) =>
        weight + Math.min(control[node!].level, observation[reader.to]?.level ?? 0) <= k,
    ),
  );
}

/**
 * Of the moves that lower LCM + LOM, the one of highest E(p). Ties go to fewer reconvergences, then to less hardware,
 * then to a site with fewer points.
 */
function bestMove(
  scorer: Scorer,
  chosen: readonly Addition[],
  violations: number,
  moves: readonly Move[],
): Move | undefined {
  const helpful: { move: Move; gain: number }[] = [];
  for (const move of moves) {
    if (scorer.isSpent) break;
    if (move.some((each) => chosen.includes(each))) continue;
    const gain = violations - scorer.violations([...chosen, ...move]);
    if (gain > 0) helpful.push({ move, gain });
  }
  if (helpful.length === 0) return undefined;

  const before = scorer.reconvergences(chosen);
  let best: { move: Move; rank: number[] } | undefined;
  for (const { move, gain } of helpful.sort((a, b) => b.gain - a.gain)) {
    if (best && compareRanks([-gain, 0, move.length, 0], best.rank) >= 0) continue;
    const { addition, reconvergences, crowding } = scorer.place(move[0], chosen, before);
    const rank = [reconvergences - gain, reconvergences, move.length, crowding];
    if (!best || compareRanks(rank, best.rank) < 0) best = { move: move.with(0, addition), rank };
  }
  return best!.move;
}

/** Once the work is spent: the first point that helps, on a loop that is still in want of it. */
function firstMove(
  scorer: Scorer,
  chosen: readonly Addition[],
  violations: number,
  moves: readonly Move[],
): Move | undefined {
  const left = violationsAt(withAdditions(scorer.graph, chosen), scorer.k);
  const move = moves.find(
    (each) =>
      left[each[0].kind === 'control' ? 'control' : 'observation'].flat().includes(each[0].node) &&
      scorer.violations([...chosen, ...each]) < violations,
  );
  return move?.with(0, scorer.place(move[0], chosen, scorer.reconvergences(chosen)).addition);
}

/** Points are given back before constants, since they cost more. */
function withoutSpares(scorer: Scorer, chosen: readonly Addition[], violations: number): Addition[] {
  let kept = [...chosen];
  for (const spare of chosen.toSorted((a, b) => pointCount([b]) - pointCount([a]))) {
    const rest = kept.filter((each) => each !== spare);
    if (scorer.violations(rest) <= violations) kept = rest;
  }
  return kept;
}
