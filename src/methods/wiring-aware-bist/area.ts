// The paper's cost: the area of units, registers, multiplexers and wires, in µm².
import type { Operator } from '../../hls/behaviour.js';
import type { DataPath, Multiplexer } from '../../hls/data-path.js';
import { distinctBits } from '../../hls/embeddings.js';
import { type Costed, type EmbeddingRole, type Prices, pricesFor } from '../../hls/test-costs.js';
import { type Connection, place, type Placement, wireArea } from '../../testability/placement.js';

/** The width at which the paper gives its areas. */
const PAPER_WIDTH = 16;
const REGISTER: Record<EmbeddingRole, number> = {
  plain: 15_000,
  generator: 20_000,
  signature: 30_000,
  bilbo: 40_000,
  cbilbo: 50_000,
};
const MULTIPLIER = 250_000;
const ADDER = 50_000;
const MULTIPLEXER = { fixed: 1_000, perInput: 500 };
/** The paper prices only adders, subtractors and multipliers. These are taken for multipliers, and the rest for adders. */
const ARRAYS: ReadonlySet<Operator> = new Set(['mul', 'div', 'rem']);

function unitArea(operator: Operator, width: number): number {
  const scale = width / PAPER_WIDTH;
  return ARRAYS.has(operator) ? MULTIPLIER * scale ** 2 : ADDER * scale;
}

export function registerArea(kind: EmbeddingRole, width: number): number {
  return (REGISTER[kind] * width) / PAPER_WIDTH;
}

export function multiplexerArea(inputs: number, width: number): number {
  return inputs < 2 ? 0 : ((MULTIPLEXER.fixed + MULTIPLEXER.perInput * inputs) * width) / PAPER_WIDTH;
}

const PAPER: Prices<EmbeddingRole> = { unit: unitArea, register: registerArea, multiplexer: multiplexerArea };

/** The data path before any test hardware. Its blocks are the units and then the registers, each with its multiplexers. */
export class Floorplan {
  readonly prices: Prices<EmbeddingRole>;
  readonly cellArea: number;
  readonly wireArea: number;
  private readonly placement: Placement;

  constructor(
    private readonly dataPath: DataPath,
    context: Costed = {},
  ) {
    const prices = (this.prices = pricesFor(context, PAPER));
    const { units, registers } = dataPath;
    const steered = (multiplexers: readonly Multiplexer[], width: number): number =>
      multiplexers.reduce((sum, { sources }) => sum + prices.multiplexer(sources.length, width), 0);
    const areas = [
      ...units.map(
        ({ functions, ports, width }) =>
          Math.max(...functions.map(({ operator }) => prices.unit(operator, width))) + steered(ports, width),
      ),
      ...registers.map(({ input, width }) => prices.register('plain', width) + steered([input], width)),
    ];
    const connections = [
      ...units.flatMap(({ ports }, unit) => ports.flatMap((port) => this.wiresInto(port, unit))),
      ...registers.flatMap(({ input }, register) => this.wiresInto(input, units.length + register)),
    ];
    this.placement = place(areas, connections);
    this.cellArea = areas.reduce((sum, area) => sum + area, 0);
    this.wireArea = wireArea(this.placement, connections);
  }

  /** The area of further wires between a unit and a register, with every block held where it is. */
  priceWires(unit: number, register: number, bits: number): number {
    return wireArea(this.placement, [
      { from: unit, to: this.dataPath.units.length + register, weight: bits },
    ]);
  }

  /** The same for a new register of this area, which is taken to lie against the far side of the unit `beside`. */
  priceWiresToNew(unit: number, beside: number, area: number, bits: number): number {
    const [from, host, side] = [this.placement[unit], this.placement[beside], Math.sqrt(area)];
    const x = host.x + ((host.x < from.x ? -1 : 1) * (host.side + side)) / 2;
    return wireArea([from, { x, y: host.y, side }], [{ from: 0, to: 1, weight: bits }]);
  }

  /** Pins and constants have no place, so their wires are not priced. */
  private wiresInto({ sources }: Multiplexer, to: number): Connection[] {
    const bitsFrom = new Map<number, number[]>();
    for (const source of sources) {
      if (source.from === 'constant' || source.from === 'input') continue;
      const from = source.index + (source.from === 'register' ? this.dataPath.units.length : 0);
      bitsFrom.set(from, [...(bitsFrom.get(from) ?? []), ...source.wiring]);
    }
    return [...bitsFrom].map(([from, bits]) => ({ from, to, weight: distinctBits(bits) }));
  }
}
