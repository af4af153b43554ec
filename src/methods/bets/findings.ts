import { registerName } from '../../hls/data-path.js';
import type { Findings, SynthesisedDesign } from '../../hls/design.js';
import { rounded, titled } from '../findings.js';
import type { Draft } from './draft.js';
import { edgeName } from './flow-graph.js';
import { type LoopKind, loopsOf, selfLoopRegisters } from './loops.js';

const FIGURES: Record<LoopKind, string> = {
  'data dependence': 'dataDependenceLoops',
  assignment: 'assignmentLoops',
  'sequential false': 'falseLoops',
  'register-file clique': 'registerFileCliques',
};

const MOST_OF_A_KIND = 4;
const MOST_VARIABLES = 16;

export function findingsOf(design: SynthesisedDesign, { graph, plan }: Draft): Findings {
  const { dataPath, test } = design;
  const loops = loopsOf(design);
  const kinds = Object.entries(FIGURES).map(([kind, figure]) => ({
    figure,
    own: loops.filter((loop) => loop.kind === kind),
  }));
  const variables = plan.registers.flatMap((held, register) =>
    held.map((each) => [edgeName(graph, each), rounded(each.lce), rounded(each.hse), register + 1]),
  );
  const listed = kinds.flatMap(({ own }) => own.slice(0, MOST_OF_A_KIND));
  const tables = [
    {
      title: titled('Scan variables', Math.min(variables.length, MOST_VARIABLES), variables.length),
      columns: ['Variable', 'LCE', 'HSE', 'Planned register'],
      rows: variables.slice(0, MOST_VARIABLES),
    },
    {
      title: titled('Loops', listed.length, loops.length),
      columns: ['Kind', 'Units', 'Registers', 'Scanned'],
      rows: listed.map(({ kind, units, registers }) => [
        kind,
        units.map((unit) => dataPath.units[unit].name).join(' → '),
        registers.length,
        registers
          .filter((register) => test.roles[register] === 'scan')
          .map(registerName)
          .join(' '),
      ]),
    },
  ];
  return {
    figures: {
      scanVariables: variables.length,
      plannedScanRegisters: plan.registers.length,
      ...Object.fromEntries(kinds.map(({ figure, own }) => [figure, own.length])),
      selfLoops: selfLoopRegisters(dataPath).flat().length,
    },
    tables: tables.filter(({ rows }) => rows.length > 0),
  };
}
