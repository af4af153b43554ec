// Test scheduling in sessions of equal length, with the choice of test environments as a part of it.
import type { SymbolicAnalysis, TestEnvironment } from './analysis.js';
import type { Board } from './cells.js';

export interface Packing {
  sessions: TestEnvironment[][];
  /** True if no packing has fewer. Otherwise their number is an upper bound. */
  isLeast: boolean;
}

export interface PackingOptions {
  /** So few sessions will do, and no fewer are looked for. */
  enough?: number;
  /** The placements that the exact search may try. At 0 there is only first fit. */
  effort?: number;
}

interface Target {
  tasks: number[];
  environments: TestEnvironment[];
  isComplete: boolean;
}

const DEFAULT_EFFORT = 200_000;
const MOST_ENVIRONMENTS = 64;
const MOST_TARGETS_SEARCHED = 24;

/** Tests one operation of each target, such as each unit's tasks. A target with no testable operation is left out. */
export function packSessions(
  analysis: SymbolicAnalysis,
  targets: readonly (readonly number[])[],
  { enough = 0, effort = DEFAULT_EFFORT }: PackingOptions = {},
): Packing {
  const isSearched = effort > 0 && targets.length <= MOST_TARGETS_SEARCHED;
  const open = targets
    .map((tasks) => targetOf(analysis, tasks, isSearched ? MOST_ENVIRONMENTS : 2))
    .filter(({ tasks }) => tasks.length > 0)
    .sort((a, b) => a.environments.length - b.environments.length);
  const bound = lowerBound(open, analysis.points.compactors.length);
  let sessions = firstFit(analysis, open);
  let isExhausted = false;
  const budget = { left: isSearched ? effort : 0 };
  while (sessions.length > Math.max(bound, enough) && budget.left > 0) {
    const fewer = packInto(analysis, open, sessions.length - 1, budget);
    if (!fewer) {
      isExhausted = budget.left > 0 && open.every(({ isComplete }) => isComplete);
      break;
    }
    sessions = fewer;
  }
  return { sessions, isLeast: isExhausted || sessions.length <= bound };
}

function targetOf(analysis: SymbolicAnalysis, tasks: readonly number[], most: number): Target {
  const length = (each: TestEnvironment): number =>
    each.controlledThrough.length + each.observedThrough.length;
  const found = tasks.map((task) => analysis.environments(task, most));
  const environments = found.flatMap((each) => each.environments).sort((a, b) => length(a) - length(b));
  return {
    tasks: [...new Set(environments.map(({ task }) => task))],
    environments,
    isComplete: found.every(({ isComplete }) => isComplete),
  };
}

/** The largest MISR incompatibility set that no choice can avoid, or an even share of the targets. */
function lowerBound(targets: readonly Target[], compactors: number): number {
  const forced = new Map<number, number>();
  for (const { environments, isComplete } of targets) {
    const [{ signature }] = environments;
    if (isComplete && environments.every((each) => each.signature === signature))
      forced.set(signature, (forced.get(signature) ?? 0) + 1);
  }
  return Math.max(Math.ceil(targets.length / Math.max(1, compactors)), ...forced.values());
}

/** Each target joins the first session in which the analysis finds it an environment. */
function firstFit(analysis: SymbolicAnalysis, targets: readonly Target[]): TestEnvironment[][] {
  const sessions: { board: Board; members: TestEnvironment[] }[] = [];
  const joins = (tasks: number[], { board, members }: (typeof sessions)[number]): boolean =>
    members.length < analysis.points.compactors.length &&
    tasks.some((task) => {
      const environment = analysis.environment(task, board);
      return environment && board.claim(environment.claims) && members.push(environment);
    });
  for (const { tasks, environments } of targets) {
    if (sessions.some((session) => joins(tasks, session))) continue;
    const board = analysis.emptyBoard();
    board.claim(environments[0].claims);
    sessions.push({ board, members: [environments[0]] });
  }
  return sessions.map(({ members }) => members);
}

/** Backtracks over each target's session and environment. */
function packInto(
  analysis: SymbolicAnalysis,
  targets: readonly Target[],
  count: number,
  budget: { left: number },
): TestEnvironment[][] | undefined {
  const boards = Array.from({ length: count }, () => analysis.emptyBoard());
  const sessions = boards.map((): TestEnvironment[] => []);
  const place = (index: number): boolean => {
    if (index === targets.length) return true;
    for (const [number, board] of boards.entries()) {
      for (const environment of targets[index].environments) {
        if (budget.left-- <= 0) return false;
        const { mark } = board;
        if (board.claim(environment.claims)) {
          sessions[number].push(environment);
          if (place(index + 1)) return true;
          sessions[number].pop();
        }
        board.undo(mark);
      }
      // Empty sessions are all alike.
      if (sessions[number].length === 0) break;
    }
    return false;
  };
  return place(0) ? sessions.filter((session) => session.length > 0) : undefined;
}
