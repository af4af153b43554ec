// The sessions of a functional self-test. Their held values cost no area, so they are chosen for the faults that escaped.
import { counted } from '../../diagnostics/wording.js';
import { clocksOf, type FunctionalTest } from '../../hls/functional-test.js';
import { alignedCycles } from '../../hls/functional-timing.js';
import { selfTestOf, testCyclesOf } from '../../hls/self-test.js';
import { writeRtl } from '../../hls/verilog/rtl.js';
import { SESSIONS, withFunctionalTest } from '../../methods/functional-bist/functional-bist.js';
import { unusualHolds, usualHolds } from '../../methods/functional-bist/holds.js';
import { consistent } from '../../methods/functional-bist/starting-test.js';
import { numberOf } from '../../methods/options.js';
import type { SelfTest } from '../bist-result.js';
import type { Attempt, SearchOptions, Trial, Trials } from './trials.js';

/** Each session is a signature to keep, so they are few. The first are always the usual ones. */
const [FIRST_SESSIONS, MOST_SESSIONS] = [4, 16];
const [USUAL_TRIED, UNUSUAL_TRIED] = [16, 32];

export const testOf = ({ design }: Attempt): FunctionalTest => design.test.functional!;

/** With the test made consistent, and cut to the limit on its length. */
export function withTest(options: SearchOptions, base: Attempt, wanted: FunctionalTest): Attempt {
  const { methods, option, scheduler, design, limits, warnings, cycles, variant } = base;
  const clocks = clocksLeft(options, base);
  const fitting = (sessions: number): number =>
    Math.floor(clocks / sessions) - (lengthOf(wanted) - wanted.cycles);
  // A few short sessions raise each pin and read each output more often than one long one.
  const several = Math.max(
    fitting(Math.min(wanted.holds.length, FIRST_SESSIONS)),
    2 * design.machine.states.length,
  );
  const cut = {
    ...wanted,
    cycles: options.cycles ?? Math.max(1, Math.min(wanted.cycles, several, fitting(1))),
  };
  const holds = wanted.holds.slice(0, Math.max(1, Math.floor(clocks / lengthOf(cut))));
  const test = consistent(design, { ...cut, holds });
  const aligned = { ...test, cycles: options.cycles ?? alignedCycles(design, test) };
  const own = withFunctionalTest(design, consistent(design, aligned));
  return { methods, option, scheduler, limits, warnings, cycles, variant, design: own };
}

/** Measures a test on the first few sessions, and then with those that catch most of what escaped them. */
export async function measureWithSessions(
  trials: Trials,
  base: Attempt,
  test: FunctionalTest,
  change: string,
  from?: Trial,
): Promise<Trial> {
  const { options } = trials;
  const usual = Array.from({ length: FIRST_SESSIONS + USUAL_TRIED }, (_, session) =>
    usualHolds(base.design, test.driven, session),
  );
  // With no inputs, all sessions are alike.
  const most =
    base.design.machine.inputs.length > 0
      ? (numberOf({ options: options.option }, SESSIONS) ?? MOST_SESSIONS)
      : 1;
  const first = usual.slice(0, Math.min(most, FIRST_SESSIONS));
  const trial = await trials.measure(withTest(options, base, { ...test, holds: first }), change, from);
  const own = testOf(trial);
  const room = Math.min(most, Math.floor(clocksLeft(options, trial) / lengthOf(own))) - own.holds.length;
  if (room <= 0 || trial.result.testCoverage === 100) return trial;

  const pool = [
    ...usual.slice(FIRST_SESSIONS),
    ...Array.from({ length: UNUSUAL_TRIED }, (_, turn) => unusualHolds(base.design, test.driven, turn)),
  ];
  const design = withFunctionalTest(trial.design, { ...own, holds: pool });
  const run = await trials.onEscapes(trial, writeRtl(design, trial.selfTest));
  let left = catchesOf(run).map((caught) => caught.slice(-pool.length));
  const holds = [...own.holds];
  while (holds.length < own.holds.length + room) {
    const gains = pool.map((_, session) => left.filter((caught) => caught[session]).length);
    const best = gains.indexOf(Math.max(...gains));
    if (gains[best] === 0) break;
    holds.push(pool[best]);
    left = left.filter((caught) => !caught[best]);
  }
  if (holds.length === own.holds.length) return trial;
  const added = `+ ${counted(holds.length - own.holds.length, 'session')}, chosen for the escapes`;
  return trials.measure(withTest(options, trial, { ...own, holds }), added, trial);
}

/** Leaves out the last sessions, as far as the margin allows. */
export async function shorten(trials: Trials, trial: Trial): Promise<void> {
  if (trial.margin < 0) return;
  const test = testOf(trial);
  const firsts = catchesOf(trial.run)
    .map((caught) => caught.indexOf(true))
    .sort((a, b) => b - a);
  const last = firsts.at(trial.margin) ?? 0;
  const spared = Math.min(test.holds.length - 1, trial.run.sessions.length - 1 - last);
  if (spared === 0) return;
  const shorter = withTest(trials.options, trial, { ...test, holds: test.holds.slice(0, -spared) });
  await trials.measure(shorter, `- ${counted(spared, 'session')}`, trial);
}

/** By fault and session, whether a known digit of the signature is wrong. */
function catchesOf(run: SelfTest): boolean[][] {
  const differs = (signature: string, session: number): boolean =>
    [...signature].some((digit, at) => digit !== 'x' && digit !== run.sessions[session].signature[at]);
  return Array.from(run.verdicts(), ({ signatures }) => signatures!.map(differs));
}

/** With its start pulse. */
function lengthOf(test: FunctionalTest): number {
  return clocksOf(test) + 1;
}

/** What the limit leaves, after any self-test of the units. */
function clocksLeft(options: SearchOptions, { design, cycles = options.cycles }: Attempt): number {
  return (options.maxTestCycles ?? Infinity) - testCyclesOf(selfTestOf(design, cycles));
}
