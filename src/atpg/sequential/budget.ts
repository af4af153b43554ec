import type { Problem } from '../problem.js';

/** A pause lets signals and progress in. It has no bearing on the result. */
const STEPS_BETWEEN_PAUSES = 4e6;

/** The limit on the work. A step is about as much as one gate's evaluation in a faulty machine. */
export class Budget {
  used = 0;
  private nextPause = 0;

  constructor(
    readonly steps: number,
    private readonly problem: Pick<Problem, 'signal' | 'onAdvance'>,
  ) {}

  get isAborted(): boolean {
    return this.problem.signal?.aborted ?? false;
  }

  spend(steps: number): void {
    this.used += Math.ceil(steps);
  }

  /** Whether work that must end once `limit` steps are used may go on. */
  async allows(limit: number): Promise<boolean> {
    if (this.used >= this.nextPause) {
      this.nextPause = this.used + STEPS_BETWEEN_PAUSES;
      await this.problem.onAdvance(Math.min(this.used / this.steps, 1));
    }
    return this.used < limit && !this.isAborted;
  }
}
