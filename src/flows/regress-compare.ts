import { grouped, quoted } from '../diagnostics/wording.js';
import type { Golden } from './goldens.js';
import type { ModuleChange, Values } from './regress-result.js';
import type { Limits } from './suite-schema.js';
import type { SuiteCase } from './suite.js';

const keysOf = (...records: object[]): string[] => [
  ...new Set(records.flatMap((record) => Object.keys(record))),
];
const isPercentage = (name: string): boolean => name.endsWith('Coverage') || name === 'efficiency';

/** The sources that are versions rather than files. */
const TOOLS = {
  yosys: ['Yosys', 'lower RTL to other gates'],
  faultline: ['faultline', 'generate another test'],
};

/** Enough digits to tell two coverages apart. */
function shown(name: string, value: Values[string] | undefined, other?: Values[string]): string {
  if (typeof value !== 'number') return value ?? 'absent';
  if (!isPercentage(name)) return Number.isInteger(value) ? grouped(value) : String(value);
  const digits = [2, 4, 6].find(
    (each) => typeof other !== 'number' || value.toFixed(each) !== other.toFixed(each),
  );
  return `${digits ? value.toFixed(digits) : value}%`;
}

function movement(name: string, golden: Values, found: Values): string {
  if (name === 'verdicts') return "some faults' statuses or first detecting patterns moved";
  return `${name} moved from ${shown(name, golden[name], found[name])} to ${shown(name, found[name], golden[name])}`;
}

export function outOfBounds({ floor = {}, ceiling = {} }: Limits, { values }: Golden): string[] {
  const under = Object.entries(floor).filter(([name, least]) => Number(values[name]) < least);
  const over = Object.entries(ceiling).filter(([name, most]) => Number(values[name]) > most);
  return [
    ...under.map(
      ([name, least]) => `${name} is ${shown(name, values[name], least)}, under its floor of ${least}%`,
    ),
    ...over.map(
      ([name, most]) => `${name} is ${shown(name, values[name])}, over its ceiling of ${grouped(most)}`,
    ),
  ];
}

/** Every value that moved. If none did, other settings or gates still mean that the golden is of another test. */
export function exactDifferences(golden: Golden, found: Golden): string[] {
  const moved = keysOf(golden.values, found.values).filter(
    (name) => golden.values[name] !== found.values[name],
  );
  if (moved.length > 0) return moved.map((name) => movement(name, golden.values, found.values));
  if (changedSettings(golden, found).length > 0)
    return ['the values are the same, but the golden is of other settings'];
  return moduleChanges(golden, found).length > 0
    ? ['the values are the same, but the golden is of other gates']
    : [];
}

/** A case with a limit expects its counts to move, so it checks only those limits and its signatures. */
export function differencesOf(
  { floor = {}, ceiling = {}, tolerance = {} }: Limits,
  golden: Golden,
  found: Golden,
): string[] {
  if (keysOf(floor, ceiling, tolerance).length === 0) return exactDifferences(golden, found);
  const [before, after] = [golden.values, found.values];
  const beyond = Object.entries(tolerance).flatMap(([name, allowed]) => {
    const room = isPercentage(name) ? allowed : (allowed * Number(before[name])) / 100;
    const holds =
      before[name] === after[name] || Math.abs(Number(after[name]) - Number(before[name])) <= room;
    return holds
      ? []
      : `${movement(name, before, after)}, beyond its tolerance of ${allowed}${isPercentage(name) ? ' points' : '%'}`;
  });
  const signatures = keysOf(before, after).filter(
    (name) => name.startsWith('signature.') && before[name] !== after[name],
  );
  return [...beyond, ...signatures.map((name) => movement(name, before, after))];
}

export function moduleChanges(golden: Golden, found: Golden): ModuleChange[] {
  const changes = [...new Set([...golden.modules.keys(), ...found.modules.keys()])].flatMap(
    (path): ModuleChange[] => {
      const [before, after] = [golden.modules.get(path), found.modules.get(path)];
      const gatesChanged = before?.gates !== after?.gates;
      if (!gatesChanged && before?.verdicts === after?.verdicts) return [];
      const [was, is] = [before, after].map((each) => each && { detected: each.detected, total: each.total });
      return [{ path, golden: was, found: is, gatesChanged }];
    },
  );
  const missed = (counts: ModuleChange['found']): number => (counts ? counts.total - counts.detected : 0);
  const size = ({ golden: before, found: after }: ModuleChange): number =>
    Math.abs(missed(after) - missed(before));
  return changes.sort((a, b) => Number(b.gatesChanged) - Number(a.gatesChanged) || size(b) - size(a));
}

function changedSettings(golden: Golden, found: Golden): string[] {
  const [before, after] = [golden, found].map(({ command, settings }): Record<string, string> => ({
    command,
    ...settings,
  }));
  return keysOf(before, after)
    .filter((name) => before[name] !== after[name])
    .map((name) => `${name} has changed from ${before[name] ?? 'unset'} to ${after[name] ?? 'unset'}`);
}

export function causesOf(
  { options }: SuiteCase,
  golden: Golden,
  found: Golden,
  changedGates: string[],
): string[] {
  const files = Object.keys(found.sources).filter((key) => !(key in TOOLS));
  const otherGates = moduleChanges(golden, found).some(({ gatesChanged }) => gatesChanged);
  const causes = [
    ...Object.entries(TOOLS).flatMap(([key, [tool, effect]]) => {
      const [was, is] = [golden.sources[key], found.sources[key]];
      return was && is && was !== is
        ? `${tool} has changed from ${was} to ${is}, and another version can ${effect}`
        : [];
    }),
    ...changedSettings(golden, found),
    ...files.flatMap((key) =>
      found.sources[key] === golden.sources[key]
        ? []
        : `the ${key} file ${quoted(String(options[key]))} has changed`,
    ),
    ...changedGates,
  ];
  if (otherGates && changedGates.length === 0 && options.design)
    causes.push(`the gates of ${[options.design as string].flat().map(quoted).join(', ')} have changed`);
  return causes;
}
