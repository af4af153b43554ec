import type { SynthesisedDesign } from '../../hls/design.js';
import type { SelfTestSetup } from '../../hls/self-test.js';
import { EscapeTerms } from './escape-terms.js';
import { Exposure } from './exposure.js';
import { liveBitsOf } from './live-bits.js';
import type { Components } from './model.js';
import { type RandomTest, runGeneratedTest, runRandomTest } from './outside-tests.js';
import { runFunctionalTest, runUnitTests } from './self-tests.js';
import { sizeTermsOf } from './size-terms.js';
import { Sketch } from './sketch.js';
import { type AnyPart, PARTS, type Terms } from './terms.js';

/** Each has equations of its own. */
export const TEST_KINDS = ['random', 'scan', 'generated', 'unitTest', 'functional'] as const;
export type TestKind = (typeof TEST_KINDS)[number];

/** What measures a design without self-test. */
export type OutsideTest = RandomTest | 'generated';

/** All that the equations need of one design. */
export interface Features {
  kind: TestKind;
  parts: Record<AnyPart, { area: Terms; faults: Terms; escapes: Terms }>;
}

/** A design that has a self-test is taken under that, and any other under `test`. */
export function featuresOf(
  components: Components,
  design: SynthesisedDesign,
  selfTest: SelfTestSetup | undefined,
  test: OutsideTest,
): Features {
  const sketch = new Sketch(design, selfTest);
  const bits = liveBitsOf(sketch);
  const exposure = new Exposure(sketch.nodes);
  const kind = runTest(sketch, exposure, test);
  const sizes = sizeTermsOf(components, sketch, bits);
  const escapes = new EscapeTerms(components, sketch, bits, exposure);
  const parts = PARTS.map((part) => [part, { ...sizes[part], escapes: escapes.of(part) }]);
  return { kind, parts: Object.fromEntries(parts) as Features['parts'] };
}

function runTest(sketch: Sketch, exposure: Exposure, test: OutsideTest): TestKind {
  const { selfTest, design } = sketch;
  const { functional } = design.test;
  if (selfTest) runUnitTests(sketch, exposure, selfTest);
  if (functional) runFunctionalTest(sketch, exposure, functional);
  if (functional || selfTest) return functional ? 'functional' : 'unitTest';
  if (test === 'generated') {
    runGeneratedTest(sketch, exposure);
    return test;
  }
  runRandomTest(sketch, exposure, test);
  return sketch.hasChain ? 'scan' : 'random';
}
