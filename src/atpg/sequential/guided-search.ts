import { LANES } from '../../sim/runner.js';
import type { Problem } from '../problem.js';
import type { Budget } from './budget.js';
import { Candidates } from './candidates.js';
import { Novelty } from './novelty.js';
import type { Random } from '../../stimulus/xorshift.js';
import type { Sequence } from './sequence.js';
import { addToLanes, countLanes, MOST_FAULTS, type Trials } from './trials.js';

/** The cycles of a trial are drawn from these. */
const LENGTHS = [2, 4, 4, 8, 8, 8, 16, 16, 32, 32, 64, 128, 256];
/** The faults of a trial may cost this many times as much as its fault-free machine. */
const SAMPLE_COST = 5;
/** In choosing where to end a segment, what it costs beyond its vectors. */
const OVERHEAD = 8;
/** This many vectors that detect nothing are taken back, so that a long search does not fill the memory. */
const MOST_IDLE_VECTORS = 1 << 16;

/** Simulation-guided search: lengthens a sequence by the best of 128 segments, again and again. */
export class GuidedSearch {
  private readonly candidates: Candidates;
  private readonly novelty: Novelty;
  /** By fault, the steps that trials have spent on it, and those that a cycle took in its last. */
  private readonly spent: Float64Array;
  private readonly cycleSteps: Float64Array;
  private leads = new Set<number>();
  /** The lengths at which the sequence has detected faults. */
  private readonly marks: number[] = [];
  private idleVectors = 0;

  constructor(
    problem: Problem,
    private readonly sequence: Sequence,
    private readonly trials: Trials,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.candidates = new Candidates(problem, random);
    this.novelty = new Novelty(trials);
    // Ties would otherwise be broken in favour of one corner of the design.
    this.spent = Float64Array.from(sequence.firstDetected, () => random.below(1024));
    this.cycleSteps = new Float64Array(this.spent.length).fill(32);
  }

  /** Goes on until the budget has used `limit` steps. */
  async extend(limit: number): Promise<void> {
    while (this.sequence.live.length > 0 && (await this.budget.allows(limit))) this.addSegment();
  }

  private addSegment(): void {
    const { sequence, candidates, novelty } = this;
    const cycles = this.random.pick(LENGTHS);
    const faults = this.sample();
    candidates.draw(cycles, sequence.vectors, this.marks);
    const gains = this.gainsOf(faults, cycles);
    const { lane, length } = choose(gains, novelty.score(faults), cycles);
    this.leads = novelty.leads(faults, lane);
    const detected = sequence.append(candidates.vectors(lane, length));
    if (detected > 0) {
      candidates.reward(lane);
      this.marks.push(sequence.vectors.length);
      this.idleVectors = 0;
    } else if ((this.idleVectors += length) > MOST_IDLE_VECTORS) {
      sequence.rewind();
      this.idleVectors = 0;
    }
  }

  /** Every fault gets an equal share of the steps, so those that fill the machine with X are tried seldom. */
  private sample(): number[] {
    const { spent, cycleSteps, leads } = this;
    const { live, firstDetected } = this.sequence;
    const allowance = SAMPLE_COST * this.trials.cycleSteps;
    const chosen = new Set<number>();
    let steps = 0;
    const take = (faults: Iterable<number>, limit: number): void => {
      for (const fault of faults) {
        if (steps >= limit || chosen.size === MOST_FAULTS) return;
        if (firstDetected[fault] > 0 || chosen.has(fault)) continue;
        chosen.add(fault);
        steps += cycleSteps[fault];
      }
    };
    take(leads, allowance / 2);
    take(
      live.slice().sort((a, b) => spent[a] - spent[b] || a - b),
      allowance,
    );
    this.budget.spend(8 * live.length);
    return [...chosen];
  }

  /** By cycle and lane, the worth of what it detects. A fault is worth more the fewer lanes detect it. */
  private gainsOf(faults: readonly number[], cycles: number): Float64Array {
    const { trials } = this;
    const hits: { slot: number; cycle: number; lanes: Int32Array }[] = [];
    const detecting = new Int32Array(faults.length);
    trials.begin(this.sequence, faults);
    for (let cycle = 0; cycle < cycles; cycle++) {
      this.candidates.write(cycle, trials.inputs);
      trials.step((slot, lanes) => {
        hits.push({ slot, cycle, lanes: lanes.slice() });
        detecting[slot] += countLanes(lanes);
      });
    }
    trials.end();
    faults.forEach((fault, slot) => {
      this.spent[fault] += trials.stepsOf(slot);
      this.cycleSteps[fault] = trials.stepsOf(slot) / cycles;
    });
    const gains = new Float64Array(cycles * LANES);
    for (const { slot, cycle, lanes } of hits)
      addToLanes(gains, cycle * LANES, lanes, 1 / (4 + detecting[slot]));
    return gains;
  }
}

/** The part of a lane that detects at the highest rate, or failing any the whole of the most novel lane. */
function choose(
  gains: Float64Array,
  novelty: Float64Array,
  cycles: number,
): { lane: number; length: number } {
  let best = { lane: 0, length: cycles, rate: 0 };
  for (let lane = 0; lane < LANES; lane++) {
    if (best.rate === 0 && novelty[lane] > novelty[best.lane]) best.lane = lane;
    for (let length = 1, gain = 0; length <= cycles; length++) {
      gain += gains[(length - 1) * LANES + lane];
      const rate = gain / (length + OVERHEAD);
      if (rate > best.rate) best = { lane, length, rate };
    }
  }
  return best;
}
