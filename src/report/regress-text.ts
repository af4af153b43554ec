import { formatPlace } from '../diagnostics/diagnostic.js';
import { counted, grouped, listed, printable } from '../diagnostics/wording.js';
import type { InitResult } from '../flows/init.js';
import type { CaseResult, ModuleChange, RegressResult } from '../flows/regress-result.js';
import { page } from './coverage-text.js';
import { percent, seconds, table } from './table.js';

const MODULES_SHOWN = 10;
const GENERATED_COLUMNS = [
  ['Patterns', 'patterns'],
  ['Aborted', 'aborted'],
];

export const VERDICTS = { passed: 'ok', updated: 'updated', failed: 'FAILED', broken: 'BROKEN' };

/** The result as the terminal report. */
export function regressText(result: RegressResult): string {
  const { cases, written, golden, passed } = result;
  const details = cases
    .filter(({ status, golden: had }) => status !== 'passed' && (status !== 'updated' || had))
    .map((each) => [
      `${printable(each.name)}: ${VERDICTS[each.status]}`,
      ...explanationOf(each).map((line) => `  ${line}`),
    ]);
  const warned = [...new Set(cases.flatMap(({ warnings }) => warnings.map(({ code }) => code)))];
  const mayUpdate = !passed && !written && cases.some(({ status }) => status === 'failed');
  return page([
    table(caseRows(result), 3),
    ...details,
    warned.length > 0 ? [`Warnings, which --json has in full: ${listed(warned)}`] : [],
    [
      `${tallyOf(result)}, in ${seconds(result.timing.totalMs)}.`,
      ...(written ? [`Written: ${printable(golden)}`] : []),
      ...(mayUpdate ? ['If the changes are meant, --update takes them as the new goldens.'] : []),
    ],
  ]);
}

/** A suite that generates tests has two more columns. */
export function caseRows({ cases }: RegressResult): string[][] {
  const generated = cases.some(({ command }) => command === 'atpg') ? GENERATED_COLUMNS : [];
  return [
    ['Case', 'Command', 'Result', 'Faults', 'Coverage', 'Golden', ...generated.map(([heading]) => heading)],
    ...cases.map(({ name, command, status, values, golden }) => [
      printable(name),
      command,
      VERDICTS[status],
      values ? grouped(Number(values['faults.total'])) : '-',
      ...[values, golden].map((each) => (each ? percent(Number(each.faultCoverage)) : '-')),
      ...generated.map(([, key]) => (command === 'atpg' && values ? grouped(Number(values[key])) : '-')),
    ]),
  ];
}

export function tallyOf({ cases }: RegressResult): string {
  const counts = Object.keys(VERDICTS).flatMap((status) => {
    const count = cases.filter((each) => each.status === status).length;
    return count > 0 ? `${grouped(count)} ${status}` : [];
  });
  return `${counted(cases.length, 'case')}: ${counts.join(', ')}`;
}

/** What moved, where, and why, as printable lines. */
export function explanationOf({ differences, modules, causes, error }: CaseResult): string[] {
  const rest = modules.length - MODULES_SHOWN;
  const lines = [
    ...(error
      ? [`${error.place ? `${formatPlace(error.place)}: ` : ''}${error.cause} [${error.code}]`, error.remedy]
      : []),
    ...causes.map((cause) => `Likely cause: ${cause}`),
    ...differences,
    ...modules.slice(0, MODULES_SHOWN).map(moduleLine),
    ...(rest > 0 ? [`and in ${counted(rest, 'more instance')}; --json lists them all`] : []),
  ];
  return (error?.code === 'internal-error' ? lines.flatMap((line) => line.split('\n')) : lines).map(
    printable,
  );
}

function moduleLine({ path, golden, found, gatesChanged }: ModuleChange): string {
  const [was, is] = [golden, found].map(
    (counts) => counts && `${grouped(counts.detected)} of ${grouped(counts.total)}`,
  );
  const counts = !was
    ? `new, with ${is} detected`
    : !is
      ? 'gone'
      : was === is
        ? `still ${is} detected`
        : `${is} detected, for ${was}`;
  return `in ${path || 'the top module'}: ${was && is ? (gatesChanged ? 'other gates, ' : 'other verdicts, ') : ''}${counts}`;
}

export function initText({ suite, cases }: InitResult): string {
  return page([
    [
      `Wrote ${printable(suite)}, with ${counted(cases.length, 'case')}:`,
      ...cases.map((name) => `  ${printable(name)}`),
    ],
    [`Record its goldens with: faultline regress ${printable(suite)} --update`],
  ]);
}
