// A short run is over before V8 has optimised a loop over its pins, while WebAssembly is quick from the start.
// So the plainest such loops are in kernel/ and ../faults/kernel/, as functions from tables to tables.
import { kernelModule } from './kernel-module.js';

type Table = Int32Array | Uint8Array;

/** See `kernel/tables.ts`. */
interface Kernel {
  memory: WebAssembly.Memory;
  reset(): void;
  newInts(length: number): number;
  newBytes(length: number): number;
  dataOf(table: number): number;
}

type Passes = Record<string, (...args: number[]) => void>;

/** Its memory is reused while a design loads, and can be freed afterwards. */
let recent: WeakRef<Kernel & Passes> | undefined;
const results: Table[] = [];

/** Calls a function of the kernel on copies of the tables, and returns copies of those that it gives. */
export function runPass<Results extends Table[]>(name: string, ...args: (Table | number)[]): Results {
  const kernel = recent?.deref() ?? instantiate();
  kernel.reset();
  kernel[name](...args.map((arg) => (typeof arg === 'number' ? arg : copyIn(kernel, arg))));
  return results.splice(0) as Results;
}

function copyIn(kernel: Kernel, table: Table): number {
  const copy = table.BYTES_PER_ELEMENT === 1 ? kernel.newBytes(table.length) : kernel.newInts(table.length);
  const bytes = new Uint8Array(table.buffer, table.byteOffset, table.byteLength);
  new Uint8Array(kernel.memory.buffer, kernel.dataOf(copy) >>> 0, bytes.length).set(bytes);
  return copy;
}

function instantiate(): Kernel & Passes {
  const copyOut = (data: number, length: number, itemBytes: number): void => {
    const Type = itemBytes === 1 ? Uint8Array : Int32Array;
    results.push(new Type(kernel.memory.buffer, data >>> 0, length).slice());
  };
  const { exports } = new WebAssembly.Instance(kernelModule('netlist'), { tables: { copyOut } });
  const kernel = exports as Kernel & Passes;
  recent = new WeakRef(kernel);
  return kernel;
}
