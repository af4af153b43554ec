import { basename } from 'node:path';
import { counted, grouped, printable } from '../../diagnostics/wording.js';
import type { CaseResult, ModuleChange, RegressResult, Values } from '../../flows/regress-result.js';
import { seconds } from '../table.js';
import type { Tone } from './data.js';
import type { Page } from './document.js';
import { type Content, type Markup, markup } from './markup.js';
import {
  badge,
  card,
  code,
  coverageBar,
  diagnostic,
  facts,
  grid,
  list,
  note,
  plot,
  row,
  tile,
  tiles,
  warningList,
} from './widgets.js';

/** Those that most need a look come first. */
const STATUSES: [status: CaseResult['status'], tone: Tone, label: string, meaning: string][] = [
  ['failed', 'bad', 'Failed', 'a check did not hold'],
  ['broken', 'poor', 'Broken', 'could not be run'],
  ['updated', 'fair', 'Updated', 'given a new golden'],
  ['passed', 'good', 'Passed', 'every check held'],
];
const MOST_PLOTTED = 30;
const MOST_MODULES = 50;

export function regressPage({
  suite,
  golden,
  passed,
  written,
  cases,
  warnings,
  timing,
}: RegressResult): Page {
  const groups = STATUSES.map(([status]) => cases.filter((each) => each.status === status));
  return {
    command: 'regress',
    title: basename(suite),
    subtitle: `${counted(cases.length, 'case')} against golden results`,
    badges: passed ? badge('passed', 'good') : badge('failed', 'bad'),
    body: [
      tiles(
        STATUSES.map(([, tone, label, meaning], index) =>
          tile(label, grouped(groups[index].length), meaning, groups[index].length > 0 ? tone : undefined),
        ),
      ),
      warningList(warnings),
      card(
        'Cases',
        markup`<div class="controls"><input type="search" id="case-search" placeholder="Search by name, command or status" aria-label="Search the cases" spellcheck="false"></div>`,
        groups.map((group, index) => group.map((each) => caseView(each, STATUSES[index][1]))),
      ),
      coverageCard(groups.flat()),
      card(
        'What was run',
        facts([
          ['Suite', suite],
          ['Golden file', written ? `${golden}, which this run rewrote` : golden],
          ['Time', seconds(timing.totalMs)],
        ]),
      ),
    ],
  };
}

function caseView(result: CaseResult, tone: Tone): Markup {
  const { name, command, status, values, golden, differences, modules, causes, error, ms } = result;
  const coverage = coverageIn(values);
  const part = (title: string, body: Content): Content => body && markup`<h3>${title}</h3>${body}`;
  const findings = [
    part('Error', error && markup`<p>${diagnostic(error)}</p>`),
    part('Differences', differences.length > 0 && list(differences)),
    part('Likely causes', causes.length > 0 && list(causes)),
    part('Modules that moved', modules.length > 0 && moduleTable(modules)),
  ];
  const columns = [findings.some(Boolean) && findings, part('Values', values && valueTable(values, golden))];
  const generated =
    command === 'atpg' && values
      ? `${counted(Number(values.patterns), 'pattern')}, ${grouped(Number(values.aborted))} aborted, `
      : '';
  return markup`<details class="case" data-words="${name} ${command} ${status}"${(status === 'failed' || status === 'broken') && ' open'}>
    <summary>${badge(status, tone)}<strong>${name}</strong><span class="note">${command}, ${generated}${seconds(ms)}</span>${coverage !== null && coverageBar(coverage)}</summary>
    ${row(columns.map((column) => column && markup`<div>${column}</div>`))}${warningList(result.warnings)}</details>\n`;
}

function valueTable(values: Values, golden?: Values): Markup {
  const rows = Object.keys({ ...values, ...golden }).map((name) => {
    const [before, after] = [golden?.[name], values[name]];
    const hasMoved = golden && before !== after;
    return [name, valueView(before), hasMoved ? markup`<mark>${valueView(after)}</mark>` : valueView(after)];
  });
  return grid([['Value', 'Golden', 'Found'], ...rows]);
}

function valueView(value: number | string = '-'): Content {
  if (typeof value === 'string') return code(value);
  return Number.isInteger(value) ? grouped(value) : Number(value.toFixed(6));
}

function moduleTable(modules: readonly ModuleChange[]): Content {
  const counts = (side: ModuleChange['found']): string =>
    side ? `${grouped(side.detected)} of ${grouped(side.total)}` : 'absent';
  const rows = modules
    .slice(0, MOST_MODULES)
    .map(({ path, golden, found, gatesChanged }) => [
      path || '(top)',
      gatesChanged ? 'changed' : 'same',
      counts(golden),
      counts(found),
    ]);
  const rest = modules.length - rows.length;
  return [
    grid([['Instance', 'Gates', 'Detected in golden', 'Detected now'], ...rows], 2),
    rest > 0 && note(`And ${counted(rest, 'more instance')}; --json lists them all.`),
  ];
}

function coverageCard(cases: readonly CaseResult[]): Content {
  const measured = cases.filter(({ values }) => coverageIn(values) !== null);
  const shown = measured.slice(0, MOST_PLOTTED);
  if (shown.length === 0) return false;
  return card(
    'Fault coverage',
    plot("Each case's fault coverage beside its golden one", {
      kind: 'bars',
      unit: '%',
      labels: shown.map(({ name }) => printable(name)),
      series: [
        { name: 'Golden', values: shown.map(({ golden }) => coverageIn(golden)) },
        { name: 'Found', values: shown.map(({ values }) => coverageIn(values)) },
      ],
    }),
    measured.length > shown.length && note(`The first ${shown.length} of ${grouped(measured.length)} cases.`),
  );
}

function coverageIn(values?: Values): number | null {
  return typeof values?.faultCoverage === 'number' ? values.faultCoverage : null;
}
