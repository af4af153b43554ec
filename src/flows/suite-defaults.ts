import { type CommandName, LIMITS, type Limits, OPTIONS, SELF_TEST, STIMULUS } from './suite-schema.js';

type Fields = Record<string, unknown>;

const REPLAYS = ['vcd', 'scope', 'strobe', 'stil'];

/** A case that gives one of these does not inherit the options that it takes the place of. */
const REPLACES: Record<string, string[]> = {
  patterns: ['random', 'seed', 'weight', ...REPLAYS],
  random: ['patterns', 'atpg', ...REPLAYS],
  vcd: ['random', 'seed', 'weight', 'patterns', 'stil', 'scan'],
  stil: ['random', 'seed', 'weight', 'patterns', 'vcd', 'scope', 'strobe', 'scan', 'hold', 'clock'],
  plan: ['cycles', 'lfsr', 'lfsrWidth', 'misr', 'misrWidth', 'seed', 'feedback', 'chains'],
  lfsr: ['lfsrWidth'],
  lfsrWidth: ['lfsr'],
  misr: ['misrWidth'],
  misrWidth: ['misr'],
};

const TESTS = [STIMULUS, SELF_TEST].map((shape) => Object.keys(shape));

/** A case's own options, and the defaults that suit it. */
export function optionsOf(command: CommandName, own: Fields, defaults: Fields): Fields {
  const withheld = withheldFrom(command, own, defaults);
  return Object.fromEntries(
    Object.keys(OPTIONS[command]).flatMap((key) => {
      const value = key in own || !withheld.includes(key) ? valueOf(key, own, defaults) : undefined;
      return value === undefined ? [] : [[key, value]];
    }),
  );
}

/** A default limit on a value that the command does not give is left out, or it would end the exact comparison. */
export function limitsOf(command: CommandName, own: Fields, defaults: Fields): Limits {
  return Object.fromEntries(
    Object.entries(LIMITS[command]).map(([kind, { shape }]) => {
      const members = Object.entries(valueOf(kind, own, defaults) ?? {});
      return [kind, Object.fromEntries(members.filter(([name]) => name in shape))];
    }),
  );
}

function valueOf(key: string, own: Fields, defaults: Fields): unknown {
  return (key in own ? own[key] : defaults[key]) ?? undefined;
}

function withheldFrom(command: CommandName, own: Fields, defaults: Fields): string[] {
  const given = Object.keys(own).filter((key) => own[key] !== null);
  const replaced = given.flatMap((key) => REPLACES[key] ?? []);
  if (command === 'synth') {
    const generates = !replaced.includes('atpg') && valueOf('atpg', own, defaults);
    return [...replaced, generates ? 'random' : 'effort'];
  }
  if (command !== 'atpg') return valueOf('classify', own, defaults) ? replaced : [...replaced, 'effort'];
  if (!valueOf('topUp', own, defaults)) return TESTS.flat();
  // Only the test that is topped up is replaced: the seed, scan, holds and clocks also shape the new patterns.
  const chosen = TESTS.find((keys) => keys.some((key) => given.includes(key)));
  return TESTS.flat().filter((key) => replaced.includes(key) || (chosen && !chosen.includes(key)));
}
