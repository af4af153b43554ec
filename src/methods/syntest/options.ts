import type { ChoiceOption, NumberOption } from '../options.js';
import type { AluChoice } from './library.js';

type WithDefault = NumberOption & { fallback: number };

export const LOOPS: ChoiceOption<'loose' | 'strict'> = {
  name: 'syntest-loops',
  summary: 'Whether a merge may make a self-loop that leaves its block testable',
  choices: ['loose', 'strict'],
};

export const ALUS: ChoiceOption<AluChoice> = {
  name: 'syntest-alus',
  summary: 'The unit types that one ALU may join: all but mul and div, any, or none',
  choices: ['simple', 'any', 'single'],
};

export const REALLOCATION: ChoiceOption<'both' | 'components' | 'none'> = {
  name: 'syntest-reallocation',
  summary: 'The reallocation phases to run: components and then layout, the first alone, or neither',
  choices: ['both', 'components', 'none'],
};

export const NEW_ALUS: ChoiceOption<'same' | AluChoice> = {
  name: 'syntest-new-alus',
  summary: 'The ALUs of the library that reallocation moves the design to',
  choices: ['same', ...ALUS.choices],
};

export const POINTS: ChoiceOption<'final' | 'initial' | 'all'> = {
  name: 'syntest-points',
  summary: 'The test points: after both selections, after the first, or on every port',
  choices: ['final', 'initial', 'all'],
};

export const INJECTIONS: WithDefault = {
  name: 'syntest-injections',
  summary: 'The most MISRs to give back after the final selection',
  least: 0,
  most: 10_000,
  isWhole: true,
  fallback: 0,
};

// From 4 bits up, both thresholds admit adders and multipliers, and bar AND, OR, quotients and shifters.
export const RANDOMNESS: WithDefault = {
  name: 'syntest-randomness',
  summary: "The least randomness of an ALU whose results take a generator's place",
  least: 0,
  most: 1,
  isWhole: false,
  fallback: 0.9,
};

export const TRANSPARENCY: WithDefault = {
  name: 'syntest-transparency',
  summary: "The least transparency of an ALU that passes on another's responses",
  least: 0,
  most: 1,
  isWhole: false,
  fallback: 0.75,
};

export const SIGNAL_AREA: WithDefault = {
  name: 'syntest-signal-area',
  summary: "What one control signal adds to the controller's area, in NANDs",
  least: 0,
  most: 10_000,
  isWhole: false,
  fallback: 3,
};

export const OPTIONS = [
  LOOPS,
  ALUS,
  REALLOCATION,
  NEW_ALUS,
  POINTS,
  INJECTIONS,
  RANDOMNESS,
  TRANSPARENCY,
  SIGNAL_AREA,
];
