import type { Part } from '../../hls/verilog/module-body.js';
import type { Size } from './model.js';

export const PARTS = ['units', 'registers', 'multiplexers', 'controller', 'testLogic', 'ports'] as const;
export type AnyPart = Part | 'ports';

/** By name, the amounts that an equation weighs and adds up. */
export type Terms = Record<string, number>;

function addTo(terms: Terms, name: string, amount: number): void {
  if (amount !== 0) terms[name] = (terms[name] ?? 0) + amount;
}

export function weighed(terms: Terms, weights: Terms): number {
  return Object.entries(terms).reduce((sum, [name, amount]) => sum + amount * weights[name], 0);
}

/** The terms of one part's area and of its count of faults. */
export class SizeTerms {
  readonly area: Terms = {};
  readonly faults: Terms = {};

  add(name: string, each: Size, count: number | boolean): void {
    addTo(this.area, name, each.area * Number(count));
    addTo(this.faults, name, each.faults * Number(count));
  }
}

/** The faults of one part: how many there are, how many reach the tester, and how many each cause of escapes touches. */
export class Tally {
  total = 0;
  exposed = 0;
  private readonly terms: Terms = {};

  add(name: string, faults: number): void {
    addTo(this.terms, name, faults);
  }

  shares(): Terms {
    return Object.fromEntries(
      Object.entries(this.terms).map(([name, faults]) => [name, faults / this.total]),
    );
  }
}
