import { IDLE } from '../hls/machine.js';
import type { TestabilityGraph } from './graph.js';
import { cyclesOf } from './digraph.js';

/** The shortest way from the state that writes a register to one that reads it. Conditions are named by their lines. */
export interface ControlPath {
  clocks: number;
  /** Those of the branches on the way. */
  conditions: readonly number[];
  /** The exit conditions of the loops that it leaves. */
  exits: readonly number[];
}

export class ControlPaths {
  /** By state, the exit conditions of the loops that it lies in. */
  readonly exits: number[][];
  readonly hasBranches: boolean;
  private readonly conditionAt = new Map<number, number>();
  private readonly known: (ControlPath | undefined)[][] = [];
  private readonly successors: TestabilityGraph['successors'];

  constructor({ nodes, lines, successors }: TestabilityGraph) {
    this.successors = successors;
    lines.forEach(
      ({ to, state }, line) => nodes[to].kind === 'condition' && this.conditionAt.set(state, line),
    );
    this.hasBranches = this.conditionAt.size > 0;
    this.exits = successors.map(() => []);
    if (this.hasBranches) this.findLoops(new Set([...successors.keys()].filter((state) => state !== IDLE)));
  }

  /** It takes at least one clock, and may run on into the next call. */
  between(from: number, to: number): ControlPath | undefined {
    return (this.known[from] ??= this.pathsFrom(from))[to];
  }

  /** The loops inside a loop are those that are left when its first state is taken away. */
  private findLoops(among: ReadonlySet<number>): void {
    const inside = this.successors.map((next, state) => (among.has(state) ? next : []));
    for (const loop of cyclesOf(inside)) {
      const members = new Set(loop);
      const leaving = loop.filter((state) => this.successors[state].some((next) => !members.has(next)));
      const exits = leaving.flatMap((state) => this.conditionAt.get(state) ?? []);
      for (const state of loop) this.exits[state] = [...new Set([...this.exits[state], ...exits])];
      members.delete(loop.reduce((a, b) => Math.min(a, b)));
      this.findLoops(members);
    }
  }

  private pathsFrom(from: number): (ControlPath | undefined)[] {
    const paths = this.successors.map((): ControlPath | undefined => undefined);
    const queue: [number, ControlPath][] = [[from, { clocks: 0, conditions: [], exits: [] }]];
    for (const [state, { clocks, conditions: before }] of queue) {
      const condition = this.conditionAt.get(state);
      const conditions = condition === undefined ? before : [...before, condition];
      for (const next of this.successors[state]) {
        if (paths[next]) continue;
        const exits = this.exits[from].filter((exit) => !this.exits[next].includes(exit));
        queue.push([next, (paths[next] = { clocks: clocks + 1, conditions, exits })]);
      }
    }
    return paths;
  }
}
