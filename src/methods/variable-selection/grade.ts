import { statesInBranch } from '../../testability/statements/branches.js';
import { type Costs, costsOf, type Scanned } from '../../testability/statements/costs.js';
import type { StatementGraph } from '../../testability/statements/graph.js';

export interface VariableCosts {
  variable: number;
  control: number;
  observe: number;
}

/** A testability, from 0 for the best to infinity, and its weight. */
type Weighted = readonly [number, number];

/** The weight of a variable or signal. */
export function weightOfBits(bits: number): number {
  return Math.max(1, Math.log2(bits));
}

export function gradeOf(testability: number, infinity: number): number {
  return (100 * (infinity - testability)) / infinity;
}

/** The means over each variable's writes and over its reads. A result that nothing reads from its register is no variable. */
export function variableCosts(
  { machine, statements, writers }: StatementGraph,
  { control, observeUses }: Costs,
  scanned: Scanned = [],
): VariableCosts[] {
  const [sums, reads] = [0, 1].map(() => new Float64Array(machine.values.length));
  statements.forEach(({ uses }, statement) =>
    uses.forEach(({ variable }, place) => {
      if (variable === undefined) return;
      sums[variable] += observeUses[statement][place];
      reads[variable]++;
    }),
  );
  const costs: VariableCosts[] = [];
  writers.forEach((own, variable) => {
    if (reads[variable] === 0 || own.length === 0) return;
    if (scanned[variable]) return void costs.push({ variable, control: 0, observe: 0 });
    const total = own.reduce((sum, writer) => sum + control[writer], 0);
    costs.push({ variable, control: total / own.length, observe: sums[variable] / reads[variable] });
  });
  return costs;
}

/** A function that gives the testability grade, from 0 to 100, with any variables scanned. */
export function graderOf(graph: StatementGraph, infinity: number): (scanned?: Scanned) => number {
  const { statements, machine } = graph;
  const branchNodes = nodesInBranches(graph);
  return (scanned) => {
    const costs = costsOf(graph, infinity, scanned);
    const [branches, assignments, data]: Weighted[][] = [[], [], []];
    statements.forEach(({ kind, index }, statement) => {
      const control = costs.control[statement];
      const both = (control + costs.observe[statement]) / 2;
      if (kind === 'decision') branches.push([control, branchNodes[statement]]);
      else if (kind !== 'output') assignments.push([both, kind === 'operation' ? 1 : 0]);
      // The ports are the signals.
      if (kind === 'load') data.push([both, weightOfBits(machine.inputs[index!].type.width)]);
      if (kind === 'output') data.push([both, weightOfBits(machine.outputs[index!].type.width)]);
    });
    for (const { variable, control, observe } of variableCosts(graph, costs, scanned))
      data.push([(control + observe) / 2, weightOfBits(machine.values[variable].width)]);
    // The functional network weighs as much as its two parts, and the data network as its members, so one mean does for all.
    const functional = [branches, assignments].map((part): Weighted => [meanOf(part), part.length]);
    return gradeOf(meanOf([...functional, ...data]), infinity);
  };
}

/** By statement, the nodes in both branches of a decision, which have one cost. */
function nodesInBranches({ statements, branches }: StatementGraph): number[] {
  const nodesIn = branches.next.map(() => 0);
  for (const each of statements) nodesIn[each.state]++;
  return statements.map(({ kind, state }) =>
    kind === 'decision'
      ? branches.next[state]
          .flatMap((target) => [...statesInBranch(branches, state, target)])
          .reduce((sum, each) => sum + nodesIn[each], 0)
      : 0,
  );
}

/** If nothing has weight, all count alike. */
function meanOf(items: readonly Weighted[]): number {
  let [sum, weights, plainSum] = [0, 0, 0];
  for (const [value, weight] of items) {
    sum += value * weight;
    weights += weight;
    plainSum += value;
  }
  return weights > 0 ? sum / weights : plainSum / Math.max(1, items.length);
}
