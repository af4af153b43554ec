import type { Command } from 'commander';
import type { AtpgOptions } from '../flows/atpg-options.js';
import { assignments, bigNumber, decimal, level } from './arguments.js';
import { addPlanFlags } from './bist.js';
import {
  addOutputFlags,
  addRunFlags,
  addSelectionFlags,
  checkResult,
  type OutputFlags,
} from './coverage-flags.js';
import { addDesignFlags, type DesignFlags, designOptions } from './design-flags.js';
import { addDriveFlags, addStimulusFlags } from './grade.js';
import { withHtml } from './html.js';
import { print } from './print.js';
import { runWithProgress } from './progress.js';

type AtpgFlags = DesignFlags & Omit<AtpgOptions, 'design'> & OutputFlags;

const EXAMPLES = `
Examples:
  faultline atpg cpu.v --top cpu --scan full --out cpu.test
  faultline atpg chip.v --lib cells.lib --out chip.stil --emit chip_bench
  faultline atpg s298.bench --out s298.test
  faultline atpg cpu.v --top cpu --top-up --cycles 2000 --out rest.test`;

export function addAtpg(program: Command): void {
  const command = program.command('atpg').description('generate a test, and prove faults redundant');
  addDriveFlags(addDesignFlags(command).optionsGroup('Test:'))
    .option(
      '--scan-enable <name=level>',
      "for STIL, an input's level while the chains shift (repeatable; default: found)",
      assignments(level),
    )
    .option('--effort <factor>', 'scale every limit on the search (default: 1)', decimal)
    .option(
      '--seed <number>',
      'the seed of the search, and of a test that is topped up (default: 1)',
      bigNumber,
    )
    .optionsGroup('A test to top up:')
    .option('--top-up', 'cover only what the stimulus or self-test below leaves');
  addPlanFlags(addStimulusFlags(command));
  addOutputFlags(addRunFlags(addSelectionFlags(command)))
    .option('--out <file>', 'write the test: a pattern file with expected responses, or .stil')
    .option('--emit <dir>', 'write the gates and a self-checking Verilog bench')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(design: string[], flags: AtpgFlags): Promise<void> {
  const [{ atpg, atpgInputs }, { atpgText }] = await Promise.all([
    import('../flows/atpg.js'),
    import('../report/atpg-text.js'),
  ]);
  const options = { ...flags, ...designOptions(design, flags) };
  const { html, json, faultsOut, out, emit } = options;
  const files = { html, inputs: atpgInputs(options), outputs: [json, faultsOut, out], folder: emit };
  const result = await withHtml(files, () => runWithProgress(atpg, options));
  await print(flags, result, atpgText);
  checkResult(result, flags.failUnder);
}
