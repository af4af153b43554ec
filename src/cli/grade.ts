import type { Command } from 'commander';
import type { GradeOptions } from '../flows/grade.js';
import { assignments, bigNumber, decimal, level, repeated, wholeNumber } from './arguments.js';
import { addCoverageFlags, checkResult, type OutputFlags, scaleOptions } from './coverage-flags.js';
import { addDesignFlags, type DesignFlags, designOptions } from './design-flags.js';
import { withHtml } from './html.js';
import { print } from './print.js';
import { runWithProgress } from './progress.js';

type GradeFlags = DesignFlags & Omit<GradeOptions, 'design'> & OutputFlags;

const resetLevels = assignments(level);

export function addGrade(program: Command): void {
  const command = program.command('grade').description('measure the stuck-at fault coverage of a stimulus');
  addStimulusFlags(addDesignFlags(command).optionsGroup('Stimulus:')).option(
    '--seed <number>',
    'the seed of the random patterns (default: 1)',
    bigNumber,
  );
  addDriveFlags(command);
  addCoverageFlags(command)
    .option('--patterns-out <file>', 'write the patterns with their fault-free responses')
    .option('--possible-credit <share>', 'what a possible detection earns, 0 to 1 (default: 0)', decimal)
    .addHelpText('after', '\nExample:\n  faultline grade cpu.v --top cpu --scan full --random 10000')
    .action(run);
}

export function addStimulusFlags(command: Command): Command {
  return command
    .option('--random <count>', 'apply this many random patterns', wholeNumber)
    .option('--patterns <file>', 'apply the vectors of this file')
    .option('--vcd <file>', 'replay this simulation dump')
    .option('--scope <a.b>', "the design's instance in the dump (default: found)")
    .option(
      '--strobe <offset[/period]>',
      "when to compare the dump's outputs (default: just before each clock edge)",
    )
    .option('--stil <file>', "apply these scan patterns through the netlist's own chains")
    .option('--weight <name=chance>', 'how often a random input is 1 (repeatable)', assignments(decimal));
}

/** How any test reaches the design. */
export function addDriveFlags(command: Command): Command {
  return command
    .option('--scan <none|full|file>', 'the flip-flops that a test can load and observe (default: none)')
    .option('--clock <name>', 'an input to pulse, beside the clocks that are found (repeatable)', repeated)
    .option(
      '--reset <name=level>',
      'a reset and its active level, or none (repeatable; default: found)',
      (text, earlier?: Record<string, 0 | 1>) => (text === 'none' ? {} : resetLevels(text, earlier)),
    )
    .option('--hold <name=value>', 'keep an input or bus at one value (repeatable)', assignments(String));
}

async function run(design: string[], flags: GradeFlags): Promise<void> {
  const [{ grade, gradeInputs }, { gradeText }] = await Promise.all([
    import('../flows/grade.js'),
    import('../report/grade-text.js'),
  ]);
  const options = { ...flags, ...designOptions(design, flags), ...scaleOptions(flags) };
  const { html, json, faultsOut, patternsOut } = options;
  const files = { html, inputs: gradeInputs(options), outputs: [json, faultsOut, patternsOut] };
  const result = await withHtml(files, () => runWithProgress(grade, options));
  await print(flags, result, gradeText);
  checkResult(result, flags.failUnder);
}
