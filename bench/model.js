// The shipped model's error on behaviours that had no part in making it, by every method. docs/model.md has the results.
import { fileURLToPath } from 'node:url';
import { InputError, methods, synth } from '../dist/index.js';
import { table } from '../dist/report/table.js';
import { accuracyOf } from '../dist/testability/model/accuracy.js';

const own = (path) => fileURLToPath(new URL(`../${path}.ts`, import.meta.url));
const unseen = (name) => own(`test/testability/unseen/${name}`);
const example = (name) => own(`testbenches/behaviours/${name}`);
const corpus = process.env.FAULTLINE_CORPUS;
const graph = (name) => `${corpus}/circuits/dfg/${name}.dot`;

const CASES = [
  [unseen('digits'), { width: 12 }],
  [unseen('rotate'), {}],
  [unseen('blend'), { width: 6 }],
  [unseen('ones'), { width: 16 }],
  [unseen('thermostat'), { width: 8, units: { add: 1, sub: 1, cmp: 1 } }],
  [example('ar_filter'), { width: 8 }],
  [example('cascaded_loops'), { width: 16 }],
  [example('tseng'), { width: 4 }],
  ...(corpus
    ? [
        [graph('horner_bezier_surf_dfg__12'), { width: 12, steps: 12 }],
        [graph('motion_vectors_dfg__7'), { width: 4, units: { mul: 2, add: 2 } }],
        [graph('feedback_points_dfg__7'), { width: 6 }],
      ]
    : []),
];
if (!corpus) console.error('FAULTLINE_CORPUS is not set, so the three graphs are left out.');

const results = [];
for (const [behaviour, settings] of CASES) {
  for (const { name: method } of (await methods()).methods) {
    try {
      results.push(await synth({ behaviour, method, ...settings, threads: 1 }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  console.error(`${behaviour}: ${results.length} designs so far`);
}

function row(label, some, pick = ({ estimate }) => estimate) {
  const { designs, coverageError, areaError, spearman } = accuracyOf(
    some.map((each) => [pick(each), each.measured]),
  );
  const worst = Math.max(
    ...some.map((each) => Math.abs(pick(each).faultCoverage - each.measured.faultCoverage)),
  );
  return [
    label,
    String(designs),
    ...[coverageError, worst, areaError].map((each) => each.toFixed(1)),
    spearman?.toFixed(2) ?? '-',
  ];
}

const testOf = ({ method, measured }) =>
  method === 'functional-bist'
    ? 'functional self-test'
    : measured.scannedFlipFlops > 0
      ? 'scan'
      : measured.stimulus;
const rowsBy = (keyOf) =>
  [...new Set(results.map(keyOf))].map((key) =>
    row(
      key,
      results.filter((each) => keyOf(each) === key),
    ),
  );
const assuming = results.filter(({ estimate }) => estimate.assumed.faultCoverage !== undefined);
const rows = [
  ['', 'Designs', 'Coverage error', 'Worst', 'Area error, %', 'Rank correlation'],
  row('all', results),
  ...rowsBy(testOf),
  ...rowsBy(({ design }) => design),
  row('estimate.assumed', assuming, ({ estimate }) => estimate.assumed),
];
console.log(table(rows).join('\n'));
