// The design that `synth` goes on to measure: the one that the methods make, or the one that a search for a target finds.
import { nothingIfRefused, type Warn } from '../diagnostics/diagnostic.js';
import type { Behaviour } from '../hls/behaviour.js';
import type { SynthesisedDesign } from '../hls/design.js';
import { withoutReset } from '../hls/presets.js';
import { SCHEDULERS } from '../hls/scheduling/schedulers.js';
import { type SelfTestSetup, selfTestOf } from '../hls/self-test.js';
import { type Constraints, quietly, type SearchContext } from '../hls/units.js';
import type { Method } from '../methods/method.js';
import { synthesise, testerAmong } from '../methods/synthesise.js';
import type { Estimator } from './synth-estimate.js';
import { constraintsOf, type SynthesisSettings } from './synth-options.js';
import type { SynthResult } from './synth-result.js';
import type { SynthOptions } from './synth.js';
import type { Stash } from './workspace.js';

export interface Chosen extends Pick<SynthResult, 'figures' | 'limitsReached' | 'target'> {
  methods: Method[];
  design: SynthesisedDesign;
  selfTest?: SelfTestSetup;
  /** What overhead is reckoned against. It is `design` itself under the method `plain`. */
  plain: SynthesisedDesign;
}

export async function chooseDesign(
  source: Behaviour,
  given: Method[],
  options: SynthOptions,
  { estimator, warn, stash }: { estimator: Estimator; warn: Warn; stash: Stash },
): Promise<Chosen> {
  const { targetCoverage } = options;
  const limits = new Set<string>();
  const context = { ...searchContext(options, limits, warn), costs: estimator.costs };
  const behaviour = options.unresetState ? withoutReset(source) : source;
  const make = (own: Method[], search: SearchContext): Promise<SynthesisedDesign> =>
    synthesise(behaviour, own, search, { scheduler: options.scheduler && SCHEDULERS[options.scheduler] });
  const makePlain = (): Promise<SynthesisedDesign> => baseline((own) => make([], own), context);
  const finish = (
    chosen: Omit<Chosen, 'figures' | 'limitsReached'>,
    own: SearchContext,
    told: Warn,
  ): Chosen => {
    const { methods, design } = chosen;
    const figures = Object.assign(
      {},
      ...heeded(methods, design, told).map((method) => method.figures?.(design, own)),
      design.test.findings?.figures,
    ) as Chosen['figures'];
    return { ...chosen, figures, limitsReached: [...limits] };
  };
  if (targetCoverage === undefined) {
    const design = await make(given, context);
    const plain = given.every(({ name }) => name === 'plain') ? design : await makePlain();
    return finish(
      { methods: given, design, selfTest: selfTestOf(design, options.cycles), plain },
      context,
      warn,
    );
  }

  const { searchForTarget } = await import('./target/search.js');
  const plain = await makePlain();
  const named = options.method === undefined ? undefined : given;
  const space = { behaviour, methods: named, settings: options, context, estimator, plain };
  const { chosen, target } = await searchForTarget(space, { ...options, targetCoverage }, stash);
  chosen.limits.forEach((what) => context.limitReached(what));
  chosen.warnings.forEach((warning) => warn(warning));
  const { methods, design, selfTest, option } = chosen;
  const own = { ...context, options: { ...context.options, ...option } };
  // A method that the user never named may lose its test hardware without a word.
  return finish({ methods, design, selfTest, plain, target }, own, named ? warn : () => {});
}

/** Leaves out, with a warning, each method whose test hardware a later one replaces. A transform's own is only a default. */
function heeded(methods: readonly Method[], { test }: SynthesisedDesign, warn: Warn): Method[] {
  const isFunctional = test.functional && test.sessions.length === 0;
  const tester = isFunctional ? methods.findLast((each) => 'extendTest' in each) : testerAmong(methods);
  const isReplaced = (each: Method): boolean =>
    'extendTest' in each
      ? !test.functional
      : each !== tester && !('transform' in each) && !!testerAmong([each]);
  const replaced = methods.filter(isReplaced);
  for (const { name } of new Set(replaced)) {
    warn({
      code: 'test-replaced',
      cause: `the design has the test hardware of ${tester!.name}, and none of that of ${name}`,
      remedy:
        'Only the last method that adds a scan chain or a self-test does so. An earlier one may still schedule or bind.',
    });
  }
  return methods.filter((each) => !replaced.includes(each));
}

function searchContext(settings: SynthesisSettings, limits: Set<string>, warn: Warn): SearchContext {
  return {
    constraints: constraintsOf(settings),
    timeLimit: settings.timeLimit,
    options: settings.option,
    cycles: settings.cycles,
    warn,
    limitReached(what: string): void {
      const remedy = 'The design is legal, and its measurements exact, but a better one may exist.';
      if (!limits.has(what)) warn({ code: 'search-limit', cause: what, remedy });
      limits.add(what);
    },
  };
}

/** Overlapped iterations can meet limits that `plain` cannot, so it gives up the limit on units, or else that on steps. */
async function baseline(
  make: (context: SearchContext) => Promise<SynthesisedDesign>,
  context: SearchContext,
): Promise<SynthesisedDesign> {
  const under = (changes: Partial<Constraints>): Promise<SynthesisedDesign> =>
    make(quietly({ ...context, constraints: { ...context.constraints, ...changes } }));
  return (
    (await under({}).catch(nothingIfRefused)) ??
    (await under({ units: {} }).catch(nothingIfRefused)) ??
    under({ steps: undefined })
  );
}
