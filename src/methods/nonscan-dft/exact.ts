import { compareRanks } from '../ranks.js';
import { type Addition, constantsOf, dualPointsOf, everyPointOf, pointsOf } from './additions.js';
import { type Goal, pointCount } from './greedy.js';
import type { Scorer } from './scorer.js';

/**
 * The paper's implicit enumeration, from a first solution: the sets of points in lexicographic order, each only while
 * it is no larger than the best. Least LCM + LOM comes first, then fewest points, then fewest constants.
 */
export function selectExactly(scorer: Scorer, goal: Goal, first: readonly Addition[]): Addition[] {
  const { graph } = scorer;
  const constants = constantsOf(graph);
  const points = [...pointsOf(graph), ...(goal.usesDualPoints ? dualPointsOf(graph) : [])];
  const costOf = (additions: readonly Addition[], violations: number): number[] => [
    violations,
    pointCount(additions),
    additions.length - pointCount(additions),
  ];
  let best = first;
  let least = costOf(first, scorer.violations(first));
  // A constant never raises a level, so all that are undecided together bound what any of them can do.
  const addConstants = (taken: readonly Addition[], from: number, violations: number): void => {
    if (scorer.isSpent || compareRanks(costOf(taken, violations), least) >= 0) return;
    if (scorer.violations(taken) === violations) [best, least] = [taken, costOf(taken, violations)];
    else
      for (let at = from; at < constants.length; at++) {
        if (at > from && scorer.violations([...taken, ...constants.slice(at)]) > violations) return;
        addConstants([...taken, constants[at]], at + 1, violations);
      }
  };
  // Narrow inputs and outputs can leave loops that no number of points would help.
  const floor = scorer.violations([...everyPointOf(graph), ...constants]);
  const addPoints = (taken: readonly Addition[], from: number): void => {
    addConstants(taken, 0, scorer.violations([...taken, ...constants]));
    const size = taken.length + 1;
    for (let at = from; at < points.length && !scorer.isSpent; at++) {
      if (size > goal.limit || compareRanks([Math.min(floor, least[0]), size, 0], least) >= 0) return;
      addPoints([...taken, points[at]], at + 1);
    }
  };
  addPoints([], 0);

  if (best === first) return [...first];
  const placed: Addition[] = [];
  for (const each of best) placed.push(scorer.place(each, placed, scorer.reconvergences(placed)).addition);
  return placed;
}
