import type { Unit } from '../../hls/data-path.js';
import type { MeasuredCosts } from '../../hls/measured-costs.js';
import { type EmbeddingRole, patternsNeeded, type Prices } from '../../hls/test-costs.js';

/** The only unit that the method adds is a comparator. */
export interface ClassPrices extends Pick<Prices<EmbeddingRole>, 'register'> {
  unit(operator: 'eq', width: number): number;
}

/** The mapped area that a role adds to a bit of an 8-bit register, in two-input NANDs of the generic library. */
const ROLE_AREA: Record<EmbeddingRole, number> = {
  plain: 0,
  generator: 3.5,
  signature: 4.5,
  bilbo: 5.75,
  cbilbo: 17.5,
};
/** A bit of a plain register, and of each input after a comparator's first. */
const [PLAIN_BIT, COMPARED_BIT] = [6.75, 2.625];
/** What remembers that a comparator's inputs have differed. */
export const LATCH = 12;

/** The paper gives no areas. */
export const GATES: ClassPrices = {
  register: (role, width) => (PLAIN_BIT + ROLE_AREA[role]) * width,
  unit: (_, width) => COMPARED_BIT * width,
};

/** In the paper's T, which is the test of an adder. */
export const LONGEST_TEST = 16;

/** As the paper assumes: so many T for a unit that multiplies or divides, and one for any other. */
export function assumedLength({ functions }: Unit, multiplierLength: number): number {
  return functions.some(({ operator }) => ['mul', 'div', 'rem'].includes(operator)) ? multiplierLength : 1;
}

/** That of its slowest function, to the nearest T of an adder of this width. */
export function measuredLength({ functions, width }: Unit, costs: MeasuredCosts, adderWidth: number): number {
  const patterns = Math.max(...functions.map(({ operator }) => patternsNeeded(costs, operator, width)));
  return Math.max(1, Math.min(LONGEST_TEST, Math.round(patterns / patternsNeeded(costs, 'add', adderWidth))));
}
