import type { Method } from '../method.js';
import { type ChoiceOption, choiceOf } from '../options.js';
import { testFigures } from '../test-figures.js';
import { allocate, followMetrics, scheduleAndAllocate } from './algorithms.js';
import { BOUNDARY_OPTIONS, linkInRing, partition } from './boundaries/algorithms.js';
import { METRIC_OPTIONS } from './metric-options.js';
import { MERGER_OPTIONS } from './settings.js';

/** The first is the default. */
const ALGORITHMS = {
  allocation: allocate,
  integrated: scheduleAndAllocate,
  'metric-driven': followMetrics,
  partitioning: partition,
  circular: linkInRing,
} satisfies Record<string, NonNullable<Method['design']>>;

type Algorithm = keyof typeof ALGORITHMS;

const ALGORITHM: ChoiceOption<Algorithm> = {
  name: 'algorithm',
  summary: "Which of the thesis's algorithms to run",
  choices: Object.keys(ALGORITHMS) as [Algorithm, ...Algorithm[]],
};

/** L. T. Yang, "High-Level Built-In Self-Testable Synthesis of Digital Systems", 2006. */
export const integratedBistSynthesis: Method = {
  name: 'integrated-bist-synthesis',
  summary: 'Merges units and registers a pair at a time for self-test, rescheduling as it goes (Yang)',
  options: [ALGORITHM, ...MERGER_OPTIONS, ...METRIC_OPTIONS, ...BOUNDARY_OPTIONS],
  design: (behaviour, context, scheduler) =>
    ALGORITHMS[choiceOf(context, ALGORITHM)](behaviour, context, scheduler),
  figures: testFigures,
};
