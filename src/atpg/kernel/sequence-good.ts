// The fault-free machine under 128 candidate sequences at once, one in each lane, in three values.
import { AND, TRUE_LITERAL, XOR } from '../../sim/kernel/encoding';
import {
  firstGate,
  firstPin,
  kindOf,
  nextLiterals,
  NODE,
  nodeCount,
  recordOf,
  secondPin,
  stateCount,
} from '../../sim/kernel/graph';
import { reserve, VECTOR, vectorAt } from '../../sim/kernel/memory';
import { muxRail } from '../../sim/kernel/three-valued';

/** A node's two rails. */
export const PAIR: usize = 2 * VECTOR;

/** By literal, the lanes in which it is known to be true. The host fills in the sources. */
export let trialRails: usize = 0;
let captured: usize = 0;

export function reserveGood(): void {
  trialRails = reserve(nodeCount, PAIR);
  captured = reserve(stateCount, PAIR);
  v128.store(vectorAt(trialRails, TRUE_LITERAL), i32x4.splat(-1));
}

export function settleTrials(): void {
  const table = trialRails;
  const end = recordOf(nodeCount);
  let target = vectorAt(table, 2 * firstGate);
  for (let record = recordOf(firstGate); record < end; record += NODE, target += PAIR) {
    const kind = kindOf(record);
    const second = secondPin(record);
    const one = v128.load(vectorAt(table, firstPin(record)));
    const zero = v128.load(vectorAt(table, firstPin(record) ^ 1));
    const secondOne = v128.load(vectorAt(table, second));
    const secondZero = v128.load(vectorAt(table, second ^ 1));
    if (kind == AND) {
      v128.store(target, v128.and(one, secondOne));
      v128.store(target, v128.or(zero, secondZero), VECTOR);
    } else {
      const high = kind == XOR ? second ^ 1 : kind;
      v128.store(target, muxRail(one, zero, secondOne, v128.load(vectorAt(table, high))));
      v128.store(target, muxRail(one, zero, secondZero, v128.load(vectorAt(table, high ^ 1))), VECTOR);
    }
  }
}

/** One state bit may feed another directly, so all are read before any is written. */
export function captureGood(): void {
  for (let rail = 0; rail < 2 * stateCount; rail++)
    v128.store(
      vectorAt(captured, rail),
      v128.load(vectorAt(trialRails, nextLiterals[rail >> 1] ^ (rail & 1))),
    );
  memory.copy(vectorAt(trialRails, 2 * (firstGate - stateCount)), captured, usize(stateCount) * PAIR);
}
