// The solver's clauses and watch lists, in an arena that is emptied for each question.
// A literal is twice a variable, plus 1 for its complement.
import { reserve } from '../../../sim/kernel/memory';

/** A clause is its size, its glue (0 unless it was learned), the next clause, and its literals. The first two are watched. */
const GLUE: usize = 4;
const NEXT: usize = 8;
export const LITERALS: usize = 12;

/** A watch list is its first entry, its end and the end of its room. An entry is a clause and a literal that may satisfy it. */
const LIST: usize = 12;
export const LIST_END: usize = 4;
const ROOM_END: usize = 8;
export const WATCH: usize = 8;
export const BLOCKER: usize = 4;

const STRIDE: usize = 1 << 20;
/** Learned clauses with at most this glue are kept for good (Audemard and Simon, 2009). */
const KEPT_GLUE = 3;
const GLUE_LEVELS = 64;

let lists: usize = 0;
let glueCounts: usize = 0;
let arena: usize = 0;
let top: usize = 0;
let arenaEnd: usize = 0;
let lastClause: usize = 0;

/** The arena grows at the end of memory, so nothing may be reserved after this. */
export function reserveClauses(variables: i32): void {
  lists = reserve(2 * variables, LIST);
  glueCounts = reserve(GLUE_LEVELS, 4);
  arena = reserve(1, STRIDE);
  arenaEnd = arena + STRIDE;
}

/** The arena begins with an empty clause, which heads the list. */
export function clearClauses(): void {
  lastClause = arena;
  store<usize>(arena, 0, NEXT);
  top = arena + LITERALS;
}

function allocate(size: usize): usize {
  const start = top;
  top += size;
  while (top > arenaEnd) arenaEnd = reserve(1, STRIDE) + STRIDE;
  return start;
}

export function listOf(literal: i32): usize {
  return lists + usize(literal) * LIST;
}

export function clearLists(variable: i32): void {
  for (let at: usize = 0; at < 2 * LIST; at += 8) store<u64>(listOf(2 * variable) + at, 0);
}

export function sizeOf(clause: usize): i32 {
  return load<i32>(clause);
}

export function literalOf(clause: usize, index: i32): i32 {
  return load<i32>(clause + (usize(index) << 2), LITERALS);
}

export function watch(literal: i32, clause: usize, blocker: i32): void {
  const list = listOf(literal);
  if (load<usize>(list, LIST_END) == load<usize>(list, ROOM_END)) enlarge(list);
  const end = load<usize>(list, LIST_END);
  store<usize>(end, clause);
  store<i32>(end, blocker, BLOCKER);
  store<usize>(list, end + WATCH, LIST_END);
}

function enlarge(list: usize): void {
  const size = load<usize>(list, LIST_END) - load<usize>(list);
  const room = (size << 1) + (WATCH << 2);
  const start = allocate(room);
  for (let at: usize = 0; at < size; at += WATCH) store<u64>(start + at, load<u64>(load<usize>(list) + at));
  store<usize>(list, start);
  store<usize>(list, start + size, LIST_END);
  store<usize>(list, start + room, ROOM_END);
}

export function storeClause(literals: usize, size: i32, glue: i32): usize {
  const clause = append(literals, size, min(glue, GLUE_LEVELS - 1));
  attach(clause);
  return clause;
}

function append(literals: usize, size: i32, glue: i32): usize {
  const clause = allocate(LITERALS + 4 * size);
  for (let at: usize = 0; at < usize(4 * size); at += 4)
    store<i32>(clause + at, load<i32>(literals + at), LITERALS);
  store<i32>(clause, size);
  store<i32>(clause, glue, GLUE);
  store<usize>(clause, 0, NEXT);
  store<usize>(lastClause, clause, NEXT);
  lastClause = clause;
  return clause;
}

function attach(clause: usize): void {
  watch(literalOf(clause, 0), clause, literalOf(clause, 1));
  watch(literalOf(clause, 1), clause, literalOf(clause, 0));
}

/** Drops the worse half of the learned clauses, oldest first within a glue, and packs the rest. No clause may be a reason. */
export function reduceClauses(variables: i32): void {
  const first = load<usize>(arena, NEXT);
  const counts = changetype<StaticArray<i32>>(glueCounts);
  memory.fill(glueCounts, 0, 4 * GLUE_LEVELS);
  let doomed = 0;
  for (let clause = first; clause != 0; clause = load<usize>(clause, NEXT)) {
    counts[load<i32>(clause, GLUE)]++;
    doomed += i32(load<i32>(clause, GLUE) > KEPT_GLUE);
  }
  doomed >>= 1;
  for (let glue = GLUE_LEVELS - 1; glue >= 0; glue--) {
    counts[glue] = min(counts[glue], doomed);
    doomed -= counts[glue];
  }
  // Clauses lie in the order of their list, so each moves down over what has been read.
  clearClauses();
  for (let clause = first; clause != 0;) {
    const next = load<usize>(clause, NEXT);
    const glue = load<i32>(clause, GLUE);
    if (counts[glue]-- <= 0) append(clause + LITERALS, sizeOf(clause), glue);
    clause = next;
  }
  for (let variable = 0; variable < variables; variable++) clearLists(variable);
  for (let clause = load<usize>(arena, NEXT); clause != 0; clause = load<usize>(clause, NEXT)) attach(clause);
}
