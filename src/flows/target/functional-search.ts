// Repairs a functional self-test until it meets the target, and then trims it for as long as it still does.
import { isDeepStrictEqual } from 'node:util';
import { counted } from '../../diagnostics/wording.js';
import { clocksOf, type FunctionalTest } from '../../hls/functional-test.js';
import { selfTestOf } from '../../hls/self-test.js';
import { writeRtl } from '../../hls/verilog/rtl.js';
import { type Change, FAULTS_PER_SEED } from '../../methods/functional-bist/changes.js';
import { withFunctionalTest } from '../../methods/functional-bist/functional-bist.js';
import { unusualHolds, usualHolds } from '../../methods/functional-bist/holds.js';
import { MORE_PATTERNS, repairsOf } from '../../methods/functional-bist/repairs.js';
import { consistent } from '../../methods/functional-bist/starting-test.js';
import { seedTrims, type Trim, TRIMS } from '../../methods/functional-bist/trims.js';
import { tallyOf } from './escapes.js';
import type { Attempt, Trial, Trials } from './trials.js';

/** Held values cost no area, but each session is a signature to keep. The first few are always the usual ones. */
const [FIRST_SESSIONS, MOST_SESSIONS, SESSIONS_TRIED] = [4, 16, 48];
const [TRIES_OF_A_TRIM, FRUITLESS_REPAIRS] = [3, 4];
/** A seeded flip-flop with an enable, in two-input NANDs. */
const FLIP_FLOP_AREA = 7.75;

const testOf = ({ design }: Attempt): FunctionalTest => design.test.functional!;

export class FunctionalSearch {
  private readonly tried = new Set<string>();
  /** Trims that were not kept, with what each was measured to lose and save. */
  private readonly declined: { batch: Trim[]; faults: number; area: number }[] = [];

  constructor(private readonly trials: Trials) {}

  async run(start: Attempt, change: string, from?: Trial): Promise<void> {
    let trial = await this.repair(await this.withSessions(start, testOf(start), change, from));
    const { maxArea = Infinity } = this.trials.options;
    if (trial.margin < 0 && trial.result.area <= maxArea) return;
    for (const trims of TRIMS) trial = await this.trim(trial, trims(trial.design, testOf(trial)));
    trial = await this.spendRest(await this.unseed(trial));
    if (trial.result.area > maxArea) await this.squeeze(trial, maxArea);
    else await this.shorten(trial);
  }

  /** Measures a test on the first few sessions, and then with those that catch most of what escaped them. */
  async withSessions(base: Attempt, test: FunctionalTest, change: string, from?: Trial): Promise<Trial> {
    const usual = (count: number, first: number = 0): bigint[][] =>
      Array.from({ length: count }, (_, session) => usualHolds(base.design, test.driven, first + session));
    const attempt = this.changed(base, { ...test, holds: usual(FIRST_SESSIONS) });
    const trial = await this.trials.measure(attempt, change, from);
    const { holds } = testOf(trial);
    const room = Math.min(MOST_SESSIONS, this.sessionsAllowed(trial, testOf(trial))) - holds.length;
    if (room <= 0 || trial.design.machine.inputs.length === 0 || trial.result.testCoverage === 100)
      return trial;

    const pool = [
      ...usual(SESSIONS_TRIED / 3, FIRST_SESSIONS),
      ...Array.from({ length: (2 * SESSIONS_TRIED) / 3 }, (_, turn) =>
        unusualHolds(base.design, test.driven, turn),
      ),
    ];
    const design = withFunctionalTest(trial.design, { ...testOf(trial), holds: pool });
    const run = await this.trials.onEscapes(trial, writeRtl(design, trial.selfTest));
    const first = run.sessions.length - pool.length;
    const differs = (signature: string, session: number): boolean =>
      [...signature].some((digit, at) => digit !== 'x' && digit !== run.sessions[session].signature[at]);
    let left = [...run.verdicts()].map(({ signatures }) => signatures!.map(differs).slice(first));
    const added: bigint[][] = [];
    while (added.length < room) {
      const gains = pool.map((_, session) => left.filter((caught) => caught[session]).length);
      const best = gains.indexOf(Math.max(...gains));
      if (gains[best] === 0) break;
      added.push(pool[best]);
      left = left.filter((caught) => !caught[best]);
    }
    if (added.length === 0) return trial;
    const longer = this.changed(trial, { ...testOf(trial), holds: [...holds, ...added] });
    return this.trials.measure(
      longer,
      `${counted(added.length, 'more session')}, chosen for the escapes`,
      trial,
    );
  }

  /** While it falls short, any repair will do. After that, only one that catches faults more cheaply than seeds do. */
  private async repair(start: Trial): Promise<Trial> {
    let trial = start;
    for (let fruitless = 0; fruitless < FRUITLESS_REPAIRS;) {
      const worth = ([, { faults, area }]: [string, Change]): number => faults / area;
      const open = [...repairsOf(trial.design, testOf(trial), tallyOf(trial))]
        .filter(([key, repair]) => !this.tried.has(key) && this.isPossible(trial, repair))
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
      for (const [key] of batch) this.tried.add(key);
      const next = await this.apply(
        trial,
        '+',
        batch.map(([, repair]) => repair),
      );
      const helps =
        trial.margin < 0
          ? next.margin > trial.margin
          : next.margin >= 0 && this.leastArea(next, Infinity) < this.leastArea(trial, Infinity);
      if (helps) trial = next;
      else fruitless++;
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

  /** The last sessions catch least. The curve is from before aliasing, so it gives a length to try, not an answer. */
  async shorten(trial: Trial): Promise<void> {
    const test = testOf(trial);
    const firsts = [...trial.run.verdicts()].map(({ pattern = 0 }) => pattern).sort((a, b) => b - a);
    const spared = Math.floor((trial.run.patterns - firsts[Math.floor(trial.margin)]) / test.cycles);
    for (let count = Math.max(1, test.holds.length - spared), tries = 0; tries < 2; count++, tries++) {
      if (!(count < test.holds.length)) return;
      const shorter = this.changed(trial, { ...test, holds: test.holds.slice(0, count) });
      const change = `- ${counted(test.holds.length - count, 'session')}`;
      if ((await this.trials.measure(shorter, change, trial)).margin >= 0) return;
    }
  }

  private apply(from: Trial, sign: '+' | '-', changes: Trim[]): Promise<Trial> {
    const test = changes.reduce((own, change) => change.apply(own), testOf(from));
    const [{ what }] = changes;
    const change = `${sign} ${changes.length > 1 ? counted(changes.length, what) : what}`;
    // What an input is best held at depends on whether it is driven.
    return isDeepStrictEqual(test.driven, testOf(from).driven)
      ? this.trials.measure(this.changed(from, test), change, from)
      : this.withSessions(from, test, change, from);
  }

  private isPossible(trial: Trial, { what, apply }: Change): boolean {
    const isFixed = this.trials.options.cycles !== undefined || trial.margin >= 0;
    if (what === MORE_PATTERNS && isFixed) return false;
    return !isDeepStrictEqual(testOf(this.changed(trial, apply(testOf(trial)))), testOf(trial));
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

  /** With the test made consistent, and cut to the limit on its length. */
  changed(base: Attempt, wanted: FunctionalTest): Attempt {
    const { methods, option, scheduler, design, limits, warnings, cycles, variant } = base;
    let test = wanted;
    // A few short sessions raise each pin and read each output more often than one long one.
    const least = Math.min(test.holds.length, FIRST_SESSIONS);
    const shortest = this.trials.options.cycles ?? 2 * design.machine.states.length;
    while (this.sessionsAllowed(base, test) < least && test.cycles > shortest)
      test = { ...test, cycles: test.cycles - 1 };
    while (this.sessionsAllowed(base, test) < 1 && test.cycles > (this.trials.options.cycles ?? 1))
      test = { ...test, cycles: test.cycles - 1 };
    test = { ...test, holds: test.holds.slice(0, Math.max(1, this.sessionsAllowed(base, test))) };
    const own = withFunctionalTest(design, consistent(design, test));
    return { methods, option, scheduler, limits, warnings, cycles, variant, design: own };
  }

  private sessionsAllowed({ design, cycles }: Attempt, test: FunctionalTest): number {
    const { maxTestCycles = Infinity } = this.trials.options;
    const { sessions = [] } = selfTestOf(design, cycles ?? this.trials.options.cycles) ?? {};
    const taken = sessions.reduce((sum, { clocks }) => sum + clocks + 1, 0);
    return Math.floor((maxTestCycles - taken) / (clocksOf(test) + 1));
  }
}
