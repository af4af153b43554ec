import type { Command } from 'commander';
import type { CalibrateOptions } from '../flows/calibrate.js';
import { commaList, repeated, wholeNumber } from './arguments.js';
import { addYosysFlags, type SharedFlags, sharedOptions } from './design-flags.js';
import { print } from './print.js';
import { runWithProgress } from './progress.js';

const EXAMPLES = `
Examples:
  faultline calibrate --lib cells.lib --out model.json
  faultline calibrate fir.ts gcd.ts --widths 8 --methods plain,bist-resources --out model.json`;

const numbers = (text: string, earlier: number[] = []): number[] => [
  ...earlier,
  ...commaList(text).map((each) => wholeNumber(each)),
];

export function addCalibrate(program: Command): void {
  const command = program
    .command('calibrate')
    .description("fit the model that predicts a design's coverage and area")
    .argument(
      '[behaviour...]',
      'TypeScript functions or .dot graphs to fit on (default: a set in the package)',
    )
    .optionsGroup('Measuring:')
    .option('--widths <bits,...>', 'of the units, and of a word (default: 4,6,8,12,16)', numbers)
    .option('--methods <name,...|all>', 'the methods to fit on; A+B composes two (default: all)', commaList)
    .option('--designs <count>', 'the most designs to try (default: 120)', wholeNumber)
    .option('--lib <file>', 'a Liberty file to map onto (repeatable)', repeated)
    .option('--threads <count>', 'the most threads to use (default: one a core)', wholeNumber)
    .option('--engine <simd|reference>', 'reference is slow and plain (default: simd)');
  addYosysFlags(command)
    .optionsGroup('Output:')
    .requiredOption('-o, --out <file>', 'write the model, for --model')
    .option('--json <file>', 'write the result as JSON; - for standard output')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(behaviours: string[], flags: SharedFlags & CalibrateOptions): Promise<void> {
  const [{ calibrate }, { calibrateText }] = await Promise.all([
    import('../flows/calibrate.js'),
    import('../report/calibrate-text.js'),
  ]);
  const result = await runWithProgress(calibrate, { ...flags, ...sharedOptions(flags), behaviours });
  await print(flags, result, calibrateText);
}
