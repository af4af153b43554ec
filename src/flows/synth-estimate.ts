import type { Warn } from '../diagnostics/diagnostic.js';
import { listed } from '../diagnostics/wording.js';
import type { SynthesisedDesign } from '../hls/design.js';
import type { MeasuredCosts } from '../hls/measured-costs.js';
import type { SelfTestSetup } from '../hls/self-test.js';
import { estimate } from '../testability/estimate.js';
import { costsOf } from '../testability/model/components.js';
import { libraryRecord, readModel } from '../testability/model/model-file.js';
import { DEFAULT_MODEL } from '../testability/model/model.js';
import { overheadOf } from './synth-measure.js';
import type { SynthesisSettings } from './synth-options.js';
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
  return {
    costs: settings.costs === 'model' ? costsOf(model) : undefined,
    estimate(design, selfTest, plain) {
      const { faultCoverage, area, parts } = estimate(design, selfTest);
      return {
        faultCoverage,
        testCoverage: faultCoverage,
        area,
        overhead: overheadOf(area, estimate(plain).area),
        testCycles: selfTest?.sessions.reduce((sum, { clocks }) => sum + clocks + 1, 0),
        parts,
        assumed: { area, overhead: overheadOf(area, estimate(plain).area), faultCoverage },
      };
    },
  };
}
