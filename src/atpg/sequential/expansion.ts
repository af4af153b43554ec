import type { Logic } from '../../netlist/logic.js';
import type { Vector } from '../../stimulus/vectors.js';
import { type Difference, FOUND, FREE, type SearchLimits } from '../generator.js';
import type { Problem } from '../problem.js';
import type { Budget } from './budget.js';
import { canUnroll, Frames } from './frames.js';
import type { Random } from '../../stimulus/xorshift.js';
import type { Sequence } from './sequence.js';

/** In frames. */
const DEPTHS = [2, 4, 8, 16, 32];
const LIMITS: SearchLimits = { backtracks: 16, conflicts: 300 };

/** Time-frame expansion: looks for a few cycles that detect a fault from the states in which the sequence ends. */
export class Expansion {
  /** The most frames that it has searched. */
  deepest = 0;

  constructor(
    private readonly problem: Problem,
    private readonly sequence: Sequence,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {}

  /** Gives each depth an equal share of the steps up to `limit`, and what it leaves to the deeper ones. */
  async extend(limit: number): Promise<void> {
    const { problem, sequence, budget } = this;
    for (const [index, depth] of DEPTHS.entries()) {
      const steps = (limit - budget.used) / (DEPTHS.length - index);
      if (sequence.live.length > 0 && !budget.isAborted && canUnroll(problem.job, depth, steps))
        await this.search(depth, budget.used + steps);
    }
  }

  private async search(depth: number, limit: number): Promise<void> {
    const { problem, sequence, random, budget } = this;
    const faults = random.shuffled(sequence.live);
    const frames = new Frames(problem, faults, { frames: depth }, budget);
    this.deepest = Math.max(this.deepest, depth);
    frames.begin(sequence.state());
    for (let index = 0; index < faults.length && (await frames.allows(limit)); index++) {
      if (sequence.firstDetected[faults[index]] > 0) continue;
      if (frames.generator.extend(index, LIMITS, this.differences(faults[index])) !== FOUND) continue;
      sequence.append(this.fill(frames.generator.cube().subarray(problem.job.initial.length), depth));
      frames.begin(sequence.state());
    }
  }

  private differences(fault: number): Difference[] {
    const [good, faulty] = [this.sequence.state(), this.sequence.state(fault)];
    this.budget.spend(good.length / 2);
    const differences: Difference[] = [];
    for (let bit = 0; bit < good.length; bit++)
      if (good[bit] !== faulty[bit]) differences.push([bit, faulty[bit] as Logic]);
    return differences;
  }

  /** A reset that the test does not need stays off, so as not to undo what the sequence has reached. */
  private fill(cube: Uint8Array, depth: number): Vector[] {
    const { job, resets } = this.problem;
    const { inputs } = job.circuit;
    return Array.from({ length: depth }, (_, frame) => {
      const vector = cube.slice(frame * inputs, (frame + 1) * inputs);
      for (const { column, level } of resets) if (vector[column] === FREE) vector[column] = 1 - level;
      return vector.map((value) => (value === FREE ? this.random.below(2) : value));
    });
  }
}
