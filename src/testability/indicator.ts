export interface Metrics {
  /** Combinational controllability and observability, from 0 to 1. Higher is better. */
  cc: number;
  co: number;
  /** Sequential controllability and observability, in clocks. `so` is infinite where nothing leads to an output. */
  sc: number;
  so: number;
}

/** `product` is the mean of 1/(CC·CO). `literal` is the thesis's mean of 1/(C·O), in deviations from the design's means. */
export type IndicatorForm = 'product' | 'literal';

/** Keeps a line that cannot be tested from making the indicator infinite. */
const LEAST_PRODUCT = 1e-6;
const KEYS = ['cc', 'co', 'sc', 'so'] as const;

export function productCost(cc: number, co: number): number {
  return 1 / Math.max(LEAST_PRODUCT, cc * co);
}

/** The global indicator T of some lines, and its partial derivatives by each one's metrics. */
export function indicatorOf(
  form: IndicatorForm,
  lines: readonly Metrics[],
): { value: number; partials: Metrics[] } {
  if (form === 'literal') return literalIndicator(lines);
  const partials = lines.map(({ cc, co }) => {
    const slope = cc * co > LEAST_PRODUCT ? -(productCost(cc, co) ** 2) / lines.length : 0;
    return { cc: slope * co, co: slope * cc, sc: 0, so: 0 };
  });
  return { value: lines.reduce((sum, { cc, co }) => sum + productCost(cc, co) / lines.length, 0), partials };
}

/** A line on one of its poles is left out. The derivatives include the movement of the means. */
function literalIndicator(lines: readonly Metrics[]): { value: number; partials: Metrics[] } {
  const mean = { cc: 0, co: 0, sc: 0, so: 0 };
  for (const key of KEYS)
    mean[key] = lines.reduce((sum, line) => sum + line[key] / lines.length, 0) || LEAST_PRODUCT;
  const sides = [
    ['cc', 'sc'],
    ['co', 'so'],
  ] as const;
  const byMean = { cc: 0, co: 0, sc: 0, so: 0 };
  let value = 0;
  const partials = lines.map((line) => {
    const partial = { cc: 0, co: 0, sc: 0, so: 0 };
    const deviations = sides.map(
      ([c, s]) => line[c] / mean[c] - 1 + (mean[c] / mean[s]) * (1 - line[s] / mean[s]),
    );
    const product = deviations[0] * deviations[1];
    if (Math.abs(product) < LEAST_PRODUCT) return partial;
    const term = 1 / (product * lines.length);
    value += term;
    sides.forEach(([c, s], side) => {
      const slope = -term / deviations[side];
      partial[c] = slope / mean[c];
      partial[s] = (-slope * mean[c]) / mean[s] ** 2;
      byMean[c] += slope * (-line[c] / mean[c] ** 2 + (1 - line[s] / mean[s]) / mean[s]);
      byMean[s] += (slope * mean[c] * (2 * line[s] - mean[s])) / mean[s] ** 3;
    });
    return partial;
  });
  for (const partial of partials) for (const key of KEYS) partial[key] += byMean[key] / lines.length;
  return { value, partials };
}
