import { kernelModule } from '../netlist/kernel-module.js';

/** A fresh instance of `kernel/`, with a memory of its own. */
export function newKernel<Exports>(): Exports & { memory: WebAssembly.Memory } {
  const { exports } = new WebAssembly.Instance(kernelModule('formats'));
  return exports as Exports & { memory: WebAssembly.Memory };
}
