import { counted, grouped, printable } from '../diagnostics/wording.js';
import type { ValidateResult } from '../flows/validate.js';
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

export function validateText(result: ValidateResult): string {
  const { refused, metrics } = result;
  return page([
    [...table(comparisonRows(result), 2), ...comparisonNotes(result)],
    refused.map(
      ({ behaviour, method, diagnostic }) =>
        `${printable(behaviour)} by ${method} was refused: ${printable(diagnostic.cause)}`,
    ),
    table([
      ['Estimate', 'Rank correlation', 'Designs'],
      ...metrics.map(({ name, spearman, n }) => [name, spearman?.toFixed(2) ?? '-', grouped(n)]),
    ]),
  ]);
}
