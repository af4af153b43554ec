import { refuse } from '../diagnostics/diagnostic.js';
import { listed, quoted } from '../diagnostics/wording.js';
import { SCHEDULERS, type SchedulerName } from '../hls/scheduling/schedulers.js';
import { type Constraints, STANDARD_UNITS } from '../hls/units.js';
import { MOST_PATTERNS } from '../stimulus/block.js';
import { DEFAULT_MODEL } from '../testability/model/model.js';
import { checkChoice, type DesignOptions } from './design.js';
import { checkOptionTypes } from './option-types.js';
import { checkCount, checkEffort, checkRunOptions, type RunOptions } from './run-options.js';

/** What `synth` and `validate` share. */
export interface SynthesisSettings
  extends
    Pick<DesignOptions, 'lib' | 'yosys' | 'cache' | 'signal' | 'onWarning'>,
    Pick<RunOptions, 'engine' | 'threads'> {
  /** The function to take, if the file exports several. */
  top?: string;
  /** The width of a `word`. The default is 16. */
  width?: number;
  /** The most steps of any one block, and the most units of each type. */
  steps?: number;
  units?: Record<string, number>;
  /** By type, the steps that an operation takes. The default is 1. */
  latency?: Record<string, number>;
  /** The types that can begin an operation in every step. */
  pipelined?: readonly string[];
  /** Takes the place of the method's own. */
  scheduler?: SchedulerName;
  /** The seconds that an integer program may take. */
  timeLimit?: number;
  /** The methods' own settings, which `methods` lists. */
  option?: Record<string, string | number>;
  /** Leaves state without a reset. */
  unresetState?: boolean;
  /** The patterns of each self-test session. */
  cycles?: number;
  /** The random patterns that measure a design without self-test, and their seed. */
  random?: number;
  seed?: number | bigint;
  /** Measures a design without self-test by a generated test instead, whose limits `effort` scales. */
  atpg?: boolean;
  effort?: number;
  /** Measures the data path of such a design by itself too, with its control lines as inputs. */
  freeControl?: boolean;
  /** A file that `calibrate` wrote, which makes the estimate. The default is the one in the package. */
  model?: string;
  /** Whose areas and test lengths the methods work with. The default is `paper`. */
  costs?: 'paper' | 'model';
}

/** What the settings name to be read, and no output may replace. */
export function settingFiles({
  model = DEFAULT_MODEL,
  lib = [],
}: Pick<SynthesisSettings, 'model' | 'lib'>): string[] {
  return [model, ...lib];
}

export const DEFAULT_WIDTH = 16;
export const DEFAULT_RANDOM = 4096;
const WIDEST_WORD = 64;
const MOST_STEPS = 10_000;
const LONGEST_LATENCY = 64;
const MOST_CYCLES = 1_000_000;

export function checkSettings(settings: SynthesisSettings): void {
  checkOptionTypes(settings);
  const { width, steps, scheduler, timeLimit = 1, cycles, random, seed = 0 } = settings;
  checkRunOptions(settings);
  checkCount('--width', width, 1, WIDEST_WORD);
  checkCount('--steps', steps, 1, MOST_STEPS);
  checkCount('--cycles', cycles, 1, MOST_CYCLES);
  checkCount('--random', random, 1, MOST_PATTERNS);
  checkEffort(settings.effort);
  if (settings.atpg && random !== undefined)
    refuse('usage', '--random and --atpg are two ways to measure', 'Give one of them.');
  if (!settings.atpg && settings.effort !== undefined)
    refuse(
      'usage',
      '--effort limits test generation, but there is no --atpg',
      'Add --atpg, or leave it out.',
    );
  checkChoice('--costs', settings.costs, ['paper', 'model']);
  checkChoice('--scheduler', scheduler, Object.keys(SCHEDULERS));
  if (!(timeLimit > 0))
    refuse('usage', `--time-limit cannot be ${timeLimit}`, 'Give a number of seconds above 0.');
  if (!((typeof seed === 'bigint' || Number.isSafeInteger(seed)) && seed >= 0))
    refuse('usage', `--seed cannot be ${seed}`, 'Give a whole number, 0 or more.');
  constraintsOf(settings);
}

export function constraintsOf({
  steps,
  units = {},
  latency = {},
  pipelined = [],
}: SynthesisSettings): Constraints {
  const types = STANDARD_UNITS.map(({ name }) => name);
  const named = {
    '--units': Object.keys(units),
    '--latency': Object.keys(latency),
    '--pipelined': pipelined,
  };
  for (const [flag, names] of Object.entries(named)) {
    const unknown = names.find((name) => !types.includes(name));
    if (unknown !== undefined)
      refuse(
        'unknown-unit',
        `${flag} names ${quoted(unknown)}, which is no type of unit`,
        `The types are ${listed(types)}.`,
      );
  }
  for (const [name, count] of Object.entries(units)) checkCount(`--units ${name}`, count, 0, MOST_STEPS);
  for (const [name, count] of Object.entries(latency))
    checkCount(`--latency ${name}`, count, 1, LONGEST_LATENCY);
  const idle = pipelined.find((name) => (latency[name] ?? 1) === 1);
  if (idle)
    refuse(
      'usage',
      `${quoted(idle)} takes one step, so it has no stages to pipeline`,
      `Add --latency ${idle}=2.`,
    );
  const library = STANDARD_UNITS.map((type) => ({
    ...type,
    latency: latency[type.name] ?? type.latency,
    pipelined: pipelined.includes(type.name),
  }));
  return { library, steps, units };
}
