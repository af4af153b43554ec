// The kernel's exports. ../generator.ts is the host's side of them.
import { reserveQueue } from '../../sim/kernel/queue';
import { reserveCone } from './cone';
import { reserveCube } from './cube';
import { reserveFormula } from './formula';
import { reserveImplication } from './implication';
import { reserveMiter } from './miter';
import { reserveOutlook } from './outlook';
import { reserveSearch } from './search';

export {
  fanouts,
  linkGraph,
  nextLiterals,
  nodes,
  reserveGraph,
  roots,
  sites,
  siteStart,
} from '../../sim/kernel/graph';
export { beginCube, differences, extendCube, inputValues, readCube, settingCount, settings } from './cube';
export { hasOpenPath } from './outlook';
export { learnStatically } from './learning';
export { steps } from './miter';
export { trialRails } from './sequence-good';
export { reserveTrials, stepTrials, trialEffects, trialHits, trialSlots } from './sequence-trials';
export {
  beginValueSets,
  reserveValueSets,
  setFaults,
  setRails,
  shownLanes,
  widenSets,
} from './sequence-value-sets';

// The host calls none of these. Exporting them keeps them from being inlined into a caller that runs long:
// V8 swaps in optimised WebAssembly only between calls.
export { visitCone } from './cone';
export { encodeDifference, encodeNode } from './formula';
export { implyForward } from './implication';
export { learnFrom } from './learning';
export { decide, learn, propagate } from './sat/solver';
export { settleTrials } from './sequence-good';
export { tryFault } from './sequence-trials';

export function reserveGenerator(edges: i32): void {
  reserveQueue();
  reserveMiter();
  reserveImplication();
  reserveCone();
  reserveSearch(edges);
  reserveOutlook();
  reserveCube();
  reserveFormula();
}
