import { refuse } from '../diagnostics/diagnostic.js';
import { grouped } from '../diagnostics/wording.js';
import { kernelModule } from '../netlist/kernel-module.js';

/** As in kernel/encoding.ts, which explains nodes, literals, roots and sites. */
export const FIRST_SOURCE = 2;
export const NODE_FIELDS = 4;
export const FANOUT = 3;
export const SITE_NODE_SHIFT = 3;

/** The WebAssembly kernel with a memory of its own, seen as some of its functions and variables. */
export class Instance<Functions, Variable extends string> {
  readonly call: Functions;
  private readonly exports: Record<Variable, WebAssembly.Global> & { memory: WebAssembly.Memory };

  constructor(module: WebAssembly.Module = kernelModule('sim')) {
    const { exports } = new WebAssembly.Instance(module);
    this.call = exports as Functions;
    this.exports = exports as typeof this.exports;
  }

  number(name: Variable): number {
    return this.exports[name].value as number;
  }

  /** Of an unsigned 32-bit variable. */
  value(name: Variable): number {
    return this.number(name) >>> 0;
  }

  /** Without a length, the memory from the table's start onwards. It is valid until more is reserved. */
  table(name: Variable, length?: number): Int32Array {
    return new Int32Array(this.exports.memory.buffer, this.value(name), length);
  }

  bytes(name: Variable, length: number): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer, this.value(name), length);
  }
}

/** Runs calls that reserve memory. */
export function fitting<Result>(gates: number, stateBits: number, reserve: () => Result): Result {
  try {
    return reserve();
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    const cause = `${grouped(gates)} gates and ${grouped(stateBits)} state bits do not fit the simulator's 4 GiB`;
    return refuse('design-too-large', cause, 'Grade the design a block at a time, with --top.');
  }
}
