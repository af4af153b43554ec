import type { DataPath } from '../../hls/data-path.js';
import { type Costed, type EmbeddingRole, type Prices, pricesFor } from '../../hls/test-costs.js';

/** The units are left out, as in the paper. */
export type Transistors = Omit<Prices<EmbeddingRole>, 'unit'>;

/** Table 3 of the paper is for this width. Other widths are priced in proportion. */
const TABLE_WIDTH = 8;
const REGISTERS: Record<EmbeddingRole, number> = {
  plain: 208,
  generator: 256,
  signature: 304,
  bilbo: 388,
  cbilbo: 596,
};
/** By number of inputs. */
const MULTIPLEXERS: readonly number[] = [0, 0, 80, 176, 208, 300, 320, 350];

export function registerTransistors(role: EmbeddingRole, width: number): number {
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

export function transistorsFor(context: Costed): Transistors {
  return pricesFor<Transistors>(context, {
    register: registerTransistors,
    multiplexer: multiplexerTransistors,
  });
}

/** Of all the multiplexers. A single source needs none. */
export function multiplexerInputsOf({ units, registers }: DataPath): number {
  return [...units.flatMap(({ ports }) => ports), ...registers.map(({ input }) => input)].reduce(
    (sum, { sources: { length } }) => sum + (length > 1 ? length : 0),
    0,
  );
}

/** In percent. The paper's tables divide by the area with test hardware, and not by the reference. */
export function overheadOf(area: number, reference: number): number {
  return area === 0 ? 0 : Math.round((1000 * (area - reference)) / area) / 10;
}
