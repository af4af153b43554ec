import { resultWidth } from '../hls/behaviour.js';
import { quadraticAt, quadraticSlopes } from './least-squares.js';
import { type OperatorUse, randomnessPolynomial, transparency } from './unit-metrics.js';

/**
 * `fitted` takes a result's CC from the polynomial and transparency from its definition. `literal` multiplies the
 * inputs' mean CC by the polynomial at (1, 1), and takes the transparency of adders and multipliers from Yang's table 4.2.
 */
export type UnitRule = 'fitted' | 'literal';

/** What one operation does to controllability and observability. */
export class UnitTransfer {
  readonly width: number;
  readonly resultWidth: number;
  readonly isConstant: readonly boolean[];
  /** By port. */
  readonly transparency: readonly number[];
  private readonly polynomial: readonly number[];
  private general?: UnitTransfer;

  constructor(
    private readonly use: OperatorUse,
    private readonly rule: UnitRule,
  ) {
    this.width = use.type.width;
    this.resultWidth = resultWidth(use);
    this.isConstant = [0, 1].map((port) => use.constants?.[port] !== undefined);
    const isLiteral = rule === 'literal' && !this.isConstant.includes(true);
    const fitted = randomnessPolynomial(use);
    const half = Math.min(1, quadraticAt(fitted, 1, 1)) / 2;
    this.polynomial = isLiteral ? [0, half, half, 0, 0, 0] : fitted;
    const tabled = use.operator === 'add' ? 0.5 : use.operator === 'mul' ? 1 - 2 ** -this.width : undefined;
    this.transparency = [0, 1].map((port) => (isLiteral ? tabled : undefined) ?? transparency(use, port));
  }

  /** The same operator with a variable on each port, as a shared unit may have. */
  get withVariables(): UnitTransfer {
    if (!this.isConstant.includes(true)) return this;
    return (this.general ??= new UnitTransfer({ ...this.use, constants: undefined }, this.rule));
  }

  /** Outside its 36 points the polynomial may stray, but no result holds more entropy than its inputs. */
  controllability(x: number, y: number): number {
    return Math.max(0, Math.min(1, this.inputBits(x, y), quadraticAt(this.polynomial, x, y)));
  }

  slopes(x: number, y: number): [number, number] {
    const value = this.controllability(x, y);
    if (value === quadraticAt(this.polynomial, x, y)) return quadraticSlopes(this.polynomial, x, y);
    const slope = value === this.inputBits(x, y) ? this.inputBits(1, 0) : 0;
    return [slope, slope];
  }

  private inputBits(x: number, y: number): number {
    return ((x + y) * this.width) / this.resultWidth;
  }
}
