import { counted, grouped } from '../../diagnostics/wording.js';
import type { BistResult } from '../../flows/bist-result.js';
import { expectedLines, selfTestRows, shortestLines } from '../bist-text.js';
import { classifiedLines, timeRow } from '../coverage-text.js';
import { designRows } from '../design-text.js';
import { percent } from '../table.js';
import {
  countsView,
  coverageTiles,
  curveCard,
  partBadge,
  partNotice,
  sessionsCard,
} from './coverage-cards.js';
import type { Page } from './document.js';
import { explorer } from './explorer.js';
import { badge, card, facts, notice, row, tile, tiles, warningList } from './widgets.js';

export function bistPage(result: BistResult): Page {
  const { design, netlist, patterns, sessions, faults, expected, shortest, misrInputCoverage } = result;
  return {
    command: 'bist',
    title: design,
    subtitle: `Self-test of ${counted(netlist.cells, 'cell')}, graded by signature`,
    badges: [partBadge(result), expected?.matches === false && badge('wrong signature', 'bad')],
    body: [
      partNotice(result),
      tiles(
        coverageTiles(result),
        tile('Aliased faults', grouped(faults.aliased), `${percent(misrInputCoverage)} before aliasing`),
        tile('Patterns', grouped(patterns), `in ${counted(sessions.length, 'session')}`),
      ),
      notice(expected?.matches ? 'good' : 'bad', expectedLines(result)),
      notice(shortest?.cycles === undefined ? 'fair' : 'good', shortestLines(result)),
      notice('good', classifiedLines(result)),
      warningList(result.warnings),
      sessionsCard(sessions),
      row(
        curveCard(result, "At the signature registers' inputs, before aliasing."),
        card('Stuck-at faults', countsView(result)),
      ),
      explorer(result, result),
      card('What was run', facts([...designRows(design, netlist), ...selfTestRows(result), timeRow(result)])),
    ],
  };
}
