/** A set of registers to scan, ascending, with its testability grade and its flip-flops. */
export interface Solution {
  registers: readonly number[];
  grade: number;
  cost: number;
}

export interface SelectionProblem {
  candidates: readonly number[];
  solutionOf: (registers: readonly number[]) => Solution;
  /** By register. */
  widths: readonly number[];
  /** The most flip-flops of a solution. */
  budget: number;
  /** A round that raises the best grade by less is the last. */
  leastGain: number;
  mostGradings: number;
}

export interface Selection {
  /** Every set that was graded, the empty one included, the best first. */
  solutions: Solution[];
  /** The cheapest that is within the least gain of the best. */
  chosen: Solution;
  isComplete: boolean;
}

const SEEDS = 5;
/** Grades that differ by less differ by rounding. */
const NOISE = 1e-9;

/** Each round extends the five best solutions so far by each candidate that they lack. */
export function selectIncrementally(problem: SelectionProblem): Selection {
  const { candidates, solutionOf, widths, budget, leastGain, mostGradings } = problem;
  const solutions = [solutionOf([])];
  const known = new Set<string>();
  let isComplete = true;
  for (let gain = Infinity; gain > NOISE && gain >= leastGain && isComplete;) {
    const seeds = solutions.slice(0, SEEDS);
    for (const seed of seeds)
      for (const candidate of candidates) {
        if (seed.registers.includes(candidate) || seed.cost + widths[candidate] > budget) continue;
        const registers = [...seed.registers, candidate].sort((a, b) => a - b);
        if (known.has(registers.join())) continue;
        isComplete &&= known.size < mostGradings;
        if (!isComplete) break;
        known.add(registers.join());
        solutions.push(solutionOf(registers));
      }
    solutions.sort((a, b) => Math.round(b.grade / NOISE) - Math.round(a.grade / NOISE) || a.cost - b.cost);
    gain = solutions[0].grade - seeds[0].grade;
  }
  const chosen = solutions
    .filter(({ grade }) => grade >= solutions[0].grade - leastGain)
    .reduce((best, each) => (each.cost < best.cost ? each : best));
  return { solutions, chosen, isComplete };
}
