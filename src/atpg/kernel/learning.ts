// Static learning, as in SOCRATES (Schulz, Trischler and Sarfert, 1988). If a stem's value sets a gate through two of its
// inputs, then the gate's other value implies the stem's other one, which implication by itself would not find.
// That holds only where there is no X.
import { AND, FIRST_SOURCE } from '../../sim/kernel/encoding';
import { fanoutCount, kindOf, nodeCount, recordOf } from '../../sim/kernel/graph';
import { assign, imply, learnImplication, startLearning, trail, trailSize, undoTo } from './implication';
import { cost, IMPOSSIBLE, steps } from './miter';

const STEPS_PER_NODE = 64;

/** What it learns stands until the next cube is begun. */
export function learnStatically(): void {
  startLearning();
  const end = steps + f64(nodeCount) * STEPS_PER_NODE;
  for (let node = FIRST_SOURCE; node < nodeCount && steps < end; node++) {
    if (fanoutCount(recordOf(node)) < 2) continue;
    learnFrom(2 * node);
    learnFrom(2 * node + 1);
  }
}

export function learnFrom(stem: i32): void {
  if (assign(stem) && imply()) {
    for (let at = 1; at < trailSize; at++) {
      const literal = trail[at];
      const isControlled = kindOf(recordOf(literal >> 1)) == AND && (literal & 1) == 1;
      if (literal > stem && !isControlled) learnImplication(literal ^ 1, stem ^ 1);
    }
  } else cost[stem] = IMPOSSIBLE;
  undoTo(0);
}
