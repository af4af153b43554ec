import type { SearchContext } from '../../hls/units.js';
import {
  type AnalysisOptions,
  DEFAULT_THRESHOLD,
  type IndicatorForm,
  type UnitRule,
} from '../../testability/analysis.js';
import { type ChoiceOption, choiceOf, type MethodOption, type NumberOption, numberOf } from '../options.js';

// The printed forms are not the defaults here: one counts a loss of randomness twice, and the other has poles.
const RULE: ChoiceOption<UnitRule> = {
  name: 'metric-rule',
  summary: "A unit's CC from its fitted polynomial, or as printed, its inputs' mean times a factor",
  choices: ['fitted', 'literal'],
};

const INDICATOR: ChoiceOption<IndicatorForm> = {
  name: 'metric-indicator',
  summary: 'The global indicator as the mean of 1/(CC·CO), or as printed, in deviations from the means',
  choices: ['product', 'literal'],
};

const THRESHOLD = {
  name: 'metric-threshold',
  summary: 'The share of the indicator below which a change is estimated by its gradient',
  least: 0,
  most: 1,
  isWhole: false,
  fallback: DEFAULT_THRESHOLD,
} satisfies NumberOption;

const ITERATIONS = {
  name: 'metric-iterations',
  summary: 'The passes assumed round a loop that no condition ends',
  least: 1,
  most: 1000,
  isWhole: true,
  fallback: 1,
} satisfies NumberOption;

export const METRIC_OPTIONS: readonly MethodOption[] = [RULE, INDICATOR, THRESHOLD, ITERATIONS];

export function analysisOptionsOf(context: Pick<SearchContext, 'options'>): AnalysisOptions {
  return {
    unitRule: choiceOf(context, RULE),
    indicator: choiceOf(context, INDICATOR),
    threshold: numberOf(context, THRESHOLD),
    iterations: numberOf(context, ITERATIONS),
  };
}
