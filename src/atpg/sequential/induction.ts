import { X } from '../../netlist/logic.js';
import { FREE, NONE, type SearchLimits } from '../generator.js';
import type { Problem } from '../problem.js';
import type { Budget } from './budget.js';
import { canUnroll, Frames } from './frames.js';
import type { Unrolling } from './unroll.js';

const SPANS = [1, 2, 4, 8];
const LIMITS: SearchLimits = { backtracks: 8, conflicts: 200 };

/**
 * The faults that no sequence detects, by induction over spans of cycles. Suppose that both machines are in one state,
 * which a span of fault-free cycles has led to. If no inputs make a response differ in the next span, or the state after
 * it, then they are so again, and so for ever. This is argued in two values: a test that works in three works
 * whatever each X stands for.
 */
export async function proveByInduction(
  problem: Problem,
  faults: Int32Array,
  budget: Budget,
  limit: number,
): Promise<number[]> {
  const { initial } = problem.job;
  const cannotShow = async (
    among: number[],
    unrolling: Unrolling,
    state: Uint8Array,
    until: number,
  ): Promise<number[]> => {
    if (among.length === 0) return [];
    const frames = new Frames(problem, among, { ...unrolling, forProof: true }, budget);
    frames.begin(state);
    const hidden: number[] = [];
    for (let index = 0; index < among.length && (await frames.allows(until)); index++)
      if (frames.generator.ask(index, LIMITS) === NONE) hidden.push(among[index]);
    return hidden;
  };

  const [anyState, start] = [initial.map(() => FREE), initial.map((value) => (value === X ? FREE : value))];
  const proved = new Set<number>();
  for (const span of SPANS) {
    const steps = limit - budget.used;
    if (budget.isAborted || !canUnroll(problem.job, 3 * span, steps)) break;
    const open = [...faults].filter((fault) => !proved.has(fault));
    let hidden = await cannotShow(open, { frames: 2 * span, faultFree: span }, anyState, limit - steps / 4);
    // A start state that is all X may stand for one that a span leads to. Any other needs the first span checked.
    if (initial.some((value) => value !== X))
      hidden = await cannotShow(hidden, { frames: span }, start, limit);
    for (const fault of hidden) proved.add(fault);
  }
  return [...proved];
}
