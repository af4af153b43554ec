import type { SynthesisedDesign } from '../hls/design.js';
import type { MeasuredCosts } from '../hls/measured-costs.js';
import type { SelfTestSetup } from '../hls/self-test.js';
import { estimate } from '../testability/estimate.js';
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

export function estimatorFor(_settings: SynthesisSettings): Estimator {
  return {
    estimate(design, selfTest, plain) {
      const { faultCoverage, area, parts } = estimate(design, selfTest);
      return {
        faultCoverage,
        testCoverage: faultCoverage,
        area,
        overhead: overheadOf(area, estimate(plain).area),
        testCycles: selfTest?.sessions.reduce((sum, { clocks }) => sum + clocks + 1, 0),
        parts,
      };
    },
  };
}
