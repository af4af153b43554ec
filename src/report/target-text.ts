import { counted, grouped, printable } from '../diagnostics/wording.js';
import type { StatusCode } from '../faults/status.js';
import type { Recipe, TargetResult } from '../flows/target/result.js';
import { percent, table } from './table.js';

const RANKS_SHOWN = 8;

const ESCAPES: Partial<Record<StatusCode, string>> = {
  ND: 'not detected',
  PT: 'signature unknown',
  AL: 'aliased',
};
export const FRONT_NOTE = 'The front is the trials that no other equals or beats in all three.';

/** Two trials may differ by a quarter of a gate. */
const area = (value: number): string => value.toFixed(2).replace(/^\d+/, (whole) => grouped(Number(whole)));

function recipeText({ method, option, scheduler }: Recipe): string {
  const settings = [...Object.entries(option), ...(scheduler ? [['scheduler', scheduler]] : [])];
  return [method, ...settings.map(([name, value]) => `${name}=${value}`)].join(' ');
}

/** A design that falls short is never rounded up to the target. */
function coverageText(value: number, target: number): string {
  const isRoundedUp = value < target && parseFloat(percent(value)) >= target;
  return percent(isRoundedUp ? Math.floor(100 * value) / 100 : value);
}

export function verdictText({ coverage, maxArea, maxTestCycles, met, chosen, trials }: TargetResult): string {
  const limits = [
    ...(maxArea === undefined ? [] : [`an area of ${grouped(maxArea)}`]),
    ...(maxTestCycles === undefined ? [] : [counted(maxTestCycles, 'test cycle')]),
  ];
  const target = `${coverage}% by signature${limits.length > 0 ? `, within ${limits.join(' and ')},` : ''}`;
  const trial = `trial ${chosen} of ${trials.length}, at ${coverageText(trials[chosen - 1].testCoverage, coverage)}`;
  return met
    ? `${target} is met; the smallest design is ${trial}`
    : `${target} is not met; the nearest is ${trial}`;
}

export function rankingRows({ ranking }: TargetResult): string[][] {
  return [
    [`The model's ranking, of ${counted(ranking.length, 'design')}`, 'Est. area', 'Est. coverage'],
    ...ranking
      .slice(0, RANKS_SHOWN)
      .map((each) => [
        recipeText(each),
        area(each.area),
        each.testCoverage === undefined ? '-' : percent(each.testCoverage),
      ]),
  ];
}

export function trialRows({ trials, coverage }: TargetResult): string[][] {
  return [
    ['Trial', 'Made from', 'Change', 'Area', 'Test cycles', 'Test coverage'],
    ...trials.map((each) => [
      String(each.trial),
      String(each.from ?? '-'),
      each.from ? each.change : `${recipeText(each)}: ${each.change}`,
      area(each.area),
      grouped(each.testCycles),
      coverageText(each.testCoverage, coverage),
    ]),
  ];
}

export function frontRows({ front, chosen, coverage }: TargetResult): string[][] {
  return [
    ['The front', 'Area', 'Test cycles', 'Test coverage'],
    ...front.map((each) => [
      `Trial ${each.trial}${each.trial === chosen ? ', chosen' : each.meets ? ', meets the target' : ''}`,
      area(each.area),
      grouped(each.testCycles),
      coverageText(each.testCoverage, coverage),
    ]),
  ];
}

export function escapeRows({ blockers }: TargetResult): string[][] {
  if (!blockers?.escapes.length) return [];
  return [
    ['Most escapes are in', 'Status', 'Faults'],
    ...blockers.escapes.map(({ instance, status, faults }) => [
      printable(instance),
      `${status}, ${ESCAPES[status]}`,
      grouped(faults),
    ]),
  ];
}

/** The sections that a search adds to `synth`'s report. */
export function targetSections(target: TargetResult): string[][] {
  const { blockers } = target;
  return [
    table(rankingRows(target)),
    table(trialRows(target), 3),
    [...table(frontRows(target)), FRONT_NOTE],
    blockers ? ['What blocks the target:', ...blockers.reasons.map((reason) => `  ${reason}`)] : [],
    table(escapeRows(target), 2),
  ];
}
