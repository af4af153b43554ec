import { Random } from '../../stimulus/xorshift.js';
import type { AreaEstimator } from './area-estimate.js';
import { framesUnder, type Phasing } from './phases.js';
import type { TimingGraph } from './timing-graph.js';

export interface Candidate {
  phasing: Phasing;
  area: number;
}

/** After the first descent, so many more begin from a few random moves off the best so far. */
const RESTARTS = 24;
/** Each estimate counts its nodes and steps. This is about a second. */
const MOST_WORK = 3e6;

/** Steepest descent on the estimate. It gives the start and each local minimum that it found, the least first. */
export function descend(
  graph: TimingGraph,
  estimator: AreaEstimator,
  start: Phasing,
): { candidates: Candidate[]; isCutShort: boolean } {
  const delays = [...graph.writerOf.keys()];
  const known = new Map<string, Candidate | undefined>();
  const isSpent = (): boolean => known.size * (graph.widths.length + start.period) > MOST_WORK;
  const weigh = (phasing: Phasing): Candidate | undefined => {
    const key = `${phasing.latency} ${delays.map((delay) => phasing.phases[delay]).join()}`;
    if (!known.has(key)) {
      const frames = phasing.latency > 0 ? framesUnder(graph, phasing) : undefined;
      known.set(key, frames && { phasing, area: estimator.estimate(frames, phasing).area });
    }
    return known.get(key);
  };
  // The inputs move together, which is to move the outputs' deadline the other way.
  const movesFrom = (phasing: Phasing): Phasing[] =>
    [1, -1].flatMap((step) => [
      ...delays.map((delay) => ({
        ...phasing,
        phases: phasing.phases.with(delay, phasing.phases[delay] + step),
      })),
      { ...phasing, latency: phasing.latency + step * phasing.period },
    ]);
  const bottomFrom = (first: Candidate): Candidate => {
    let here = first;
    while (!isSpent()) {
      const best = movesFrom(here.phasing)
        .map(weigh)
        .reduce<Candidate>((least, each) => (each && each.area < least.area ? each : least), here);
      if (best === here) break;
      here = best;
    }
    return here;
  };

  let best = bottomFrom(weigh(start)!);
  const isCutShort = isSpent();
  const found = new Set([weigh(start)!, best]);
  const random = new Random(1n);
  for (let restart = 0; restart < RESTARTS && !isSpent(); restart++) {
    let here = best;
    for (let moves = 2 + random.below(3 * delays.length); moves > 0; moves--)
      here = weigh(random.pick(movesFrom(here.phasing))) ?? here;
    found.add((here = bottomFrom(here)));
    if (here.area <= best.area) best = here;
  }
  return { candidates: [...found].sort((a, b) => a.area - b.area), isCutShort };
}
