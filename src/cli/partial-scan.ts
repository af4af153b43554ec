import type { Command } from 'commander';
import type { PartialScanOptions } from '../flows/partial-scan.js';
import { decimal } from './arguments.js';
import { addDesignFlags, type DesignFlags, designOptions } from './design-flags.js';
import { print } from './print.js';

type Flags = DesignFlags & Pick<PartialScanOptions, 'out' | 'cutSelfLoops' | 'effort'>;

const EXAMPLE = `
Example:
  faultline partial-scan s5378.bench --out s5378.scan
  faultline atpg s5378.bench --scan s5378.scan --out s5378.test`;

export function addPartialScan(program: Command): void {
  addDesignFlags(
    program.command('partial-scan').description('choose the fewest flip-flops to scan that cut every loop'),
  )
    .optionsGroup('Search:')
    .option('--cut-self-loops', 'also scan each flip-flop that feeds itself')
    .option('--effort <factor>', 'scale the limit on the search (default: 1)', decimal)
    .optionsGroup('Output:')
    .option('-o, --out <file>', 'write the list, for --scan')
    .option('--json <file>', 'write the result as JSON; - for standard output')
    .addHelpText('after', EXAMPLE)
    .action(run);
}

async function run(design: string[], flags: Flags): Promise<void> {
  const [{ partialScan }, { partialScanText }] = await Promise.all([
    import('../flows/partial-scan.js'),
    import('../report/partial-scan-text.js'),
  ]);
  const { out, cutSelfLoops, effort } = flags;
  await print(
    flags,
    await partialScan({ ...designOptions(design, flags), out, cutSelfLoops, effort }),
    partialScanText,
  );
}
