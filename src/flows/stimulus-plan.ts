import { statSync } from 'node:fs';
import { refuse, type Warn } from '../diagnostics/diagnostic.js';
import { onFile } from '../diagnostics/file-error.js';
import { grouped, quoted } from '../diagnostics/wording.js';
import type { Fault } from '../faults/universe.js';
import type { Logic } from '../netlist/logic.js';
import type { Netlist } from '../netlist/netlist.js';
import { findResets, type Reset } from '../netlist/resets.js';
import type { Job } from '../sim/engine.js';
import { MOST_PATTERNS, type Stimulus } from '../stimulus/block.js';
import type { Columns } from '../stimulus/columns.js';
import { columnFinder, heldColumns, type Holds } from '../stimulus/holds.js';
import { RandomStimulus, WEIGHT_STEPS } from '../stimulus/random.js';
import type { TestSetup } from '../stimulus/test-setup.js';
import { setUpTest, type SetupOptions } from './test-setup.js';

export interface StimulusOptions {
  /** How many random patterns to apply. Give this, `patterns`, `vcd` or `stil`. */
  random?: number;
  /** The default is 1. */
  seed?: number | bigint;
  /** A pattern file. */
  patterns?: string;
  /** A simulation dump to replay. */
  vcd?: string;
  /** The design's instance in the dump, such as `tb.dut`. Without this it is found. */
  scope?: string;
  /** When to compare the dump's outputs: `OFFSET` after each active clock edge, or `OFFSET/PERIOD` from time 0. */
  strobe?: string;
  /** A STIL file of scan patterns. */
  stil?: string;
  /** Each reset's active level. Without this they are found; an empty record means that there are none. */
  reset?: Record<string, 0 | 1>;
  /** Inputs or buses to keep at one value: a number, `x`, or a literal such as `0x1f` or `4'b10x1`. */
  hold?: Holds;
  /** The chance of a 1, for an input or each bit of a bus. */
  weight?: Record<string, number>;
}

export type TestOptions = StimulusOptions & SetupOptions;

export interface VcdSummary {
  kind: 'vcd';
  file: string;
  scope: string;
  /** The length of the dump's tick, such as `1ps`. */
  timescale?: string;
  /** Outputs were observed before each active clock edge, at `strobe`, or before each change of the inputs. */
  sampled: 'edge' | 'strobe' | 'change';
  strobe?: string;
  /** If a pattern is one change of the inputs rather than one cycle, the reason. */
  events?: string;
}

export interface StilSummary {
  kind: 'stil';
  file: string;
  /** As traced in the netlist. */
  chains: { scanIn: string; scanOut: string; length: number }[];
}

export type StimulusSummary = (
  | { kind: 'random'; seed: string; weight: Record<string, number> }
  | { kind: 'patterns'; file: string }
  | VcdSummary
  | StilSummary
) & { hold: Record<string, string> };

/** A stimulus, and the design as it sees it. */
export interface Test {
  setup: TestSetup;
  summary: StimulusSummary;
  resets: { name: string; level: 0 | 1 }[];
  /** What to report, where the setup's clocks and scanned flip-flops are only a means. */
  clocks?: string[];
  scannedFlipFlops?: number;
  /** The faults that a shift test of real chains finds. */
  shiftFaults?: Iterable<Fault>;
  /** Asks for the expected responses to be checked before any fault is simulated. */
  checksFirst?: boolean;
  /** Fits the circuit to what the stimulus can drive and observe. It may add inputs, and drop the state. */
  adapt?(job: Job): Job;
  /** `length` is the pattern count, if an earlier reading found it. */
  open(length?: number): Promise<Stimulus>;
}

/** With every flip-flop scanned there is no state for a reset to spoil, and its own faults need patterns too. */
const FULL_SCAN_RESET_SHARE = 1 / 8;

/** The checks that need no design, so that they come before the wait for one. */
export function checkStimulusOptions(options: TestOptions): void {
  const { random, seed, patterns, vcd, stil, weight = {} } = options;
  const given = [random, patterns, vcd, stil].filter((each) => each !== undefined).length;
  if (given !== 1) {
    const cause = given === 0 ? 'no stimulus was given' : 'two stimuli were given';
    refuse('usage', cause, 'Pass one of --random N, --patterns FILE, --vcd FILE and --stil FILE.');
  }
  if (vcd === undefined && (options.scope ?? options.strobe) !== undefined)
    refuse('usage', '--scope and --strobe say how to read a dump, but there is no --vcd', 'Leave them out.');
  if (vcd !== undefined) checkReplay('--vcd', vcd, options, ['seed', 'weight', 'scan']);
  if (stil !== undefined) checkReplay('--stil', stil, options, ['seed', 'weight', 'scan', 'hold', 'clock']);
  if (random !== undefined && !(Number.isInteger(random) && random >= 1 && random <= MOST_PATTERNS)) {
    refuse(
      'usage',
      `--random cannot be ${random}`,
      `Give a whole number from 1 to ${grouped(MOST_PATTERNS)}.`,
    );
  }
  checkDriveOptions(options);
  if (patterns !== undefined && (seed !== undefined || Object.keys(weight).length > 0)) {
    refuse(
      'usage',
      '--seed and --weight shape random patterns, and do nothing to a pattern file',
      'Leave them out.',
    );
  }
  for (const [name, chance] of Object.entries(weight)) {
    const steps = Math.round(chance * WEIGHT_STEPS);
    if (!(chance === 0 || chance === 1 || (steps > 0 && steps < WEIGHT_STEPS))) {
      const remedy = 'Give the chance of a 1, from 0 to 1. Its resolution is 1/65,536.';
      refuse('usage', `the weight of ${quoted(name)} cannot be ${chance}`, remedy);
    }
  }
}

/** The options that a generated test has too. */
export function checkDriveOptions({ seed, reset = {} }: StimulusOptions): void {
  if (seed !== undefined && !((typeof seed === 'bigint' || Number.isSafeInteger(seed)) && seed >= 0)) {
    refuse('usage', `--seed cannot be ${seed}`, 'Give a whole number, 0 or more.');
  }
  for (const [name, level] of Object.entries(reset)) {
    if (level !== 0 && level !== 1)
      refuse('usage', `reset ${quoted(name)} has no valid level`, 'Give 0 or 1.');
  }
}

function checkReplay(flag: string, file: string, options: TestOptions, unused: (keyof TestOptions)[]): void {
  for (const name of unused) {
    const value = options[name];
    const isEmpty = typeof value === 'object' && Object.keys(value).length === 0;
    if (value === undefined || isEmpty || (name === 'scan' && value === 'none')) continue;
    refuse(
      'usage',
      `--${name} does not go with ${flag}, whose file says how the design is driven`,
      'Leave it out.',
    );
  }
  const stats = onFile('read', file, () => statSync(file));
  if (!stats.isFile() && !stats.isDirectory())
    refuse(
      'usage',
      `${flag} reads its file more than once, so it cannot be a pipe`,
      'Save it first; it may be gzipped.',
      { file },
    );
}

/** The readers of dumps and scan patterns are loaded only when they are needed. */
export async function planTest(netlist: Netlist, options: TestOptions, warn: Warn): Promise<Test> {
  const { vcd, stil } = options;
  if (vcd !== undefined) return (await import('./vcd-test.js')).vcdTest(netlist, vcd, options, warn);
  if (stil !== undefined) return (await import('./stil-test.js')).stilTest(netlist, stil, warn);
  return planVectors(options, setUpTest(netlist, options));
}

export function heldText({ hold = {} }: StimulusOptions): Record<string, string> {
  return Object.fromEntries(Object.entries(hold).map(([name, value]) => [name, String(value)]));
}

/** Those that are named, or else found. A held input is none. */
export function resetsOf(
  options: StimulusOptions,
  { connectivity, expansion, columns }: TestSetup,
  holds: ReadonlyMap<number, Logic>,
): Reset[] {
  const find = columnFinder(columns);
  const named = Object.entries(options.reset ?? {}).flatMap(([name, level]) =>
    find('--reset', name).map((column): Reset => ({ column, level })),
  );
  const clash = named.find(({ column }) => holds.has(column));
  if (clash)
    refuse(
      'usage',
      `${quoted(columns.inputs[clash.column])} is both held and a reset`,
      'Pass --hold or --reset, not both.',
    );
  return options.reset
    ? named
    : findResets(connectivity, expansion).filter(({ column }) => !holds.has(column));
}

export function namedResets(resets: readonly Reset[], { inputs }: Columns): Test['resets'] {
  return resets.map(({ column, level }) => ({ name: inputs[column], level }));
}

export function planVectors(options: StimulusOptions, setup: TestSetup): Test {
  const { clocks, expansion, columns } = setup;
  const find = columnFinder(columns);
  const holds = heldColumns(columns, options.hold ?? {});
  const hold = heldText(options);
  const taken = resetsOf(options, setup, holds);
  const resets = namedResets(taken, columns);

  const { patterns: file, random = 0, seed = 1 } = options;
  if (file !== undefined) {
    const open = async (): Promise<Stimulus> =>
      (await import('../formats/pattern-reader.js')).PatternFile.open(file, columns, holds);
    return { setup, summary: { kind: 'patterns', file, hold }, resets, open };
  }

  const weight = { ...options.weight };
  const weights = new Map(
    Object.entries(weight).flatMap(([name, chance]) =>
      find('--weight', name).map((column) => [column, chance] as const),
    ),
  );
  for (const { column, level } of expansion.unscanned.every((cell) => !clocks.edge.has(cell)) ? taken : []) {
    if (weights.has(column)) continue;
    weights.set(
      column,
      (weight[columns.inputs[column]] = level ? FULL_SCAN_RESET_SHARE : 1 - FULL_SCAN_RESET_SHARE),
    );
  }
  const levels = new Map(taken.map(({ column, level }) => [column, level]));
  const ports = new Set(columns.scanned > 0 ? columns.inputs.slice(0, -columns.scanned) : []);
  const sources = columns.inputs.map((name, column) => ({
    // A flip-flop with an input's name must not get the same bits.
    name: column >= expansion.inputPorts.length && ports.has(name) ? `${name}/Q` : name,
    weight: weights.get(column),
    resetLevel: levels.get(column),
  }));
  const open = (): Promise<Stimulus> =>
    Promise.resolve(new RandomStimulus(sources, holds, BigInt(seed), random));
  return { setup, summary: { kind: 'random', seed: String(seed), hold, weight }, resets, open };
}
