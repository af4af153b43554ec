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
import { firstGate, inputCount, nodeCount, sites, siteStart } from '../../sim/kernel/graph';
import { Bytes, bytes, Ints, ints } from '../../sim/kernel/memory';
import { buildCone, clearCone, force, withdrawFault } from './cone';
import { assignFromModel, encodeMiter } from './formula';
import { forgetLearned, imply, keepTrail, trail, trailSize, undoTo } from './implication';
import { ABORTED, cost, FOUND, IMPOSSIBLE, NONE, resolved, steps, truth, weighGates } from './miter';
import { traceOpenPaths } from './outlook';
import { solve } from './sat/solver';
import { search } from './search';
import { sensitiseDominators, sensitiseToStem } from './sensitisation';

const X = 2;
const FREE = 3;
/** This and the next: an input that is not yet set, and can be given only 0, or only 1. */
const ONLY_ZERO = 4;
/** Costs go stale as the cube fills, so they are worked out again after this many steps for each node. */
const STEPS_BETWEEN_WEIGHINGS: f64 = 0.5;

/** By input: 0, 1, `X` or `FREE`. */
export let inputValues: Bytes = changetype<Bytes>(0);
/** Pairs of an input and the 0, 1 or `X` that it has in the faulty machine. The host fills it. */
export let differences: Ints = changetype<Ints>(0);

/** The inputs that the last test would have set, if it was not kept: each is `2 * input + value`. */
export let settings: Ints = changetype<Ints>(0);
export let settingCount = 0;

let weighedAt: f64 = 0;
let hasGrown: bool = false;

export function reserveCube(): void {
  inputValues = bytes(inputCount);
  differences = ints(2 * inputCount);
  settings = ints(inputCount);
}

/** Starts from `inputValues`. */
export function beginCube(): void {
  memory.fill(changetype<usize>(truth), 0, 2 * nodeCount);
  forgetLearned();
  truth[TRUE_LITERAL] = 1;
  cost[FALSE_LITERAL] = cost[UNKNOWN_LITERAL] = cost[UNKNOWN_LITERAL + 1] = IMPOSSIBLE;
  for (let input = 0; input < inputCount; input++) {
    const value = i32(inputValues[input]);
    for (let flip = 0; flip < 2; flip++)
      cost[2 * (FIRST_SOURCE + input) + flip] =
        value == FREE || value == ONLY_ZERO + 1 - flip ? 1 : value == 1 - flip ? 0 : IMPOSSIBLE;
  }
  weigh();
}

/** Puts the cube's inputs in `inputValues`. */
export function readCube(): void {
  for (let input = 0; input < inputCount; input++) {
    const literal = 2 * (FIRST_SOURCE + input);
    const unset = resolved(literal) == UNKNOWN_LITERAL ? X : FREE;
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
  if (answer == FOUND && !keep) listSettings();
  if (grows) keepTrail();
  else undoTo(0);
  clearCone();
  withdrawFault();
  if (grows) hasGrown = true;
  if (hasGrown && steps > weighedAt + f64(nodeCount) * STEPS_BETWEEN_WEIGHINGS) weigh();
  return answer;
}

function listSettings(): void {
  settingCount = 0;
  for (let at = 0; at < trailSize; at++)
    if (trail[at] < 2 * firstGate) settings[settingCount++] = (trail[at] - 2 * FIRST_SOURCE) ^ 1;
}

function weigh(): void {
  weighGates();
  traceOpenPaths();
  weighedAt = steps;
  hasGrown = false;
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
