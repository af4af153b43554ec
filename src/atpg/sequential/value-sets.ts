import { FIRST_SOURCE } from '../../sim/instance.js';
import type { Program } from '../../sim/program.js';
import { LANES } from '../../sim/runner.js';
import type { Problem } from '../problem.js';
import type { Budget } from './budget.js';
import { kernelFor } from '../graph-kernel.js';
import { hasLane, WORDS } from './trials.js';

const NODE_STEPS = 0.5;

/** See ../kernel/sequence-value-sets.ts. */
interface Functions {
  reserveValueSets(mostSites: number): void;
  beginValueSets(count: number): void;
  widenSets(): number;
}

/**
 * The faults that no sequence detects because the values that it would take never occur: a state bit cannot leave X,
 * in one machine or the other, or a hold or a bit that cannot change is in the way.
 */
export async function proveByValueSets(
  { job, holds }: Problem,
  program: Program,
  faults: Int32Array,
  budget: Budget,
  limit: number,
): Promise<number[]> {
  const kernel = kernelFor<Functions, 'setRails' | 'setFaults' | 'shownLanes'>(program, (call) =>
    call.reserveValueSets(program.mostSites),
  );
  const rails = kernel.bytes('setRails', 2 * (FIRST_SOURCE + program.inputs + job.initial.length));
  const allow = (node: number, value?: number): void =>
    rails.set(
      [Number(value === undefined || value === 1), Number(value === undefined || value === 0)],
      2 * node,
    );
  allow(0, 0);
  for (let input = 0; input < program.inputs; input++) allow(FIRST_SOURCE + input, holds.get(input));
  job.initial.forEach((value, bit) => allow(FIRST_SOURCE + program.inputs + bit, value));

  /** False if the budget ends before the sets are complete. */
  const complete = async (group: Int32Array): Promise<boolean> => {
    kernel.table('setFaults').set(group);
    kernel.call.beginValueSets(group.length);
    while (await budget.allows(limit)) {
      budget.spend(NODE_STEPS * program.roots.length);
      if (!kernel.call.widenSets()) return true;
    }
    return false;
  };

  const proved: number[] = [];
  if (!(await complete(new Int32Array(0)))) return proved;
  const shown = kernel.table('shownLanes', WORDS);
  for (let first = 0; first < faults.length; first += LANES) {
    const group = faults.subarray(first, first + LANES);
    if (!(await complete(group))) break;
    proved.push(...group.filter((_, lane) => !hasLane(shown, lane)));
  }
  return proved;
}
