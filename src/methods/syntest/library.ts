import type { Operator } from '../../hls/behaviour.js';
import { type Costed, type Prices, pricesFor } from '../../hls/test-costs.js';
import type { UnitType } from '../../hls/units.js';
import { gateArea } from '../../testability/estimate.js';
import { genericPrices } from '../generic-prices.js';

/** Which types one ALU may join: all but multipliers and dividers, any, or none. */
export type AluChoice = 'simple' | 'any' | 'single';

/** The technology library. */
export interface Library {
  alus: AluChoice;
  alu(operators: readonly Operator[], width: number): number;
  prices: Omit<Prices, 'unit'>;
  /** With the schedule fixed, so are a PLA's inputs and product terms, and its area grows evenly with its outputs. */
  controlSignal: number;
  /** For one bit. */
  wire: number;
}

const ARRAYS: ReadonlySet<string> = new Set(['mul', 'div']);

/** Rule 1. An ALU has one timing, whatever the library. */
export function offers({ alus }: Library, types: readonly UnitType[]): boolean {
  if (types.length === 1) return true;
  if (alus === 'single' || (alus === 'simple' && types.some(({ name }) => ARRAYS.has(name)))) return false;
  return types.every(
    ({ latency, pipelined }) => latency === types[0].latency && pipelined === types[0].pipelined,
  );
}

/** In two-input NANDs. An ALU is built as its functions side by side, and a multiplexer. */
export function genericLibrary(alus: AluChoice, controlSignal: number, context: Costed = {}): Library {
  const prices = pricesFor(context, genericPrices());
  const bitOfChoice = gateArea({ MUX2: 1 });
  const choice = (functions: number, width: number): number =>
    context.costs ? prices.multiplexer(functions, width) : (functions - 1) * width * bitOfChoice;
  return {
    alus,
    alu: (operators, width) =>
      operators.reduce(
        (sum, operator) => sum + prices.unit(operator, width),
        choice(operators.length, width),
      ),
    prices,
    controlSignal,
    wire: 1,
  };
}
