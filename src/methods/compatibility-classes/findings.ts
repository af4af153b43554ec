import { type DataPath, registerName } from '../../hls/data-path.js';
import type { Findings } from '../../hls/design.js';
import { type ClassProblem, type Side, SIDES } from './modules.js';
import type { Phase } from './tabu-search.js';

export function findingsOf(
  { units }: DataPath,
  { modules }: ClassProblem,
  phases: readonly [Phase, Phase],
): Findings {
  const { tests, time, area, generators } = phases[1].best;
  const compared = tests.map(({ tested }) => tested.members.length).filter((size) => size > 1);
  const generatorsOn = (side: Side, members: number[]): string =>
    [...new Set(members.map((module) => generators[module][side]))].map(registerName).join(' ');
  return {
    figures: {
      testTime: time,
      classes: tests.length,
      comparators: compared.length,
      comparatorInputs: compared.reduce((sum, size) => sum + size, 0),
      bistGates: Math.round(area),
    },
    tables: [
      {
        title: 'Compatibility classes, with times in T',
        columns: ['Units', 'Left', 'Right', 'MISR', 'Start', 'End'],
        rows: tests.map(({ tested, signature, start, end }) => {
          const members = tested.members.toSorted((a, b) => a - b);
          const names = members.map((module) => units[modules[module].unit].name).join(' ');
          return [
            names,
            ...SIDES.map((side) => generatorsOn(side, members)),
            registerName(signature),
            start,
            end,
          ];
        }),
      },
      {
        title: 'Tabu search',
        columns: ['After', 'Moves', 'Time in T', 'BIST gates'],
        rows: [
          ['random start', 0, phases[0].path[0].time, Math.round(phases[0].path[0].area)],
          ...phases.map(({ goal, path, best }) => [
            `${goal} phase`,
            path.length - 1,
            best.time,
            Math.round(best.area),
          ]),
        ],
      },
    ],
  };
}
