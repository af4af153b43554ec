import { refuse } from '../diagnostics/diagnostic.js';
import type { PlanOptions } from './bist-plan.js';
import type { DesignOptions } from './design.js';
import type { SelectionOptions } from './fault-selection.js';
import {
  checkEffort,
  checkRunOptions,
  type Progress,
  type RunOptions,
  type StageProgress,
} from './run-options.js';
import { checkDriveOptions, type StimulusOptions } from './stimulus-plan.js';
import type { SetupOptions } from './test-setup.js';
import { checkTopUp } from './top-up.js';

export interface AtpgOptions
  extends
    DesignOptions,
    SetupOptions,
    StimulusOptions,
    PlanOptions,
    SelectionOptions,
    Omit<RunOptions, 'onProgress'> {
  /** A file for the test: STIL if it ends in `.stil`, and otherwise a pattern file with the expected responses. */
  out?: string;
  /** A folder for the design's gates and a self-checking Verilog bench. */
  emit?: string;
  /** For STIL, the levels of inputs while the chains shift. Any others that shifting needs are found. */
  scanEnable?: Record<string, 0 | 1>;
  /** Scales every limit on the search. The default is 1. */
  effort?: number;
  /** Covers only what another test leaves. The options of a stimulus or of a self-test describe that test. */
  topUp?: boolean;
  onProgress?: (progress: Progress | StageProgress) => void;
}

/** The options for a design that is in memory. */
export type GenerationOptions = Omit<AtpgOptions, 'design'>;

export function writesStil({ out = '' }: GenerationOptions): boolean {
  return /\.stil$/i.test(out);
}

/** The checks that need no design, so that they come before the wait for one. */
export function checkAtpgOptions(options: AtpgOptions): void {
  const { out, scan = 'none', scanEnable, topUp } = options;
  checkRunOptions(options);
  checkEffort(options.effort);
  checkDriveOptions(options);
  checkTopUp(options);
  if (out !== undefined && /^-$|\.(?:s?v|gz)$/i.test(out)) {
    const remedy =
      'Name a pattern file, such as design.test, or a .stil file. --emit DIR writes a Verilog bench.';
    refuse('usage', 'a test is not written in this form', remedy, { file: out });
  }
  if (scanEnable && !writesStil(options)) {
    const cause = '--scan-enable is for real chains, which only STIL uses';
    refuse('usage', cause, 'Give --out FILE.stil, or leave it out.');
  }
  if (writesStil(options) && !topUp && scan !== 'none' && scan !== 'full')
    refuse(
      'usage',
      "--scan cannot choose flip-flops for STIL, which uses the netlist's chains",
      'Leave it out.',
    );
}
