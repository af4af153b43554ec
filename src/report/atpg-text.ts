import { counted, grouped, listed, printable } from '../diagnostics/wording.js';
import type { AtpgResult } from '../flows/atpg-result.js';
import { countLines, coverageLines, moduleLines, page, worstModuleLines } from './coverage-text.js';
import { designRows } from './design-text.js';
import { chainText, clockRow, resetNames, scanRow, settingsText } from './grade-text.js';
import { percent, seconds, table } from './table.js';

const ENDINGS = {
  complete: 'every fault was settled',
  stalled: 'ended when it found no more',
  budget: 'ended at the limit',
  interrupted: 'interrupted',
};

/** The result as the terminal report. */
export function atpgText(result: AtpgResult): string {
  const { partial, efficiency, written } = result;
  return page([
    partial ? ['PARTIAL RESULT: interrupted. The figures are those of the test made so far.'] : [],
    table([...designRows(result.design, result.netlist), ...atpgRows(result)], 2),
    countLines(result),
    coverageLines(result, 0, efficiency),
    unresolvedLines(result),
    moduleLines(result),
    worstModuleLines(result),
    written.length > 0 ? ['Written:', ...written.map((path) => `  ${printable(path)}`)] : [],
  ]);
}

export function atpgRows(result: AtpgResult): [string, string][] {
  const { netlist, resets, hold, chains, scannedFlipFlops, topUp, patterns, sequence, seed, timing } = result;
  const rows: [string, string][] = [
    clockRow(result),
    ['Reset', resets.length > 0 ? resetNames(resets) : 'none'],
  ];
  if (chains) rows.push(['Scan', chainText({ chains }, scannedFlipFlops, netlist.flipFlops)]);
  else if (netlist.flipFlops > 0) rows.push(scanRow(result));
  if (Object.keys(hold).length > 0) rows.push(['Held', settingsText(hold)]);
  if (topUp) rows.push(['Tops up', `${topUp.stimulus}, with fault coverage ${percent(topUp.faultCoverage)}`]);
  const length = `${counted(patterns, 'pattern')}${sequence ? ', in order from the start state' : ''}`;
  return [
    ...rows,
    ['Test', `${length}; seed ${seed}`],
    ['Effort', effortText(result)],
    ...(sequence ? [sequenceRow(sequence)] : []),
    [
      'Time',
      listed([
        `${seconds(timing.loadMs)} to load`,
        `${seconds(timing.stimulusMs)} to generate`,
        `${seconds(timing.simulateMs)} to confirm`,
      ]),
    ],
  ];
}

function effortText({ limits }: AtpgResult): string {
  return `${limits.effort}: for each fault, ${counted(limits.backtracks, 'backtrack')} and then ${counted(limits.conflicts, 'SAT conflict')}`;
}

function sequenceRow({
  frames,
  steps,
  stepsUsed,
  stopped,
}: NonNullable<AtpgResult['sequence']>): [string, string] {
  const millions = (count: number): string => grouped(Math.ceil(count / 1e6));
  const unrolled = frames > 0 ? `, up to ${counted(frames, 'time frame')}` : '';
  const used = `${millions(stepsUsed)} of ${millions(steps)} million steps${unrolled}`;
  return ['Sequence', `${used}; ${ENDINGS[stopped]}`];
}

export function unresolvedLines({ aborted, untestable, byClass, partial, sequence }: AtpgResult): string[] {
  const counts = (all: number, classes: number): string =>
    `${counted(all, 'fault')} (${grouped(classes)} collapsed)`;
  const remedy = partial ? '' : ` A higher --effort${sequence ? ', or more scan,' : ''} may settle them.`;
  return [
    ...(untestable > 0
      ? [
          `Untestable: ${counts(untestable, byClass.untestable)}. A hold, an X or the start state blocks every test, so they still count against coverage.`,
        ]
      : []),
    aborted > 0
      ? `Aborted: ${counts(aborted, byClass.aborted)}, with neither a test nor a proof.${remedy}`
      : 'No fault was aborted.',
  ];
}
