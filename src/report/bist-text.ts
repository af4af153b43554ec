import { degreeOf, polynomialText } from '../bist/gf2.js';
import { counted, grouped, listed, printable } from '../diagnostics/wording.js';
import type { BistResult } from '../flows/bist-result.js';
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
import { percent, table } from './table.js';

const FAULTS_SHOWN = 6;
const SUSPECTS_SHOWN = 40;
const BAR_WIDTH = 40;
const ROLES = { generator: 'Generator', signature: 'MISR', bilbo: 'BILBO', cbilbo: 'CBILBO' };

/** The result as the terminal report. */
export function bistText(result: BistResult): string {
  const { sessions, emitted } = result;
  const [bySignature, test] = coverageLines(result);
  const signatures = sessions.map(({ name, signature, cycles, clocks }) => [
    name,
    signature,
    grouped(cycles),
    grouped(clocks),
  ]);
  return page([
    partLines(result),
    table([...designRows(result.design, result.netlist), ...selfTestRows(result), timeRow(result)], 2),
    table([['Session', 'Golden signature', 'Patterns', 'Clocks'], ...signatures], 2),
    countLines(result),
    [
      `${bySignature}, by signature`,
      test,
      `At the MISR's inputs, fault coverage is ${percent(result.misrInputCoverage)}.`,
    ],
    classifiedLines(result),
    curveLines(result),
    moduleLines(result),
    worstModuleLines(result),
    faultLines('Aliased', result.aliasedFaults, 'A wider MISR, another length or --search would help.'),
    faultLines(
      'Resisting these patterns',
      result.resistantFaults,
      result.classified
        ? '--faults-out lists them as ND, and atpg --top-up covers them.'
        : '--faults-out lists them as ND, and --classify tells which are redundant.',
    ),
    shortestLines(result),
    expectedLines(result),
    emitted ? ['Written:', ...emitted.map((path) => `  ${printable(path)}`)] : [],
  ]);
}

export function selfTestRows({
  architecture,
  scanChains,
  plan,
  search,
  faultCoverage,
}: BistResult): [string, string][] {
  const kind = {
    'per-clock': 'added generator and MISR, test per clock',
    'per-scan': `added STUMPS, test per scan, with ${counted(scanChains?.count ?? 0, 'chain')} of length ${scanChains?.length}`,
    embedded: "the design's own, simulated clock by clock",
  };
  const rows: [string, string][] = [['Self-test', kind[architecture]]];
  for (const { name, role, polynomial, seed, feedback } of plan.registers) {
    const form =
      polynomial &&
      `${degreeOf(BigInt(polynomial))} bits, ${polynomial} (${polynomialText(BigInt(polynomial))})`;
    const facts = [form, feedback === 'external' && 'external feedback', seed && `seed ${seed}`].filter(
      Boolean,
    );
    rows.push([ROLES[role], facts.length > 0 ? `${name}: ${facts.join(', ')}` : name]);
  }
  if (search) {
    const gain =
      faultCoverage > search.firstCoverage
        ? `up from ${percent(search.firstCoverage)}`
        : 'and none beat the first';
    rows.push(['Search', `best of ${counted(search.tries, 'try', 'tries')}, ${gain}`]);
  }
  return rows;
}

function curveLines({ curve }: BistResult): string[] {
  const shown = curve.filter(
    ({ cycles }, index) => /^10*$/.test(String(cycles)) || index === curve.length - 1,
  );
  const rows = table(
    [
      ['Patterns', 'Coverage'],
      ...shown.map(({ cycles, faultCoverage }) => [grouped(cycles), percent(faultCoverage)]),
    ],
    0,
  );
  const bar = (index: number): string =>
    '#'.repeat(Math.round((BAR_WIDTH * shown[index].faultCoverage) / 100));
  return rows.map((row, index) => (index === 0 ? row : `${row}  ${bar(index - 1)}`.trimEnd()));
}

function faultLines(title: string, faults: string[], advice: string): string[] {
  return faults.length === 0 ? [] : [`${title}: ${listed(faults, FAULTS_SHOWN)}`, `  ${advice}`];
}

export function shortestLines({ shortest, misrInputCoverage }: BistResult): string[] {
  if (!shortest) return [];
  const { targetCoverage, atLeast, cycles, faultCoverage, signatures, tried } = shortest;
  const title = `Shortest test for ${targetCoverage}%:`;
  if (atLeast === undefined)
    return [`${title} longer than this one, which reaches ${percent(misrInputCoverage)} before aliasing.`];
  if (cycles !== undefined)
    return [
      `${title} ${counted(cycles, 'pattern')}, reaching ${percent(faultCoverage!)} with signature ${signatures!.join(', ')}.`,
    ];
  const why =
    tried > 0
      ? `Aliasing keeps the ${counted(tried, 'length')} tried from there below it.`
      : 'Aliasing at that length is not known.';
  return [`${title} at least ${counted(atLeast, 'pattern')}. ${why}`];
}

export function expectedLines({ expected, architecture }: BistResult): string[] {
  if (!expected) return [];
  const { signatures, matches, suspects } = expected;
  if (matches) return [`Expected signature ${signatures.join(', ')}: matches.`];
  const title = `Expected signature ${signatures.join(', ')}: MISMATCH.`;
  if (suspects.length === 0) {
    const added =
      architecture === 'embedded' ? '' : ' For faults of the added hardware, run bist on what --emit writes.';
    return [`${title} No single fault that was graded is sure to give it.${added}`];
  }
  const rest = suspects.length - SUSPECTS_SHOWN;
  return [
    `${title} ${counted(suspects.length, 'fault')} would give it:`,
    ...suspects.slice(0, SUSPECTS_SHOWN).map((fault) => `  ${printable(fault)}`),
    ...(rest > 0 ? [`  and ${grouped(rest)} more; --json lists them all`] : []),
  ];
}
