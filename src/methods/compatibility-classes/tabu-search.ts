import { Random } from '../../atpg/sequential/random.js';
import type { ClassProblem } from './modules.js';
import { afterMove, bestMove, type Move, movesOf, randomGenerators } from './moves.js';
import { type Solution, solutionOf } from './solution.js';

export interface TabuOptions {
  seed: number;
  /** A phase ends after this many moves in a row that better nothing. */
  patience: number;
  /** The most work in each phase. Weighing a neighbour counts one for each module. */
  limit: number;
}

export type Goal = 'time' | 'area';

export interface Phase {
  goal: Goal;
  /** Where it began, and where each move led. */
  path: Solution[];
  best: Solution;
  reachedLimit: boolean;
}

type Order = (a: Solution, b: Solution) => number;

/** The paper's section 5. At equal time, the first phase prefers more hardware, which is nearer to a faster design. */
const ORDERS: Record<Goal, Order> = {
  time: (a, b) => a.time - b.time || b.area - a.area,
  area: (a, b) => a.time - b.time || a.area - b.area,
};

/** The paper remembers 5 moves for its designs of 15 registers, and 10 for those of 60. */
const [SHORTEST_MEMORY, LONGEST_MEMORY, REGISTERS_FOR_EACH] = [5, 10, 6];

/** The result is the best of the second phase. */
export function tabuSearch(problem: ClassProblem, options: TabuOptions): [Phase, Phase] {
  const random = new Random(BigInt(options.seed));
  const moves = movesOf(problem);
  const wanted = Math.round(problem.registers.length / REGISTERS_FOR_EACH);
  const memory = Math.min(LONGEST_MEMORY, Math.max(SHORTEST_MEMORY, wanted));
  const leastTime = Math.max(0, ...problem.types.map(({ length }) => length));

  const run = (goal: Goal, start: Solution): Phase => {
    const order = ORDERS[goal];
    const phase: Phase = { goal, path: [start], best: start, reachedLimit: false };
    let tabu: Move[] = [];
    for (let stale = 0, work = 0; stale < options.patience; stale++) {
      if (goal === 'time' && phase.best.time === leastTime) break;
      if (work >= options.limit) return { ...phase, reachedLimit: true };
      const { generators } = phase.path.at(-1)!;
      let chosen: { move: Move; next: Solution } | undefined;
      for (const own of moves) {
        const move = bestMove(own, generators, random);
        if (!move) continue;
        const next = solutionOf(problem, afterMove(move, generators));
        work += generators.length;
        if (goal === 'area' && next.time > phase.best.time) continue;
        if (tabu.includes(move) && order(next, phase.best) >= 0) continue;
        if (!chosen || order(next, chosen.next) < 0) chosen = { move, next };
      }
      if (!chosen) break;
      tabu = [...tabu, chosen.move].slice(-memory);
      phase.path.push(chosen.next);
      if (order(chosen.next, phase.best) < 0) [phase.best, stale] = [chosen.next, -1];
    }
    return phase;
  };

  const first = run('time', solutionOf(problem, randomGenerators(problem, random)));
  return [first, run('area', first.best)];
}
