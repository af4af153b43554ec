import { LANES } from '../../sim/runner.js';
import type { Vector } from '../../stimulus/vectors.js';
import type { Budget } from './budget.js';
import type { Random } from './random.js';
import type { Graded, Sequence } from './sequence.js';
import { hasLane, type Trials } from './trials.js';

/** The most faults that one segment is restored for. */
const MOST_TARGETS = Number(process.env.MT ?? 16);
const WIN = Number(process.env.WIN ?? 0);
const ATTEMPTS = 2;
const FRONT = 128;
const OMISSION_SHARE = 0.3;
/** Omission ends after this many trials that gain nothing. */
const PATIENCE = Number(process.env.PAT ?? 2);

/**
 * Builds a shorter test out of an old one, by reverse-order vector restoration. The faults that the old test
 * detected last come first, and each gets the shortest run of old vectors, up to its detection, that still finds it.
 */
export class Compactor {
  constructor(
    private readonly sequence: Sequence,
    private readonly trials: Trials,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {}

  /**
   * Leaves in the sequence a test of `faults` that detects all that `old` does.
   * Returns false, leaving it unfinished, if the budget reaches `limit` first.
   */
  async restore(old: Graded, faults: Int32Array, limit: number): Promise<boolean> {
    const { sequence, budget } = this;
    const time = old.firstDetected;
    const order = faults.slice().sort((a, b) => time[b] - time[a] || a - b);
    const isLive = (fault: number): boolean => sequence.firstDetected[fault] === 0;
    // Omission is the costly part, and must leave enough to finish with.
    const omissionLimit = budget.used + OMISSION_SHARE * (limit - budget.used);
    // From X, any start of the old test works in any state. From a known state it may not, and then has to stay in front.
    for (let kept = this.sequence.startsUnknown ? 0 : Math.min(old.vectors.length >> 4, FRONT); ;) {
      sequence.restart(faults);
      sequence.append(old.vectors.slice(0, kept));
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        for (let first = 0; first < order.length; first++) {
          if (!isLive(order[first])) continue;
          if (!(await budget.allows(limit))) return false;
          const end = time[order[first]];
          const targets: number[] = [];
          for (let at = first; time[order[at]] >= end - WIN && targets.length < MOST_TARGETS; at++)
            if (isLive(order[at])) targets.push(order[at]);
          const runs = runsUpTo(old.vectors, end);
          const segment =
            this.shortest(targets, runs) ??
            (targets.splice(1).length > 0 ? this.shortest(targets, runs) : undefined);
          if (segment) sequence.append(await this.omit(targets, segment, omissionLimit));
          else if (process.env.V) console.log('miss', end, sequence.vectors.length, budget.used);
        }
      }
      const lost = order.find(isLive);
      if (lost === undefined) return true;
      kept = time[lost];
      if (process.env.V)
        console.log('kept', kept, 'lost', sequence.live.length, 'len', sequence.vectors.length, budget.used);
    }
  }

  /** Leaves out runs of vectors for as long as the segment still detects its targets. */
  private async omit(targets: readonly number[], segment: Vector[], limit: number): Promise<Vector[]> {
    const { random } = this;
    for (let failures = 0; failures < PATIENCE && segment.length > 1 && (await this.budget.allows(limit));) {
      const whole = segment;
      const lanes = Array.from({ length: LANES }, (): Candidate => {
        const size = 1 + random.below(Math.max((whole.length - 1) >> random.below(7), 1));
        const start = random.below(whole.length - size + 1);
        return { length: whole.length - size, at: (cycle) => whole[cycle < start ? cycle : cycle + size] };
      });
      const shorter = this.shortest(targets, lanes);
      if (shorter) segment = shorter;
      else failures++;
    }
    return segment;
  }

  /** The shortest start of any candidate that detects all the targets. */
  private shortest(targets: readonly number[], candidates: readonly Candidate[]): Vector[] | undefined {
    const { trials } = this;
    const longest = Math.max(...candidates.map(({ length }) => length));
    const detected = new Int32Array(candidates.length);
    let winner: Candidate | undefined;
    let cycle = 0;
    trials.begin(this.sequence, targets);
    for (; cycle < longest && !winner; cycle++) {
      trials.load(candidates.map(({ at, length }) => at(Math.min(cycle, length - 1))));
      trials.step((_, lanes) => {
        for (let lane = 0; lane < candidates.length; lane++)
          if (hasLane(lanes, lane) && ++detected[lane] === targets.length) winner ??= candidates[lane];
      });
    }
    trials.end();
    if (!winner) return undefined;
    const { at, length } = winner;
    return Array.from({ length: cycle }, (_, each) => at(Math.min(each, length - 1)));
  }
}

/** Vectors that need not be copied to be tried. The last is held if the trial outlasts them. */
interface Candidate {
  length: number;
  at: (cycle: number) => Vector;
}

/** Runs of the vectors before `end`: every short one, ever fewer of the longer ones, and the whole. */
function runsUpTo(vectors: readonly Vector[], end: number): Candidate[] {
  const runs: Candidate[] = [];
  const add = (length: number): number => runs.push({ length, at: (cycle) => vectors[end - length + cycle] });
  for (let length = 1; length < end && runs.length < LANES - 1; length += 1 + (length >> 4)) add(length);
  add(end);
  return runs;
}
