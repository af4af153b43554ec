import type { Command } from 'commander';
import { commaList } from './arguments.js';
import { withHtml } from './html.js';
import { print } from './print.js';
import { runWithProgress } from './progress.js';
import { addSynthesisFlags, type SynthesisFlags, synthesisOptions } from './synthesis-flags.js';

export function addValidate(program: Command): void {
  const command = program
    .command('validate')
    .description('compare methods, and their estimates with measurements')
    .argument('<behaviour...>', 'TypeScript functions or .dot graphs')
    .optionsGroup('Design:')
    .option('--methods <name,...|all>', 'the methods to compare; A+B composes two (default: all)', commaList)
    .option(
      '--estimates <name,...|all|none>',
      'the estimates to judge; none gives only the rows (default: all)',
      commaList,
    );
  addSynthesisFlags(command)
    .addHelpText(
      'after',
      '\nExample:\n  faultline validate diffeq.ts fir.ts --methods conventional-bist,bist-resources --width 8',
    )
    .action(run);
}

async function run(
  behaviours: string[],
  flags: SynthesisFlags & { methods?: string[]; estimates?: string[] },
): Promise<void> {
  const [{ validate }, { settingFiles }, { validateText }] = await Promise.all([
    import('../flows/validate.js'),
    import('../flows/synth-options.js'),
    import('../report/validate-text.js'),
  ]);
  const { html, ...options } = { ...synthesisOptions(flags), behaviours };
  const files = { html, inputs: [...behaviours, ...settingFiles(options)], outputs: [options.json] };
  const result = await withHtml(files, () => runWithProgress(validate, options));
  await print(flags, result, validateText);
}
