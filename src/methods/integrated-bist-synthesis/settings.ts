import type { SearchContext } from '../../hls/units.js';
import { type ChoiceOption, choiceOf, type MethodOption, type NumberOption, numberOf } from '../options.js';
import type { RoleProgramForm } from './role-program.js';

export type Fallback = 'dual' | 'bilbo' | 'cbilbo';

export interface Settings {
  isImproved: boolean;
  roleProgram: RoleProgramForm;
  fallback: Fallback;
  /** The thesis's k. */
  shortlist: number;
  /** Its γ. Only ratios matter, so the weights β and η of hardware cost are 1. */
  degreeWeight: number;
  /** Its α and τ. */
  stepWeight: number;
}

const VERSION: ChoiceOption<'basic' | 'improved'> = {
  name: 'merger-version',
  summary: 'The basic algorithm, or the improved one with identity operations',
  choices: ['basic', 'improved'],
};

const ROLE_PROGRAM: ChoiceOption<RoleProgramForm> = {
  name: 'role-program',
  summary: 'The 0-1 program as printed, or with two generators for each unit and only added area priced',
  choices: ['printed', 'corrected'],
};

const FALLBACK: ChoiceOption<Fallback> = {
  name: 'dual-registers',
  summary: 'What a register that must both generate and compact becomes',
  choices: ['dual', 'bilbo', 'cbilbo'],
};

const SHORTLIST = {
  name: 'merger-shortlist',
  summary: 'How many of the most testable pairs are compared by cost',
  least: 1,
  most: 100,
  isWhole: true,
  fallback: 3,
} satisfies NumberOption;

const DEGREE_WEIGHT = {
  name: 'merger-degree-weight',
  summary: 'The area that one point of embedded degree is worth',
  least: 0,
  most: 1e6,
  isWhole: false,
  fallback: 100,
} satisfies NumberOption;

const STEP_WEIGHT = {
  name: 'merger-step-weight',
  summary: 'The area that one step is worth',
  least: 0,
  most: 1e6,
  isWhole: false,
  fallback: 500,
} satisfies NumberOption;

export const MERGER_OPTIONS: readonly MethodOption[] = [
  VERSION,
  ROLE_PROGRAM,
  FALLBACK,
  SHORTLIST,
  DEGREE_WEIGHT,
  STEP_WEIGHT,
];

export function settingsOf(context: Pick<SearchContext, 'options'>): Settings {
  return {
    isImproved: choiceOf(context, VERSION) === 'improved',
    roleProgram: choiceOf(context, ROLE_PROGRAM),
    fallback: choiceOf(context, FALLBACK),
    shortlist: numberOf(context, SHORTLIST),
    degreeWeight: numberOf(context, DEGREE_WEIGHT),
    stepWeight: numberOf(context, STEP_WEIGHT),
  };
}
