// The text of docs/ranking.md. Every sentence that names an estimate or a method is made from the result.
import { mean, median } from 'simple-statistics';
import { errorTexts, figure, intervalText, lengthText, rho } from '../../dist/report/validate-text.js';
import { STRONG } from '../../dist/testability/judgement.js';
import { spearman } from '../../dist/testability/statistics.js';
import { code, joined, table } from './markdown.js';
import { methodSections } from './methods.js';

const ORDER = ['predicts', 'weak', 'unclear', 'fails', 'reversed', 'unjudged'];
const OF_COVERAGE = {
  predicts: 'Predict coverage',
  weak: 'Follow it, but too loosely to choose by',
  fails: 'Do not predict it',
  reversed: 'Go the opposite way',
  unclear: 'Cannot be settled by these samples',
  unjudged: 'Cannot be ranked',
};
const OF_CLAIMS = { ...OF_COVERAGE, predicts: 'Predict it', weak: 'Follow it loosely' };

/** The correlation, as positive in the expected direction. */
const signed = ({ spearman: value, expects }) => (value === null ? -2 : expects === 'rises' ? value : -value);
const names = (judged) => joined(judged.map(({ name }) => code(name)));
const ranked = (judged) =>
  judged.toSorted((a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict) || signed(b) - signed(a));
const direction = ({ expects }) => (expects === 'rises' ? '+' : '−');

export function rankingPage(result, fitted) {
  const { rows, metrics } = result;
  const designs = [...new Set(rows.map(({ design }) => design))];
  const [seen, unseen] = [true, false].map((is) => designs.filter((name) => fitted.includes(name) === is));
  const claims = ranked(metrics);
  const coverages = ranked(metrics.flatMap(({ name, coverage }) => (coverage ? { name, ...coverage } : [])));
  const methods = new Set(rows.map(({ method }) => method)).size;
  const paragraphs = [
    '# Methods and estimates, ranked',
    `All ${methods} [methods](methods.md) and all ${metrics.length} [estimates](validation.md#estimates) are measured here on the same ${designs.length} behaviours, at ${rows[0].width} bits, with default options, on the generic library. The default [model](model.md) was fitted on ${joined(seen.map(code)) || 'none of them'}, and not on ${joined(unseen.map(code))}. The behaviours are in \`testbenches/behaviours/\` and \`bench/behaviours/\`. One command remakes this page, its sentences included:`,
    '```sh\nnpm run build && node bench/ranking.js\n```',
    `ρ is Spearman's rank correlation, and Sign is the direction that it should have. To predict is to reach ${STRONG} in that direction, with a 95% interval that leaves out 0. [Validation](validation.md#verdicts) has the whole rule, and what each sample is. † marks an interval that takes the samples to be independent.`,

    '## Which estimates predict coverage',
    'Each figure of a design or a unit is ranked against measured coverage, among the alternatives that a designer would choose between: designs of one behaviour under one kind of test, or its units of one type. ‡ marks a ranking across behaviours instead. Areas and bounds claim nothing of coverage, so for them the question is whether more hardware buys more.',
    verdictList(coverages, OF_COVERAGE),
    naiveSentence(coverages),
    acrossSentence(metrics),
    table(
      [
        'Estimate',
        'Verdict',
        'Sample',
        'Sign',
        'ρ',
        '95% interval',
        'n',
        'Naive ρ',
        'Patterns',
        'Median coverage',
      ],
      coverages.map((each) => [
        code(each.name) + (each.withinBehaviour ? '' : ' ‡'),
        ...[each.verdict, each.sample, direction(each), rho(each.spearman), intervalText(each), each.n],
        rho(each.naive.spearman),
        lengthText(each),
        each.test ? `${each.test.coverage.toFixed(0)}%` : '-',
      ]),
      3,
    ),
    '![Measurements against six of the estimates](ranking.svg)',

    '## Each estimate against its own claim',
    'Most estimates claim something other than coverage.',
    verdictList(claims, OF_CLAIMS),
    naiveSentence(claims),
    naiveErrorSentence(claims),
    table(
      [
        'Estimate',
        'Verdict',
        'Against',
        'Naive predictor',
        'Sign',
        'ρ',
        '95% interval',
        'n',
        'Error',
        'Naive ρ',
        'Naive error',
      ],
      claims.map((each) => {
        const [error, naiveError] = errorTexts(each);
        return [
          ...[code(each.name), each.verdict, each.against, each.naive.name, direction(each)],
          ...[rho(each.spearman), intervalText(each), each.n, error, rho(each.naive.spearman), naiveError],
        ];
      }),
      4,
    ),
    notes(claims),
    lengthSentence(metrics),
    ...(unseen.length > 0 ? unseenSection(result, unseen) : []),

    '## Methods',
    'A self-test is judged by its signatures alone, and any other design by all its pins, so the two are ranked apart. Coverage and overhead are means over the behaviours, and test cycles are a geometric mean. Each has its place in brackets. \\* marks a method whose search stopped at its limit on some behaviour.',
    ...methodSections(result),
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}

function verdictList(judged, headings) {
  return ORDER.flatMap((verdict) => {
    const own = judged.filter((each) => each.verdict === verdict);
    return own.length > 0 || verdict === 'predicts'
      ? `- **${headings[verdict]}:** ${names(own) || 'none'}.`
      : [];
  }).join('\n');
}

function naiveSentence(judged) {
  const MARGIN = 0.05;
  const matched = judged.filter(
    (each) =>
      ['predicts', 'weak'].includes(each.verdict) &&
      Math.abs(each.naive.spearman ?? 0) > signed(each) - MARGIN,
  );
  return matched.length > 0
    ? `A naive predictor comes within ${MARGIN} of the ρ of these, or beats it: ${joined(matched.map(({ name, naive }) => `${code(name)} (${naive.name})`))}.`
    : '';
}

function naiveErrorSentence(judged) {
  const beaten = judged.filter(({ error, naive }) => error && naive.error < error.mean);
  return beaten.length > 0
    ? `Once it is fitted to the samples, a naive predictor has less error than ${names(beaten)}.`
    : '';
}

/** Across behaviours, ranking is easier, since behaviours and kinds of test differ far more than methods do. */
function acrossSentence(metrics) {
  const sentences = ['faultCoverage', 'assumedCoverage'].map((name) => {
    const { title, spearman: value, error, n } = metrics.find((metric) => metric.name === name);
    return `${title}, ${code(name)}, has ρ ${rho(value)} over ${n} designs, and is ${figure(error.mean)} points off on average.`;
  });
  return `Two estimates give a design's coverage as a number, and so can be compared across behaviours and kinds of test too. ${sentences.join(' ')}`;
}

function notes(metrics) {
  const bounds = metrics.filter(({ violations, n }) => violations !== undefined && n > 0);
  return [
    `The bounds are violated in so many of their designs: ${joined(bounds.map(({ name, violations, n }) => `${code(name)} ${violations} of ${n}`))}.`,
    ...metrics.flatMap(({ name, reason }) => (reason ? `${code(name)} is unjudged, since ${reason}.` : [])),
  ].join(' ');
}

function lengthSentence(metrics) {
  const { points } = metrics.find(({ name }) => name === 'assumedLength');
  const needs = Object.entries({ add: 'an adder', mul: 'a multiplier', cmp: 'a comparator' }).flatMap(
    ([type, noun]) => {
      const own = points.filter(({ label }) => new RegExp(`: ${type}\\d+$`).test(label));
      return own.length > 0 ? `${figure(median(own.map(({ measured }) => measured)))} for ${noun}` : [];
    },
  );
  return `\`assumedLength\` gives a multiplier four times the patterns of any other unit. The patterns really needed are ${joined(needs)}.`;
}

/** The model's figures in the table mix behaviours that it has seen with those that it has not. */
function unseenSection({ rows, metrics }, unseen) {
  const files = new Set(
    rows.filter(({ design }) => unseen.includes(design)).map(({ behaviour }) => behaviour),
  );
  const lines = ['faultCoverage', 'assumedCoverage', 'area', 'assumedArea'].map((name) => {
    const { points, error } = metrics.find((metric) => metric.name === name);
    const own = points.filter(({ behaviour }) => files.has(behaviour));
    const isRelative = error.kind === 'relative';
    const errors = own.map(
      ({ estimate, measured }) => Math.abs(estimate - measured) * (isRelative ? 100 / measured : 1),
    );
    const [estimates, measurements] = ['estimate', 'measured'].map((key) => own.map((point) => point[key]));
    return [
      code(name),
      own.length,
      rho(spearman(estimates, measurements) ?? null),
      `${figure(mean(errors))}${isRelative ? '%' : ' points'}`,
    ];
  });
  return [
    `On just the ${unseen.length} behaviours that the model was not fitted on, beside the papers' assumptions:`,
    table(['Estimate', 'Designs', 'ρ', 'Mean error'], lines, 1),
  ];
}
