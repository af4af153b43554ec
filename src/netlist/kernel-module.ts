import { readFileSync } from 'node:fs';

const compiled = new Map<string, WebAssembly.Module>();

/** The WebAssembly that the build writes to `dist/<name>/kernel.wasm`, compiled when it is first asked for. */
export function kernelModule(name: string): WebAssembly.Module {
  let module = compiled.get(name);
  if (!module) {
    module = new WebAssembly.Module(readFileSync(new URL(`../../dist/${name}/kernel.wasm`, import.meta.url)));
    compiled.set(name, module);
  }
  return module;
}
