import { coverageOf, type FaultCounts } from '../../faults/status.js';
import { faultLines } from '../../formats/fault-list.js';
import { planText } from '../../bist/plan.js';
import { type SelfTestSetup, selfTestOf } from '../../hls/self-test.js';
import { type Rtl, writeRtl } from '../../hls/verilog/rtl.js';
import { compareRanks } from '../../methods/ranks.js';
import { checked } from '../../methods/synthesise.js';
import type { SelfTest } from '../bist-result.js';
import { selfTestDesign } from '../bist.js';
import type { Design } from '../design.js';
import type { StageProgress } from '../run-options.js';
import { lowerSynthesised, measurementOf, testFromPins } from '../synth-measure.js';
import type { SynthesisSettings } from '../synth-options.js';
import type { Measurement } from '../synth-result.js';
import type { Stash } from '../workspace.js';
import { type Candidate, recipeOf } from './candidates.js';
import { DEFAULT_TRIALS, type TargetOptions } from './options.js';
import type { TrialResult } from './result.js';

export interface SearchOptions extends SynthesisSettings, TargetOptions {
  targetCoverage: number;
  onProgress?: (progress: StageProgress) => void;
}

/** A candidate with the numbers of its units' self-test, if it has one. */
export interface Attempt extends Candidate {
  cycles?: number;
  variant?: number;
}

export interface Trial extends Attempt {
  result: TrialResult;
  selfTest?: SelfTestSetup;
  rtl: Rtl;
  gates: Design;
  run: SelfTest;
  measured: Omit<Measurement, 'overhead'>;
  /** The faults that it detects beyond what the target needs. It is negative if it falls short. */
  margin: number;
}

/** Thrown in place of a measurement that the search may no longer make. */
export class OutOfTrials extends Error {}

/** The fewest that give this test coverage, by the very arithmetic that reports it. */
export function faultsNeeded(faults: FaultCounts, coverage: number): number {
  const testable = faults.total - faults.undetectable;
  let detected = Math.max(0, Math.floor((coverage * testable) / 100) - 1);
  while (detected <= testable && coverageOf({ ...faults, detected }).testCoverage < coverage) detected++;
  return detected;
}

/** Measures designs, and keeps the best. */
export class Trials {
  readonly results: TrialResult[] = [];
  /** The smallest that meets the target within the limits, or else the nearest to that. */
  best?: Trial;
  private lowered?: { text: string; gates: Design };

  constructor(
    readonly options: SearchOptions,
    private readonly stash: Stash,
  ) {}

  async measure(attempt: Attempt, change: string, from?: Trial): Promise<Trial> {
    const {
      targetCoverage,
      maxArea = Infinity,
      maxTestCycles = Infinity,
      trials = DEFAULT_TRIALS,
    } = this.options;
    const trial = this.results.length + 1;
    if (trial > trials) throw new OutOfTrials();
    this.options.onProgress?.({
      stage: `trial ${trial} of at most ${trials}: ${change}`,
      share: (trial - 1) / trials,
    });
    const { selfTest, rtl, gates } = await this.lower(attempt);
    const run = (await testFromPins(gates, rtl, this.quiet(), this.stash)) as SelfTest;
    const measured = measurementOf(run, gates.netlist, rtl);
    const { area, testCycles, testCoverage, faults } = measured;
    const meets = testCoverage >= targetCoverage && area <= maxArea && testCycles <= maxTestCycles;
    const origin = from && { from: from.result.trial };
    const result = { trial, ...origin, change, ...recipeOf(attempt), area, testCycles, testCoverage, meets };
    const margin = faults.detected - faultsNeeded(faults, targetCoverage);
    const own = { ...attempt, result, selfTest, rtl, gates, run, measured, margin };
    this.results.push(result);
    if (!this.best || this.beats(result, this.best.result)) this.best = own;
    return own;
  }

  /** Held values are no part of the hardware, so one design may be wanted several times running. */
  async lower({ design, cycles, variant }: Attempt): Promise<Pick<Trial, 'selfTest' | 'rtl' | 'gates'>> {
    const selfTest = selfTestOf(checked(design), cycles ?? this.options.cycles, variant);
    const rtl = writeRtl(design, selfTest);
    const text = [...rtl.files.values()].join();
    if (this.lowered?.text !== text)
      this.lowered = { text, gates: await lowerSynthesised(rtl, 'trial ', this.options, this.stash) };
    return { selfTest, rtl, gates: this.lowered.gates };
  }

  /** Runs another plan on the faults that escaped a trial, keeping their signatures. */
  onEscapes({ gates, run }: Trial, { plan }: Rtl, more: { classify?: boolean } = {}): Promise<SelfTest> {
    const { engine, threads, signal } = this.options;
    const escaped = [...run.escapes()].filter(({ status }) => !status.startsWith('U'));
    return selfTestDesign(gates, {
      ...{ engine, threads, signal, clock: 'clk', ...more },
      plan: this.stash('plan.json', planText(plan!)),
      faults: this.stash('escapes.faults', [...faultLines(escaped)].join('')),
    });
  }

  private quiet(): SynthesisSettings {
    const { engine, threads, signal } = this.options;
    return { engine, threads, signal };
  }

  private beats(own: TrialResult, other: TrialResult): boolean {
    const { maxArea = Infinity, maxTestCycles = Infinity } = this.options;
    const standing = ({ meets, area, testCycles, testCoverage }: TrialResult): number[] =>
      meets
        ? [0, 0, 0, area, testCycles, -testCoverage]
        : [
            1,
            Math.max(0, testCycles - maxTestCycles),
            Math.max(0, area - maxArea),
            -testCoverage,
            area,
            testCycles,
          ];
    return compareRanks(standing(own), standing(other)) < 0;
  }
}
