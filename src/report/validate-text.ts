import { counted, grouped, listed, printable } from '../diagnostics/wording.js';
import type { ValidateResult } from '../flows/validate.js';
import type { Correlation, Metric } from '../flows/validate/metrics.js';
import { type Misjudged, STRONG } from '../testability/judgement.js';
import { page } from './coverage-text.js';
import { share, signed, whole } from './synth-text.js';
import { table } from './table.js';

/** One line for each design, with estimate and measurement side by side. */
export function comparisonRows({ rows }: ValidateResult): string[][] {
  const hasFree = rows.some(({ freeControl }) => freeControl);
  return [
    [
      'Behaviour',
      'Method',
      'Steps',
      'Units',
      'Regs',
      'Est. area',
      'Area',
      'Overhead',
      'Test cycles',
      'Est. coverage',
      'Coverage',
      'Of units',
      ...(hasFree ? ['Free control'] : []),
    ],
    ...rows.map(
      ({ design, method, steps, units, registers, estimate, measured, freeControl, limitsReached }) => [
        printable(design),
        method + (limitsReached.length > 0 ? ' *' : ''),
        ...[steps, units.length, registers.length, estimate.area, measured.area].map(whole),
        signed(measured.overhead),
        whole(measured.testCycles),
        ...[estimate.faultCoverage, measured.faultCoverage, measured.parts.units?.faultCoverage].map(share),
        ...(hasFree ? [share(freeControl?.faultCoverage)] : []),
      ],
    ),
  ];
}

export function comparisonNotes({ rows }: ValidateResult): string[] {
  const outside = rows.find(({ measured }) => measured.stimulus !== 'self-test')?.measured;
  const test =
    outside?.stimulus === 'atpg'
      ? `a test generated at effort ${outside.effort}`
      : outside && counted(outside.patterns, 'random pattern');
  return [
    ...(test ? [`A design without a self-test is measured by ${test}.`] : []),
    ...(rows.some(({ limitsReached }) => limitsReached.length > 0)
      ? ['* A search stopped at its limit.']
      : []),
  ];
}

const WORST_SHOWN = 2;

export const VERDICT_RULE = [
  `An estimate predicts if its ρ is ${STRONG} or more in the direction of its claim, and its 95% interval leaves out 0. With a smaller ρ it is weak.`,
  `If the interval takes in 0, it fails where ${STRONG} is ruled out, and is otherwise unclear. If the interval is on the wrong side, it is reversed.`,
  "An interval is by a bootstrap of behaviours. † marks Fisher's, for under five, which takes the samples to be independent.",
  'With coverage is its ρ with the measured coverage of a design or a unit, whatever it claims.',
];

export function rho(value: number | null): string {
  return value === null ? '-' : value.toFixed(2).replace('-0.00', '0.00');
}

/** To three figures, or whole. */
export function figure(value: number): string {
  return Math.abs(value) >= 100 ? whole(value) : String(Number(value.toPrecision(3)));
}

export function intervalText({ interval }: Correlation): string {
  return interval
    ? `${rho(interval.low)} to ${rho(interval.high)}${interval.method === 'fisher' ? ' †' : ''}`
    : '-';
}

/** The estimate's mean error and then the naive predictor's. */
export function errorTexts({ error, naive }: Correlation): string[] {
  const unit = error?.kind === 'relative' ? '%' : '';
  return [error?.mean, error && naive.error].map((value) =>
    value === undefined ? '-' : figure(value) + unit,
  );
}

export function lengthText({ test }: Correlation): string {
  return test ? [...new Set(test.patterns)].map(grouped).join(' to ') : '-';
}

/** One line for each estimate that has samples. */
export function metricRows(metrics: readonly Metric[]): string[][] {
  return [
    [
      'Estimate',
      'Verdict',
      'Claim',
      'ρ',
      '95% interval',
      'n',
      'Error',
      'Naive ρ',
      'Naive error',
      'Patterns',
      'With coverage',
    ],
    ...metrics
      .filter(({ n }) => n > 0)
      .map((metric) => {
        const { name, verdict, expects, spearman, n, naive, coverage } = metric;
        const [error, naiveError] = errorTexts(metric);
        return [
          ...[
            name,
            verdict,
            expects === 'rises' ? '+' : '-',
            rho(spearman),
            intervalText(metric),
            grouped(n),
          ],
          ...[error, rho(naive.spearman), naiveError, lengthText(metric)],
          coverage && coverage.spearman !== null ? `${rho(coverage.spearman)} ${coverage.verdict}` : '-',
        ];
      }),
  ];
}

export function misjudgedText(sample: Misjudged, { error }: Correlation): string {
  const { label, estimate, unbounded, measured, expectedPercentile, measuredPercentile } = sample;
  const scaled = error?.fit
    ? ` (${figure(error.fit.slope * estimate + error.fit.intercept)} once fitted)`
    : '';
  const ranks = error ? '' : `, at percentile ${measuredPercentile} and not ${expectedPercentile}`;
  return `${printable(label)}: estimated ${unbounded ? 'unbounded' : figure(estimate)}${scaled}, measured ${figure(measured)}${ranks}`;
}

/** What a reader must know beside the figures. */
export function metricNotes({ n, reason, violations, skipped }: Metric): string[] {
  return [
    ...(reason ? [`Not judged, since ${printable(reason)}.`] : []),
    ...(violations !== undefined && n > 0
      ? [`The bound is violated in ${grouped(violations)} of ${counted(n, 'design')}.`]
      : []),
    ...skipped.map(({ reason: why, designs }) => `Skipped in ${listed(designs, 3)}: ${printable(why)}.`),
  ];
}

function metricDetail(metric: Metric): string[] {
  const { name, against, sample, naive, worst } = metric;
  return [
    `${name}: against ${against}, for ${sample}; naive: ${naive.name}`,
    ...[
      ...worst.slice(0, WORST_SHOWN).map((each) => misjudgedText(each, metric)),
      ...metricNotes(metric),
    ].map((line) => `  ${line}`),
  ];
}

export function validateText(result: ValidateResult): string {
  const { refused, metrics } = result;
  const judged = metrics.filter(({ n }) => n > 0);
  return page([
    [...table(comparisonRows(result), 2), ...comparisonNotes(result)],
    refused.map(
      ({ behaviour, method, diagnostic }) =>
        `${printable(behaviour)} by ${method} was refused: ${printable(diagnostic.cause)}`,
    ),
    judged.length > 0 ? [...table(metricRows(metrics), 3), ...VERDICT_RULE] : [],
    metrics.flatMap(({ name, n, reason }) => (n > 0 ? [] : `${name} has no samples: ${printable(reason!)}.`)),
    judged.length > 0 ? ['What each misjudges most', ...judged.flatMap(metricDetail)] : [],
  ]);
}
