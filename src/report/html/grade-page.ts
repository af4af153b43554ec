import { counted, grouped } from '../../diagnostics/wording.js';
import type { GradeResult } from '../../flows/grade-result.js';
import { classifiedLines } from '../coverage-text.js';
import { designRows } from '../design-text.js';
import { gradeRows, responseLines, unknownStateLines, wasNotGraded } from '../grade-text.js';
import { countsView, coverageTiles, curveCard, partBadge, partNotice } from './coverage-cards.js';
import type { Page } from './document.js';
import { explorer } from './explorer.js';
import { badge, card, facts, notice, row, tile, tiles, warningList } from './widgets.js';

export function gradePage(result: GradeResult): Page {
  const { design, netlist, patterns, partial, stimulus, mismatches = 0, possibleCredit = 0 } = result;
  const stopped = `Partial result: interrupted after ${counted(patterns, 'pattern')}, for which every figure is exact.`;
  const run = card('What was run', facts([...designRows(design, netlist), ...gradeRows(result)]));
  const responses = notice(mismatches > 0 ? 'bad' : 'good', responseLines(result));
  const page: Omit<Page, 'body'> = {
    command: 'grade',
    title: design,
    subtitle: `Stuck-at fault coverage of ${counted(netlist.cells, 'cell')}`,
    badges: [
      partBadge(result),
      partial && badge('partial', 'poor'),
      mismatches > 0 && badge('responses differ', 'bad'),
    ],
  };
  if (wasNotGraded(result)) return { ...page, body: [responses, warningList(result.warnings), run] };
  return {
    ...page,
    body: [
      partial && notice('poor', [stopped]),
      partNotice(result),
      tiles(
        coverageTiles(result, possibleCredit),
        tile(
          'Patterns',
          grouped(patterns),
          stimulus.kind === 'random' ? `random, from seed ${stimulus.seed}` : 'from a file',
        ),
      ),
      responses,
      notice('good', classifiedLines(result)),
      notice('fair', unknownStateLines(result)),
      warningList(result.warnings),
      row(
        curveCard(result, possibleCredit > 0 && 'The curve gives no credit for possibly detected faults.'),
        card('Stuck-at faults', countsView(result)),
      ),
      explorer(result, result),
      run,
    ],
  };
}
