import { counted, grouped, listed, printable } from '../diagnostics/wording.js';
import type { CalibrateResult } from '../flows/calibrate.js';
import type { Accuracy } from '../testability/model/accuracy.js';
import type { TestKind } from '../testability/model/features.js';
import { page } from './coverage-text.js';
import { table } from './table.js';

const TEST_LABELS: Record<TestKind, string> = {
  random: 'random patterns, no scan',
  scan: 'random patterns, scan',
  generated: 'generated test',
  unitTest: 'self-test of the units',
  functional: 'functional self-test',
};

function accuracyRow(label: string, { designs, coverageError, areaError, spearman }: Accuracy): string[] {
  return [
    label,
    grouped(designs),
    `${coverageError.toFixed(2)} points`,
    `${areaError.toFixed(1)}%`,
    spearman?.toFixed(2) ?? '-',
  ];
}

export function calibrateText({
  written,
  library,
  widths,
  components,
  rows,
  refused,
  heldOut,
}: CalibrateResult): string {
  const behaviours = new Set(rows.map(({ behaviour }) => behaviour)).size;
  const summary = table(
    [
      ['Library', listed(library) || 'generic'],
      ['Widths', widths.join(', ')],
      [
        'Components',
        `${counted(components.units, 'unit')}, ${counted(components.registers, 'register')} and ${counted(components.multiplexers, 'multiplexer')}`,
      ],
      ['Designs', `${grouped(rows.length)}, of ${counted(behaviours, 'behaviour')}`],
      ...(refused.length > 0
        ? [
            [
              'Refused',
              `${grouped(refused.length)}, by ${listed([...new Set(refused.map(({ method }) => method))])}`,
            ],
          ]
        : []),
      ['Model', printable(written)],
    ],
    2,
  );
  if (!heldOut) return page([summary]);
  const { families, model, naive, byTest } = heldOut;
  return page([
    summary,
    table([
      ['Left out of the fit', 'Designs', 'Coverage error', 'Area error', 'Rank correlation'],
      accuracyRow('Model', model),
      ...Object.entries(byTest).map(([kind, own]) => accuracyRow(`  ${TEST_LABELS[kind as TestKind]}`, own)),
      accuracyRow('Naive', naive),
    ]),
    [
      `Errors are means, cross-validated over ${families} families of behaviours.`,
      "The naive predictor takes each method's mean coverage, and counts gates for area.",
    ],
  ]);
}
