import type { Warn } from '../diagnostics/diagnostic.js';
import { listed } from '../diagnostics/wording.js';
import type { SynthesisedDesign } from '../hls/design.js';
import { clocksOf } from '../hls/functional-test.js';
import type { MeasuredCosts } from '../hls/measured-costs.js';
import type { SelfTestSetup } from '../hls/self-test.js';
import { writeRtl } from '../hls/verilog/rtl.js';
import { estimate, type PartEstimate } from '../testability/estimate.js';
import { costsOf } from '../testability/model/components.js';
import { featuresOf, type OutsideTest } from '../testability/model/features.js';
import { libraryRecord, readModel } from '../testability/model/model-file.js';
import { DEFAULT_MODEL } from '../testability/model/model.js';
import { type PartPrediction, predict, predictArea } from '../testability/model/predict.js';
import { overheadOf } from './synth-measure.js';
import { DEFAULT_RANDOM, type SynthesisSettings } from './synth-options.js';
import type { SynthEstimate } from './synth-result.js';

/** What is known of designs before they have gates. */
export interface Estimator {
  /** For the methods, if they are to leave their papers' constants. */
  costs?: MeasuredCosts;
  /** `plain` is the design that overhead is reckoned against. */
  estimate(
    design: SynthesisedDesign,
    selfTest: SelfTestSetup | undefined,
    plain: SynthesisedDesign,
  ): SynthEstimate;
}

export function estimatorFor(settings: SynthesisSettings, warn: Warn = () => {}): Estimator {
  const { model: file = DEFAULT_MODEL } = settings;
  const model = readModel(file);
  const library = libraryRecord(settings.lib);
  if (library.digest !== model.library.digest) {
    const [own, wanted] = [model.library, library].map(({ files }) => listed(files) || 'the generic library');
    warn({
      code: 'other-library',
      cause: `the model was calibrated on ${own}, not on ${own === wanted ? 'this version of it' : wanted}, so its areas are in that library's unit and its coverage is less sure`,
      remedy: 'Run "faultline calibrate" with the same --lib, and give its file as --model.',
    });
  }
  const areas = new WeakMap<SynthesisedDesign, number>();
  const areaOf = (plain: SynthesisedDesign): number => {
    if (!areas.has(plain)) areas.set(plain, predictArea(model, plain));
    return areas.get(plain)!;
  };
  const test = outsideTestOf(settings);
  return {
    costs: settings.costs === 'model' ? costsOf(model) : undefined,
    estimate(design, selfTest, plain) {
      const prediction = predict(model.weights, featuresOf(model, design, selfTest, test));
      const parts = Object.entries(prediction.parts).filter(([part]) => part !== 'ports');
      const { area, faultCoverage } = estimate(design, selfTest);
      return {
        ...rounded(prediction),
        testCoverage: hundredths(prediction.testCoverage),
        overhead: overheadOf(prediction.area, areaOf(plain)),
        testCycles: testCyclesOf(design, selfTest, test),
        parts: Object.fromEntries(parts.map(([part, own]) => [part, rounded(own)])),
        assumed: { area, overhead: overheadOf(area, estimate(plain).area), faultCoverage },
      };
    },
  };
}

export function outsideTestOf({ atpg, random = DEFAULT_RANDOM, seed = 1 }: SynthesisSettings): OutsideTest {
  return atpg ? 'generated' : { patterns: random, seed: BigInt(seed) };
}

function hundredths(value: number): number {
  return Math.round(100 * value) / 100;
}

function rounded({ area, faultCoverage }: PartPrediction): PartEstimate {
  return { area: hundredths(area), faultCoverage: hundredths(faultCoverage) };
}

/** The length of a generated test is not known beforehand. */
function testCyclesOf(
  design: SynthesisedDesign,
  selfTest: SelfTestSetup | undefined,
  test: OutsideTest,
): number | undefined {
  const { functional } = design.test;
  const sessions = [
    ...(selfTest?.sessions.map(({ clocks }) => clocks) ?? []),
    ...(functional?.holds.map(() => clocksOf(functional)) ?? []),
  ];
  if (sessions.length > 0) return sessions.reduce((sum, clocks) => sum + clocks + 1, 0);
  if (test === 'generated') return undefined;
  const chain = writeRtl(design).scan?.length ?? 0;
  return test.patterns * (chain + 1) + chain;
}
