import { registerName } from '../../hls/data-path.js';
import type { Findings } from '../../hls/design.js';
import type { Enhancement } from './enhancement.js';
import { Enhanced, type Move, OUTPUT, testPointsOf } from './moves.js';

/** By unit. */
export interface UnitPotentials {
  controllability: number[];
  observability: number[];
}

const CONVERSIONS = { generate: 'generates', compact: 'compacts', concurrent: 'does both at once' };

/** Areas are in µm², with wires at their true area whatever price the search put on them. */
export function findingsOf({ enhanced, repairs }: Enhancement, potentials: UnitPotentials): Findings {
  const { layout, moves } = enhanced;
  const { floorplan, dataPath } = layout;
  const { registers, multiplexers, wires } = new Enhanced(layout).areaOf(moves);
  const before = floorplan.cellArea + floorplan.wireArea;
  const added = registers + multiplexers + wires;
  const { numberOf } = testPointsOf(layout, moves);
  const nameOf = (register: number): string =>
    layout.isSpare(register) && !moves.some((move) => move.register === register)
      ? 'an added register'
      : registerName(numberOf(register));
  const describe = (move: Move): string => {
    const register = nameOf(move.register);
    if (move.kind !== 'connect') return `${register} ${CONVERSIONS[move.kind]}`;
    const { name } = dataPath.units[move.unit];
    const path =
      move.terminal === OUTPUT
        ? `${name} to ${register}`
        : `${register} to the ${['left', 'right'][move.terminal]} of ${name}`;
    return `${layout.exists(move) ? 'select' : 'connect'} ${path}`;
  };
  return {
    figures: {
      areaBefore: Math.round(before),
      areaAfter: Math.round(before + added),
      areaOverhead: before > 0 ? Math.round((10_000 * added) / before) / 100 : 0,
      wireAreaBefore: Math.round(floorplan.wireArea),
      conversionArea: Math.round(registers),
      testMultiplexerArea: Math.round(multiplexers),
      testWireArea: Math.round(wires),
      testConnections: moves.filter((move) => move.kind === 'connect' && !layout.exists(move)).length,
      movesMade: repairs.length,
      movesKept: moves.length,
    },
    tables: [
      {
        title: 'Enhancement potentials',
        columns: ['Unit', 'RTCEP', 'RTOEP'],
        rows: dataPath.units.map(({ name }, unit) => [
          name,
          potentials.controllability[unit],
          potentials.observability[unit],
        ]),
      },
      {
        title: 'Testability moves',
        columns: ['Step', 'For', 'Move', 'Cost', 'Outcome'],
        rows: repairs.map(({ stage, unit, move, cost }) => [
          stage,
          dataPath.units[unit].name,
          describe(move),
          Math.round(cost),
          enhanced.has(move) ? 'kept' : 'pruned',
        ]),
      },
    ],
  };
}
