// The tables that rank methods. Each compares designs that are measured in one way, on behaviours that all its methods take.
import { geometricMean, mean } from 'simple-statistics';
import { METHODS } from '../../dist/methods/table.js';
import { whole } from '../../dist/report/synth-text.js';
import { code, joined, table } from './markdown.js';

const unique = (items) => [...new Set(items)];
const testsItself = ({ measured }) => measured.stimulus === 'self-test';
const WITH_FILES = METHODS.flatMap(({ name, usesRegisterFiles }) => (usesRegisterFiles ? name : []));
/** For each, 1 if more is better. */
const GOALS = { coverage: 1, overhead: -1, cycles: -1 };

export function methodSections({ rows }) {
  const outside = rows.filter((row) => !testsItself(row));
  const shared = commonTo(outside);
  const rest = outside.filter(({ design }) => !shared.includes(design));
  return [
    '### Self-tests, by signature',
    ...ranking(rows.filter(testsItself)),
    '### Measured from outside',
    `These get ${whole(outside[0].measured.patterns)} random patterns, with any scan cells loaded and observed, and their test cycles include the shifts. Most of their papers use generated tests, under which [they are compared too](scan.md#measured). The overhead of ${joined(WITH_FILES.map(code))} includes the register files that their papers assume.`,
    ...ranking(outside),
    ...(rest.length > 0
      ? ['Some methods refuse the other behaviours, which branch or loop.', ...ranking(rest)]
      : []),
  ];
}

/** The behaviours that every method of these rows has a row for. */
function commonTo(rows) {
  const methods = unique(rows.map(({ method }) => method));
  return unique(rows.map(({ design }) => design)).filter(
    (name) => rows.filter(({ design }) => design === name).length === methods.length,
  );
}

function ranking(rows) {
  const designs = commonTo(rows);
  const methods = unique(rows.map(({ method }) => method))
    .map((name) =>
      summaryOf(
        name,
        rows.filter(({ method, design }) => method === name && designs.includes(design)),
      ),
    )
    .sort((a, b) => b.coverage - a.coverage);
  const gain = (a, b, goal) => GOALS[goal] * (a[goal] - b[goal]);
  const place = (method, goal) => 1 + methods.filter((other) => gain(other, method, goal) > 0).length;
  const beats = (a, b) => {
    const gains = Object.keys(GOALS).map((goal) => gain(a, b, goal));
    return gains.every((each) => each >= 0) && gains.some((each) => each > 0);
  };
  const named = (test) => joined(methods.filter(test).map(({ name }) => code(name)));
  const best = (goal) => named((method) => place(method, goal) === 1);
  const beaten = named((method) => methods.some((other) => beats(other, method)));
  return [
    table(
      ['Method', 'Coverage, %', 'Least, %', 'Of units, %', 'Overhead, %', 'Test cycles'],
      methods.map((method) => [
        code(method.name) + (method.isLimited ? ' \\*' : ''),
        `${method.coverage.toFixed(1)} (${place(method, 'coverage')})`,
        method.least.toFixed(1),
        method.units.toFixed(1),
        `${method.overhead.toFixed(1)} (${place(method, 'overhead')})`,
        `${whole(method.cycles)} (${place(method, 'cycles')})`,
      ]),
      1,
    ),
    `Over ${joined(designs.map(code))}, the most coverage is from ${best('coverage')}, and ${best('overhead') === best('coverage') ? 'so is the least overhead' : `the least overhead from ${best('overhead')}`}.` +
      (beaten
        ? ` Another method is better in coverage, overhead or test cycles, and worse in none, than each of ${beaten}.`
        : ''),
  ];
}

/** Rounded as they are shown, so that figures which look equal tie. */
function summaryOf(name, rows) {
  const all = (figure) => rows.map(({ measured }) => figure(measured));
  const tenths = (value) => Math.round(10 * value) / 10;
  return {
    name,
    coverage: tenths(mean(all(({ faultCoverage }) => faultCoverage))),
    least: Math.min(...all(({ faultCoverage }) => faultCoverage)),
    units: mean(all(({ parts }) => parts.units.faultCoverage)),
    overhead: tenths(mean(all(({ overhead }) => overhead))),
    cycles: Math.round(geometricMean(all(({ testCycles }) => testCycles))),
    isLimited: rows.some(({ limitsReached }) => limitsReached.length > 0),
  };
}
