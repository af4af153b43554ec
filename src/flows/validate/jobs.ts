import { type Diagnostic, InputError } from '../../diagnostics/diagnostic.js';
import type { SynthResult } from '../synth-result.js';
import { build, methodsNamed, type SynthOptions } from '../synth.js';
import { withWorkspace } from '../workspace.js';
import { probeDesign, probeOutside, probeSelfTest } from './design-probes.js';
import { keyOf } from './key.js';
import type { EstimateName, Observation, Probe, ProbeName } from './observations.js';
import { probeFaults, probeScanSets } from './scan-probes.js';
import { probeFunctional, probeLengths } from './unit-probes.js';
import { probeWords } from './word-probe.js';

/** One design to make, and what to find out about it. */
export interface Job extends SynthOptions {
  method: string;
  probes: ProbeName[];
}

export interface Skip {
  probe: ProbeName;
  /** None stands for all of the probe's. */
  estimates: EstimateName[];
  reason: string;
}

export interface Outcome {
  made: { result: SynthResult } | { diagnostic: Diagnostic };
  observations: (Observation & { key: string })[];
  skips: Skip[];
}

const PROBES: Record<ProbeName, Probe> = {
  design: probeDesign,
  selfTest: probeSelfTest,
  outside: probeOutside,
  functional: probeFunctional,
  lengths: probeLengths,
  words: probeWords,
  scanSets: probeScanSets,
  faults: probeFaults,
};

/** These run once for each behaviour, on its plain design. */
export const OF_BEHAVIOURS: readonly ProbeName[] = ['words', 'scanSets', 'faults'];

export function runJob({ probes, ...options }: Job, signal?: AbortSignal): Promise<Outcome> {
  const settings = { ...options, signal };
  return withWorkspace(async (stash) => {
    const [observations, skips]: [Outcome['observations'], Skip[]] = [[], []];
    const made = await build(settings, methodsNamed(options.method), stash).catch(diagnosticOf);
    if ('cause' in made) return { made: { diagnostic: made }, observations, skips };
    const key = keyOf([...made.built.rtl.files]);
    for (const probe of probes) {
      const skip = (reason: string, ...estimates: EstimateName[]): void =>
        void skips.push({ probe, estimates, reason });
      try {
        const found = await PROBES[probe]({ ...made, settings, skip });
        observations.push(...found.map((each) => ({ ...each, key: each.key ?? `${key} ${each.name}` })));
      } catch (error) {
        signal?.throwIfAborted();
        // The rows may have taken many minutes, so not even a bug in one estimate may lose them.
        skip(
          error instanceof InputError
            ? error.diagnostic.cause
            : `faultline failed on it, with ${String(error)}`,
        );
      }
    }
    return { made: { result: { ...made.result } }, observations, skips };
  });
}

function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof InputError) return error.diagnostic;
  throw error;
}
