import type { Machine } from '../hls/machine.js';
import { Analysis, type AnalysisOptions, type Metrics } from './analysis.js';
import { graphOf, linesAt } from './graph.js';
import type { StatementGraph } from './statements/graph.js';
import { type OperatorUse, randomness, transparency } from './unit-metrics.js';

/** Where an operation lies in the data flow. */
export interface TaskFlow {
  /** The most operations on a path that ends with it, and on one that begins with it, within one pass of the states. */
  depth: number;
  height: number;
  /** The mean randomness of the operations that make its operands, and the best transparency of those that read it. Ports count 1. */
  randomnessIn: number;
  transparencyOut: number;
}

export function useOf({ operator, type, operands }: Machine['tasks'][number]): OperatorUse {
  return {
    operator,
    type,
    constants: operands.map((read) => (read.from === 'constant' ? read.value : undefined)),
  };
}

/** By task, the four metrics of its result, with no unit or register shared. */
export function resultMetrics(machine: Machine, options?: AnalysisOptions): Metrics[] {
  const graph = graphOf(machine);
  const analysis = new Analysis(graph, options);
  const leaving = linesAt(graph, 'from');
  return machine.tasks.map(({ result }, task) => {
    const unit = machine.values.length + task;
    const { cc, sc } = analysis.line(leaving[unit].find((line) => graph.lines[line].to === result)!);
    // A branch or a copy may hear the unit itself, and not its register.
    return { ...analysis.node(unit), cc, sc };
  });
}

/** By task. */
export function taskFlows({ machine, statements, readers }: StatementGraph): TaskFlow[] {
  const { tasks } = machine;
  const sources = statements.map(({ uses }) => uses.flatMap((use) => use.sources));
  const isOperation = (statement: number): boolean => statements[statement].kind === 'operation';
  const pastCopies = (next: readonly (readonly number[])[], statement: number): number[] => {
    const reached = new Set(next[statement]);
    for (const each of reached)
      if (statements[each].kind === 'copy') next[each].forEach((far) => reached.add(far));
    return [...reached].filter((each) => statements[each].kind !== 'copy');
  };
  const own = [...statements.keys()]
    .filter((at) => isOperation(at) || statements[at].kind === 'decision')
    .sort((a, b) => statements[a].state - statements[b].state);
  const longest = (order: number[], next: readonly (readonly number[])[], way: number): number[] => {
    const lengths: number[] = [];
    for (const at of order) {
      const passed = pastCopies(next, at).filter(
        (each) => way * (statements[at].state - statements[each].state) > 0,
      );
      lengths[at] = 1 + passed.reduce((most, each) => Math.max(most, lengths[each] ?? 0), 0);
    }
    return lengths;
  };
  const [depths, heights] = [longest(own, sources, 1), longest(own.toReversed(), readers, -1)];
  const useAt = (statement: number): OperatorUse => useOf(tasks[statements[statement].index!]);
  const passedBy = (reader: number): number =>
    isOperation(reader) ? Math.max(transparency(useAt(reader), 0), transparency(useAt(reader), 1)) : 1;
  const statementOf = new Map(own.filter(isOperation).map((at) => [statements[at].index, at]));
  return tasks.map(({ states }, task) => {
    // A comparison that only a branch reads is a part of the next decision.
    const at =
      statementOf.get(task) ??
      own.find((each) => !isOperation(each) && statements[each].state >= states.at(-1)!)!;
    const made = pastCopies(sources, at).map((source) =>
      isOperation(source) ? randomness(useAt(source)) : 1,
    );
    return {
      depth: depths[at],
      height: heights[at],
      randomnessIn: made.reduce((sum, each) => sum + each / made.length, 0),
      transparencyOut: isOperation(at) ? Math.max(0, ...pastCopies(readers, at).map(passedBy)) : 1,
    };
  });
}
