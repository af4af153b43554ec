import { counted, grouped } from '../../diagnostics/wording.js';
import { escapeGroupsOf } from './escapes.js';
import type { Blockers } from './result.js';
import type { Trials } from './trials.js';

const GROUPS_SHOWN = 12;

/** Why the best trial does not meet the target. */
export async function blockersOf(trials: Trials, isCutShort: boolean): Promise<Blockers> {
  const { targetCoverage, maxArea = Infinity, maxTestCycles = Infinity } = trials.options;
  const best = trials.best!;
  const { area, testCycles } = best.result;
  const [enough] = trials.results
    .filter(({ testCoverage }) => testCoverage >= targetCoverage)
    .sort((a, b) => a.area - b.area);
  const reasons: string[] = [];
  if (enough && enough.area > maxArea)
    reasons.push(
      `The smallest design found to reach the target has an area of ${enough.area}, over the limit of ${maxArea}.`,
    );
  if (area > maxArea)
    reasons.push(
      `The smallest self-testing design found has an area of ${area}, over the limit of ${maxArea}.`,
    );
  if (testCycles > maxTestCycles)
    reasons.push(
      `The shortest test takes ${grouped(testCycles)} clocks, over the limit of ${grouped(maxTestCycles)}.`,
    );
  if (best.margin < 0) {
    const { faults } = best.measured;
    const { redundant, missed, aborted } = (await trials.onEscapes(best, best.rtl, { classify: true }))
      .classified!;
    const within = maxTestCycles === Infinity ? '' : ` within ${grouped(maxTestCycles)} clocks`;
    reasons.push(`It needs ${counted(-best.margin, 'more fault')}${within}.`);
    const kinds: [number, string][] = [
      [
        missed + aborted,
        "never reached a signature: they need rare patterns, or a state that the design's controller does not enter",
      ],
      [
        faults.possiblyDetected,
        'left the signature unknown, as a stuck clock does on a flip-flop with no seed',
      ],
      [
        redundant,
        'proved redundant: no test can detect them, but only "faultline bist --classify" leaves them out of the count',
      ],
      [faults.aliased, 'aliased in a signature register'],
    ];
    for (const [count, kind] of kinds.sort(([a], [b]) => b - a))
      if (count > 0) reasons.push(`${counted(count, 'fault')} ${kind}.`);
  }
  if (isCutShort) reasons.push('The search ran out of trials; --trials allows more.');
  else if (!enough) reasons.push('The search stopped once its repairs had ceased to gain much.');
  return { reasons, escapes: best.margin < 0 ? escapeGroupsOf(best).slice(0, GROUPS_SHOWN) : [] };
}
