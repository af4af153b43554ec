import type { DataPath, Multiplexer } from '../../hls/data-path.js';
import type { Role } from '../../hls/design.js';

export type TestRole = Extract<Role, 'plain' | 'generator' | 'signature' | 'bilbo' | 'cbilbo'>;

/** Table 3 of the paper is for this width. Other widths are priced in proportion. */
const TABLE_WIDTH = 8;
const REGISTERS: Record<TestRole, number> = {
  plain: 208,
  generator: 256,
  signature: 304,
  bilbo: 388,
  cbilbo: 596,
};
/** By number of inputs. */
const MULTIPLEXERS: readonly number[] = [0, 0, 80, 176, 208, 300, 320, 350];

export function registerTransistors(role: TestRole, width: number): number {
  return (REGISTERS[role] * width) / TABLE_WIDTH;
}

/** One that is larger than any in the table is the cheapest tree of those that are. */
export function multiplexerTransistors(inputs: number, width: number): number {
  const costs = [...MULTIPLEXERS];
  while (costs.length <= inputs)
    costs.push(
      Math.min(...MULTIPLEXERS.slice(2).map((cost, index) => cost + costs[costs.length - index - 1])),
    );
  return (costs[inputs] * width) / TABLE_WIDTH;
}

/** Registers and multiplexers. The units are left out, as in the paper. */
export function transistorsOf(dataPath: DataPath, roles: readonly TestRole[] = []): number {
  return [
    ...dataPath.registers.map(({ width }, index) => registerTransistors(roles[index] ?? 'plain', width)),
    ...multiplexersOf(dataPath).map(({ inputs, width }) => multiplexerTransistors(inputs, width)),
  ].reduce((sum, each) => sum + each, 0);
}

export function multiplexersOf({ units, registers }: DataPath): { inputs: number; width: number }[] {
  const sized = ({ sources }: Multiplexer, width: number): { inputs: number; width: number } => ({
    inputs: sources.length,
    width,
  });
  return [
    ...units.flatMap(({ ports, width }) => ports.map((port) => sized(port, width))),
    ...registers.map(({ input, width }) => sized(input, width)),
  ].filter(({ inputs }) => inputs > 1);
}

/** In percent. The paper's tables divide by the area with test hardware, and not by the reference. */
export function overheadOf(area: number, reference: number): number {
  return area === 0 ? 0 : Math.round((1000 * (area - reference)) / area) / 10;
}
