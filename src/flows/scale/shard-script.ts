import { fileURLToPath } from 'node:url';
import { MOST_THREADS } from '../run-options.js';
import { flagOf, type Measurement, type MeasureOptions } from './options.js';

const MAIN = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));

/** The options that decide what a shard grades. Those that say how it runs or what it writes are the script's. */
const PASSED = [
  ...['top', 'includeDirs', 'defines', 'params', 'lib', 'blackbox', 'init', 'yosys'],
  ...['random', 'seed', 'patterns', 'vcd', 'scope', 'strobe', 'stil', 'clock', 'reset', 'hold', 'weight'],
  ...['plan', 'cycles', 'lfsr', 'lfsrWidth', 'misr', 'misrWidth', 'feedback', 'chains', 'expect'],
  ...['faults', 'only', 'exclude', 'possibleCredit', 'sample', 'sampleSeed', 'confidence'],
  ...['classify', 'effort'],
] as const satisfies (keyof MeasureOptions)[];

const FLAGS: Partial<Record<keyof MeasureOptions, string>> = {
  includeDirs: '--include',
  defines: '--define',
  params: '--param',
};

/** Of the work folder's files, those that the script names. */
export const CACHE_FOLDER = 'cache';
export const PATTERNS_FILE = 'patterns.txt';
export const SCAN_FILE = 'scan.txt';
export const shardFile = (index: number | string, kind: 'json' | 'log' | 'checkpoint'): string =>
  `shard-${index}.${kind}`;

/** The library's options as the command line's flags. */
export function shardFlags(options: MeasureOptions): string[] {
  return PASSED.flatMap((name) => {
    const [flag, value] = [FLAGS[name] ?? flagOf(name), options[name]];
    if (value === undefined || value === false) return [];
    if (value === true) return [flag];
    if (typeof value !== 'object' || Array.isArray(value))
      return ([value].flat() as (string | number | bigint)[]).map((each) => `${flag}=${each}`);
    const pairs = Object.entries(value).map(([key, each]) => `${flag}=${key}=${String(each)}`);
    return name === 'reset' && pairs.length === 0 ? ['--reset=none'] : pairs;
  });
}

/** Runs one shard: the array task's, or by hand the one that its argument names. */
export function shardScript(command: Measurement, options: MeasureOptions, folder: string): string {
  const { design, scan, engine, threads = MOST_THREADS, slurm, patternsOut, emit } = options;
  const inFolder = (name: string): string => `"$folder/${name}"`;
  const firstOnly = [
    ...(patternsOut === undefined ? [] : [`--patterns-out=${inFolder(PATTERNS_FILE)}`]),
    ...(emit === undefined ? [] : [shellWord(`--emit=${emit}`)]),
  ];
  const scanFlag =
    typeof scan === 'string' ? shellWord(`--scan=${scan}`) : scan?.length && `--scan=${inFolder(SCAN_FILE)}`;
  const words = [
    `exec ${[process.execPath, MAIN, command].map(shellWord).join(' ')}`,
    ...[...shardFlags(options), ...(engine ? [`--engine=${engine}`] : [])].map(shellWord),
    ...(scanFlag ? [scanFlag] : []),
    `--shard="$shard/${slurm}" --threads="$threads" "$@"`,
    `--checkpoint=${inFolder(shardFile('$shard', 'checkpoint'))} --json=${inFolder(shardFile('$shard', 'json'))}`,
    `-- ${[design].flat().map(shellWord).join(' ')}`,
  ];
  return `#!/bin/sh
# One shard of a faultline run. To run one by hand, give its number.
set -e
folder=${shellWord(folder)}
shard=\${1:-\${SLURM_ARRAY_TASK_ID:?give the number of a shard}}
[ $# -gt 0 ] || exec >>${inFolder(shardFile('$shard', 'log'))} 2>&1
threads=\${SLURM_CPUS_ON_NODE:-$(getconf _NPROCESSORS_ONLN)}
[ "$threads" -le ${threads} ] || threads=${threads}
set --
${firstOnly.length > 0 ? `[ "$shard" != 1 ] || set -- ${firstOnly.join(' ')}\n` : ''}export FAULTLINE_CACHE=${inFolder(CACHE_FOLDER)}
cd ${shellWord(process.cwd())}
${words.join(' \\\n  ')}
`;
}

/** Empty quotes go around a newline, so that sbatch sees neither a directive of its own nor a DOS line ending. */
export function shellWord(text: string): string {
  if (/^[\w%+,./:=@-]+$/.test(text)) return text;
  return `'${text.replaceAll("'", "'\\''").replaceAll('\n', "''\n''")}'`;
}
