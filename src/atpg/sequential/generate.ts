import { compile, type Program } from '../../sim/program.js';
import type { Problem, Solution } from '../problem.js';
import { Budget } from './budget.js';
import { Compactor } from './compaction.js';
import { Expansion } from './expansion.js';
import { GuidedSearch } from './guided-search.js';
import { proveByInduction } from './induction.js';
import { Random } from '../../stimulus/xorshift.js';
import { type Graded, Sequence } from './sequence.js';
import { Trials } from './trials.js';
import { proveByValueSets } from './value-sets.js';

/** At effort 1, a round of the search goes with the size of the compiled circuit, within bounds. */
const ROUND_STEPS = { perNode: 25_000, fewest: 8e6, most: 300e6 };
/** The budget is this many rounds, and more for a small circuit. */
const ROUNDS = 12;
const FEWEST_STEPS = 500e6;
/** The share of the budget that is kept for compaction. */
const COMPACTION = 0.25;
/** The search ends when it has detected nothing for this many rounds, and for a third of all so far. */
const IDLE_ROUNDS = 4;
/** Induction is wasted on faults that have tests, so it waits for a round that detects less than this share. */
const SLOW_ROUND = 0.1;
/** Compaction ends after this many passes in a row that give no shorter test. */
const IDLE_PASSES = 10;

export interface SequenceLimits {
  /** The most time frames that were searched at once. */
  frames: number;
  /** The budget. */
  steps: number;
  /** It can pass the budget a little, since a trial or a search that has begun is finished. */
  stepsUsed: number;
  /** `complete` means that every fault is detected or proved untestable, and `stalled` that detections had ceased. */
  stopped: 'complete' | 'stalled' | 'budget' | 'interrupted';
}

/** One test sequence, to be applied from the start state, for a circuit with state. */
export function generateSequence(problem: Problem): Promise<Solution & { limits: SequenceLimits }> {
  return new Generation(problem).run();
}

class Generation {
  private readonly program: Program;
  private readonly budget: Budget;
  private readonly roundSteps: number;
  private readonly sequence: Sequence;
  private readonly newSearch: () => GuidedSearch;
  private readonly expansion: Expansion;
  private readonly compactor: Compactor;
  private readonly untestable: Uint8Array;
  private hasInduced = false;

  constructor(private readonly problem: Problem) {
    const program = (this.program = compile(problem.job));
    const { perNode, fewest, most } = ROUND_STEPS;
    const round = Math.min(Math.max(perNode * program.roots.length, fewest), most);
    const steps = Math.max(ROUNDS * round, FEWEST_STEPS);
    this.roundSteps = problem.effort * round;
    const budget = (this.budget = new Budget(Math.ceil(problem.effort * steps), problem));
    const sequence = (this.sequence = new Sequence(problem.job, program, budget));
    const [random, trials] = [new Random(problem.seed), new Trials(program, budget)];
    this.newSearch = () => new GuidedSearch(problem, sequence, trials, random, budget);
    this.expansion = new Expansion(problem, sequence, random, budget);
    this.compactor = new Compactor(sequence, trials, random, budget);
    this.untestable = new Uint8Array(program.faultOrder.length);
  }

  async run(): Promise<Solution & { limits: SequenceLimits }> {
    const { problem, program, budget, sequence, untestable } = this;
    const search = await this.open();
    this.setAside(await proveByValueSets(problem, program, sequence.live, budget, this.after(1)));
    let stopped = await this.detect(search);
    let [best, missed] = [sequence.graded(), sequence.live.length];
    // With no reset, early vectors can shut the design out of some states for good, so another start may do better.
    const mayRetry = !sequence.startsUnknown && problem.resets.length === 0;
    while (mayRetry && stopped === 'stalled') {
      stopped = await this.detect(await this.open());
      const left = sequence.live.length;
      if (left === missed) break;
      if (left < missed) [best, missed] = [sequence.graded(), left];
    }
    const { vectors } = await this.compact(best);
    const limits: SequenceLimits = {
      frames: this.expansion.deepest,
      steps: budget.steps,
      stepsUsed: budget.used,
      stopped: budget.isAborted ? 'interrupted' : stopped,
    };
    return { vectors, untestable, limits };
  }

  /** The limit for a search or a proof that may take this many rounds. */
  private after(rounds: number): number {
    const { used, steps } = this.budget;
    return Math.min(used + rounds * this.roundSteps, (1 - COMPACTION) * steps);
  }

  private setAside(proved: readonly number[]): void {
    for (const fault of proved) this.untestable[fault] = 1;
    this.sequence.drop(this.untestable);
  }

  /** Starts a sequence, and detects the easy faults. */
  private async open(): Promise<GuidedSearch> {
    this.sequence.restart(this.program.faultOrder);
    this.sequence.drop(this.untestable);
    const search = this.newSearch();
    await search.extend(this.after(0.25));
    return search;
  }

  /** Rounds of both searches, in which the one that last detected more for its steps gets more of them. */
  private async detect(search: GuidedSearch): Promise<SequenceLimits['stopped']> {
    const { problem, sequence, budget } = this;
    for (let round = 0, idle = 0, framesShare = 0.25; sequence.live.length > 0; round++) {
      if (idle >= Math.max(IDLE_ROUNDS, round / 3)) return 'stalled';
      if (!(await budget.allows(this.after(1)))) return 'budget';
      const live = sequence.live.length;
      const guided = await this.yieldOf(search, 1 - framesShare);
      const expanded = await this.yieldOf(this.expansion, framesShare);
      idle = sequence.live.length < live ? 0 : idle + 1;
      framesShare = idle > 0 ? 0.4 : 0.15 + (0.7 * expanded) / (guided + expanded);
      if (this.hasInduced || live - sequence.live.length >= SLOW_ROUND * live) continue;
      this.setAside(await proveByInduction(problem, sequence.live, budget, this.after(1.5)));
      this.hasInduced = true;
    }
    return 'complete';
  }

  /** Runs a search, and returns the faults that it detected per step. */
  private async yieldOf(method: GuidedSearch | Expansion, rounds: number): Promise<number> {
    const { sequence, budget } = this;
    const [live, used] = [sequence.live.length, budget.used];
    await method.extend(this.after(rounds));
    return (live - sequence.live.length) / (budget.used - used + 1);
  }

  /** Each pass starts from the last one's test, even if that is longer, since it has the faults in another order. */
  private async compact(test: Graded): Promise<Graded> {
    const { sequence, budget } = this;
    const faults = this.program.faultOrder.filter((fault) => test.firstDetected[fault] > 0);
    const limit = budget.used + COMPACTION * budget.steps;
    let [best, last] = [test, test];
    for (let idle = 0; idle < IDLE_PASSES && best.vectors.length > 1;) {
      if (!(await budget.allows(limit)) || !(await this.compactor.restore(last, faults, limit))) break;
      last = sequence.graded();
      if (last.vectors.length < best.vectors.length) [best, idle] = [last, 0];
      else idle++;
    }
    return best;
  }
}
