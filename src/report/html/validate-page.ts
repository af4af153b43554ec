import { counted, grouped, printable } from '../../diagnostics/wording.js';
import type { ValidateResult } from '../../flows/validate.js';
import type { Correlation, Metric } from '../../flows/validate/metrics.js';
import type { Verdict } from '../../testability/judgement.js';
import {
  comparisonNotes,
  comparisonRows,
  errorTexts,
  figure,
  intervalText,
  lengthText,
  metricNotes,
  metricRows,
  misjudgedText,
  rho,
  VERDICT_RULE,
} from '../validate-text.js';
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

const TONES: Partial<Record<Verdict, Tone>> = {
  predicts: 'good',
  weak: 'fair',
  fails: 'poor',
  reversed: 'bad',
};

export function validatePage(result: ValidateResult): Page {
  const { rows, refused, metrics } = result;
  const judged = metrics.filter(({ n }) => n > 0);
  const absent = metrics.filter(({ n }) => n === 0);
  const distinct = (key: 'behaviour' | 'method'): number => new Set(rows.map((each) => each[key])).size;
  const isLimited = rows.some(({ limitsReached }) => limitsReached.length > 0);
  const warnings = rows.flatMap(({ design, method, warnings: own }) =>
    own.map((warning) => ({ ...warning, cause: `${design} by ${method}: ${warning.cause}` })),
  );
  const refusals = refused.map(
    (each) => markup`${code(each.behaviour)} by ${each.method}: ${diagnostic(each.diagnostic)}`,
  );
  return {
    command: 'validate',
    title: 'Estimates against measurements',
    subtitle: `${counted(distinct('behaviour'), 'behaviour')} under ${counted(distinct('method'), 'method')}`,
    badges: isLimited && badge('search limit', 'fair'),
    body: [
      tiles(
        tile('Designs', grouped(rows.length), `measured, and ${grouped(refused.length)} refused`),
        judged.length > 0 && [
          tile('Estimates', grouped(judged.length), `with samples, and ${grouped(absent.length)} without`),
          tile('Predict what they claim', predicting(judged), 'by the rule below'),
          tile(
            'Predict coverage',
            predicting(judged.flatMap(({ coverage }) => coverage ?? [])),
            'by the same rule',
          ),
        ],
      ),
      warningList(warnings),
      judged.length > 0 && card('Estimates', metricTable(judged), note(VERDICT_RULE.join(' '))),
      absent.length > 0 &&
        card(
          'Estimates with no samples',
          list(absent.map(({ name, reason }) => markup`${code(name)}: ${reason}`)),
        ),
      row(judged.map((metric) => metricCard(metric, result))),
      card(
        'Designs',
        designTable(result),
        comparisonNotes(result).map((each) => note(each)),
      ),
      refusals.length > 0 && card('Refused', list(refusals)),
    ],
  };
}

function predicting(correlations: readonly Correlation[]): string {
  return grouped(correlations.filter(({ verdict }) => verdict === 'predicts').length);
}

function verdictBadge(verdict: Verdict): Content {
  return TONES[verdict] ? badge(verdict, TONES[verdict]) : verdict;
}

function metricTable(metrics: readonly Metric[]): Markup {
  const [heading, ...lines] = metricRows(metrics);
  const rows = lines.map(([name, , ...rest], index) => [
    markup`<a href="#estimate-${name}">${name}</a>`,
    verdictBadge(metrics[index].verdict),
    ...rest,
  ]);
  return grid([heading, ...rows], 3);
}

function metricCard(metric: Metric, { rows }: ValidateResult): Markup {
  const { name, title, against, sample, expects, naive, error, test, coverage, worst, points } = metric;
  const designs = new Map(rows.map(({ behaviour, design }) => [behaviour, design]));
  // Every plot has every behaviour, so that each keeps its colour.
  const series = [...new Set([...designs.keys(), ...points.map(({ behaviour }) => behaviour)])].map(
    (file) => ({
      name: printable(designs.get(file) ?? file),
      points: points.flatMap(({ behaviour, label, estimate: x, measured: y }) =>
        behaviour === file ? { x, y, label: printable(label) } : [],
      ),
    }),
  );
  const beyond = points.find(({ unbounded }) => unbounded)?.estimate;
  const axes: [string, string] = [
    beyond === undefined ? name : `${name}, unbounded at ${figure(beyond)}`,
    against,
  ];
  const [ownError, naiveError] = errorTexts(metric);
  const lines: [string, Content][] = [
    ['Verdict', correlationText(metric)],
    ['Claim', `for ${sample}, the measurement ${expects} with it`],
    ['Error', error && `${ownError}${error.fit ? ', once fitted to the measurements' : ''}`],
    ['Naive', `${naive.name}: ρ ${rho(naive.spearman)}${naiveError === '-' ? '' : `, error ${naiveError}`}`],
    ['Test', test && `${lengthText(metric)} patterns, to a median of ${figure(test.coverage)}%`],
    ['Coverage', coverage && coverage.n > 0 && correlationText(coverage)],
  ];
  return card(
    title,
    markup`<span id="estimate-${name}"></span>`,
    plot(`${title}: ${against} against the estimate`, {
      kind: 'scatter',
      axes,
      line: error && (error.fit ?? { slope: 1, intercept: 0 }),
      series,
    }),
    facts(lines.filter(([, value]) => value)),
    worst.length > 0 &&
      markup`<details><summary>Most misjudged</summary>${list(worst.map((each) => misjudgedText(each, metric)))}</details>`,
    metricNotes(metric).map((each) => note(each)),
  );
}

function correlationText(correlation: Correlation): Markup {
  const { verdict, spearman, interval, n, withinBehaviour } = correlation;
  const range = interval !== null && ` (${intervalText(correlation)})`;
  return markup`${verdictBadge(verdict)} ρ ${rho(spearman)}${range} over ${grouped(n)}${withinBehaviour && ', within behaviours'}`;
}

function designTable(result: ValidateResult): Markup {
  const [heading, ...lines] = comparisonRows(result);
  const coverage = heading.indexOf('Coverage');
  const rows = lines.map((cells, index) =>
    cells.map((cell, column) =>
      column === coverage ? coverageBar(result.rows[index].measured.faultCoverage) : cell,
    ),
  );
  return grid([heading, ...rows], 2);
}
