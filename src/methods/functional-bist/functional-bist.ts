import { dataPathOf } from '../../hls/data-path.js';
import type { SynthesisedDesign } from '../../hls/design.js';
import type { FunctionalTest } from '../../hls/functional-test.js';
import type { Method } from '../method.js';
import { choiceOf, type ChoiceOption, type NumberOption, numberOf } from '../options.js';
import { REGISTERS } from '../register-files.js';
import { fullTest, USUAL_SESSIONS, usualCycles } from './starting-test.js';

export const SESSIONS = {
  name: 'functional-sessions',
  summary: `The sessions, which differ in how the inputs are held; ${USUAL_SESSIONS}, or as many as a search for a target needs`,
  least: 1,
  most: 64,
  isWhole: true,
} satisfies NumberOption;

export const KEEPS = {
  name: 'functional-keeps',
  summary: "Whether an earlier method's self-test stays, or only its schedule and binding",
  choices: ['self-test', 'binding'],
} as const satisfies ChoiceOption;

/** Our own, and what the search for a coverage target repairs and trims. */
export const functionalBist: Method = {
  name: 'functional-bist',
  summary:
    'Has the design make its own calls on generated inputs, which tests multiplexers and controller too',
  options: [SESSIONS, KEEPS, REGISTERS],
  extendTest(given, context) {
    const keeps = given.test.sessions.length > 0 && choiceOf(context, KEEPS) === 'self-test';
    const design = keeps ? given : withoutTestHardware(given);
    const cycles = context.cycles ?? usualCycles(design);
    return withFunctionalTest(
      design,
      fullTest(design, cycles, numberOf(context, SESSIONS) ?? USUAL_SESSIONS),
    );
  },
};

export function withFunctionalTest(design: SynthesisedDesign, functional: FunctionalTest): SynthesisedDesign {
  return { ...design, test: { ...design.test, functional } };
}

/** What a method found of its scan chain or self-test goes with them. */
function withoutTestHardware(design: SynthesisedDesign): SynthesisedDesign {
  const { machine, binding, test } = design;
  if (test.roles.every((role) => role === 'plain') && !test.scansControl) return design;
  const dataPath = dataPathOf(machine, binding);
  const roles = dataPath.registers.map(() => 'plain' as const);
  return { ...design, dataPath, test: { roles, sessions: [], untested: [], points: test.points } };
}
