import type { DataPath, Source } from '../../hls/data-path.js';
import { heardBy } from '../../testability/register-graph.js';
import { fileAt } from '../register-files.js';

/** The paper counts all inputs and constants as one source, and all outputs as one sink. */
export const IN = 'in';
const OUT = 'out';

/** By destination, and then by source, how many transfers an interconnect makes. */
export type Wires = Map<string, Map<string, number>>;

export const unitEnd = (unit: number): string => `unit ${unit}`;
export const fileEnd = (unit: number, port: number): string => `file ${fileAt(unit, port)}`;

/** A register that feeds others is a transfer unit, and so is both a source and a destination. */
export function sourceEnd(source: Source): string {
  return source.from === 'unit'
    ? unitEnd(source.index)
    : source.from === 'register'
      ? `register ${source.index}`
      : IN;
}

/** By register, the destinations that writing it amounts to. */
export function destinationsOf({ units, registers }: DataPath): string[][] {
  const ends = registers.map((): string[] => []);
  units.forEach(({ ports }, unit) =>
    ports.forEach((port, side) =>
      heardBy(port, 'register').forEach((each) => ends[each].push(fileEnd(unit, side))),
    ),
  );
  for (const index of new Set(registers.flatMap(({ input }) => heardBy(input, 'register'))))
    ends[index].push(`register ${index}`);
  return ends.map((own) => (own.length > 0 ? own : [OUT]));
}

export function wiresOf(dataPath: DataPath): Wires {
  const wires: Wires = new Map();
  const add = (source: string, destination: string): void => {
    const sources = wires.get(destination) ?? new Map<string, number>();
    wires.set(destination, sources.set(source, (sources.get(source) ?? 0) + 1));
  };
  destinationsOf(dataPath).forEach((destinations, register) => {
    const { sources, select } = dataPath.registers[register].input;
    for (const used of select.values()) for (const end of destinations) add(sourceEnd(sources[used]), end);
  });
  dataPath.units.forEach(({ ports }, unit) =>
    ports.forEach(({ sources, select }, side) => {
      for (const used of select.values()) if (sources[used].from === 'constant') add(IN, fileEnd(unit, side));
    }),
  );
  return wires;
}

/** The distinct pairs of a source and a destination. */
export function interconnectsOf(dataPath: DataPath): number {
  return [...wiresOf(dataPath).values()].reduce((sum, { size }) => sum + size, 0);
}
