import type { Command } from 'commander';
import type { SynthOptions } from '../flows/synth.js';
import { commaList, decimal, percentage, wholeNumber } from './arguments.js';
import { checkFloor } from './coverage-flags.js';
import { Exit, fail } from './exit.js';
import { withHtml } from './html.js';
import { print } from './print.js';
import { runWithProgress } from './progress.js';
import { addSynthesisFlags, type SynthesisFlags, synthesisOptions } from './synthesis-flags.js';

type SynthFlags = SynthesisFlags & Omit<SynthOptions, 'behaviour'> & { failUnder?: number };

const EXAMPLES = `
Examples:
  faultline synth diffeq.ts --width 8 --units mul=2,add=1 --out diffeq
  faultline synth ewf.dot --method full-scan --steps 18 --latency mul=2 --out ewf
  faultline synth fir.ts --target-coverage 98 --out fir`;

export function addSynth(program: Command): void {
  const command = program
    .command('synth')
    .description('turn a behaviour into testable RTL, and measure its gates')
    .argument('<behaviour>', 'a TypeScript function or a .dot graph')
    .optionsGroup('Design:')
    .option(
      '--method <name,...>',
      'one of "faultline methods", or several to compose (default: bist-resources)',
      commaList,
    )
    .optionsGroup('Searching:')
    .option(
      '--target-coverage <percent>',
      'find the smallest design with this test coverage by signature, or exit with status 1',
      percentage,
    )
    .option('--max-area <area>', "the most area that it may have, in the library's unit", decimal)
    .option('--max-test-cycles <count>', 'the most clocks that its self-test may take', wholeNumber)
    .option('--trials <count>', 'the most designs to measure (default: 40)', wholeNumber)
    .optionsGroup('Design:');
  addSynthesisFlags(command)
    .option('-o, --out <dir>', 'write the RTL, its bench, plan, signatures and drawings')
    .option('--faults-out <file>', "write every fault's verdict")
    .option('--fail-under <percent>', 'exit with status 1 if fault coverage is lower', percentage)
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(behaviour: string, flags: SynthFlags): Promise<void> {
  const [{ synth }, { settingFiles }, { synthText }] = await Promise.all([
    import('../flows/synth.js'),
    import('../flows/synth-options.js'),
    import('../report/synth-text.js'),
  ]);
  const { html, ...options } = { ...synthesisOptions(flags), behaviour };
  const files = {
    html,
    inputs: [behaviour, ...settingFiles(options)],
    outputs: [options.json, options.faultsOut],
    folder: options.out,
  };
  const result = await withHtml(files, () => runWithProgress(synth, options));
  await print(flags, result, synthText);
  if (result.target?.met === false)
    fail(Exit.CHECK_FAILED, `the target is not met. ${result.target.blockers!.reasons[0]}`);
  checkFloor(result.measured, flags.failUnder);
}
