import type { DataPath } from '../../hls/data-path.js';
import type { Findings, Role, SynthesisedDesign } from '../../hls/design.js';
import { cellPrices, type Costed, testArea } from '../../hls/test-costs.js';
import { testFigures } from '../test-figures.js';
import { selectBits } from './blocks.js';
import { rolesFor } from './selection.js';
import { depthOf, type TestPath } from './test-paths.js';

type Table = NonNullable<Findings['tables']>[number];

const WEIGHTS = {
  bilbos: 20,
  cbilbos: 35,
  generators: 14,
  signatureRegisters: 16,
  portMultiplexerInputs: 1,
  interconnects: 1,
  controlSignals: 1,
};

/** The cost by which the thesis's Tables 4.1 and 4.2 compare systems. */
export function comparisonCost(counts: Readonly<Record<string, number>>): number {
  return Object.entries(WEIGHTS).reduce((sum, [name, weight]) => sum + weight * counts[name], 0);
}

export function figuresOf(design: SynthesisedDesign, context: Costed): Record<string, number> {
  const { units, registers } = design.dataPath;
  const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
  const ports = units.flatMap((unit) => unit.ports.map(({ sources }) => sources.length));
  const inputs = [...ports, ...registers.map(({ input }) => input.sources.length)];
  const choices = [...inputs, ...units.map(({ functions }) => functions.length)];
  const counts = {
    ...testFigures(design, context),
    portMultiplexerInputs: sum(ports.filter((count) => count > 1)),
    interconnects: sum(inputs.map((count) => count + Number(count > 1))),
    controlSignals: registers.length + sum(choices.map(selectBits)),
  };
  return { ...counts, syntestCost: comparisonCost(counts) };
}

export function stageTable(
  { registers }: DataPath,
  stages: ReadonlyMap<string, readonly TestPath[]>,
  context: Costed,
): Table {
  const prices = cellPrices(context);
  const rows = [...stages].map(([stage, paths]) => {
    const roles = rolesFor(paths, registers.length);
    const count = (wanted: Role): number => roles.filter((role) => role === wanted).length;
    const depth = Math.max(0, ...paths.map(depthOf));
    return [
      stage,
      count('bilbo'),
      count('generator'),
      count('signature'),
      depth,
      testArea(registers, roles, prices),
    ];
  });
  return {
    title: 'Test points',
    columns: ['Stage', 'BILBOs', 'Generators', 'MISRs', 'Depth', 'bistArea'],
    rows,
  };
}

export function relayTable({ units }: DataPath, paths: readonly TestPath[]): Table {
  const rows = paths.flatMap(({ test, left, right, response }) =>
    Object.entries({ 'left patterns': left, 'right patterns': right, responses: response }).flatMap(
      ([what, { through }]) =>
        through
          ? [[units[test.unit].name, what, units[through.unit].name, Number(through.metric.toFixed(3))]]
          : [],
    ),
  );
  return { title: 'Relays', columns: ['Unit', 'Relayed', 'Through', 'Randomness or transparency'], rows };
}
