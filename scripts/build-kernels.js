// Compiles the AssemblyScript in each kernel/ folder, with two optimisations that neither its compiler nor V8 makes.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

/** By the folder of dist/ that gets its kernel.wasm, the folders of src/ whose kernel/ it is made from. */
const KERNELS = { sim: ['sim'], formats: ['formats'], netlist: ['netlist', 'faults'], atpg: ['atpg'] };
const FLAGS = '--enable simd --runtime stub --use abort= --uncheckedBehavior always --disableWarning 112';
/** With the first kilobyte unused, a constant that is added to an address becomes the instruction's offset. */
const OPTIMISED = '-O3 --noAssert --memoryBase 1024';

/** A loop over a block's eight vectors, under a comment that asks for unrolling. It may not `break` or `continue`. */
const UNROLLED =
  /^( *)\/\/ Unrolled by the build\.\n\1for \(let at: usize = 0; at < BLOCK; at \+= VECTOR\) \{\n([^]*?)^\1\}/gm;
const LARGEST_INLINED = 220;

function readUnrolled(name, folder) {
  const file = resolve(folder, name);
  if (!existsSync(file)) return null;
  return readFileSync(file, 'utf8').replace(UNROLLED, (_, __, body) =>
    Array.from({ length: 8 }, (_, vector) => `{ const at: usize = ${16 * vector};\n${body}}`).join('\n'),
  );
}

/** V8 does not inline WebAssembly, and the compiler's own limit leaves the small steps of the hot loops as calls. */
const inlining = {
  afterCompile(module) {
    binaryen.setOptimizeLevel(3);
    binaryen.setShrinkLevel(0);
    binaryen.setFlexibleInlineMaxSize(LARGEST_INLINED);
    // Large functions take V8 long to optimise, and hot ones would wait behind them.
    binaryen.setOneCallerInlineMaxSize(LARGEST_INLINED);
    binaryen.setAllowInliningFunctionsWithLoops(true);
    // Exported functions stay apart, so that V8 can optimise them while their caller runs on.
    for (let index = 0; index < module.getNumExports(); index++) {
      binaryen.setPassArgument('no-inline', binaryen.getExportInfo(module.getExportByIndex(index)).value);
      module.runPasses(['no-inline']);
    }
    module.runPasses(['inlining-optimizing', 'inlining-optimizing']);
  },
};

/** Returns whether all of them compile. With `checkOnly` it writes nothing. */
export async function buildKernels({ checkOnly }) {
  for (const [name, folders] of Object.entries(KERNELS)) {
    const output = checkOnly ? '--noEmit' : `${OPTIMISED} --outFile dist/${name}/kernel.wasm`;
    const args = [
      ...folders.map((folder) => `src/${folder}/kernel/index.ts`),
      ...`${FLAGS} ${output}`.split(' '),
    ];
    const extras = checkOnly ? {} : { readFile: readUnrolled, transforms: [inlining] };
    const { error } = await asc.main(args, { stderr: process.stderr, ...extras });
    if (!error) continue;
    console.error(error.message);
    return false;
  }
  return true;
}
