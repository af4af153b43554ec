import { counted, grouped } from '../../diagnostics/wording.js';
import type { AtpgResult } from '../../flows/atpg-result.js';
import { atpgRows, unresolvedLines } from '../atpg-text.js';
import { designRows } from '../design-text.js';
import { countsView, coverageTiles, curveCard } from './coverage-cards.js';
import type { Page } from './document.js';
import { explorer } from './explorer.js';
import { badge, card, coverageTile, facts, notice, row, tile, tiles, warningList } from './widgets.js';

export function atpgPage(result: AtpgResult): Page {
  const { design, netlist, patterns, partial, sequence, topUp, efficiency, aborted } = result;
  const joined =
    topUp && `The first ${counted(topUp.patterns, 'pattern')} are those of the test that was topped up.`;
  return {
    command: 'atpg',
    title: design,
    subtitle: `A generated stuck-at test for ${counted(netlist.cells, 'cell')}`,
    badges: [partial && badge('partial', 'poor')],
    body: [
      partial &&
        notice('poor', ['Partial result: interrupted. The figures are those of the test made so far.']),
      tiles(
        coverageTiles(result),
        coverageTile('Efficiency', efficiency, `${aborted > 0 ? grouped(aborted) : 'none'} aborted`),
        tile(
          'Patterns',
          grouped(patterns),
          topUp ? 'added' : sequence ? 'in order, from the start state' : 'compacted',
        ),
      ),
      notice(aborted > 0 ? 'fair' : 'good', unresolvedLines(result)),
      warningList(result.warnings),
      row(curveCard(result, joined), card('Stuck-at faults', countsView(result))),
      explorer(result, result),
      card('What was run', facts([...designRows(design, netlist), ...atpgRows(result)])),
    ],
  };
}
