import { addedArea, PARULKAR, type Prices } from '../../hls/test-costs.js';
import { Concurrency, type Lives } from './concurrency.js';

/** The variables of one operation. */
export interface Footprint {
  operands: readonly number[];
  result: number;
}

/** For unit u, entry 2u is the operation whose result is compacted, and 2u + 1 the one whose operands are generated. */
export type Selection = readonly Footprint[];

export interface Estimate {
  area: number;
  compactors: number;
  selection: Selection;
  /** False if the search stopped at its limit, so that a lower area may exist. */
  exact: boolean;
}

/** Small enough that crowding only breaks ties of area. */
const CROWDING_WEIGHT = 1e-7;
/** What trying a variable costs beyond its boundaries. */
const TOGGLE_WORK = 4;

/**
 * The thesis's LB_BIST (Theorems 12 and 13), the least area over all pairs of selections. It takes both of a unit's
 * operands from one operation where an embedding may mix them, so it is an estimate and no bound.
 */
export class AreaEstimator {
  private readonly operands: Concurrency;
  private readonly results: Concurrency;
  /** The variables that are both, and those that are both for one unit. */
  private readonly both: Concurrency;
  private readonly bothAtOnce: Concurrency;
  private readonly chosen: (Footprint | undefined)[] = [];
  private units: readonly (readonly Footprint[])[] = [];
  private lives: Lives = [];
  /** What is left of the limit, in the boundaries of the variables that it may still try. */
  private work: number = 0;
  /** What each role adds to a register. */
  private readonly added: Readonly<Record<'generator' | 'signature' | 'bilbo' | 'cbilbo', number>>;

  /** The thesis gives every register one width. */
  constructor(variables: number, boundaries: number, width: number = 1, prices: Prices = PARULKAR) {
    this.added = {
      generator: addedArea(prices, 'generator', width),
      signature: addedArea(prices, 'signature', width),
      bilbo: addedArea(prices, 'bilbo', width),
      cbilbo: addedArea(prices, 'cbilbo', width),
    };
    const empty = (): Concurrency => new Concurrency(variables, boundaries);
    [this.operands, this.results, this.both, this.bothAtOnce] = [empty(), empty(), empty(), empty()];
  }

  /**
   * Improves on `start` one choice at a time, then branches and bounds. The `focus` unit is looked at first whatever
   * the limit, so that an operation just added to it is always tried.
   */
  estimate(
    units: readonly (readonly Footprint[])[],
    lives: Lives,
    limit: number,
    start: Selection = [],
    focus?: number,
  ): Estimate {
    [this.units, this.lives, this.work] = [units, lives, limit];
    const slots = Array.from({ length: 2 * units.length }, (_, slot) => slot);
    for (const slot of slots) this.set(slot, start[slot] ?? units[slot >> 1][0]);
    if (focus !== undefined)
      for (const slot of [2 * focus, 2 * focus + 1]) this.tryEach(slot, units[focus].slice(-1));
    for (let gained = true; gained;) {
      gained = false;
      for (const slot of slots) if (this.work > 0 && this.tryEach(slot, units[slot >> 1])) gained = true;
    }
    let best = this.current();
    const [mostResults, mostOperands] = [this.results.most, this.operands.most];
    for (const slot of slots) this.set(slot, undefined);
    if (this.work <= 0) return best;

    // Each side's own least is a floor under the joint search, and most often their sum is the answer.
    slots.sort((a, b) => (a & 1) - (b & 1) || units[a >> 1].length - units[b >> 1].length);
    const fewestResults = this.least(slots.slice(0, units.length), () => this.results.most, mostResults);
    const fewestOperands = this.least(slots.slice(units.length), () => this.operands.most, mostOperands);
    this.least(
      slots,
      (isWhole) => (isWhole ? this.area() : this.floor(fewestOperands, fewestResults)),
      best.area,
      () => (best = this.current()),
    );
    return { ...best, exact: this.work > 0 };
  }

  private current(): Estimate {
    const selection = this.chosen.slice(0, 2 * this.units.length) as Selection;
    return { area: this.area(), compactors: this.results.most, selection, exact: false };
  }

  /** Theorem 12, gathered by set. */
  private area(
    operands: number = this.operands.most,
    results: number = this.results.most,
    both: number = this.both.most,
  ): number {
    const { generator, signature, bilbo, cbilbo } = this.added;
    return (
      (cbilbo - bilbo) * this.bothAtOnce.most +
      (bilbo - generator - signature) * both +
      generator * operands +
      signature * results
    );
  }

  /**
   * No further choice can bring the area below this. Unlike the thesis's, a measured BILBO can cost less than its two
   * parts, and then as many registers as could become one are taken to.
   */
  private floor(fewestOperands: number, fewestResults: number): number {
    const { generator, signature, bilbo } = this.added;
    const operands = Math.max(fewestOperands, this.operands.most);
    const results = Math.max(fewestResults, this.results.most);
    return this.area(
      operands,
      results,
      bilbo < generator + signature ? Math.min(operands, results) : this.both.most,
    );
  }

  /** Leaves the slot on the best of these or on what it had. True if it changed. */
  private tryEach(slot: number, options: readonly Footprint[]): boolean {
    const score = (): number =>
      this.area() + CROWDING_WEIGHT * (this.operands.crowding + this.results.crowding + this.both.crowding);
    const before = this.chosen[slot];
    let [best, least] = [before, score()];
    for (const option of options) {
      if (option === before) continue;
      this.set(slot, option);
      if (score() < least) [best, least] = [option, score()];
    }
    this.set(slot, best);
    return best !== before;
  }

  /** The least cost with these slots filled, if that is below `known`. Until they all are, `cost` gives a lower bound. */
  private least(
    slots: readonly number[],
    cost: (isWhole: boolean) => number,
    known: number,
    found?: () => void,
  ): number {
    let least = known;
    const fill = (depth: number): void => {
      const isWhole = depth === slots.length;
      const before = cost(isWhole);
      if (before >= least) return;
      if (isWhole) {
        least = before;
        return found?.();
      }
      const slot = slots[depth];
      for (const option of this.units[slot >> 1]) {
        if (this.work <= 0 || before >= least) break;
        this.set(slot, option);
        fill(depth + 1);
        this.set(slot, undefined);
      }
    };
    fill(0);
    return least;
  }

  private set(slot: number, footprint: Footprint | undefined): void {
    const old = this.chosen[slot];
    if (old) this.change(slot, old, false);
    if (footprint) this.change(slot, footprint, true);
    this.chosen[slot] = footprint;
  }

  private change(slot: number, footprint: Footprint, adding: boolean): void {
    const partner = this.chosen[slot ^ 1];
    if (slot & 1) {
      for (const variable of footprint.operands) this.move(this.operands, this.results, variable, adding);
      if (partner && footprint.operands.includes(partner.result))
        this.toggle(this.bothAtOnce, partner.result, adding);
    } else {
      this.move(this.results, this.operands, footprint.result, adding);
      if (partner?.operands.includes(footprint.result))
        this.toggle(this.bothAtOnce, footprint.result, adding);
    }
  }

  private move(side: Concurrency, other: Concurrency, variable: number, adding: boolean): void {
    if (this.toggle(side, variable, adding) && other.has(variable)) this.toggle(this.both, variable, adding);
  }

  private toggle(set: Concurrency, variable: number, adding: boolean): boolean {
    const life = this.lives[variable];
    this.work -= life.length + TOGGLE_WORK;
    return adding ? set.add(variable, life) : set.remove(variable, life);
  }
}
