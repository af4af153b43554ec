import { type Addition, formRing, twinsOf, withAdditions } from './additions.js';
import { loopMeasures, violationsAt } from './levels.js';
import { reconvergencesOf } from './reconvergence.js';
import type { UnitGraph } from './unit-graph.js';

/** A point at its best input or output, the reconvergences that it adds, and how many points its site has already. */
export interface Placed {
  addition: Addition;
  reconvergences: number;
  crowding: number;
}

/** In edges looked at. It is about two seconds. */
const MOST_WORK = 1.2e7;
/** What an evaluation costs beside its edges. */
const OVERHEAD = 60;

/** Judges sets of additions to one graph at one level, and counts the work. */
export class Scorer {
  private work = 0;
  private readonly size: number;

  constructor(
    readonly graph: UnitGraph,
    readonly k: number,
    private readonly mostWork: number = MOST_WORK,
  ) {
    this.size = OVERHEAD + graph.feeds.flat(2).length;
  }

  get isSpent(): boolean {
    return this.work > this.mostWork;
  }

  /** Whether so many evaluations would take only a small part of the work. */
  affords(evaluations: number): boolean {
    return evaluations * this.size <= this.mostWork / 20;
  }

  /** LCM + LOM, or Infinity if the additions cannot be built. */
  violations(additions: readonly Addition[]): number {
    this.work += this.size + additions.length;
    if (formRing(this.graph, additions)) return Infinity;
    const { lcm, lom } = loopMeasures(violationsAt(withAdditions(this.graph, additions), this.k));
    return lcm + lom;
  }

  reconvergences(additions: readonly Addition[]): number {
    this.work += 2 * this.size;
    return reconvergencesOf(withAdditions(this.graph, additions));
  }

  /** Takes the input that reconverges least, or the output with fewest probes, as each further one needs a pin. */
  place(addition: Addition, chosen: readonly Addition[], before: number): Placed {
    let best: Placed | undefined;
    for (const twin of twinsOf(this.graph, addition)) {
      const crowding = chosen.filter(({ site, index }) => site === twin.site && index === twin.index).length;
      const isHarmless = twin.kind === 'constant' || twin.site === 'output';
      const reconvergences = isHarmless ? 0 : this.reconvergences([...chosen, twin]) - before;
      if (!best || (reconvergences - best.reconvergences || crowding - best.crowding) < 0)
        best = { addition: twin, reconvergences, crowding };
      if (isHarmless ? crowding === 0 : reconvergences === 0 || this.isSpent) break;
    }
    return best!;
  }
}
