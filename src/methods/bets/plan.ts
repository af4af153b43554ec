import type { Frame } from '../../hls/scheduling/frames.js';
import type { Allocation } from './allocation.js';
import { delayChain, entersDelay, type FlowGraph, NONE } from './flow-graph.js';
import { packed, type ScanVariable } from './scan-variables.js';

/** What phase 2 hands to phase 3. */
export interface ScanPlan {
  /** The variables of each scan register. */
  registers: readonly (readonly ScanVariable[])[];
  /** By operation, the scan variables among its inputs. */
  variablesRead: readonly (readonly ScanVariable[])[];
  /** The units of the operations that have any. */
  bound: ReadonlyMap<number, { unit: number; isSwapped: boolean }>;
  /** The delays whose inputs are scanned, each in a register of its own. */
  cutDelays: ReadonlySet<number>;
  /** By node, the operation whose result reaches it through no such delay. */
  producers: readonly number[];
}

/** Packs the variables into at most `limit` registers, and spreads those over as many units and files as it can. */
export function planOf(
  graph: FlowGraph,
  frames: readonly Frame[],
  { unitsOfType }: Allocation,
  variables: readonly ScanVariable[],
  limit: number,
): ScanPlan {
  const registers = packed(graph, frames, variables).slice(0, limit);
  const cutDelays = new Set(registers.flatMap(([first]) => (entersDelay(graph, first) ? [first.to] : [])));
  const bound = new Map<number, { unit: number; isSwapped: boolean }>();
  const placed: { unit: number; port: number }[] = [];
  for (const held of registers.filter(([first]) => !entersDelay(graph, first))) {
    const fixed = held.find(({ to }) => !graph.commutes[to]);
    const crowding = ({ unit, port }: (typeof placed)[number]): number =>
      placed.reduce((sum, other) => sum + (other.unit !== unit ? 0 : other.port === port ? 3 : 1), 0);
    const [file] = unitsOfType
      .get(graph.types[held[0].to])!
      .flatMap((unit) => (fixed ? [fixed.operand] : [0, 1]).map((port) => ({ unit, port })))
      .sort((a, b) => crowding(a) - crowding(b));
    placed.push(file);
    for (const { to, operand } of held)
      if (!bound.has(to))
        bound.set(to, { unit: file.unit, isSwapped: graph.commutes[to] && operand !== file.port });
  }
  const kept = registers.flat();
  return {
    registers,
    variablesRead: graph.types.map((_, operation) => kept.filter(({ to }) => to === operation)),
    bound,
    cutDelays,
    producers: graph.producers.map((producer, node) =>
      delayChain(graph.delays, node).some((each) => cutDelays.has(each)) ? NONE : producer,
    ),
  };
}
