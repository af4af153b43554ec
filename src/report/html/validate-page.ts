import { counted, grouped, printable } from '../../diagnostics/wording.js';
import type { Metric, ValidateResult, ValidationRow } from '../../flows/validate.js';
import { comparisonNotes, comparisonRows } from '../validate-text.js';
import type { Unit } from './data.js';
import type { Page } from './document.js';
import { type Markup, markup } from './markup.js';
import {
  badge,
  card,
  code,
  coverageBar,
  diagnostic,
  grid,
  list,
  note,
  plot,
  row,
  tile,
  tiles,
  warningList,
} from './widgets.js';

type Figure = 'area' | 'overhead' | 'faultCoverage';

const FIGURES: Record<Figure, [label: string, unit: Unit]> = {
  area: ['Area', ''],
  overhead: ['Overhead', '%'],
  faultCoverage: ['Fault coverage', '%'],
};

export function validatePage(result: ValidateResult): Page {
  const { rows, refused } = result;
  const metrics = result.metrics.filter(
    (metric): metric is Metric & { name: Figure } => metric.name in FIGURES,
  );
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
        metrics.map(({ name, spearman, n }) =>
          tile(
            FIGURES[name][0],
            spearman?.toFixed(2) ?? '-',
            `${spearman === null ? 'no ' : ''}rank correlation over ${counted(n, 'design')}`,
          ),
        ),
      ),
      warningList(warnings),
      row(metrics.map(({ name }) => scatterCard(name, rows))),
      card(
        'Designs',
        designTable(result),
        comparisonNotes(result).map((each) => note(each)),
      ),
      refusals.length > 0 && card('Refused', list(refusals)),
    ],
  };
}

function scatterCard(figure: Figure, rows: readonly ValidationRow[]): Markup {
  const [title, unit] = FIGURES[figure];
  // Every plot has every method, so that each keeps its colour.
  const series = [...new Set(rows.map(({ method }) => method))].map((name) => ({
    name,
    points: rows.flatMap(({ design, method, estimate: { [figure]: x }, measured }) =>
      method === name && x !== undefined ? { x, y: measured[figure], label: printable(design) } : [],
    ),
  }));
  if (series.every(({ points }) => points.length === 0))
    return card(title, note('No design has this estimate.'));
  return card(
    title,
    plot(`${title}: each design's measurement against its estimate`, { kind: 'scatter', unit, series }),
  );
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
