import { type Diagnostic, InputError } from '../../diagnostics/diagnostic.js';
import type { Behaviour } from '../../hls/behaviour.js';
import type { SynthesisedDesign } from '../../hls/design.js';
import { SCHEDULERS, type SchedulerName } from '../../hls/scheduling/schedulers.js';
import { selfTestOf } from '../../hls/self-test.js';
import type { SearchContext } from '../../hls/units.js';
import { writeRtl } from '../../hls/verilog/rtl.js';
import { functionalBist, KEEPS } from '../../methods/functional-bist/functional-bist.js';
import type { Method } from '../../methods/method.js';
import { synthesise } from '../../methods/synthesise.js';
import { METHODS } from '../../methods/table.js';
import { pacer } from '../pacer.js';
import type { Estimator } from '../synth-estimate.js';
import type { SynthesisSettings } from '../synth-options.js';
import type { Recipe } from './result.js';

export interface SearchSpace {
  behaviour: Behaviour;
  /** The user's, composed. Without them, each method is tried. */
  methods?: Method[];
  settings: SynthesisSettings;
  context: SearchContext;
  estimator: Estimator;
  plain: SynthesisedDesign;
}

interface Making {
  methods: Method[];
  option: Record<string, string>;
  scheduler?: SchedulerName;
}

export interface Candidate extends Making {
  design: SynthesisedDesign;
  /** What making it reported, which the user is told if it is chosen. */
  limits: string[];
  warnings: Diagnostic[];
}

export interface Ranked extends Candidate {
  area: number;
  testCoverage?: number;
}

/** The exact scheduler is left out, since its time limit would make the result depend on the machine. */
const OTHER_SCHEDULERS: SchedulerName[] = ['list', 'force-directed', 'alap', 'asap'];
/** The methods whose other settings are tried. */
const BEST_METHODS = 3;
/** In points: a design that is predicted this far short may still be repaired. */
export const WITHIN_REPAIR = 5;

export function recipeOf({ methods, option, scheduler }: Making): Recipe {
  return { method: methods.map(({ name }) => name).join(), option, ...(scheduler && { scheduler }) };
}

/** Every distinct self-testing design, those that the model expects to reach the target first, and then by area. */
export async function rankCandidates(space: SearchSpace, target: number): Promise<Ranked[]> {
  const { methods, settings, estimator, plain } = space;
  const ranked = new Map<string, Ranked & { base: Making }>();
  const pause = pacer();
  const consider = async (base: Making, mayRefuse: boolean): Promise<void> => {
    for (const candidate of await candidatesOf(space, base, mayRefuse)) {
      const selfTest = selfTestOf(candidate.design, settings.cycles);
      const text = [...writeRtl(candidate.design, selfTest).files.values()].join();
      if (ranked.has(text)) continue;
      const { area, testCoverage } = estimator.estimate(candidate.design, selfTest, plain);
      ranked.set(text, { ...candidate, area, testCoverage, base });
    }
    await pause();
    settings.signal?.throwIfAborted();
  };
  const inOrder = (): (Ranked & { base: Making })[] => {
    const isShort = ({ design, testCoverage = 100 }: Ranked): number =>
      Number(!design.test.functional && testCoverage + WITHIN_REPAIR < target);
    return [...ranked.values()].sort((a, b) => isShort(a) - isShort(b) || a.area - b.area);
  };

  const bases = methods ? [methods] : [[functionalBist], ...METHODS.map((method) => [method])];
  for (const [index, own] of bases.entries()) await consider({ methods: own, option: {} }, index === 0);
  for (const base of [...new Set(inOrder().map(({ base }) => base))].slice(0, BEST_METHODS))
    for (const variant of variantsOf(base, settings)) await consider(variant, false);
  return inOrder();
}

/** One setting at a time, of those that the user has left open. */
function* variantsOf(base: Making, { option = {}, scheduler }: SynthesisSettings): Iterable<Making> {
  for (const each of new Set(base.methods.flatMap(({ options = [] }) => options))) {
    if (!('choices' in each) || each === KEEPS || Object.hasOwn(option, each.name)) continue;
    for (const choice of each.choices.slice(1)) yield { ...base, option: { [each.name]: choice } };
  }
  if (!scheduler) for (const other of OTHER_SCHEDULERS) yield { ...base, scheduler: other };
}

/** The method's own self-test, if it has one, and the functional one on its schedule and binding. */
async function candidatesOf(space: SearchSpace, base: Making, mayRefuse: boolean): Promise<Candidate[]> {
  const { behaviour, methods, settings, plain } = space;
  const [limits, warnings]: [string[], Diagnostic[]] = [[], []];
  const context: SearchContext = {
    ...space.context,
    options: { ...settings.option, ...base.option },
    limitReached: (what) => void limits.push(what),
    warn: (warning) => void warnings.push(warning),
  };
  const name = base.scheduler ?? settings.scheduler;
  let design: SynthesisedDesign;
  try {
    design = await synthesise(behaviour, base.methods, context, { scheduler: name && SCHEDULERS[name] });
  } catch (error) {
    if (mayRefuse || !(error instanceof InputError)) throw error;
    return [];
  }
  // Area is not to be bought with a timing that the user did not ask for.
  const isSlower =
    settings.steps === undefined &&
    design.machine.blockSteps.some((steps, at) => steps > plain.machine.blockSteps[at]);
  // A test pin is of no use to a self-test, which holds it at 0.
  const isUnasked = !methods && (design.behaviour.overlap || design.test.points);
  if (!mayRefuse && (isSlower || isUnasked)) return [];

  const own = { ...base, design, limits, warnings };
  const testsUnits = design.test.sessions.length > 0;
  if (design.test.functional || (methods && testsUnits)) return [own];
  const option = { ...base.option, ...(testsUnits && { [KEEPS.name]: 'binding' }) };
  return [...(testsUnits ? [own] : []), withCalls({ ...own, option }, context)];
}

/** Adds the functional self-test. */
export function withCalls(candidate: Candidate, context: SearchContext): Candidate {
  const options = { ...context.options, ...candidate.option };
  const design = functionalBist.extendTest!(candidate.design, { ...context, options });
  return { ...candidate, methods: [...candidate.methods, functionalBist], design };
}
