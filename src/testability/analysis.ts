// Testability analysis at the register-transfer level (Yang 2006, chapter 4). docs/testability-metrics.md has the rules.
//
//   const testability = testabilityOf(machine, binding);    // a millisecond or so for 100 operations
//   testability.register(r), .unit(u)     { cc, co, sc, so }: its best input's and its best output's
//   testability.indicator                 the global indicator T; lower is better
//   testability.registerMerger(a, b)      the ITM, an estimate of T after their merger less T now; negative is better
//   testability.unitMerger(a, b)
//
// Registers and units have the binding's numbers, and the binding need not be legal. An ITM works out only the lines
// that change by more than the threshold, and leaves the analysis as it was. After a merger, analyse afresh.
// `Analysis` is the same over a plain `TestabilityGraph`, by node and line.
import type { Binding } from '../hls/binding.js';
import type { Machine } from '../hls/machine.js';
import { COMBINATIONAL, CONTROL, Equations, type Factor, OBSERVE, SEQUENTIAL } from './equations.js';
import { graphOf, type TestabilityGraph } from './graph.js';
import { type IndicatorForm, indicatorOf, type Metrics, productCost } from './indicator.js';
import { MinHeap } from './ordering.js';
import type { UnitRule } from './unit-transfer.js';

export type { IndicatorForm, Metrics, UnitRule };

export interface AnalysisOptions {
  /** `fitted` unless given. */
  unitRule?: UnitRule;
  /** `product` unless given. */
  indicator?: IndicatorForm;
  /** The share of T below which a change is estimated by its gradient. At 0 an ITM is exact. */
  threshold?: number;
  /** The passes made round a loop that no condition ends, such as a filter's state. 1 unless given, as in one call. */
  iterations?: number;
}

export const DEFAULT_THRESHOLD = 0.001;

export interface Testability {
  indicator: number;
  register(register: number): Metrics;
  unit(unit: number): Metrics;
  registerMerger(a: number, b: number): number;
  unitMerger(a: number, b: number): number;
}

export function testabilityOf(machine: Machine, binding: Binding, options?: AnalysisOptions): Testability {
  const analysis = new Analysis(graphOf(machine, binding), options);
  const [registers, units]: number[][] = [[], []];
  binding.registerOf.forEach((register, value) => register >= 0 && (registers[register] ??= value));
  binding.unitOf.forEach((unit, task) => (units[unit] ??= machine.values.length + task));
  return {
    indicator: analysis.indicator,
    register: (register) => analysis.node(registers[register]),
    unit: (unit) => analysis.node(units[unit]),
    registerMerger: (a, b) => analysis.merger(registers[a], registers[b]),
    unitMerger: (a, b) => analysis.merger(units[a], units[b]),
  };
}

export class Analysis {
  readonly indicator: number;
  private readonly equations: Equations;
  private readonly form: IndicatorForm;
  private readonly threshold: number;
  private readonly isCounted: Uint8Array;
  private readonly isQueued: Uint8Array;
  /** By factor and cell, the derivative of T. */
  private gradients?: Float64Array[];

  constructor(
    readonly graph: TestabilityGraph,
    {
      unitRule = 'fitted',
      indicator = 'product',
      threshold = DEFAULT_THRESHOLD,
      iterations = 1,
    }: AnalysisOptions = {},
  ) {
    this.equations = new Equations(graph, unitRule, iterations);
    this.form = indicator;
    this.threshold = threshold;
    this.isQueued = new Uint8Array(this.equations.values[COMBINATIONAL].length);
    this.isCounted = new Uint8Array(graph.lines.length);
    for (const line of this.equations.plan.counted) this.isCounted[line] = 1;
    this.indicator = this.currentIndicator().value;
  }

  line(line: number): Metrics {
    return this.metricsIn(this.equations.values, line);
  }

  /** Of a register or unit, with all that it is merged with. */
  node(node: number): Metrics {
    const { entering, leaving } = this.equations;
    const best = { cc: 0, co: 0, sc: Infinity, so: Infinity };
    for (const line of entering[node]) {
      if (this.graph.lines[line].carried === 0) continue;
      const { cc, sc } = this.line(line);
      [best.cc, best.sc] = [Math.max(best.cc, cc), Math.min(best.sc, sc)];
    }
    for (const line of leaving[node]) {
      const { co, so } = this.line(line);
      [best.co, best.so] = [Math.max(best.co, co), Math.min(best.so, so)];
    }
    return best.sc === Infinity ? { ...best, sc: 0 } : best;
  }

  /** The derivatives of T by a line's metrics, through all that depends on them. */
  gradient(line: number): Metrics {
    return this.metricsIn(this.allGradients(), line);
  }

  /** The change in T if one metric of a line were moved by `amount`. */
  nudge(line: number, metric: keyof Metrics, amount: number): number {
    const cell = this.equations.cellOf(metric.endsWith('c') ? CONTROL : OBSERVE, line);
    const factor = metric.startsWith('c') ? COMBINATIONAL : SEQUENTIAL;
    return this.change(
      (visit) => visit(cell),
      (own, each) => (own === factor && each === cell ? amount : 0),
    );
  }

  /** The ITM of merging two registers or two units. */
  merger(a: number, b: number): number {
    const { equations } = this;
    const { entering, leaving } = equations;
    const { lines, mergedInto } = this.graph;
    if (mergedInto[a] === mergedInto[b]) return 0;
    this.allGradients();
    // In the order that a fresh analysis would have, so that ties fall the same way.
    const [into, outOf] = [entering, leaving].map((at) => [...at[a], ...at[b]].sort((x, y) => x - y));
    const members = new Set([
      a,
      b,
      ...into.map((line) => lines[line].to),
      ...outOf.map((line) => lines[line].from),
    ]);
    const saved = [...members].map((node) => [node, entering[node], leaving[node]] as const);
    for (const node of members) [entering[node], leaving[node]] = [into, outOf];
    const change = this.change((visit) => equations.cellsAround(a, visit));
    for (const [node, ins, outs] of saved) [entering[node], leaving[node]] = [ins, outs];
    return change;
  }

  private metricsIn([combinational, sequential]: readonly Float64Array[], line: number): Metrics {
    const [control, observe] = [this.equations.cellOf(CONTROL, line), this.equations.cellOf(OBSERVE, line)];
    return {
      cc: combinational[control],
      co: combinational[observe],
      sc: sequential[control],
      so: sequential[observe],
    };
  }

  private currentIndicator(): ReturnType<typeof indicatorOf> {
    const lines = this.equations.plan.counted.map((line) => this.line(line));
    return indicatorOf(this.form, lines);
  }

  /** The sequential metrics play no part in the product form. */
  private get factors(): readonly Factor[] {
    return this.form === 'literal' ? [COMBINATIONAL, SEQUENTIAL] : [COMBINATIONAL];
  }

  /** The chain rule, from the last cell down: observability from the inputs to the outputs, then controllability back. */
  private allGradients(): Float64Array[] {
    if (this.gradients) return this.gradients;
    const { equations } = this;
    const gradients = equations.values.map(({ length }) => new Float64Array(length));
    this.currentIndicator().partials.forEach(({ cc, co, sc, so }, index) => {
      const line = equations.plan.counted[index];
      const [control, observe] = [equations.cellOf(CONTROL, line), equations.cellOf(OBSERVE, line)];
      [gradients[COMBINATIONAL][control], gradients[COMBINATIONAL][observe]] = [cc, co];
      [gradients[SEQUENTIAL][control], gradients[SEQUENTIAL][observe]] = [sc, so];
    });
    for (const factor of this.factors) {
      const own = gradients[factor];
      for (let cell = own.length - 1; cell >= equations.firstCell; cell--)
        if (own[cell] !== 0)
          equations.evaluate(factor, cell, (source, slope) => (own[source] += own[cell] * slope));
    }
    return (this.gradients = gradients);
  }

  /** Follows changes from some cells while they matter, and leaves the rest to the gradients where they stop. */
  private change(
    start: (visit: (cell: number) => void) => void,
    offset?: (factor: Factor, cell: number) => number,
  ): number {
    const { equations, isQueued } = this;
    const gradients = this.allGradients();
    const least = this.threshold * Math.abs(this.indicator);
    const queue = new MinHeap();
    const enqueue = (cell: number): void => {
      if (isQueued[cell] === 0) queue.push(cell);
      isQueued[cell] = 1;
    };
    const undo: { factor: Factor; cell: number; old: number }[] = [];
    let total = 0;
    for (const factor of this.factors) {
      const values = equations.values[factor];
      for (start(enqueue); queue.size > 0;) {
        const cell = queue.pop();
        isQueued[cell] = 0;
        const old = values[cell];
        const value = equations.evaluate(factor, cell) + (offset?.(factor, cell) ?? 0);
        if (value === old) continue;
        const estimate = gradients[factor][cell] * (value - old);
        if (Math.abs(estimate) < least) {
          total += estimate;
          continue;
        }
        undo.push({ factor, cell, old });
        total -= this.costAt(cell);
        values[cell] = value;
        total += this.costAt(cell);
        equations.dependants(cell, enqueue);
      }
    }
    // Each term of the literal form moves with the means, so its sum is taken afresh.
    if (this.form === 'literal') total += this.currentIndicator().value - this.indicator;
    for (const { factor, cell, old } of undo) equations.values[factor][cell] = old;
    return total;
  }

  /** What a cell's line adds to the product form of T. */
  private costAt(cell: number): number {
    const { equations } = this;
    const line = equations.lineOf(cell);
    if (this.form === 'literal' || this.isCounted[line] === 0) return 0;
    const values = equations.values[COMBINATIONAL];
    const cost = productCost(
      values[equations.cellOf(CONTROL, line)],
      values[equations.cellOf(OBSERVE, line)],
    );
    return cost / equations.plan.counted.length;
  }
}
