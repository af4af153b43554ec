import type { DataPath, Source, Unit } from '../../hls/data-path.js';
import type { UnitEmbedding } from '../../hls/design.js';
import { distinctBits, embeddingsOf } from '../../hls/embeddings.js';
import { type Costed, pricesFor } from '../../hls/test-costs.js';
import { embeddingSources } from '../../hls/test-program.js';
import { assumedLength, type ClassPrices, GATES, measuredLength } from './costs.js';

export const SIDES = [0, 1] as const;
export type Side = (typeof SIDES)[number];

/** A unit as the method sees it. */
export interface Module {
  unit: number;
  type: number;
  /** By side, the registers that could generate for it. */
  inputs: [number[], number[]];
  /** The paper's ORS: the registers that could compact for it. */
  outputs: number[];
}

/** Its modules give equal results whenever their generators hold equal values. */
export interface ModuleType {
  /** In units of the paper's T. */
  length: number;
  resultWidth: number;
}

export interface ClassProblem {
  modules: Module[];
  types: ModuleType[];
  /** `fanIn` counts the units that it can load from. */
  registers: { width: number; fanIn: number }[];
  prices: ClassPrices;
}

/** By module, the generators of its left and right ports. This is all that the search decides. */
export type Generators = readonly (readonly [number, number])[];

export interface TypeOptions extends Costed {
  /** False for the paper's baseline, in which each module is a type of its own. */
  sharesTypes: boolean;
  /** The test length of a unit that multiplies or divides. Any other's is 1. */
  multiplierLength: number;
  /** True if that holds even where there are measured costs, as when the user has set it. */
  keepsLength?: boolean;
}

/** Leaves out the units that have no embedding. */
export function classProblemOf(dataPath: DataPath, options: TypeOptions): ClassProblem {
  const offers = dataPath.units.map((_, unit) => embeddingsByKind(dataPath, unit));
  const popularity = (kind: string): number =>
    options.sharesTypes ? offers.filter((each) => each.has(kind)).length : 0;
  const widest = Math.max(...dataPath.units.map(({ width }) => width));
  const typeOfKind = new Map<string, number>();
  const types: ModuleType[] = [];
  const modules = offers.flatMap((offer, unit): Module[] => {
    if (offer.size === 0) return [];
    const [kind, embeddings] = [...offer].sort(
      ([a, ofA], [b, ofB]) => popularity(b) - popularity(a) || ofB.length - ofA.length,
    )[0];
    if (!options.sharesTypes || !typeOfKind.has(kind))
      typeOfKind.set(kind, types.push(typeOf(dataPath.units[unit], widest, options)) - 1);
    const all = (job: keyof UnitEmbedding): number[] => [...new Set(embeddings.map((each) => each[job]))];
    return [
      { unit, type: typeOfKind.get(kind)!, inputs: [all('left'), all('right')], outputs: all('signature') },
    ];
  });
  const registers = dataPath.registers.map(({ width, input }) => ({
    width,
    fanIn: new Set(input.sources.flatMap((source) => (source.from === 'unit' ? source.index : []))).size,
  }));
  return { modules, types, registers, prices: pricesFor(options, GATES) };
}

function typeOf(
  unit: Unit,
  widest: number,
  { costs, multiplierLength, keepsLength }: TypeOptions,
): ModuleType {
  const length =
    costs && !keepsLength ? measuredLength(unit, costs, widest) : assumedLength(unit, multiplierLength);
  return { length, resultWidth: unit.resultWidth };
}

/**
 * Two units can be compared under embeddings of one kind: they are the same hardware, each port takes the same bits
 * of its generator, and a signature register sees as much of either.
 */
function embeddingsByKind(dataPath: DataPath, unit: number): Map<string, UnitEmbedding[]> {
  const { type, width, functions } = dataPath.units[unit];
  const wiringOf = (source: Source): readonly number[] => (source.from === 'constant' ? [] : source.wiring);
  const kindOfPair = new Map<number, string>();
  const kinds = new Map<string, UnitEmbedding[]>();
  for (const embedding of embeddingsOf(dataPath, unit)) {
    const pair = embedding.left * dataPath.registers.length + embedding.right;
    if (!kindOfPair.has(pair)) {
      const { ports, result } = embeddingSources(dataPath, embedding);
      const observed = distinctBits(wiringOf(result));
      kindOfPair.set(pair, JSON.stringify([type.name, width, functions, ports.map(wiringOf), observed]));
    }
    const kind = kindOfPair.get(pair)!;
    if (!kinds.has(kind)) kinds.set(kind, []);
    kinds.get(kind)!.push(embedding);
  }
  return kinds;
}
