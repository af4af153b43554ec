import { type Diagnostic, InputError } from '../diagnostics/diagnostic.js';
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

export interface DesignJob extends Trial, Omit<ComponentJob, 'width' | 'functions'> {
  components: Components;
}

export type DesignOutcome = { sample: Sample } | { diagnostic: Diagnostic };

/** Measures one design as `synth` does, but without its baseline, its bench or its units alone. */
export async function measureDesign(job: DesignJob, signal?: AbortSignal): Promise<DesignOutcome> {
  const { behaviour, method, variation, components, settings: own, ...running } = job;
  const settings = { ...own, ...running, signal };
  const source = readBehaviour(behaviour, { width: own.width, warn: () => {} });
  const context = { constraints: constraintsOf(own), cycles: own.cycles, limitReached: () => {} };
  let design;
  try {
    design = await synthesise(
      own.unresetState ? withoutReset(source) : source,
      methodsNamed(method),
      context,
    );
  } catch (error) {
    if (error instanceof InputError) return { diagnostic: error.diagnostic };
    throw error;
  }
  if (variation !== undefined) design = varied(design, variation);
  const selfTest = selfTestOf(design, own.cycles);
  const rtl = writeRtl(design, selfTest);
  const { area, faultCoverage, parts } = await withWorkspace(async (stash) => {
    const gates = await lowerSynthesised(rtl, '', settings, stash);
    return measurementOf(await testFromPins(gates, rtl, settings, stash), gates.netlist, rtl);
  });
  const sample: Sample = {
    family: familyOf(behaviour),
    method,
    counted: estimate(design, selfTest).area,
    measured: { area, faultCoverage },
    features: featuresOf(components, design, selfTest, outsideTestOf(own)),
    parts: Object.fromEntries(
      Object.entries(parts).map(([part, { area, faults }]) => [
        part,
        { area, faults: faults.total, detected: faults.detected },
      ]),
    ),
  };
  return { sample };
}
