import type { Vector } from '../stimulus/vectors.js';
import { ABORTED, FOUND, FREE, type SearchLimits } from './generator.js';
import type { Survey } from './survey.js';

const PRIMARY_LIMITS: SearchLimits = { backtracks: 16, conflicts: 0 };
const SECONDARY_LIMITS: SearchLimits = { backtracks: 8, conflicts: 0 };
/** A pattern is closed once the faults that did not fit have cost this many steps for each node. */
const WASTE_PER_NODE = 8;
/** Further passes are made while they stay within these, times the effort. */
const MOST_PASSES = 6;
const STEPS_FOR_PASSES = 12e6;
/** A high effort is usually meant for hard faults, so passes also end after this many that gain nothing. */
const IDLE_PASSES = 12;

type Advance = (share: number) => Promise<void>;

/**
 * A short test for the faults that a survey found testable. Each pass packs them anew, beginning with those that
 * earlier passes reached last, and the shortest result is kept.
 */
export async function compactTest(survey: Survey, onAdvance: Advance): Promise<Vector[]> {
  const { problem, program, generator, answers, firstDetected } = survey;
  const isTestable = (fault: number): boolean => answers[fault] === FOUND;
  const order = program.faultOrder.filter(isTestable).sort((a, b) => firstDetected[b] - firstDetected[a]);
  const lateness = new Float64Array(answers.length);
  const first = generator.steps;
  let best: Vector[] | undefined;
  for (
    let pass = 0, passes = 1, lastGain = 0;
    pass < Math.min(passes, lastGain + IDLE_PASSES + 1) && !(best && problem.signal?.aborted);
    pass++
  ) {
    const packedAt = survey.dropper.restart(isTestable);
    const packed = await pack(survey, order, packedAt, (share) => onAdvance((pass + share) / passes));
    const vectors = dropInReverse(survey, packed, isTestable);
    if (!best || (vectors.length < best.length && !problem.signal?.aborted))
      [best, lastGain] = [vectors, pass];
    for (const fault of order) lateness[fault] = lateness[fault] / 2 + packedAt[fault];
    order.sort((a, b) => lateness[b] - lateness[a]);
    if (pass === 0)
      passes = Math.floor(
        problem.effort * Math.min(MOST_PASSES, STEPS_FOR_PASSES / (generator.steps - first)),
      );
  }
  return best!;
}

/** Static compaction: simulates the patterns from last to first, and keeps those that detect a wanted fault first. */
function dropInReverse(
  { dropper }: Survey,
  vectors: readonly Vector[],
  isWanted: (fault: number) => boolean,
): Vector[] {
  const firstDetected = dropper.restart(isWanted);
  dropper.apply(vectors.toReversed());
  const useful = new Set(firstDetected);
  return vectors.filter((_, index) => useful.has(vectors.length - index));
}

/**
 * Dynamic compaction (Goel and Rosales, 1979): a pattern is made for the first fault left, extended to as many others
 * as fit, filled at random and simulated. `packedAt` is the dropper's table.
 */
async function pack(
  survey: Survey,
  order: Int32Array,
  packedAt: Int32Array,
  onAdvance: Advance,
): Promise<Vector[]> {
  const { problem, program, generator, dropper } = survey;
  const vectors: Vector[] = [];
  // A fault that the search gives up on is left alone for twice as many patterns each time.
  const [aborts, restsUntil] = [new Uint8Array(packedAt.length), new Float64Array(packedAt.length)];
  for (let waiting = order; waiting.length > 0 && !problem.signal?.aborted;) {
    beginWith(survey, waiting[0]);
    let allowance = WASTE_PER_NODE * problem.effort * program.roots.length;
    for (let index = 1, steps = generator.steps; index < waiting.length && allowance > 0; index++) {
      const fault = waiting[index];
      if (restsUntil[fault] > vectors.length || !generator.hasRoomFor(fault)) continue;
      const answer = generator.extend(fault, SECONDARY_LIMITS);
      if (answer === ABORTED) restsUntil[fault] = vectors.length + 2 ** aborts[fault]++;
      const before = steps;
      steps = generator.steps;
      if (answer !== FOUND) allowance -= steps - before;
    }
    const fill = survey.pattern(vectors.length + 1);
    const vector = generator.cube().map((value, column) => (value === FREE ? fill[column] : value));
    vectors.push(vector);
    dropper.apply([vector]);
    if (packedAt[waiting[0]] === 0) throw new Error('The fault simulator does not confirm a compacted test.');
    waiting = waiting.filter((fault) => packedAt[fault] === 0);
    await onAdvance(1 - waiting.length / order.length);
  }
  return vectors;
}

/** Where the search is slow to find a test, the pattern that the survey found is cut down to a cube instead. */
function beginWith(survey: Survey, fault: number): void {
  const { generator, start, firstDetected } = survey;
  generator.begin(start);
  if (generator.extend(fault, PRIMARY_LIMITS) === FOUND) return;
  generator.begin(start, survey.pattern(firstDetected[fault]));
  generator.extend(fault, PRIMARY_LIMITS);
  generator.begin(generator.cube());
}
