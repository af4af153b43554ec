/** Definition 19. A weakly sequential pair can be put in order without another step. */
export type Relation = 'strictly sequential' | 'strictly concurrent' | 'weakly sequential';

interface Arc {
  to: number;
  lag: number;
}

/**
 * Events whose steps are bound by arcs, each of which says that one comes at least so many steps after another.
 * A lag can be 0 or less, since a register may be written in the step of its last read. The schedule is `earliest`.
 */
export class Timing {
  private readonly forward: Arc[][];
  private readonly backward: Arc[][];
  private readonly trail: (() => unknown)[] = [];

  /** `lastOf` gives, by event, the event that is the last step of its block. */
  constructor(
    readonly earliest: number[],
    readonly latest: number[],
    private readonly lastOf: readonly number[],
  ) {
    this.forward = earliest.map(() => []);
    this.backward = earliest.map(() => []);
  }

  /** False if no schedule within the limits can obey it. It is then for `attempt` to undo the damage. */
  constrain(before: number, after: number, lag: number): boolean {
    const { earliest, latest, forward, backward } = this;
    if (latest[before] + lag <= earliest[after]) return true;
    if (earliest[before] + lag > latest[after]) return false;
    forward[before].push({ to: after, lag });
    backward[after].push({ to: before, lag });
    this.trail.push(() => (forward[before].pop(), backward[after].pop()));

    for (const queue = [before]; queue.length > 0;) {
      const event = queue.shift()!;
      for (const arc of forward[event]) {
        if (earliest[event] + arc.lag <= earliest[arc.to]) continue;
        // The arc has closed a cycle that takes time.
        if (arc.to === before) return false;
        this.set(earliest, arc.to, earliest[event] + arc.lag);
        queue.push(arc.to);
      }
    }
    for (const queue = [after]; queue.length > 0;) {
      const event = queue.shift()!;
      for (const arc of backward[event]) {
        if (latest[event] - arc.lag >= latest[arc.to]) continue;
        this.set(latest, arc.to, latest[event] - arc.lag);
        queue.push(arc.to);
      }
    }
    return true;
  }

  /** Undoes what `act` did if it gives nothing, or if it was only a trial. */
  attempt<Result>(act: () => Result, isTrial: boolean = false): Result {
    const mark = this.trail.length;
    const result = act();
    if (isTrial || !result) while (this.trail.length > mark) this.trail.pop()!();
    return result;
  }

  /** The last step that an event can take without making its block longer than it is now. */
  alap(event: number): number {
    const last = this.lastOf[event];
    return Math.max(this.earliest[event], this.latest[event] - this.latest[last] + this.earliest[last]);
  }

  /** Theorem 4, for two events of one block. */
  relation(a: number, b: number): Relation {
    const { earliest } = this;
    const overlap = earliest[a] <= this.alap(b) && earliest[b] <= this.alap(a);
    if (!overlap || this.leadsTo(a, b) || this.leadsTo(b, a)) return 'strictly sequential';
    const hasSlack = earliest[a] < this.alap(a) || earliest[b] < this.alap(b);
    return hasSlack ? 'weakly sequential' : 'strictly concurrent';
  }

  private leadsTo(from: number, goal: number): boolean {
    const reached = new Set([from]);
    for (const event of reached) {
      if (this.earliest[event] >= this.earliest[goal]) continue;
      for (const { to, lag } of this.forward[event]) if (lag > 0) reached.add(to);
    }
    return reached.has(goal);
  }

  private set(steps: number[], event: number, step: number): void {
    const old = steps[event];
    this.trail.push(() => (steps[event] = old));
    steps[event] = step;
  }
}
