import { LANES } from '../../sim/runner.js';
import type { Vector } from '../../stimulus/vectors.js';
import type { Budget } from './budget.js';
import type { Random } from '../../stimulus/xorshift.js';
import type { Graded, Sequence } from './sequence.js';
import { hasLane, type Trials } from './trials.js';

/** A segment is restored for the faults that the old test detects within a window of cycles, if a short run finds them all. */
const WINDOW = 32;
const MOST_TARGETS = 128;
const SHORT_RUN = 512;
/** Omission ends after this many trials that gain nothing. */
const PATIENCE = 2;
/** Omission must leave enough steps to finish with. */
const OMISSION_SHARE = 0.3;
/** A known start state may never recur, so this many of the vectors that follow it can stay without being asked for. */
const FRONT = 128;
/** A run that fails in one state may work in a later one. */
const ATTEMPTS = 2;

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
   * Leaves in the sequence a test of `faults`, all of which `old` detects.
   * Returns false if the budget reaches `limit` with no such test made.
   */
  async restore(old: Graded, faults: Int32Array, limit: number): Promise<boolean> {
    const { sequence, budget } = this;
    const time = old.firstDetected;
    const order = faults.slice().sort((a, b) => time[b] - time[a] || a - b);
    const isLive = (fault: number): boolean => sequence.firstDetected[fault] === 0;
    const omissionLimit = budget.used + OMISSION_SHARE * (limit - budget.used);
    // From X, any start of the old test works in any state. From a known state it may not, and then has to stay in front.
    for (let kept = sequence.startsUnknown ? 0 : Math.min(old.vectors.length >> 4, FRONT); ;) {
      sequence.restart(faults);
      sequence.append(old.vectors.slice(0, kept));
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        for (let first = 0; first < order.length; first++) {
          if (!isLive(order[first])) continue;
          const end = time[order[first]];
          if (!(await budget.allows(limit))) return this.finishEarly(old, end);
          const targets: number[] = [];
          for (let at = first; at < order.length && time[order[at]] >= end - WINDOW; at++)
            if (targets.length < MOST_TARGETS && isLive(order[at])) targets.push(order[at]);
          await this.addRun(targets, runsUpTo(old.vectors, end), omissionLimit);
        }
      }
      const lost = order.find(isLive);
      if (lost === undefined) return true;
      if (!(await budget.allows(limit))) return false;
      kept = time[lost];
    }
  }

  /** The old test's first `end` vectors are for the faults that are left. Its sparse tail has been replaced by now. */
  private finishEarly(old: Graded, end: number): boolean {
    const { sequence } = this;
    if (this.budget.isAborted || sequence.vectors.length + end >= old.vectors.length) return false;
    sequence.append(old.vectors.slice(0, end));
    return sequence.live.length === 0;
  }

  /** Appends the shortest run that detects all the targets, or failing that the first of them, if there is one. */
  private async addRun(targets: number[], runs: Candidate[], omissionLimit: number): Promise<void> {
    const short = runs.filter(({ length }) => length <= SHORT_RUN);
    const segment = this.shortest(targets, targets.length > 1 ? short : runs);
    if (segment) this.sequence.append(await this.omit(targets, segment, omissionLimit));
    else if (targets.length > 1) await this.addRun([targets[0]], runs, omissionLimit);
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
