import { fitting, type Instance } from './instance.js';
import type { Program } from './program.js';

const TABLES = ['nodes', 'fanouts', 'roots', 'siteStart', 'sites'] as const;

/** What every kernel that is built on `kernel/graph.ts` exports. */
export type GraphVariable = (typeof TABLES)[number] | 'nextLiterals';

export interface GraphFunctions {
  reserveGraph(
    nodes: number,
    edges: number,
    inputs: number,
    states: number,
    faults: number,
    sites: number,
  ): void;
  linkGraph(): void;
}

/** Gives a fresh kernel its program. `reserve` then makes the kernel's own tables. */
export function loadGraph(
  kernel: Pick<Instance<GraphFunctions, GraphVariable>, 'call' | 'table'>,
  program: Program,
  reserve: () => void,
): void {
  const { roots, fanouts, inputs, next, siteStart, sites } = program;
  fitting(roots.length, next.length, () => {
    kernel.call.reserveGraph(
      roots.length,
      fanouts.length,
      inputs,
      next.length,
      siteStart.length - 1,
      sites.length,
    );
    for (const table of TABLES) kernel.table(table).set(program[table]);
    kernel.table('nextLiterals').set(next);
    kernel.call.linkGraph();
    reserve();
  });
}
