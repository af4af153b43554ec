import type { DataPath } from '../../hls/data-path.js';
import { reachedFrom } from '../../testability/digraph.js';
import { heardBy } from '../../testability/register-graph.js';
import type { UntestedDesign } from '../method.js';
import { type FlowEdge, flowGraphOf, NONE } from './flow-graph.js';

export type LoopKind = 'data dependence' | 'assignment' | 'sequential false' | 'register-file clique';

export interface DataPathLoop {
  kind: LoopKind;
  /** In the order in which they feed each other. */
  units: number[];
  /** Those of the connections that it passes over, with the transfer registers behind them. */
  registers: number[];
}

/** A dependence between two operations, perhaps through delays, and the register from which the later one reads. */
interface Link extends FlowEdge {
  register: number;
}

/** By unit, the registers that it both reads and writes. */
export function selfLoopRegisters({ units, registers }: DataPath): number[][] {
  return units.map(({ ports }, unit) =>
    [...new Set(ports.flatMap((port) => heardBy(port, 'register')))].filter((register) =>
      heardBy(registers[register].input, 'unit').includes(unit),
    ),
  );
}

export function cliquesOf(dataPath: DataPath): DataPathLoop[] {
  return selfLoopRegisters(dataPath).flatMap((registers, unit) =>
    registers.length > 1 ? [{ kind: 'register-file clique' as const, units: [unit], registers }] : [],
  );
}

/**
 * The loops of a straight-line design, self-loops aside. There can be exponentially many, so these are the cliques, and the
 * shortest loop through each connection between units.
 */
export function loopsOf({
  behaviour,
  constraints,
  machine,
  binding,
  dataPath,
}: UntestedDesign): DataPathLoop[] {
  const { unitOf, registerOf } = binding;
  const { inputs, producers } = flowGraphOf(behaviour, constraints.library, machine.blockSteps[0]);
  const links = inputs.flat().flatMap(({ from, to, operand }): Link[] => {
    const read = machine.tasks[to].operands[operand];
    return producers[from] === NONE || read.from !== 'value'
      ? []
      : [{ from: producers[from], to, operand, register: registerOf[read.index] }];
  });
  const selfLoops = selfLoopRegisters(dataPath);
  const transfers = dataPath.registers.map(({ input }) => heardBy(input, 'register'));
  const connections = dataPath.units.map(() => new Map<number, Link[]>());
  for (const link of links) {
    const [from, to] = [unitOf[link.from], unitOf[link.to]];
    if (from === to && !dataPath.units[to].type.pipelined && selfLoops[to].includes(link.register)) continue;
    connections[from].set(to, [...(connections[from].get(to) ?? []), link]);
  }
  const loops = shortestCycles(connections.map((own) => [...own.keys()])).map((units): DataPathLoop => {
    const legs = units.map((unit, index) => connections[unit].get(units[(index + 1) % units.length])!);
    const within = links.filter(({ from, to }) => unitOf[from] === unitOf[to] && units.includes(unitOf[to]));
    const registers = [
      ...reachedFrom(
        transfers,
        legs.flat().map(({ register }) => register),
      ),
    ];
    return { kind: kindOf(legs, within, unitOf.length), units, registers };
  });
  return [...loops, ...cliquesOf(dataPath)];
}

/** Each begins at its least vertex. */
function shortestCycles(next: readonly (readonly number[])[]): number[][] {
  const cycles = new Map<string, number[]>();
  next.forEach((_, root) => {
    const paths = new Map([[root, [root]]]);
    for (const [vertex, path] of paths) {
      for (const other of next[vertex]) if (!paths.has(other)) paths.set(other, [...path, other]);
      if (!next[vertex].includes(root)) continue;
      const first = path.indexOf(Math.min(...path));
      const cycle = [...path.slice(first), ...path.slice(0, first)];
      cycles.set(cycle.join(), cycle);
    }
  });
  return [...cycles.values()].sort((a, b) => a.length - b.length);
}

/** Data that goes round and comes back to its operation is d+, and to another on the same unit c d+. A false loop has no such data. */
function kindOf(legs: readonly Link[][], within: readonly Link[], operations: number): LoopKind {
  const onSameUnit = Array.from({ length: operations }, (): number[] => []);
  for (const { from, to } of within) onSameUnit[from].push(to);
  let kind: LoopKind = 'sequential false';
  for (const first of legs.keys()) {
    const round = [...legs.slice(first), ...legs.slice(0, first)];
    for (const start of new Set(legs[first].map(({ from }) => from))) {
      let reached = new Set([start]);
      for (const leg of round) {
        const across = leg.filter(({ from }) => reached.has(from)).map(({ to }) => to);
        reached = reachedFrom(onSameUnit, across);
      }
      if (reached.has(start)) return 'data dependence';
      if (reached.size > 0) kind = 'assignment';
    }
  }
  return kind;
}
