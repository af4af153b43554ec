// Reads the measured components at any width.
import type { Operator } from '../../hls/behaviour.js';
import type { UnitFunction } from '../../hls/data-path.js';
import type { Role } from '../../hls/design.js';
import type { MeasuredCosts } from '../../hls/measured-costs.js';
import { MOST_PATTERNS } from '../../stimulus/block.js';
import type { Components, MeasuredUnit, Size } from './model.js';
import { wholeCells } from './unit-shape.js';

/** Their hard faults need many operand bits at set values, so the logarithm of a detection probability grows with the width. */
export const RESISTANT: ReadonlySet<Operator> = new Set(['div', 'rem', 'shl', 'shr', 'eq', 'ne', 'lt', 'le']);

/** The entries on either side of a place, each with its weight, or else the nearest. */
function around<Entry>(
  entries: readonly Entry[],
  placeOf: (entry: Entry) => number,
  at: number,
): [Entry, number][] {
  const sorted = entries.toSorted((a, b) => placeOf(a) - placeOf(b));
  const [below, above] = [
    sorted.findLast((each) => placeOf(each) <= at),
    sorted.find((each) => placeOf(each) >= at),
  ];
  if (!below || !above || placeOf(below) === placeOf(above)) return [[(below ?? above)!, 1]];
  const share = (at - placeOf(below)) / (placeOf(above) - placeOf(below));
  return [
    [below, 1 - share],
    [above, share],
  ];
}

/** Interpolates the size of one cell, of which an entry has `cellsOf`. */
function cellOf<Entry extends Size>(near: [Entry, number][], cellsOf: (entry: Entry) => number): Size {
  const mean = (key: keyof Size): number =>
    near.reduce((sum, [entry, weight]) => sum + (weight * entry[key]) / cellsOf(entry), 0);
  return { area: mean('area'), faults: mean('faults') };
}

function unitsAround({ units }: Components, own: UnitFunction, width: number): [MeasuredUnit, number][] {
  const alike = units.filter(({ operator, signed }) => operator === own.operator && signed === own.signed);
  return around(alike, (each) => each.width, width);
}

/** One of the cells that `shapeOf` counts. */
export function unitCell(components: Components, own: UnitFunction, width: number): Size {
  return cellOf(unitsAround(components, own, width), (each) => wholeCells(own, each.width));
}

export function registerBit({ registers }: Components, role: Role, width: number): Size {
  const alike = registers.filter((each) => each.role === role);
  return cellOf(
    around(alike, (each) => each.width, width),
    (each) => each.width,
  );
}

/** One bit of one input. */
export function multiplexerLeg({ multiplexers }: Components, inputs: number): Size {
  return cellOf(
    around(multiplexers, (each) => each.inputs, inputs),
    (each) => each.inputs * each.width,
  );
}

/** The share of a unit's faults that so many random patterns are expected to detect. */
export function detectedShare(
  components: Components,
  own: UnitFunction,
  width: number,
  patterns: number,
): number {
  let share = 0;
  for (const [unit, weight] of unitsAround(components, own, width)) {
    const stretch = RESISTANT.has(own.operator) ? width / unit.width : 1;
    unit.detection.forEach((faults, step) => {
      // The easy faults of a wider unit are no harder.
      const chance = 2 ** -(Math.min(step / 2, 1) + Math.max(step / 2 - 1, 0) * stretch);
      share += (weight * faults * (1 - (1 - chance) ** patterns)) / unit.faults;
    });
  }
  return share;
}

export function costsOf(components: Components): MeasuredCosts {
  const unitCoverage: MeasuredCosts['unitCoverage'] = (operator, width, patterns) =>
    100 * detectedShare(components, { operator, signed: false }, width, patterns);
  return {
    unitArea(operator, width) {
      const own = { operator, signed: false };
      return unitCell(components, own, width).area * wholeCells(own, width);
    },
    registerArea: (role, width) => registerBit(components, role, width).area * width,
    multiplexerArea: (inputs, width) =>
      inputs < 2 ? 0 : multiplexerLeg(components, inputs).area * inputs * width,
    unitCoverage,
    testLength(operator, width, coverage) {
      if (unitCoverage(operator, width, MOST_PATTERNS) < coverage) return Infinity;
      let [short, enough] = [-1, MOST_PATTERNS];
      while (enough - short > 1) {
        const middle = Math.floor((short + enough) / 2);
        if (unitCoverage(operator, width, middle) >= coverage) enough = middle;
        else short = middle;
      }
      return enough;
    },
  };
}
