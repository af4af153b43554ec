import { liveValues } from '../../hls/lifetimes.js';
import { IDLE } from '../../hls/machine.js';
import { cyclesOf, withoutVertices } from '../../testability/digraph.js';
import { controlCosts } from '../../testability/statements/costs.js';
import type { StatementGraph } from '../../testability/statements/graph.js';
import { fedByInputs } from './decisions.js';
import type { Loop } from './loops.js';

export interface HardVariable {
  /** The machine's value, and any copies of it in register files. */
  values: number[];
  /** The statements by which it updates itself. */
  updates: number[];
  /** True if an input gives it its first value, so that points on its loop's exit leave it easy. */
  isLoaded: boolean;
}

/**
 * Among the variables that update themselves, from one iteration or call to the next, those that no input loads,
 * and the counters of loops.
 */
export function hardVariablesOf(graph: StatementGraph, loops: readonly Loop[]): HardVariable[] {
  const { machine, writers } = graph;
  const live = liveValues(machine);
  const beginnings = [...machine.states.keys()].filter(
    (state) => state === IDLE || loops.some(({ entries }) => entries.includes(state)),
  );
  const updaters = updatersOf(graph);
  const [control, fed] = [controlCosts(graph, Infinity), fedByInputs(graph)];
  const families = machine.values.map((): number[] => []);
  machine.values.forEach(({ origin }, value) => families[origin ?? value].push(value));
  return families.flatMap((values): HardVariable[] => {
    const writes = values.flatMap((value) => writers[value]);
    const updates = [...new Set(values.flatMap((value) => updaters[value]))];
    const isCarried = (value: number): boolean => beginnings.some((state) => live[state].has(value));
    if (updates.length === 0 || !values.some(isCarried)) return [];
    const isLoaded = writes.some((writer) => fed.has(writer) && control[writer] < Infinity);
    const isHard = !isLoaded || updates.some((update) => countsLoop(graph, loops, update));
    return isHard ? [{ values, updates, isLoaded }] : [];
  });
}

/** Those that need a T4 point. Loading one may break the cycle that a later one is on. */
export function stillHard({ readers }: StatementGraph, variables: readonly HardVariable[]): HardVariable[] {
  const chosen: HardVariable[] = [];
  let onCycles = new Set(cyclesOf(readers).flat());
  for (const variable of variables) {
    if (variable.isLoaded || !variable.updates.some((update) => onCycles.has(update))) continue;
    chosen.push(variable);
    const cut = chosen.flatMap(({ updates }) => updates);
    onCycles = new Set(cyclesOf(withoutVertices(readers, cut)).flat());
  }
  return chosen;
}

/** By variable, the statements that write it with something that depends on what they wrote there before. */
function updatersOf({ machine, statements, readers }: StatementGraph): number[][] {
  const updaters = machine.values.map((): number[] => []);
  for (const cycle of cyclesOf(readers)) {
    const members = new Set(cycle);
    for (const { variable, sources } of cycle.flatMap((statement) => statements[statement].uses))
      for (const source of sources)
        if (variable !== undefined && members.has(source)) updaters[variable].push(source);
  }
  return updaters;
}

/** True if it adds or subtracts a step that its loop leaves alone, and an exit of that loop reads the result. */
function countsLoop(graph: StatementGraph, loops: readonly Loop[], update: number): boolean {
  const { machine, statements, readers, branches } = graph;
  const { kind, index, state, uses } = statements[update];
  const loop = loops.findLast(({ states }) => states.has(state));
  if (!loop || kind !== 'operation' || !['add', 'sub'].includes(machine.tasks[index!].operator)) return false;
  const isInside = (statement: number): boolean => loop.states.has(statements[statement].state);
  const varying = uses.filter(({ sources }) => sources.some(isInside));
  const isExit = (reader: number): boolean =>
    statements[reader].kind === 'decision' &&
    isInside(reader) &&
    branches.next[statements[reader].state].some((target) => !loop.states.has(target));
  return varying.length === 1 && varying[0].sources.includes(update) && readers[update].some(isExit);
}
