import { kernelModule } from '../../netlist/kernel-module.js';
import { fitting, Instance } from '../../sim/instance.js';
import type { Program } from '../../sim/program.js';

const TABLES = ['nodes', 'fanouts', 'roots', 'siteStart', 'sites'] as const;

interface GraphFunctions {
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

/** The test generator's kernel, loaded with a program. Its memory never grows after `reserve`. */
export function loadGraph<Functions, Variable extends string>(
  program: Program,
  reserve: (call: Functions) => void,
): Instance<Functions, Variable> {
  const { roots, fanouts, inputs, next, siteStart, sites } = program;
  type Table = (typeof TABLES)[number] | 'nextLiterals';
  const kernel = new Instance<Functions & GraphFunctions, Variable | Table>(kernelModule('atpg'));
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
    reserve(kernel.call);
  });
  return kernel;
}
