import { counted, grouped, listed, printable, quoted } from '../diagnostics/wording.js';
import type { GradeResult } from '../flows/grade-result.js';
import type { StilSummary, VcdSummary } from '../flows/stimulus-plan.js';
import { RESET_PATTERNS } from '../stimulus/random.js';
import {
  classifiedLines,
  countLines,
  coverageLines,
  moduleLines,
  page,
  partLines,
  timeRow,
  worstModuleLines,
} from './coverage-text.js';
import { designRows } from './design-text.js';
import { table } from './table.js';

/** Above this test coverage, flip-flops that stay X are not worth the reader's attention. */
const LOW_COVERAGE = 95;
const DUMP_CAUSES =
  'Check that the dump is of this design, with these parameters, and check --scope, --strobe and --init.';
const STIL_CAUSES = 'Check that the patterns were made for this netlist and library.';

/** The result as the terminal report. */
export function gradeText(result: GradeResult): string {
  const heading = table([...designRows(result.design, result.netlist), ...gradeRows(result)], 2);
  if (wasNotGraded(result)) return page([heading, responseLines(result)]);
  return page([
    result.partial ? [`PARTIAL RESULT: interrupted after ${counted(result.patterns, 'pattern')}.`] : [],
    partLines(result),
    heading,
    countLines(result),
    coverageLines(result, result.possibleCredit),
    classifiedLines(result),
    moduleLines(result),
    worstModuleLines(result),
    unknownStateLines(result),
    responseLines(result),
  ]);
}

/** True if the fault-free design failed a test that is checked first, so that there is no coverage to show. */
export function wasNotGraded({ patterns, mismatches = 0 }: GradeResult): boolean {
  return patterns === 0 && mismatches > 0;
}

export function gradeRows(result: GradeResult): [string, string][] {
  const { netlist, stimulus, scannedFlipFlops } = result;
  const rows = [clockRow(result)];
  if (stimulus.kind === 'random' || stimulus.kind === 'patterns') rows.push(['Reset', resetText(result)]);
  if (stimulus.kind === 'stil') rows.push(['Scan', chainText(stimulus, scannedFlipFlops, netlist.flipFlops)]);
  else if (netlist.flipFlops > 0) rows.push(scanRow(result));
  rows.push([
    'Stimulus',
    stimulus.kind === 'random'
      ? `${counted(result.patterns, 'random pattern')}, seed ${stimulus.seed}`
      : `${wasNotGraded(result) ? '' : `${counted(result.patterns, stimulus.kind === 'stil' ? 'scan pattern' : 'pattern')} from `}${printable(stimulus.file)}`,
  ]);
  if (stimulus.kind === 'vcd') rows.push(...dumpRows(stimulus));
  if (Object.keys(stimulus.hold).length > 0) rows.push(['Held', settingsText(stimulus.hold)]);
  if (stimulus.kind === 'random' && Object.keys(stimulus.weight).length > 0)
    rows.push(['Weights', settingsText(stimulus.weight)]);
  return [...rows, timeRow(result)];
}

export function settingsText(values: Record<string, unknown>): string {
  return listed(Object.entries(values).map(([name, value]) => `${name}=${String(value)}`));
}

export function clockRow({ clocks, netlist }: Pick<GradeResult, 'clocks' | 'netlist'>): [string, string] {
  const isImplied = netlist.flipFlops > 0 && netlist.format === 'bench';
  return ['Clock', clocks.length > 0 ? listed(clocks) : isImplied ? 'implied' : 'none'];
}

export function scanRow({
  netlist,
  scannedFlipFlops,
  init,
}: Pick<GradeResult, 'netlist' | 'scannedFlipFlops' | 'init'>): [string, string] {
  if (scannedFlipFlops === netlist.flipFlops) return ['Scan', 'full'];
  const scan =
    scannedFlipFlops === 0
      ? 'none; flip-flops'
      : `partial, ${counted(scannedFlipFlops, 'flip-flop')}; the others`;
  return ['Scan', `${scan} start at ${init === 'rtl' ? 'their initialisers, or X' : init.toUpperCase()}`];
}

export function resetNames(resets: GradeResult['resets']): string {
  return listed(resets.map(({ name, level }) => `${name} (active ${level ? 'high' : 'low'})`));
}

export function chainText(
  { chains }: Pick<StilSummary, 'chains'>,
  chained: number,
  flipFlops: number,
): string {
  if (chains.length === 0) return 'none';
  const ends = chains.map(({ scanIn, scanOut, length }) => `${scanIn} to ${scanOut} (${grouped(length)})`);
  return `${grouped(chained)} of ${counted(flipFlops, 'flip-flop')} in ${counted(chains.length, 'traced chain')}: ${listed(ends, 3)}`;
}

function dumpRows({ scope, sampled, strobe = '', events }: VcdSummary): [string, string][] {
  const [offset, period] = printable(strobe).split('/');
  const when = {
    edge: 'just before each active clock edge',
    change: 'once settled after each change of the inputs',
    strobe: period ? `at ${offset}, then every ${period}` : `${offset} after each active clock edge`,
  }[sampled];
  const rows: [string, string][] = [
    ['Scope', printable(scope) || '(top)'],
    ['Sampled', when],
  ];
  if (events) rows.push(['Replayed', `with a pattern for each change of the inputs, as ${events}`]);
  return rows;
}

function resetText({ resets, stimulus }: GradeResult): string {
  if (resets.length === 0) return 'none';
  const names = resetNames(resets);
  if (stimulus.kind !== 'random') return `${names}, as the pattern file drives it`;
  const later = resets.every(({ name }) => Object.hasOwn(stimulus.weight, name))
    ? 'by weight'
    : 'in rare bursts';
  return `${names}, applied for the first ${RESET_PATTERNS} patterns, then ${later}`;
}

export function unknownStateLines({
  unknownFlipFlops,
  netlist,
  testCoverage,
  resets,
  stimulus,
  init,
}: GradeResult): string[] {
  if (unknownFlipFlops.length === 0 || testCoverage >= LOW_COVERAGE) return [];
  const remedies = [['--init 0', 'to assume that every flip-flop starts at 0']];
  if (stimulus.kind !== 'vcd') remedies.unshift(['--scan full', 'if the chip will have scan chains']);
  if (netlist.format === 'rtl' && init !== 'rtl')
    remedies.push(['--init rtl', "to honour the RTL's initialisers"]);
  if (resets.length === 0 && stimulus.kind === 'random')
    remedies.push(['--reset NAME=LEVEL', 'if an input resets them']);
  return [
    `Coverage is low, and ${grouped(unknownFlipFlops.length)} of ${counted(netlist.flipFlops, 'flip-flop')} never left X (unknown):`,
    `  ${listed(byRegister(unknownFlipFlops), 12)}`,
    'A fault counts as detected only where the outputs are known. Try:',
    ...table(remedies, 2).map((line) => `  ${line}`),
  ];
}

/** `count[0]` to `count[7]` as `count (8 bits)`. */
function byRegister(names: string[]): string[] {
  const registers = new Map<string, string[]>();
  for (const name of names) {
    const register = name.replace(/\[-?\d+\]/g, (index, at: number) => (name.includes('/', at) ? index : ''));
    if (!registers.get(register)?.push(name)) registers.set(register, [name]);
  }
  return [...registers].map(([register, bits]) =>
    bits.length === 1 ? bits[0] : `${register} (${counted(bits.length, 'bit')})`,
  );
}

export function responseLines(result: GradeResult): string[] {
  const { compared, mismatches = 0, firstMismatches = [], stimulus } = result;
  if (compared === undefined) return [];
  if (mismatches === 0) return [`Expected outputs: ${counted(compared, 'bit')} compared, no mismatch.`];
  return [
    `Expected outputs: ${counted(compared, 'bit')} compared, ${counted(mismatches, 'MISMATCH', 'MISMATCHES')}. The fault-free design fails this test:`,
    ...firstMismatches.map(({ pattern, line, time, label, output, expected, simulated }) => {
      const what = !label ? `pattern ${pattern}` : time === undefined ? quoted(label) : `time ${label}`;
      const where = !line ? '' : time === undefined ? ` (line ${line})` : `, line ${line}`;
      return `  ${what}${where}: ${printable(output)} is ${simulated}, expected ${expected}`;
    }),
    ...(wasNotGraded(result)
      ? [`No fault was simulated. ${stimulus.kind === 'vcd' ? DUMP_CAUSES : STIL_CAUSES}`]
      : []),
  ];
}
