import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { type Plan, planJson } from '../../bist/plan.js';
import { refuseFile } from '../../diagnostics/file-error.js';
import { quoted } from '../../diagnostics/wording.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { TestSetup } from '../../stimulus/test-setup.js';
import type { Test } from '../stimulus-plan.js';
import { ownVersion } from '../version.js';
import { flagOf, type Measurement, type MeasureOptions } from './options.js';
import { DEFAULT_CONFIDENCE, DEFAULT_SAMPLE_SEED } from './sample.js';

/** All that decides a run's result, by name, each as a short value or a digest. No path is part of it. */
export type RunIdentity = Record<string, string>;

/** A run that is ready to simulate: `grade` has a test, and `bist` a plan. */
export interface Prepared {
  setup: TestSetup;
  /** Those selected, before any sample or shard is taken. */
  faults: Int32Array;
  test?: Test;
  plan?: Plan;
}

const DIGEST = /^[\da-f]{32}$/;
const NAMES_PER_UPDATE = 4096;

/** What to call the entries that are not named after a flag. */
const TITLES: Record<string, string> = {
  command: 'the command',
  version: 'the version of faultline',
  design: 'the design',
  stimulus: 'the kind of stimulus',
  content: "the stimulus file's content",
  plan: 'the self-test plan or seed',
  scan: 'the scanned flip-flops',
  clocks: 'the clocks',
  resets: 'the resets',
  faults: 'the faults selected',
};

export async function identityOf(
  command: Measurement,
  { setup, faults, test, plan }: Prepared,
  options: MeasureOptions,
): Promise<RunIdentity> {
  const { init = 'x', sample = Infinity } = options;
  const { sampleSeed = DEFAULT_SAMPLE_SEED, confidence = DEFAULT_CONFIDENCE } = options;
  const entries = {
    command,
    version: ownVersion(),
    init,
    design: digestOf(designParts(setup.connectivity.netlist)),
    ...(test && (await testEntries(test, options))),
    ...(plan && {
      plan: digestOf([JSON.stringify(planJson(plan))]),
      expect: [options.expect ?? []].flat().map((each) => `0x${each.toString(16)}`),
    }),
    scan: digestOf([Int32Array.from(setup.expansion.scanned)]),
    clocks: setup.columns.clocks,
    faults: digestOf([faults]),
    ...(options.classify && { classify: true, effort: options.effort ?? 1 }),
    ...(sample < faults.length && { sample, sampleSeed, confidence }),
  };
  return Object.fromEntries(
    Object.entries(entries).flatMap(([name, value]) => (String(value ?? '') ? [[name, String(value)]] : [])),
  );
}

/** The first difference, as in `--seed ('2' against '1')`. Later ones often follow from it. */
export function differenceOf(found: RunIdentity, wanted: RunIdentity): string | undefined {
  const name = Object.keys({ ...wanted, ...found }).find((each) => found[each] !== wanted[each]);
  if (name === undefined) return undefined;
  const values = [found[name], wanted[name]];
  const title = Object.hasOwn(TITLES, name) ? TITLES[name] : flagOf(name);
  if (values.some((value) => DIGEST.test(value))) return title;
  return `${title} (${values.map((value) => (value === undefined ? 'none' : quoted(value))).join(' against ')})`;
}

/** Each part goes in with its length, so that no two lists of parts look alike. */
export function digestOf(parts: Iterable<string | NodeJS.ArrayBufferView>): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest('hex').slice(0, 32);
}

async function testEntries({ summary, resets }: Test, options: MeasureOptions): Promise<object> {
  return {
    stimulus: summary.kind,
    ...(summary.kind === 'random'
      ? { random: options.random, seed: summary.seed, weight: assignments(options.weight ?? {}) }
      : { content: await bytesDigest(summary.file) }),
    ...(summary.kind === 'vcd' && { scope: summary.scope, strobe: summary.strobe }),
    hold: assignments(summary.hold),
    resets: assignments(Object.fromEntries(resets.map(({ name, level }) => [name, level]))),
    possibleCredit: options.possibleCredit || undefined,
  };
}

/** Sorted by bus only: within one, a later name overrides an earlier. */
function assignments(values: Record<string, string | number>): string[] {
  const bus = (name: string): string => name.split('[')[0];
  return Object.keys(values)
    .sort((a, b) => Number(bus(a) > bus(b)) - Number(bus(a) < bus(b)))
    .map((name) => `${name}=${values[name]}`);
}

/** Source places are left out, and so is the design's name, which may be its file's. */
function* designParts(netlist: Netlist): Iterable<string | Int32Array> {
  const { ports, types, scopes, cellNames, cellType, cellScope, pinNet, initial } = netlist;
  yield JSON.stringify([ports.map((port) => ({ ...port, place: undefined })), scopes.slice(1), [...initial]]);
  for (const type of types) yield JSON.stringify(type);
  for (let cell = 0; cell < cellNames.length; cell += NAMES_PER_UPDATE)
    yield JSON.stringify(cellNames.slice(cell, cell + NAMES_PER_UPDATE));
  yield* [cellType, cellScope, pinNet];
}

/** Of the bytes as stored, so the same text with other line endings, or compressed, is another file. */
async function bytesDigest(file: string): Promise<string> {
  const hash = createHash('sha256');
  try {
    for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  } catch (error) {
    refuseFile('read', file, error);
  }
  return hash.digest('hex').slice(0, 32);
}
