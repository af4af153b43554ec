import { whyUntestable } from '../../hls/embeddings.js';
import type { Method } from '../method.js';
import { type ChoiceOption, choiceOf, type NumberOption, numberOf } from '../options.js';
import { testFigures } from '../test-figures.js';
import { LONGEST_TEST } from './costs.js';
import { findingsOf } from './findings.js';
import { classProblemOf } from './modules.js';
import { programOf } from './program.js';
import { tabuSearch } from './tabu-search.js';

const MODULE_TYPES: ChoiceOption<'shared' | 'distinct'> = {
  name: 'module-types',
  summary: "Identical units share a type, or each is its own, which is the paper's baseline",
  choices: ['shared', 'distinct'],
};

const wholeNumber = (
  name: string,
  summary: string,
  fallback: number,
  most: number,
): NumberOption & { fallback: number } => ({ name, summary, fallback, least: 1, most, isWhole: true });

const MULTIPLIER_SLOTS = wholeNumber(
  'multiplier-slots',
  "A multiplier's or divider's test time, in adder tests",
  4,
  LONGEST_TEST,
);
const TABU_SEED = wholeNumber('tabu-seed', 'Seeds the random start of the tabu search', 1, 1_000_000);
const TABU_PATIENCE = wholeNumber(
  'tabu-patience',
  'The moves without gain that end a phase of the search',
  20,
  10_000,
);
const TABU_WORK = wholeNumber(
  'tabu-work',
  'The most that a phase weighs, in thousands of modules',
  300,
  1_000_000,
);

/** Nicolici and Al-Hashimi (1999). */
export const compatibilityClasses: Method = {
  name: 'compatibility-classes',
  summary: 'Tests identical units together and compares their results (Nicolici and Al-Hashimi 1999)',
  options: [MODULE_TYPES, MULTIPLIER_SLOTS, TABU_SEED, TABU_PATIENCE, TABU_WORK],
  addTest({ dataPath }, context) {
    const problem = classProblemOf(dataPath, {
      sharesTypes: choiceOf(context, MODULE_TYPES) === 'shared',
      multiplierLength: numberOf(context, MULTIPLIER_SLOTS),
      keepsLength: context.options?.[MULTIPLIER_SLOTS.name] !== undefined,
      costs: context.costs,
    });
    const untested = [...dataPath.units.keys()]
      .filter((unit) => !problem.modules.some((module) => module.unit === unit))
      .map((unit) => ({ unit, reason: whyUntestable(dataPath, unit) }));
    const phases = tabuSearch(problem, {
      seed: numberOf(context, TABU_SEED),
      patience: numberOf(context, TABU_PATIENCE),
      limit: 1000 * numberOf(context, TABU_WORK),
    });
    for (const { goal } of phases.filter(({ reachedLimit }) => reachedLimit))
      context.limitReached(`the tabu search for less test ${goal} stopped at --option ${TABU_WORK.name}`);
    const { best } = phases[1];
    return {
      roles: best.roles,
      ...(problem.modules.length > 0 ? programOf(dataPath, problem, best) : { sessions: [] }),
      findings: findingsOf(dataPath, problem, phases),
      untested,
    };
  },
  needsEmbeddings: true,
  figures: testFigures,
};
