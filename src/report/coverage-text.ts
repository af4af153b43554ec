import { counted, grouped, printable } from '../diagnostics/wording.js';
import type { ModuleCoverage } from '../faults/modules.js';
import type { FaultCounts } from '../faults/status.js';
import type { CoverageResult } from '../flows/coverage-result.js';
import type { Interval } from '../flows/scale/sample.js';
import { percent, seconds, table } from './table.js';

const MOST_MODULES = 30;
const WORST_MODULES = 5;

export const COUNT_LABELS: [keyof FaultCounts, string][] = [
  ['detected', 'Detected'],
  ['possiblyDetected', 'Possibly detected'],
  ['undetectable', 'Undetectable'],
  ['aliased', 'Aliased'],
  ['undetected', 'Undetected'],
  ['total', 'Total'],
];

/** Sections of lines, with a blank line between those that have any. */
export function page(sections: string[][]): string {
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

export function timeRow({ timing }: CoverageResult): [string, string] {
  return [
    'Time',
    `${seconds(timing.loadMs)} to load, ${seconds(timing.stimulusMs + timing.simulateMs)} to simulate`,
  ];
}

/** Says so if the figures are not those of all the faults. */
export function partLines({ faults, shard, sample }: CoverageResult): string[] {
  if (shard) {
    const all = counted(shard.totalFaults, shard.sampling ? 'sampled fault' : 'fault');
    return [
      `SHARD ${shard.index} OF ${shard.count}: every figure is for its own ${grouped(faults.total)} of ${all}.`,
      "  faultline merge joins the shards' --json results.",
    ];
  }
  if (!sample) return [];
  return [
    `ESTIMATE from a random sample of ${grouped(sample.size)} of ${counted(sample.population, 'fault')}, sample seed ${sample.seed}.`,
    "  The counts are the sample's, and every coverage is an estimate.",
  ];
}

/** Rounded outwards, so that it claims no more than is known. */
export function intervalText({ low, high }: Interval, confidence: number): string {
  const [from, to] = [Math.floor(100 * low + 1e-9), Math.ceil(100 * high - 1e-9)];
  return `${percent(from / 100)} to ${percent(to / 100)} with ${confidence}% confidence`;
}

export function countLines({ faults, collapsed, sample }: CoverageResult): string[] {
  const rows = COUNT_LABELS.filter(([key]) => key !== 'aliased' || faults.aliased > 0).map(([key, label]) => [
    label,
    grouped(faults[key]),
    grouped(collapsed[key]),
  ]);
  return table([[sample ? 'Sampled faults' : 'Stuck-at faults', 'All', 'Collapsed'], ...rows]);
}

export function coverageLines(
  { faultCoverage, testCoverage, sample }: CoverageResult,
  possibleCredit: number = 0,
  efficiency?: number,
): string[] {
  const detected = possibleCredit ? `(detected + ${possibleCredit} x possibly detected)` : 'detected';
  const [fault, test, ...rest] = table([
    ['Fault coverage', percent(faultCoverage)],
    ['Test coverage', percent(testCoverage)],
    ...(efficiency === undefined ? [] : [['Efficiency', percent(efficiency)]]),
  ]);
  if (sample) {
    const range = (interval: Interval): string => `estimated, ${intervalText(interval, sample.confidence)}`;
    return [`${fault}  ${range(sample.faultCoverage)}`, `${test}  ${range(sample.testCoverage)}`];
  }
  return [
    `${fault}  ${detected} / total`,
    `${test}  ${detected} / (total - undetectable)`,
    ...rest.map((line) => `${line}  (total - aborted) / total`),
  ];
}

export function classifiedLines({ classified }: CoverageResult): string[] {
  if (!classified) return [];
  const { redundant, missed, aborted } = classified;
  const open = aborted > 0 ? `, and ${grouped(aborted)} not settled at this --effort` : '';
  const total = counted(redundant + missed + aborted, 'escaped fault');
  return [`Of ${total}: ${grouped(redundant)} proved redundant, ${grouped(missed)} merely missed${open}.`];
}

const missed = ({ faults }: ModuleCoverage): number => faults.total - faults.detected - faults.undetectable;

function moduleTable(title: string, modules: ModuleCoverage[]): string[] {
  const rows = modules.map((each) => [
    each.path ? printable(each.path) : '(top)',
    printable(each.module ?? ''),
    grouped(each.faults.total),
    grouped(missed(each)),
    percent(each.faultCoverage),
  ]);
  return table([[title, 'Module', 'Faults', 'Missed', 'Coverage'], ...rows], 2);
}

export function moduleLines({ modules }: CoverageResult): string[] {
  if (modules.length < 2) return [];
  const rest = modules.length - MOST_MODULES;
  const more = rest > 0 ? [`and ${counted(rest, 'more instance')}; --json lists them all`] : [];
  return [...moduleTable('Instance', modules.slice(0, MOST_MODULES)), ...more];
}

export function worstModuleLines({ modules }: CoverageResult): string[] {
  const worst = modules.filter((each) => missed(each) > 0).sort((a, b) => missed(b) - missed(a));
  if (modules.length < 2 || worst.length === 0) return [];
  const shown = worst.slice(0, Math.min(WORST_MODULES, Math.ceil(modules.length / 2)));
  return ['Worst modules, by faults missed:', ...moduleTable('Instance', shown)];
}
