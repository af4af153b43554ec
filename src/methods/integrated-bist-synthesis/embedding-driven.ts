// The mergers of chapters 6 and 7, which seek to embed every unit in few test registers.
import { type Mergers, poolsBy } from './mergers.js';
import type { Pair } from './nodes.js';
import { embeddedDegree, releaseOf, roleOf, sharingDegree } from './roles.js';

/** One round: a pair of units, a pair of test registers and a pair of plain ones. False if none could be merged. */
export function mergeForEmbeddings(mergers: Mergers): boolean {
  const merged = [mergeUnits(mergers), mergeTestRegisters(mergers), mergePlainRegisters(mergers)];
  return merged.includes(true) || foldPlainRegister(mergers);
}

/** The improved versions' last resort, for the units that still have a dual register when no merger is left. */
export function rescueIncomplete(mergers: Mergers): void {
  if (!mergers.rescue(mergers.draft.units)) return;
  while (mergers.rescue(mergers.draft.units));
  while (mergeTestRegisters(mergers) || mergePlainRegisters(mergers) || foldPlainRegister(mergers));
}

function mergeUnits(mergers: Mergers): boolean {
  const { draft, settings } = mergers;
  const gain = (pair: Pair): number => releaseOf(pair).degreeGain;
  const difference = ([a, b]: Pair): number => Math.abs(embeddedDegree(a) - embeddedDegree(b));
  const pools = poolsBy(draft.units, ({ type }) => type);
  const pairs = mergers.shortlist(pools, settings.shortlist, settings.isImproved ? difference : gain);
  return mergers.mergeCheapest(pairs, (pair) => mergers.areaAdded(pair) - settings.degreeWeight * gain(pair));
}

function mergeTestRegisters(mergers: Mergers): boolean {
  const registers = mergers.draft.registers.filter((register) => roleOf(register) !== 'plain');
  const degrees = new Map(registers.map((register) => [register, sharingDegree(register)]));
  const gain = ([a, b]: Pair): number => sharingDegree(a, b) - Math.max(degrees.get(a)!, degrees.get(b)!);
  return mergers.mergeCheapest(mergers.shortlist(poolsBy(registers, roleOf), 1, gain));
}

function mergePlainRegisters(mergers: Mergers): boolean {
  const plain = mergers.draft.registers.filter((register) => roleOf(register) === 'plain');
  return mergers.mergeCheapest(mergers.shortlist([[plain]], 1, (pair) => -mergers.price(pair)));
}

/** When all else is merged, a test register can still take in a plain one and keep its role. */
function foldPlainRegister(mergers: Mergers): boolean {
  const { registers } = mergers.draft;
  const plain = registers.filter((register) => roleOf(register) === 'plain');
  const others = registers.filter((register) => roleOf(register) !== 'plain');
  return mergers.mergeCheapest(mergers.shortlist([[plain, others]], 1, (pair) => -mergers.price(pair)));
}
