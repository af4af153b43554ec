import type { Operator } from './behaviour.js';
import type { Role } from './design.js';

/** What a calibrated model knows, for a method to use in place of its paper's constants. Areas are in one unit, the library's. */
export interface MeasuredCosts {
  /** A unit that has just this operator, and no constant operand. */
  unitArea(operator: Operator, width: number): number;
  /** The whole register with its test circuit, but not its multiplexer. */
  registerArea(role: Role, width: number): number;
  /** 0 for fewer than two inputs. */
  multiplexerArea(inputs: number, width: number): number;
  /** The percentage of such a unit's faults that so many random patterns are expected to detect. */
  unitCoverage(operator: Operator, width: number, patterns: number): number;
  /** The fewest random patterns that are expected to reach this coverage, or `Infinity`. */
  testLength(operator: Operator, width: number, coverage: number): number;
}
