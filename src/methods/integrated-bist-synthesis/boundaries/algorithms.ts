import { bindUnits } from '../../../hls/binding.js';
import type { TestHardware } from '../../../hls/design.js';
import type { SearchContext } from '../../../hls/units.js';
import { testabilityOf } from '../../../testability/analysis.js';
import type { Method, UntestedDesign } from '../../method.js';
import {
  type ChoiceOption,
  choiceOf,
  type MethodOption,
  type NumberOption,
  numberOf,
} from '../../options.js';
import { bindConventionally, bindingProblem, scheduleMachine, untestedDesign } from '../../synthesise.js';
import { analysisOptionsOf } from '../metric-options.js';
import { circularTest, partitionedTest } from './boundary-test.js';
import { leastTestable } from './cuts.js';

const COUNT: NumberOption = {
  name: 'boundary-registers',
  summary: 'How many of the least testable registers become boundaries; a quarter of them unless given',
  least: 0,
  most: 100_000,
  isWhole: true,
};

const SPLIT: ChoiceOption<'split' | 'cbilbo'> = {
  name: 'partition-loops',
  summary: 'Where a boundary feeds and observes one partition, split the partition or make it a CBILBO',
  choices: ['split', 'cbilbo'],
};

const ORDER: ChoiceOption<'serial' | 'parallel'> = {
  name: 'partition-order',
  summary: 'Test the partitions one at a time, or as many at once as their boundaries allow',
  choices: ['serial', 'parallel'],
};

export const BOUNDARY_OPTIONS: readonly MethodOption[] = [COUNT, SPLIT, ORDER];

function boundariesOf({ machine, binding, dataPath }: UntestedDesign, context: SearchContext): number[] {
  const { length } = dataPath.registers;
  const count = numberOf(context, COUNT) ?? Math.ceil(length / 4);
  return leastTestable(testabilityOf(machine, binding, analysisOptionsOf(context)), length).slice(0, count);
}

export function addPartitionedTest(design: UntestedDesign, context: SearchContext): TestHardware {
  return partitionedTest(design, boundariesOf(design, context), {
    splits: choiceOf(context, SPLIT) === 'split',
    isParallel: choiceOf(context, ORDER) === 'parallel',
  });
}

export function addCircularTest(design: UntestedDesign, context: SearchContext): TestHardware {
  return circularTest(design, boundariesOf(design, context));
}

/** Both take a finished data path, which is here the one that is bound with no thought of test. */
function onConventionalDesign(addTest: typeof addCircularTest): NonNullable<Method['design']> {
  return async (behaviour, context, scheduler) => {
    const machine = await scheduleMachine(behaviour, context, scheduler);
    const binding = bindConventionally(bindingProblem(machine, bindUnits(machine)));
    const design = untestedDesign(behaviour, context, machine, binding);
    return { ...design, test: addTest(design, context) };
  };
}

export const partition = onConventionalDesign(addPartitionedTest);
export const linkInRing = onConventionalDesign(addCircularTest);
