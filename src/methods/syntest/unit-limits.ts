import { refuse } from '../../diagnostics/diagnostic.js';
import { bindUnits, groups } from '../../hls/binding.js';
import type { SearchContext } from '../../hls/units.js';
import type { Allocation } from './allocation.js';
import { Reducer } from './alu-reallocation.js';

/**
 * Merging knows nothing of `--units`. A type with too many ALUs is reduced whatever that costs, and failing that
 * gets as few ALUs of its own as the schedule allows.
 */
export function meetUnitLimits(allocation: Allocation, context: SearchContext): void {
  const { graph, loops } = allocation.rules;
  const types = [...allocation.typeCosts().keys()];
  const limitOf = (name: string): number => context.constraints.units[name] ?? Infinity;
  const reducer = new Reducer(allocation, context);
  for (const type of types)
    while (allocation.frequency([type]) > limitOf(type.name) && reducer.reduce([type], true));

  for (const type of types) {
    const count = allocation.frequency([type]);
    if (count <= limitOf(type.name)) continue;
    const isOfType = (task: number): boolean => graph.nodes[task].type === type;
    const before = allocation.blocks.filter((block) => block.types.includes(type));
    const units = [
      ...before
        .map(({ tasks }) => tasks.filter((task) => !isOfType(task)))
        .filter((tasks) => tasks.length > 0),
      ...groups(bindUnits(graph.machine)).filter(([task]) => isOfType(task)),
    ];
    if (loops === 'strict' && !units.every((tasks) => allocation.build(tasks))) {
      const cause = `without self-loops, syntest needs ${count} ${type.name} units, and the limit is ${limitOf(type.name)}`;
      refuse('too-few-units', cause, 'Raise --units, or give --option syntest-loops=loose.');
    }
    allocation.apply({ before, after: units.map((tasks) => allocation.forced(tasks)) });
  }
}
