import { readBehaviour } from '../hls/front/read-behaviour.js';
import { withoutReset } from '../hls/presets.js';
import { selfTestOf } from '../hls/self-test.js';
import { writeRtl } from '../hls/verilog/rtl.js';
import { synthesise } from '../methods/synthesise.js';
import { estimate } from '../testability/estimate.js';
import type { Sample } from '../testability/model/accuracy.js';
import { featuresOf } from '../testability/model/features.js';
import type { Components } from '../testability/model/model.js';
import type { ComponentJob } from './calibrate-components.js';
import { familyOf, type Trial, varied } from './calibrate-sample.js';
import { outsideTestOf } from './synth-estimate.js';
import { lowerSynthesised, measurementOf, testFromPins } from './synth-measure.js';
import { constraintsOf } from './synth-options.js';
import { methodsNamed } from './synth.js';
import { withWorkspace } from './workspace.js';

export interface DesignJob extends Trial, Omit<ComponentJob, 'width'> {
  components: Components;
}

export interface DesignOutcome {
  sample: Sample;
  /** Those that it was measured under. */
  settings: Trial['settings'];
}

/** In counted gates. A larger design takes too long to generate a test for, and gets random patterns instead. */
const LARGEST_GENERATED = 2000;

/** Measures one design as `synth` does, but without its baseline, its bench or its units alone. */
export async function measureDesign(job: DesignJob, signal?: AbortSignal): Promise<DesignOutcome> {
  const { behaviour, method, variation, components, settings: own, ...running } = job;
  const source = readBehaviour(behaviour, { width: own.width, warn: () => {} });
  const context = { constraints: constraintsOf(own), cycles: own.cycles, limitReached: () => {} };
  let design = await synthesise(
    own.unresetState ? withoutReset(source) : source,
    methodsNamed(method),
    context,
  );
  if (variation !== undefined) design = varied(design, variation);
  const selfTest = selfTestOf(design, own.cycles);
  const rtl = writeRtl(design, selfTest);
  const counted = estimate(design, selfTest).area;
  const { atpg, ...random } = own;
  const used = atpg && !rtl.plan && counted <= LARGEST_GENERATED ? own : random;
  const settings = { ...used, ...running, signal };
  const { area, faultCoverage, parts } = await withWorkspace(async (stash) => {
    const gates = await lowerSynthesised(rtl, '', settings, stash);
    return measurementOf(await testFromPins(gates, rtl, settings, stash), gates.netlist, rtl);
  });
  const sample: Sample = {
    family: familyOf(behaviour),
    method,
    counted,
    measured: { area, faultCoverage },
    features: featuresOf(components, design, selfTest, outsideTestOf(used)),
    parts: Object.fromEntries(
      Object.entries(parts).map(([part, { area, faults }]) => [
        part,
        { area, faults: faults.total, detected: faults.detected, undetectable: faults.undetectable },
      ]),
    ),
  };
  return { sample, settings: used };
}
