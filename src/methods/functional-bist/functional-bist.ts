import type { Method } from '../method.js';
import { type NumberOption, numberOf } from '../options.js';
import { REGISTERS } from '../register-files.js';
import { fullTest, USUAL_SESSIONS, usualCycles } from './starting-test.js';

const SESSIONS = {
  name: 'functional-sessions',
  summary: 'The sessions, which differ in the values at which the inputs are held',
  least: 1,
  most: 64,
  isWhole: true,
  fallback: USUAL_SESSIONS,
} satisfies NumberOption;

/** Our own, and what the search for a coverage target repairs and trims. */
export const functionalBist: Method = {
  name: 'functional-bist',
  summary:
    'Has the design make its own calls on generated inputs, which tests multiplexers and controller too',
  options: [SESSIONS, REGISTERS],
  addFunctionalTest: (design, context) =>
    fullTest(design, context.cycles ?? usualCycles(design), numberOf(context, SESSIONS)),
};
