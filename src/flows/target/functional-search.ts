// Repairs a functional self-test until it meets the target, and then trims it for as long as it still does.
import { isDeepStrictEqual } from 'node:util';
import { type Change, FAULTS_PER_SEED } from '../../methods/functional-bist/changes.js';
import { MORE_PATTERNS, repairsOf } from '../../methods/functional-bist/repairs.js';
import { seedTrims, type Trim, TRIMS } from '../../methods/functional-bist/trims.js';
import { tallyOf } from './escapes.js';
import { measureWithSessions, shorten, testOf, withTest } from './sessions.js';
import type { Attempt, Trial, Trials } from './trials.js';

const [TRIES_OF_A_TRIM, FRUITLESS_REPAIRS] = [3, 6];
/** A repair that makes up less of the shortfall than this is kept, but counts as fruitless. */
const SHARE_WORTH_GAINING = 0.1;
/** The faults times the clocks of a session, beyond which it is not lengthened, since each trial would take minutes. */
const MOST_WORK = 12_000_000;
/** In points of coverage. */
export const NEAR_MISS = 0.3;
/** What such a trial must stand to save, in two-input NANDs. */
const RESCUE_AREA = 25;
/** A seeded flip-flop with an enable, in two-input NANDs. */
const FLIP_FLOP_AREA = 7.75;

export class FunctionalSearch {
  /** The smallest trim that fell short by little. */
  private nearMiss?: Trial;
  /** Trims that were not kept, with what each was measured to lose and save. */
  private readonly declined: { batch: Trim[]; faults: number; area: number }[] = [];

  constructor(private readonly trials: Trials) {}

  async run(start: Attempt, change: string, from?: Trial): Promise<void> {
    let trial = await this.repair(await measureWithSessions(this.trials, start, testOf(start), change, from));
    const { maxArea = Infinity } = this.trials.options;
    if (trial.margin < 0 && trial.result.area <= maxArea) return;
    for (const trims of TRIMS) trial = await this.trim(trial, trims(trial.design, testOf(trial)));
    trial = await this.spendRest(await this.unseed(trial));
    trial = await this.rescue(trial);
    if (trial.result.area > maxArea) await this.squeeze(trial, maxArea);
    else await shorten(this.trials, trial);
  }

  /** While it falls short, any repair will do. After that, only one that catches faults more cheaply than seeds do. */
  private async repair(start: Trial, most: number = Infinity): Promise<Trial> {
    const tried = new Set<string>();
    let trial = start;
    for (let made = 0, fruitless = 0; made < most && fruitless < FRUITLESS_REPAIRS; made++) {
      const worth = ([, { faults, area }]: [string, Change]): number => faults / area;
      const open = [...repairsOf(trial.design, testOf(trial), tallyOf(trial))]
        .filter(([key, repair]) => !tried.has(key) && this.isPossible(trial, repair))
        .sort((a, b) => worth(b) - worth(a));
      // Repairs of one kind go together, so that a kind that does not help costs one trial.
      const kind = open[0]?.[1].what;
      let wanted = -trial.margin;
      const batch = open.filter((each) => {
        const isTaken = each[1].what === kind && (worth(each) >= FAULTS_PER_SEED || wanted > 0);
        if (isTaken) wanted -= each[1].faults;
        return isTaken;
      });
      if (batch.length === 0) break;
      for (const [key] of batch) tried.add(key);
      const next = await this.apply(
        trial,
        '+',
        batch.map(([, repair]) => repair),
      );
      const helps =
        trial.margin < 0
          ? next.margin > trial.margin
          : next.margin >= 0 && this.leastArea(next, Infinity) < this.leastArea(trial, Infinity);
      if (!helps || next.margin - trial.margin < -SHARE_WORTH_GAINING * trial.margin) fruitless++;
      if (helps) trial = next;
    }
    return trial;
  }

  /** All at once, and then by halves. */
  private async trim(start: Trial, all: Trim[]): Promise<Trial> {
    let [trial, taken, tooMany, count] = [start, 0, all.length + 1, all.length];
    for (let tries = 0; tries < TRIES_OF_A_TRIM && count > taken && trial.margin >= 0; tries++) {
      const batch = all.slice(taken, count);
      const next = await this.apply(trial, '-', batch);
      if (next.margin >= 0 && this.leastArea(next) < this.leastArea(trial)) [trial, taken] = [next, count];
      else {
        tooMany = count;
        this.declined.push({
          batch,
          faults: trial.margin - next.margin,
          area: trial.result.area - next.result.area,
        });
      }
      count = Math.floor((taken + tooMany) / 2);
    }
    return trial;
  }

  /** A margin too small for one more seed may pay for a trim that was dearer than seeds. */
  private async spendRest(start: Trial): Promise<Trial> {
    let trial = start;
    for (const { batch, faults, area } of this.declined.sort((a, b) => b.area - a.area)) {
      if (area <= 0 || faults > trial.margin) continue;
      const next = await this.apply(trial, '-', batch);
      if (next.margin >= 0 && next.result.area < trial.result.area) trial = next;
    }
    return trial;
  }

  /** Spends the margin that is left on seeds, whose worth is known well enough to take them all at once. */
  private async unseed(start: Trial): Promise<Trial> {
    let [trial, caution] = [start, 0];
    for (let tries = 0; tries < TRIES_OF_A_TRIM; tries++) {
      let spare = trial.margin - caution;
      const batch = seedTrims(trial.design, testOf(trial), tallyOf(trial)).filter(
        ({ faults }) => faults <= spare && (spare -= faults) >= 0,
      );
      if (batch.length === 0) break;
      const next = await this.apply(trial, '-', batch);
      if (next.margin >= 0) trial = next;
      else caution += spare - next.margin;
    }
    return trial;
  }

  /** The smallest of the trials that fell just short may get there by what costs next to no area. */
  private async rescue(best: Trial): Promise<Trial> {
    let trial = this.nearMiss;
    if (!trial || best.margin < 0 || trial.result.area + RESCUE_AREA * this.unitOf(trial) > best.result.area)
      return best;
    const steps = [
      (own: Trial) => measureWithSessions(this.trials, own, testOf(own), 'its sessions chosen afresh', own),
      (own: Trial) => this.repair(own, 2),
    ];
    for (const step of steps) {
      const next: Trial = await step(trial);
      if (next.margin > trial.margin) trial = next;
      if (trial.margin >= 0) break;
    }
    return trial.margin >= 0 && trial.result.area < best.result.area ? trial : best;
  }

  /** The target is out of reach within the area, so this only looks for a design that fits. */
  private async squeeze(start: Trial, maxArea: number): Promise<void> {
    const kinds = [(trial: Trial): Trim[] => seedTrims(trial.design, testOf(trial), tallyOf(trial))];
    let trial = start;
    for (const kind of [
      ...kinds,
      ...TRIMS.map((each) => (own: Trial) => each(own.design, testOf(own))),
      ...kinds,
    ]) {
      let excess = (trial.result.area - maxArea) / this.unitOf(trial);
      const batch = kind(trial).filter(({ area }) => (excess -= area) + area > 0);
      if (batch.length > 0) trial = await this.apply(trial, '-', batch);
    }
  }

  private async apply(from: Trial, sign: '+' | '-', changes: Trim[]): Promise<Trial> {
    const test = changes.reduce((own, change) => change.apply(own), testOf(from));
    const [{ what }] = changes;
    const change = `${sign} ${what}${changes.length > 1 ? `, ${changes.length} of them` : ''}`;
    // What an input is best held at depends on whether it is driven.
    const next = isDeepStrictEqual(test.driven, testOf(from).driven)
      ? await this.trials.measure(withTest(this.trials.options, from, test), change, from)
      : await measureWithSessions(this.trials, from, test, change, from);
    const isNear =
      next.margin < 0 && next.result.testCoverage + NEAR_MISS >= this.trials.options.targetCoverage;
    if (isNear && sign === '-' && next.result.area < (this.nearMiss?.result.area ?? Infinity))
      this.nearMiss = next;
    return next;
  }

  private isPossible(trial: Trial, { what, apply }: Change): boolean {
    const isFixed = this.trials.options.cycles !== undefined || trial.margin >= 0;
    const work = trial.measured.faults.total * 2 * testOf(trial).cycles;
    if (what === MORE_PATTERNS && (isFixed || work > MOST_WORK)) return false;
    return !isDeepStrictEqual(
      testOf(withTest(this.trials.options, trial, apply(testOf(trial)))),
      testOf(trial),
    );
  }

  /** What it would come to, were its margin spent on seeds. */
  private leastArea(trial: Trial, seeds?: number): number {
    seeds ??= seedTrims(trial.design, testOf(trial), tallyOf(trial)).reduce((sum, { area }) => sum + area, 0);
    return trial.result.area - this.unitOf(trial) * Math.min(seeds, trial.margin / FAULTS_PER_SEED);
  }

  /** The library's area for one of a change's two-input NANDs. */
  private unitOf({ measured: { parts, netlist } }: Trial): number {
    return this.trials.options.lib?.length && parts.registers
      ? parts.registers.area / netlist.flipFlops / FLIP_FLOP_AREA
      : 1;
  }
}
