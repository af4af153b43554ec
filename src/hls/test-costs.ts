// What hardware costs a method: by its paper's table, or by a calibrated model in that table's unit.
import { refuse } from '../diagnostics/diagnostic.js';
import type { Block, Operator } from './behaviour.js';
import type { DataPath, Register } from './data-path.js';
import type { Role } from './design.js';
import type { MeasuredCosts } from './measured-costs.js';
import { unitCost } from './scheduling/unit-counts.js';
import { type SearchContext, STANDARD_UNITS, type UnitType, unitTypeOf } from './units.js';

/** A table of areas. A role never costs less than one that it can stand in for, nor a multiplexer less than a smaller one. */
export interface Prices<Priced extends Role = Role> {
  unit(operator: Operator, width: number): number;
  /** The whole register, with its test circuit. */
  register(role: Priced | 'plain', width: number): number;
  multiplexer(inputs: number, width: number): number;
}

/** The roles that embeddings give, which are all that most papers price. */
export type EmbeddingRole = Extract<Role, 'plain' | 'generator' | 'signature' | 'bilbo' | 'cbilbo'>;

export type Costed = Pick<SearchContext, 'costs'>;

/**
 * From the 16-bit areas of Parulkar (1998), Table 3.1, for one bit, in that library's cell units. It has no scan, dual or
 * circular register. Each is priced here as a generator, since all add about one multiplexer to each bit.
 */
const PLAIN_BIT = 27;
const ADDED_TO_A_BIT: Readonly<Record<Role, number>> = {
  plain: 0,
  scan: 6,
  generator: 6,
  signature: 6,
  bilbo: 16,
  cbilbo: 33,
  dual: 6,
  circular: 6,
};
/** What one more input adds to one bit of a multiplexer, as Tables 6.6 and 6.7 of the same thesis imply. */
const INPUT_BIT = 6;

export const PARULKAR: Prices = {
  // The thesis prices no unit. An adder, whose relative cost is 2, is taken to be as large as a register.
  unit: (operator, width) => (unitCost(unitTypeOf(STANDARD_UNITS, operator)) * PLAIN_BIT * width) / 2,
  register: (role, width) => (PLAIN_BIT + ADDED_TO_A_BIT[role]) * width,
  multiplexer: (inputs, width) => Math.max(0, inputs - 1) * INPUT_BIT * width,
};

const STANDS_IN_FOR: Readonly<Record<Role, readonly Role[]>> = {
  plain: [],
  scan: ['plain'],
  generator: ['plain'],
  signature: ['plain'],
  bilbo: ['generator', 'signature'],
  cbilbo: ['bilbo'],
  dual: ['plain'],
  circular: ['plain'],
};

/** A plain register of this width costs the same by a model as by the table that the model replaces. */
const ANCHOR_WIDTH = 16;

/**
 * The paper's table, unless the user gave a model. The model's areas are then scaled into the paper's unit, so that its
 * other weights and its options keep their meaning, and rounded, so that sums are exact and equal designs tie.
 */
export function pricesFor<Table extends Pick<Prices<'plain'>, 'register'>>(
  { costs }: Costed,
  paper: Table,
): Table | Prices {
  if (!costs) return paper;
  const anchor = costs.registerArea('plain', ANCHOR_WIDTH);
  if (!(anchor > 0 && anchor < Infinity)) {
    const cause = `the model gives a plain ${ANCHOR_WIDTH}-bit register an area of ${anchor}, so it cannot price hardware`;
    refuse('usage', cause, 'Calibrate on a library whose cells have areas, or leave out --costs.');
  }
  const scale = paper.register('plain', ANCHOR_WIDTH) / anchor;
  const scaled = (area: number): number => Math.max(0, Math.round(scale * area));
  const register: Prices['register'] = remembered((role, width) =>
    Math.max(
      scaled(costs.registerArea(role, width)),
      ...STANDS_IN_FOR[role].map((lesser) => register(lesser, width)),
    ),
  );
  const multiplexer = remembered((inputs: number, width) => {
    let most = 0;
    for (let fewer = 2; fewer <= inputs; fewer++) most = Math.max(most, costs.multiplexerArea(fewer, width));
    return scaled(most);
  });
  const unit: Prices['unit'] = remembered((operator, width) => scaled(costs.unitArea(operator, width)));
  return { unit, register, multiplexer };
}

/** In the unit of `bistArea`. */
export function cellPrices(context: Costed): Prices {
  return pricesFor(context, PARULKAR);
}

/** Searches ask for the same few prices millions of times. */
function remembered<Key>(price: (key: Key, width: number) => number): (key: Key, width: number) => number {
  const known = new Map<Key, number[]>();
  return (key, width) => {
    let byWidth = known.get(key);
    if (!byWidth) known.set(key, (byWidth = []));
    return (byWidth[width] ??= price(key, width));
  };
}

/** What a role adds to a plain register. */
export function addedArea<Priced extends Role>(
  prices: Pick<Prices<Priced>, 'register'>,
  role: Priced,
  width: number,
): number {
  return prices.register(role, width) - prices.register('plain', width);
}

/** What one more input adds to a multiplexer of usual size, for a search that does not know the size. */
export function inputArea(prices: Pick<Prices, 'multiplexer'>, width: number): number {
  return (prices.multiplexer(6, width) - prices.multiplexer(2, width)) / 4;
}

/** That of its dearest operator. */
export function typeArea(prices: Pick<Prices, 'unit'>, { operators }: UnitType, width: number): number {
  return operators.reduce((most, operator) => Math.max(most, prices.unit(operator, width)), 0);
}

/** The width at which to price hardware before anything is bound. */
export function widestOperation({ operations }: Block): number {
  return operations.reduce((most, { type }) => Math.max(most, type.width), 1);
}

export function testArea(
  registers: readonly Pick<Register, 'width'>[],
  roles: readonly Role[],
  prices: Prices = PARULKAR,
): number {
  return registers.reduce((sum, { width }, index) => sum + addedArea(prices, roles[index], width), 0);
}

/** Registers, their test circuits and all multiplexers: what is left to decide once the units are fixed. */
export function storageArea<Priced extends Role>(
  { units, registers }: DataPath,
  roles: readonly Priced[],
  prices: Omit<Prices<Priced>, 'unit'>,
): number {
  let area = 0;
  for (const { ports, width } of units)
    for (const { sources } of ports) area += prices.multiplexer(sources.length, width);
  registers.forEach(({ input, width }, index) => {
    area += prices.register(roles[index] ?? 'plain', width) + prices.multiplexer(input.sources.length, width);
  });
  return area;
}

/** No self-test gives a unit more patterns, unless the user asks. */
const MOST_PATTERNS = 256;
const SHARE_OF_REACH = 0.99;

/** The patterns after which a unit has shown nearly all that a self-test can show of it, which need not be all its faults. */
export function patternsNeeded(costs: MeasuredCosts, operator: Operator, width: number): number {
  const coverage = SHARE_OF_REACH * costs.unitCoverage(operator, width, MOST_PATTERNS);
  return Math.max(1, Math.min(MOST_PATTERNS, costs.testLength(operator, width, coverage)));
}
