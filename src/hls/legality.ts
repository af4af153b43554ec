import type { SynthesisedDesign } from './design.js';
import { functionalTestViolations } from './legality/functional-test.js';
import { routingViolations } from './legality/routing.js';
import { storageViolations } from './legality/storage.js';
import { testPlanViolations } from './legality/test-plan.js';
import { testPointViolations } from './legality/test-points.js';
import { timingViolations } from './legality/timing.js';
import { unitViolations } from './legality/unit-use.js';
import type { Violation } from './legality/violation.js';

export type { Violation };

/**
 * Every rule that a design breaks. It takes only types from the passes that it judges, so that it does not
 * share their mistakes.
 */
export function violationsOf(design: SynthesisedDesign): Violation[] {
  const inBinding = [...timingViolations(design), ...unitViolations(design), ...storageViolations(design)];
  // No data path can serve an illegal binding, so its routing would only repeat the news.
  return [
    ...(inBinding.length > 0 ? inBinding : routingViolations(design)),
    ...testPlanViolations(design),
    ...testPointViolations(design),
    ...functionalTestViolations(design),
  ];
}
