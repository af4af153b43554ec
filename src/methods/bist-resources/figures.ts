import { groups } from '../../hls/binding.js';
import type { SynthesisedDesign } from '../../hls/design.js';
import { lifetimesOf } from '../../hls/lifetimes.js';
import { cellPrices } from '../../hls/test-costs.js';
import type { SearchContext } from '../../hls/units.js';
import { adjacencyOf, operandValues } from '../adjacency.js';
import type { BindingProblem } from '../method.js';
import { testFigures } from '../test-figures.js';
import { AreaEstimator } from './area-estimate.js';
import { lowerBounds, selectionBound } from './bounds.js';
import { classOf } from './sharing.js';

const ESTIMATE_LIMIT = 50_000_000;

export function figuresOf(design: SynthesisedDesign, context: SearchContext): Record<string, number> {
  const { machine, binding, dataPath } = design;
  const problem = { machine, lifetimes: lifetimesOf(machine), unitOf: binding.unitOf };
  const bounds = lowerBounds(problem, context);
  const adjacency = adjacencyOf(machine, binding.unitOf);
  const types = [...new Set(dataPath.units.map(({ type }) => type))].map((type) => ({
    operations: machine.tasks.filter(({ unitType }) => unitType === type).length,
    units: dataPath.units.filter((unit) => unit.type === type).length,
  }));
  return {
    ...testFigures(design, context),
    bistAreaEstimate: estimatedArea(problem, context),
    compactorBound: bounds.compactors,
    generatorBound: bounds.generators,
    cbilboBound: bounds.cbilbos,
    sgcVariables: machine.values.filter((_, value) => classOf(adjacency, value) === 'SGC').length,
    selectionBound: selectionBound(types),
  };
}

/** LB_BIST. The thesis has one width, so every register is taken to be as wide as the widest unit. */
export function estimatedArea(
  { machine, lifetimes, unitOf }: BindingProblem,
  context: Pick<SearchContext, 'limitReached' | 'costs'>,
): number {
  const { tasks, values, states } = machine;
  const units = groups(unitOf).map((own) =>
    own.map((task) => ({ operands: operandValues(tasks[task]), result: tasks[task].result })),
  );
  const width = Math.max(1, ...tasks.map(({ type }) => type.width));
  const estimator = new AreaEstimator(values.length, states.length, width, cellPrices(context));
  const { area, exact } = estimator.estimate(units, lifetimes.states, ESTIMATE_LIMIT);
  if (!exact) context.limitReached('the estimate of test area stopped early, so it may be too high');
  return area;
}
