import type { DataPath } from '../../hls/data-path.js';
import type { TestHardware } from '../../hls/design.js';
import type { Machine } from '../../hls/machine.js';
import type { SearchContext } from '../../hls/units.js';
import type { Method } from '../method.js';
import { choiceOf, numberOf } from '../options.js';
import { scheduleMachine, untestedDesign } from '../synthesise.js';
import { Allocation } from './allocation.js';
import { reallocateAlus } from './alu-reallocation.js';
import { figuresOf, relayTable, stageTable } from './figures.js';
import { flowGraphOf } from './flow-graph.js';
import { withTestableBlocks } from './inserted-registers.js';
import { exchangeOperations } from './layout-reallocation.js';
import { genericLibrary } from './library.js';
import { mergeBlocks } from './merging.js';
import * as option from './options.js';
import { reallocateRegisters } from './register-reallocation.js';
import { finalSelection, initialSelection, injected } from './selection.js';
import { depthOf, TestPaths } from './test-paths.js';
import { hardwareOf, type UnitPlan, withEveryInput } from './test-plan.js';
import { meetUnitLimits } from './unit-limits.js';

/**
 * Harmanani, "Resource Allocation and Reallocation Techniques in High-Level Synthesis with Testability Constraints",
 * PhD thesis, Case Western Reserve University, 1994.
 */
export const syntest: Method = {
  name: 'syntest',
  summary: 'Merges testable blocks, reallocates them, and drops the test registers it can (Harmanani 1994)',
  options: option.OPTIONS,
  async design(behaviour, context, scheduler) {
    const scheduled = await scheduleMachine(behaviour, context, scheduler);
    const { allocation, figures } = allocate(scheduled, context);
    const { machine, binding } = withTestableBlocks(scheduled, allocation.binding());
    const design = untestedDesign(behaviour, context, machine, binding);
    const insertedRegisters = machine.values.length - scheduled.values.length;
    return { ...design, test: selectTestPoints(design.dataPath, context, { ...figures, insertedRegisters }) };
  },
  figures: figuresOf,
};

function allocate(
  machine: Machine,
  context: SearchContext,
): { allocation: Allocation; figures: Record<string, number> } {
  const library = genericLibrary(
    choiceOf(context, option.ALUS),
    numberOf(context, option.SIGNAL_AREA),
    context,
  );
  const allocation = new Allocation({
    graph: flowGraphOf(machine),
    library,
    loops: choiceOf(context, option.LOOPS),
  });
  const [phases, alus] = [choiceOf(context, option.REALLOCATION), choiceOf(context, option.NEW_ALUS)];
  const figures: Record<string, number> = {};
  const record = (name: string): unknown => (figures[name] = Math.round(allocation.cost(true)));
  mergeBlocks(allocation);
  meetUnitLimits(allocation, context);
  record('allocatedArea');
  if (phases !== 'none') {
    if (alus !== 'same') allocation.rules = { ...allocation.rules, library: { ...library, alus } };
    reallocateAlus(allocation, context);
    reallocateRegisters(allocation);
    record('areaAfterComponents');
  }
  if (phases === 'both') {
    exchangeOperations(allocation, context);
    record('areaAfterLayout');
  }
  return { allocation, figures };
}

function selectTestPoints(
  dataPath: DataPath,
  context: SearchContext,
  figures: Record<string, number>,
): TestHardware {
  const paths = new TestPaths(dataPath, {
    randomness: numberOf(context, option.RANDOMNESS),
    transparency: numberOf(context, option.TRANSPARENCY),
  });
  const points = choiceOf(context, option.POINTS);
  const initial = initialSelection(paths, context);
  let plans: UnitPlan[] = initial.map((path) => withEveryInput(dataPath, path));
  const stages = new Map([['all', plans]]);
  if (points !== 'all') stages.set('initial', (plans = initial));
  if (points === 'final') {
    stages.set('final', (plans = finalSelection(paths, initial)));
    for (let count = 1; count <= numberOf(context, option.INJECTIONS); count++) {
      const next = injected(paths, plans);
      if (!next) break;
      stages.set(`injection ${count}`, (plans = next));
    }
  }
  const findings = {
    figures: { ...figures, sequentialDepth: Math.max(0, ...plans.map(depthOf)) },
    tables: [stageTable(dataPath, stages, context), relayTable(dataPath, plans)].filter(
      ({ rows }) => rows.length > 0,
    ),
  };
  return { ...hardwareOf(dataPath, plans), findings };
}
