import type { SynthesisedDesign } from '../../hls/design.js';
import type { SelfTestSetup } from '../../hls/self-test.js';
import { EscapeTerms } from './escape-terms.js';
import { Exposure } from './exposure.js';
import { liveBitsOf } from './live-bits.js';
import type { Components } from './model.js';
import { sizeTermsOf } from './size-terms.js';
import { Sketch } from './sketch.js';
import { runFunctionalTest, runRandomTest, runUnitTests } from './stimuli.js';
import { type AnyPart, PARTS, type Terms } from './terms.js';

/** Each has equations of its own. */
export const TEST_KINDS = ['random', 'scan', 'unitTest', 'functional'] as const;
export type TestKind = (typeof TEST_KINDS)[number];

/** The patterns that measure a design without self-test. */
export interface RandomTest {
  patterns: number;
  seed: bigint;
}

/** All that the equations need of one design. */
export interface Features {
  /** Absent if the test is not known, and then so are the escapes. */
  kind?: TestKind;
  parts: Record<AnyPart, { area: Terms; faults: Terms; escapes?: Terms }>;
}

/** Without `test` it is the design's own self-test, if it has one. */
export function featuresOf(
  components: Components,
  design: SynthesisedDesign,
  selfTest?: SelfTestSetup,
  test?: RandomTest,
): Features {
  const { functional, roles, scansControl } = design.test;
  const sketch = new Sketch(design, selfTest);
  const bits = liveBitsOf(sketch);
  const sizes = sizeTermsOf(components, sketch, bits);
  const outside = scansControl || roles.includes('scan') ? 'scan' : 'random';
  const kind = functional ? 'functional' : selfTest ? 'unitTest' : test && outside;
  let escapes: EscapeTerms | undefined;
  if (kind) {
    const exposure = new Exposure(sketch.nodes);
    if (selfTest) runUnitTests(sketch, exposure, selfTest);
    if (functional) runFunctionalTest(sketch, exposure, functional);
    if (kind === outside) runRandomTest(sketch, exposure, test!.patterns, test!.seed);
    escapes = new EscapeTerms(components, sketch, bits, exposure);
  }
  const parts = PARTS.map((part) => [
    part,
    { area: sizes[part].area, faults: sizes[part].faults, escapes: escapes?.of(part) },
  ]);
  return { kind, parts: Object.fromEntries(parts) as Features['parts'] };
}
