import { kernelModule } from '../netlist/kernel-module.js';
import { type GraphFunctions, type GraphVariable, loadGraph } from '../sim/graph.js';
import { Instance } from '../sim/instance.js';
import type { Program } from '../sim/program.js';

/** The test generator's kernel, loaded with a program. After `reserve`, only the SAT solver makes its memory grow. */
export function kernelFor<Functions, Variable extends string>(
  program: Program,
  reserve: (call: Functions) => void,
): Instance<Functions, Variable> {
  const kernel = new Instance<Functions & GraphFunctions, Variable | GraphVariable>(kernelModule('atpg'));
  loadGraph(kernel, program, () => reserve(kernel.call));
  return kernel;
}
