// A conflict-driven SAT solver. It is here, and no library, because a run asks thousands of questions that each take
// microseconds, and passing one to a JavaScript solver takes tens of milliseconds.
import { Addresses, addresses, Bytes, bytes, Ints, ints } from '../../../sim/kernel/memory';
import { ABORTED, countSteps, FOUND, NONE } from '../miter';
import {
  BLOCKER,
  clearClauses,
  clearLists,
  LIST_END,
  listOf,
  literalOf,
  LITERALS,
  reduceClauses,
  reserveClauses,
  sizeOf,
  storeClause,
  WATCH,
  watch,
} from './clauses';
import { addToOrder, bump, clearOrder, decay, requeue, reserveOrder, takeMostActive } from './order';

/** Variable 0 is the constant. */
export const NEVER = 0;
export const ALWAYS = 1;

const RESTART_UNIT = 64;
const FIRST_REDUCTION = 2000;
const REDUCTION_GROWTH = 300;
const DEEPEST_MINIMISING = 24;

/** By literal, 1 if it is true. After `FOUND` it is the model. */
export let holds: Bytes = changetype<Bytes>(0);

let variables = 0;
let isRefuted: bool = false;
/** By variable: its last literal's low bit, its level, and the clause that implied it. */
let phase: Bytes = changetype<Bytes>(0);
let levelOf: Ints = changetype<Ints>(0);
let reason: Addresses = changetype<Addresses>(0);
let trail: Ints = changetype<Ints>(0);
let trailSize = 0;
let propagated = 0;
let level = 0;
/** By level, the trail's size before its decision, and the last conflict whose clause touched it. */
let levelStart: Ints = changetype<Ints>(0);
let levelStamp: Ints = changetype<Ints>(0);
let stamp = 0;

/** The clause being added or learned. */
let draft: Ints = changetype<Ints>(0);
let draftSize = 0;
let isDraftTrue: bool = false;

/** By variable, during the analysis of a conflict. */
const IMPLIED: u8 = 1;
const NEEDED: u8 = 2;
let marks: Bytes = changetype<Bytes>(0);
let marked: Ints = changetype<Ints>(0);
let markedCount = 0;

export function reserveSolver(most: i32): void {
  holds = bytes(2 * most);
  phase = bytes(most);
  levelOf = ints(most);
  reason = addresses(most);
  trail = ints(most);
  levelStart = ints(most + 1);
  levelStamp = ints(most + 1);
  draft = ints(most + 4);
  marks = bytes(most);
  marked = ints(most);
  reserveOrder(most);
  reserveClauses(most);
}

export function clearSolver(): void {
  variables = trailSize = propagated = level = 0;
  isRefuted = false;
  clearClauses();
  clearOrder();
  newVariable();
  enqueue(ALWAYS, 0);
}

/** Returns its literal. */
export function newVariable(): i32 {
  const variable = variables++;
  holds[2 * variable] = 0;
  holds[2 * variable + 1] = 0;
  phase[variable] = 1;
  clearLists(variable);
  addToOrder(variable);
  countSteps(4);
  return 2 * variable;
}

/** The literals of a clause given so must be of different variables. */
export function addLiteral(literal: i32): void {
  if (holds[literal]) isDraftTrue = true;
  else if (!holds[literal ^ 1]) draft[draftSize++] = literal;
}

export function endClause(): void {
  if (!isDraftTrue) {
    if (draftSize == 0) isRefuted = true;
    else if (draftSize == 1) enqueue(draft[0], 0);
    else storeClause(changetype<usize>(draft), draftSize, 0);
  }
  draftSize = 0;
  isDraftTrue = false;
}

export function addClause(a: i32, b: i32, c: i32 = NEVER): void {
  if (a == (b ^ 1) || a == (c ^ 1) || b == (c ^ 1)) return;
  addLiteral(a);
  if (b != a) addLiteral(b);
  if (c != a && c != b) addLiteral(c);
  endClause();
}

function enqueue(literal: i32, cause: usize): void {
  holds[literal] = 1;
  levelOf[literal >> 1] = level;
  reason[literal >> 1] = cause;
  trail[trailSize++] = literal;
}

/** Returns a clause that is false, or 0. */
export function propagate(): usize {
  while (propagated < trailSize) {
    const falsified = trail[propagated++] ^ 1;
    const list = listOf(falsified);
    const end = load<usize>(list, LIST_END);
    let kept = load<usize>(list);
    let conflict: usize = 0;
    countSteps(1);
    for (let at = kept; at < end; at += WATCH) {
      const clause = load<usize>(at);
      let other = load<i32>(at, BLOCKER);
      if (!holds[other] && conflict == 0) {
        other = literalOf(clause, 0) ^ literalOf(clause, 1) ^ falsified;
        if (!holds[other]) {
          if (rewatch(clause, falsified, other)) continue;
          if (holds[other ^ 1]) conflict = clause;
          else enqueue(other, clause);
        }
      }
      store<usize>(kept, clause);
      store<i32>(kept, other, BLOCKER);
      kept += WATCH;
    }
    store<usize>(list, kept, LIST_END);
    if (conflict != 0) return conflict;
  }
  return 0;
}

function rewatch(clause: usize, falsified: i32, other: i32): bool {
  for (let at = clause + 8, end = clause + 4 * sizeOf(clause); at < end; at += 4) {
    const literal = load<i32>(at, LITERALS);
    if (holds[literal ^ 1]) continue;
    store<i32>(clause, other, LITERALS);
    store<i32>(clause + 4, literal, LITERALS);
    store<i32>(at, falsified, LITERALS);
    watch(literal, clause, other);
    return true;
  }
  return false;
}

function backtrack(target: i32): void {
  if (level == target) return;
  while (trailSize > levelStart[target + 1]) {
    const literal = trail[--trailSize];
    holds[literal] = 0;
    phase[literal >> 1] = u8(literal & 1);
    requeue(literal >> 1);
  }
  propagated = trailSize;
  level = target;
}

function mark(variable: i32, verdict: u8): void {
  marks[variable] = verdict;
  marked[markedCount++] = variable;
}

/** Learns the clause of the first unique implication point, and jumps back to where it implies that. */
export function learn(conflict: usize): void {
  draftSize = 1;
  let open = 0;
  let at = trailSize;
  do {
    for (let index = 0; index < sizeOf(conflict); index++) {
      const literal = literalOf(conflict, index);
      const variable = literal >> 1;
      if (marks[variable] || levelOf[variable] == 0) continue;
      mark(variable, IMPLIED);
      bump(variable);
      if (levelOf[variable] == level) open++;
      else draft[draftSize++] = literal;
    }
    do at--;
    while (!marks[trail[at] >> 1]);
    conflict = reason[trail[at] >> 1];
  } while (--open > 0);
  draft[0] = trail[at] ^ 1;

  let size = 1;
  let glue = 1;
  stamp++;
  for (let index = 1; index < draftSize; index++) {
    const literal = draft[index];
    if (followsFromMarked(literal >> 1, DEEPEST_MINIMISING)) continue;
    const own = levelOf[literal >> 1];
    glue += i32(levelStamp[own] != stamp);
    levelStamp[own] = stamp;
    draft[size] = literal;
    if (own > levelOf[draft[1] >> 1]) {
      draft[size] = draft[1];
      draft[1] = literal;
    }
    size++;
  }
  countSteps(markedCount);
  while (markedCount > 0) marks[marked[--markedCount]] = 0;
  draftSize = 0;
  backtrack(size == 1 ? 0 : levelOf[draft[1] >> 1]);
  enqueue(draft[0], size == 1 ? 0 : storeClause(changetype<usize>(draft), size, glue));
  decay();
}

function followsFromMarked(variable: i32, depth: i32): bool {
  const clause = reason[variable];
  if (clause == 0 || depth == 0) return false;
  for (let index = 0; index < sizeOf(clause); index++) {
    const other = literalOf(clause, index) >> 1;
    if (other == variable || levelOf[other] == 0) continue;
    if (!marks[other]) mark(other, followsFromMarked(other, depth - 1) ? IMPLIED : NEEDED);
    if (marks[other] == NEEDED) return false;
  }
  return true;
}

/** Returns false once every variable has a value. */
export function decide(): bool {
  if (trailSize == variables) return false;
  let variable = takeMostActive();
  while (holds[2 * variable] | holds[2 * variable + 1]) variable = takeMostActive();
  levelStart[++level] = trailSize;
  enqueue(2 * variable + phase[variable], 0);
  return true;
}

/** Restarts follow Luby's sequence, by Knuth's reluctant doubling. */
export function solve(mostConflicts: i32): i32 {
  let round = 1;
  let span = 1;
  let restartAt = RESTART_UNIT;
  let reductionGap = FIRST_REDUCTION;
  let reduceAt = FIRST_REDUCTION;
  for (let conflicts = 0; !isRefuted;) {
    const conflict = propagate();
    if (conflict != 0) {
      if (level == 0) break;
      if (conflicts++ == mostConflicts) return ABORTED;
      learn(conflict);
    } else if (conflicts >= restartAt) {
      backtrack(0);
      if ((round & -round) == span) {
        round++;
        span = 1;
      } else span *= 2;
      restartAt = conflicts + RESTART_UNIT * span;
      if (conflicts < reduceAt) continue;
      reduceClauses(variables);
      reductionGap += REDUCTION_GROWTH;
      reduceAt = conflicts + reductionGap;
    } else if (!decide()) return FOUND;
  }
  return NONE;
}
