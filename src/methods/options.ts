import { refuse } from '../diagnostics/diagnostic.js';
import { listed, quoted } from '../diagnostics/wording.js';
import type { SearchContext } from '../hls/units.js';

interface Named {
  /** As in `--option NAME=VALUE`. */
  name: string;
  summary: string;
}

/** The first choice is the default, and is the paper's own form. */
export interface ChoiceOption<Choice extends string = string> extends Named {
  choices: readonly [Choice, ...Choice[]];
}

export interface NumberOption extends Named {
  least: number;
  most: number;
  isWhole: boolean;
  /** Without one, the method decides, and `summary` says how. */
  fallback?: number;
}

/** Its method checks it, against the design. */
export interface TextOption extends Named {
  /** What a value looks like, such as `A,B`. */
  form: string;
}

export type MethodOption = ChoiceOption | NumberOption | TextOption;

type Given = Pick<SearchContext, 'options'>;

export function choiceOf<Choice extends string>({ options }: Given, option: ChoiceOption<Choice>): Choice {
  const { name, choices } = option;
  const given = String(options?.[name] ?? choices[0]);
  return (
    choices.find((choice) => choice === given) ??
    refuse('usage', `--option ${name} cannot be ${quoted(given)}`, `Give one of ${listed([...choices], 20)}.`)
  );
}

export function numberOf(context: Given, option: NumberOption & { fallback: number }): number;
export function numberOf(context: Given, option: NumberOption): number | undefined;
export function numberOf({ options }: Given, option: NumberOption): number | undefined {
  const { name, least, most, isWhole, fallback } = option;
  const given = options?.[name];
  if (given === undefined) return fallback;
  const value = given === '' ? NaN : Number(given);
  if (value >= least && value <= most && (!isWhole || Number.isInteger(value))) return value;
  const remedy = `Give a ${isWhole ? 'whole ' : ''}number from ${least} to ${most}.`;
  refuse('usage', `--option ${name} cannot be ${quoted(String(given))}`, remedy);
}

export function textOf({ options }: Given, { name }: TextOption): string | undefined {
  return options?.[name]?.toString();
}

/** Refuses an option that none of the methods has, and a value that one of them cannot take. */
export function checkOptions(given: Given, known: readonly MethodOption[]): void {
  const names = [...new Set(known.map(({ name }) => name))];
  const unknown = Object.keys(given.options ?? {}).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const remedy =
      names.length > 0 ? `Their options are ${listed(names, 20)}.` : 'They have none; leave it out.';
    refuse('unknown-option', `no chosen method has an option ${quoted(unknown)}`, remedy);
  }
  for (const option of known) {
    if ('choices' in option) choiceOf(given, option);
    else if ('least' in option) numberOf(given, option);
  }
}
