import type { Command } from 'commander';
import type { MergeOptions } from '../flows/merge.js';
import { diagnosticText } from '../report/diagnostic-text.js';
import { addOutputFlags, checkResult, type OutputFlags } from './coverage-flags.js';
import { writeErr } from './exit.js';
import { withHtml } from './html.js';
import { interruption } from './interruption.js';
import { print } from './print.js';

type MergeFlags = Omit<MergeOptions, 'results'> & OutputFlags;

const EXAMPLE = `
Example:
  faultline grade cpu.v --random 10000 --shard 1/2 --json s1.json
  faultline grade cpu.v --random 10000 --shard 2/2 --json s2.json
  faultline merge s1.json s2.json --fail-under 95`;

export function addMerge(program: Command): void {
  const command = program
    .command('merge')
    .description('join the results of shards into that of the whole run')
    .argument('<result...>', "every shard's --json file, in any order");
  addOutputFlags(command)
    .option('--signatures-out <file>', "for shards of bist, write every fault's signatures")
    .addHelpText('after', EXAMPLE)
    .action(run);
}

async function run(results: string[], flags: MergeFlags): Promise<void> {
  const [{ merge }, { gradeText }, { bistText }] = await Promise.all([
    import('../flows/merge.js'),
    import('../report/grade-text.js'),
    import('../report/bist-text.js'),
  ]);
  const { html, faultsOut, signaturesOut } = flags;
  const json = flags.json === '-' ? undefined : flags.json;
  const result = await withHtml({ html, inputs: results, outputs: [json, faultsOut, signaturesOut] }, () =>
    merge({
      results,
      json,
      faultsOut,
      signaturesOut,
      signal: interruption(),
      onWarning: (warning) => writeErr(diagnosticText('warning', warning)),
    }),
  );
  await print(flags, result, (each) => ('sessions' in each ? bistText(each) : gradeText(each)));
  checkResult(result, flags.failUnder);
}
