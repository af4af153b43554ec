import type { Command } from 'commander';
import type { BistOptions } from '../flows/bist.js';
import { assignments, bigNumber, level, percentage, repeated, wholeNumber } from './arguments.js';
import { addCoverageFlags, checkResult, type OutputFlags, scaleOptions } from './coverage-flags.js';
import { addDesignFlags, type DesignFlags, designOptions } from './design-flags.js';
import { withHtml } from './html.js';
import { print } from './print.js';
import { runWithProgress } from './progress.js';

type BistFlags = DesignFlags & Omit<BistOptions, 'design'> & OutputFlags;

const EXAMPLES = `
Examples:
  faultline bist c17.bench --cycles 31 --lfsr 0x25 --seed 0x1 --misr 0x13
  faultline bist uart.v --cycles 2000 --emit uart_bist
  faultline bist chip.v --plan plan.json --expect 0x3fa2`;

export function addBist(program: Command): void {
  const command = program
    .command('bist')
    .description('find the golden signatures of a self-test, and what they catch');
  addPlanFlags(addDesignFlags(command).optionsGroup('Self-test:'))
    .option('--seed <number>', "the generator's first state", bigNumber)
    .option('--hold <name=value>', 'keep an input or bus at one value (repeatable)', assignments(String))
    .option('--clock <name>', 'an input to pulse, beside the clocks that are found (repeatable)', repeated)
    .option(
      '--reset <name=level>',
      "a reset to apply before a design's own self-test (repeatable)",
      assignments(level),
    )
    .option('--scan <full>', 'changes nothing: added hardware scans every flip-flop')
    .optionsGroup('Questions:')
    .option(
      '--search [tries]',
      'try seeds and polynomials, and keep the best (default: 16 tries)',
      wholeNumber,
    )
    .option('--target-coverage <percent>', 'find the shortest test that reaches this coverage', percentage)
    .option(
      '--expect <signature>',
      'check a signature, one for each session, and name the faults that would give it',
      (text, earlier: bigint[] = []) => [...earlier, ...text.split(',').map(bigNumber)],
    );
  addCoverageFlags(command)
    .option('--signatures-out <file>', "write every fault's signatures")
    .option('--emit <dir>', 'write the self-testing Verilog, its bench, its plan and headers')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

export function addPlanFlags(command: Command): Command {
  return command
    .option('--cycles <count>', 'how many patterns to apply (default: 1000)', wholeNumber)
    .option('--lfsr <polynomial>', "the generator's polynomial, such as 0x13 for x^4+x+1", bigNumber)
    .option('--lfsr-width <bits>', 'or its width, for a primitive one (default: 32)', wholeNumber)
    .option('--feedback <internal|external>', "the generator's form (default: internal)")
    .option('--misr <polynomial>', "the signature register's polynomial", bigNumber)
    .option('--misr-width <bits>', 'or its width, for a primitive one (default: 32)', wholeNumber)
    .option('--chains <count>', 'how many scan chains to add (default: one for 32 flip-flops)', wholeNumber)
    .option(
      '--plan <file>',
      "a plan instead of those flags, for anything richer or a design's own self-test",
    );
}

async function run(design: string[], flags: BistFlags): Promise<void> {
  const [{ bist, bistInputs }, { bistText }] = await Promise.all([
    import('../flows/bist.js'),
    import('../report/bist-text.js'),
  ]);
  const options = { ...flags, ...designOptions(design, flags), ...scaleOptions(flags) };
  const { html, json, faultsOut, signaturesOut, emit } = options;
  const files = {
    html,
    inputs: bistInputs(options),
    outputs: [json, faultsOut, signaturesOut],
    folder: emit,
  };
  const result = await withHtml(files, () => runWithProgress(bist, options));
  await print(flags, result, bistText);
  checkResult(result, flags.failUnder);
}
