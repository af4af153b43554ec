import type { ChoiceOption } from './options.js';

/** For the methods that use symbolic testability analysis. */
export const OPERANDS: ChoiceOption<'independent' | 'permissive'> = {
  name: 'test-operands',
  summary: "Whether an operation's operands need a generator each, or as in the paper may share one",
  choices: ['independent', 'permissive'],
};
