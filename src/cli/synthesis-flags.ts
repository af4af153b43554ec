import type { Command } from 'commander';
import type { SynthesisSettings } from '../flows/synth-options.js';
import { assignments, bigNumber, commaList, decimal, repeated, wholeNumber } from './arguments.js';
import { addYosysFlags, type SharedFlags, sharedOptions } from './design-flags.js';
import { HTML_FLAG } from './html.js';

export type SynthesisFlags = SharedFlags & SynthesisSettings & { html?: string };

const count = assignments(wholeNumber);
const counts = (text: string, earlier?: Record<string, number>): Record<string, number> =>
  text.split(',').reduce((all, each) => count(each.trim(), all), earlier ?? {});

/** It leaves the command in its group of output flags. */
export function addSynthesisFlags(command: Command): Command {
  command
    .option('--width <bits>', 'the width of a word (default: 16)', wholeNumber)
    .option('--top <function>', 'the function to take, if the file exports several')
    .option('--unreset-state', 'leave state without a reset')
    .option(
      '--option <name=value>',
      'a setting of a method; "faultline methods" lists them (repeatable)',
      assignments(String),
    )
    .option('--model <file>', 'estimate by this file of "faultline calibrate" (default: the one shipped)')
    .option('--costs <paper|model>', 'whose areas and test lengths the methods work with (default: paper)')
    .option('--lib <file>', 'a Liberty file to map the design onto (repeatable)', repeated)
    .optionsGroup('Scheduling:')
    .option('--steps <count>', 'the most steps of any one block (default: the fewest possible)', wholeNumber)
    .option(
      '--units <type=count,...>',
      'the most units of each type: add, sub, mul, div, cmp, logic, shift',
      counts,
    )
    .option('--latency <type=steps,...>', 'the steps that an operation takes (default: 1)', counts)
    .option('--pipelined <type,...>', 'the types that can begin an operation in every step', commaList)
    .option('--scheduler <name>', "asap, alap, list, force-directed or exact (default: the method's)")
    .option('--time-limit <seconds>', 'for each integer program (default: 10)', decimal)
    .optionsGroup('Measuring:')
    .option('--cycles <count>', "the patterns of each self-test session (default: the method's)", wholeNumber)
    .option('--random <count>', 'the patterns for a design without self-test (default: 4096)', wholeNumber)
    .option('--atpg', 'measure such a design by a generated test instead')
    .option('--effort <factor>', 'scale every limit on generating it (default: 1)', decimal)
    .option('--seed <number>', 'the seed of either (default: 1)', bigNumber)
    .option('--free-control', 'also measure its data path alone, with the control lines as inputs')
    .option('--threads <count>', 'the most threads to use (default: one a core)', wholeNumber)
    .option('--engine <simd|reference>', 'reference is slow and plain (default: simd)');
  return addYosysFlags(command)
    .optionsGroup('Output:')
    .option('--json <file>', 'write the result as JSON; - for standard output')
    .option(...HTML_FLAG);
}

export function synthesisOptions<Flags extends SynthesisFlags>(flags: Flags): Flags {
  return { ...flags, ...sharedOptions(flags) };
}
