import { counted, grouped } from '../../diagnostics/wording.js';
import type { Synthesis, SynthResult } from '../../flows/synth-result.js';
import {
  estimateRows,
  functionalRows,
  PART_LABELS,
  partRows,
  signed,
  summaryRows,
  unitNotes,
  unitRows,
  whole,
} from '../synth-text.js';
import { countsView, coverageTiles, curveCard, sessionsCard } from './coverage-cards.js';
import type { Page } from './document.js';
import { explorer } from './explorer.js';
import { type Content, Markup, markup } from './markup.js';
import { targetCards, targetNotice } from './target-cards.js';
import {
  badge,
  card,
  coverageTile,
  facts,
  grid,
  note,
  notice,
  plot,
  row,
  tile,
  tiles,
  warningList,
} from './widgets.js';

export async function synthPage(result: SynthResult & Partial<Synthesis>): Promise<Page> {
  const { design, method, width, steps, measured, sessions, functionalTest, target, limitsReached } = result;
  const isSelfTest = measured.stimulus === 'self-test';
  const { units } = measured.parts;
  const drawings = await result.drawings?.();
  const [faultCoverage, testCoverage] = coverageTiles(measured);
  const figures = Object.entries(result.figures);
  return {
    command: 'synth',
    title: design,
    subtitle: `Made by ${method}, in ${counted(steps, 'step')}, with words of ${counted(width, 'bit')}`,
    badges: limitsReached.length > 0 && badge('search limit', 'fair'),
    body: [
      tiles(
        faultCoverage,
        testCoverage,
        units &&
          coverageTile(
            'Coverage of the units',
            units.faultCoverage,
            `of ${counted(units.faults.total, 'fault')}`,
          ),
        tile('Area', whole(measured.area), `two-input NANDs, ${signed(measured.overhead)} on plain`),
        tile(
          'Test cycles',
          grouped(measured.testCycles),
          isSelfTest
            ? `in ${counted(sessions.length, 'session')}`
            : `of ${measured.stimulus === 'atpg' ? 'generated' : 'random'} patterns`,
        ),
      ),
      // Each search limit is also a warning.
      warningList(result.warnings),
      target && targetNotice(target),
      row(
        card('What was made', facts(summaryRows(result))),
        card('Estimate and measurement', grid(estimateRows(result))),
      ),
      target && targetCards(target),
      row(
        card('Parts', grid(partRows(result))),
        functionalTest && card('The functional self-test', facts(functionalRows(result))),
      ),
      row(
        card('Area by part', partsPlot(result, 'area')),
        card('Fault coverage by part', partsPlot(result, 'faultCoverage')),
      ),
      drawings &&
        row(drawingCard('Schedule', drawings.schedule), drawingCard('Data path', drawings.dataPath)),
      row(sessionsCard(sessions), unitsCard(result)),
      row(
        curveCard(measured, isSelfTest && "At the signature registers' inputs, before aliasing."),
        card('Stuck-at faults', countsView(measured)),
      ),
      (result.tables ?? []).map(({ title, columns, rows }) => card(title, grid([columns, ...rows]))),
      explorer(result, measured),
      row(
        registersCard(result),
        figures.length > 0 && card("The method's figures", grid([['Figure', 'Value'], ...figures])),
      ),
    ],
  };
}

function partsPlot({ estimate, measured }: SynthResult, figure: 'area' | 'faultCoverage'): Markup {
  const parts = (Object.keys(PART_LABELS) as (keyof typeof PART_LABELS)[]).filter(
    (part) => measured.parts[part] && !(part === 'ports' && figure === 'area'),
  );
  return plot(`Estimated and measured ${figure === 'area' ? 'area' : 'fault coverage'} of each part`, {
    kind: 'bars',
    unit: figure === 'area' ? '' : '%',
    labels: parts.map((part) => PART_LABELS[part]),
    series: [
      {
        name: 'Estimate',
        values: parts.map((part) => (part === 'ports' ? null : (estimate.parts[part]?.[figure] ?? null))),
      },
      { name: 'Measured', values: parts.map((part) => measured.parts[part]![figure]) },
    ],
  });
}

/** Graphviz has escaped its labels. Its ids go, since both drawings use the same ones. */
function drawingCard(title: string, svg: string): Markup {
  const element = svg
    .slice(svg.indexOf('<svg'))
    .replace(/<!--[^]*?-->\n?|<title>[^<]*<\/title>\n?/g, '')
    .replace(/<g id="[^"]*"/g, '<g');
  return card(
    title,
    markup`<label class="zoom"><input type="checkbox"> Full size</label>
      <div class="drawing" role="img" aria-label="${title}">${new Markup(element)}</div>`,
  );
}

function unitsCard({ units }: SynthResult): Content {
  const rows = unitRows(units);
  if (rows.length === 0) return false;
  return card(
    'Units under test',
    grid(rows, 3),
    note('"Alone" is the coverage of the unit by itself, under as many random patterns.'),
    units.map((unit) => notice('fair', unitNotes(unit))),
  );
}

function registersCard({ registers }: SynthResult): Content {
  const rows = registers.map(({ name, role, values, width }) => [name, role, values.join(', '), width]);
  return rows.length > 0 && card('Registers', grid([['Register', 'Role', 'Holds', 'Bits'], ...rows], 3));
}
