// A test cube, which grows by one fault at a time. Each of its values follows from its inputs in three-valued logic.
import {
  FALSE_LITERAL,
  FIRST_SOURCE,
  OUTPUT,
  siteNode,
  sitePin,
  siteValue,
  TRUE_LITERAL,
  UNKNOWN_LITERAL,
} from '../../sim/kernel/encoding';
import { inputCount, nodeCount, sites, siteStart } from '../../sim/kernel/graph';
import { Bytes, bytes, Ints, ints } from '../../sim/kernel/memory';
import { buildCone, clearCone, force, withdrawFault } from './cone';
import { assignFromModel, encodeMiter } from './formula';
import { imply, keepTrail, undoTo } from './implication';
import { ABORTED, cost, FOUND, IMPOSSIBLE, NONE, steps, truth, weighGates } from './miter';
import { solve } from './sat/solver';
import { search } from './search';
import { sensitiseDominators, sensitiseToStem } from './sensitisation';

const X = 2;
const FREE = 3;
/** Costs go stale as the cube fills, so they are worked out again after this many steps for each node. */
const STEPS_BETWEEN_WEIGHINGS = 2;

/** By input: 0, 1, `X` or `FREE`. */
export let inputValues: Bytes = changetype<Bytes>(0);
/** Pairs of an input and the 0, 1 or `X` that it has in the faulty machine. The host fills it. */
export let differences: Ints = changetype<Ints>(0);

let weighedAt: f64 = 0;

export function reserveCube(): void {
  inputValues = bytes(inputCount);
  differences = ints(2 * inputCount);
}

/** Starts from `inputValues`. */
export function beginCube(): void {
  memory.fill(changetype<usize>(truth), 0, 2 * nodeCount);
  truth[TRUE_LITERAL] = 1;
  cost[FALSE_LITERAL] = cost[UNKNOWN_LITERAL] = cost[UNKNOWN_LITERAL + 1] = IMPOSSIBLE;
  for (let input = 0; input < inputCount; input++) {
    const value = i32(inputValues[input]);
    for (let flip = 0; flip < 2; flip++)
      cost[2 * (FIRST_SOURCE + input) + flip] = value == FREE ? 1 : value == 1 - flip ? 0 : IMPOSSIBLE;
  }
  weighGates();
  weighedAt = steps;
}

/** Puts the cube's inputs in `inputValues`. */
export function readCube(): void {
  for (let input = 0; input < inputCount; input++) {
    const literal = 2 * (FIRST_SOURCE + input);
    const unset = cost[literal] == IMPOSSIBLE ? X : FREE;
    inputValues[input] = u8(truth[literal] ? 1 : truth[literal + 1] ? 0 : unset);
  }
}

/** The SAT solver takes over if the search gives up and `conflicts` is not 0. Without `keep`, the cube stays as it was. */
export function extendCube(
  fault: i32,
  differenceCount: i32,
  backtracks: i32,
  conflicts: i32,
  keep: bool,
): i32 {
  const first = siteStart[fault];
  const isPlain = differenceCount == 0 && siteStart[fault + 1] == first + 1;
  if (isPlain && !sensitiseToStem(sites[first])) {
    undoTo(0);
    return NONE;
  }
  for (let at = first; at < siteStart[fault + 1]; at++)
    force(siteNode(sites[at]), sitePin(sites[at]), FALSE_LITERAL ^ siteValue(sites[at]));
  for (let at = 0; at < 2 * differenceCount; at += 2) forceInput(fault, differences[at], differences[at + 1]);

  let answer = buildCone() && sensitiseDominators() ? search(backtracks) : NONE;
  if (answer == ABORTED && conflicts > 0) answer = askSolver(conflicts);
  const grows = answer == FOUND && keep;
  if (grows) keepTrail();
  else undoTo(0);
  clearCone();
  withdrawFault();
  if (grows && steps > weighedAt + f64(STEPS_BETWEEN_WEIGHINGS * nodeCount)) {
    weighGates();
    weighedAt = steps;
  }
  return answer;
}

/** The fault's own site on the input wins. `Logic` values are their own literals. */
function forceInput(fault: i32, input: i32, value: i32): void {
  const node = FIRST_SOURCE + input;
  for (let at = siteStart[fault]; at < siteStart[fault + 1]; at++) if (siteNode(sites[at]) == node) return;
  force(node, OUTPUT, value);
}

/** The cone is built anew, since the last one took for granted values that nothing justifies yet. */
function askSolver(conflicts: i32): i32 {
  undoTo(0);
  clearCone();
  if (!buildCone()) return NONE;
  encodeMiter();
  const answer = solve(conflicts);
  if (answer != FOUND) return answer;
  assignFromModel();
  imply();
  return FOUND;
}
