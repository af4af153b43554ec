import { refuse } from '../diagnostics/diagnostic.js';
import { counted, printable } from '../diagnostics/wording.js';
import type { FaultLedger } from '../faults/ledger.js';
import { isDetected, Status } from '../faults/status.js';
import type { GenerationOptions } from './atpg-options.js';
import type { AtpgResult } from './atpg-result.js';
import { PLAN_FIELDS } from './bist-plan.js';
import type { CoverageResult, HasVerdicts } from './coverage-result.js';
import type { Design } from './design.js';
import { gradeDesign, type GradeOptions } from './grade.js';
import { flagOf } from './scale/options.js';
import { checkStimulusOptions } from './stimulus-plan.js';

const STIMULUS_FIELDS = ['random', 'patterns', 'vcd', 'stil', 'scope', 'strobe', 'weight'] as const;
const SELF_TEST_FIELDS = ['plan', ...PLAN_FIELDS.filter((field) => field !== 'seed')] as const;

/** The test that is topped up, once it has been graded. */
export interface GivenTest {
  summary: NonNullable<AtpgResult['topUp']>;
  /** True if it is a self-test whose hardware scans every flip-flop. */
  scansAll: boolean;
  /** Enters what it found, wherever that says more than the ledger does. */
  credit(ledger: FaultLedger): void;
}

export function checkTopUp(options: GenerationOptions): void {
  const [stimulus, selfTest] = [STIMULUS_FIELDS, SELF_TEST_FIELDS].map((fields) =>
    fields.find((field) => options[field] !== undefined),
  );
  const given = stimulus ?? selfTest;
  if (!options.topUp && given)
    refuse(
      'usage',
      `${flagOf(given)} describes a test to top up, but there is no --top-up`,
      'Add it, or leave this out.',
    );
  if (options.topUp && !given) {
    const remedy =
      'Add --random N, --patterns FILE, --vcd FILE or --stil FILE; or --cycles N or --plan FILE for a self-test.';
    refuse('usage', '--top-up has no test to top up', remedy);
  }
  if (stimulus && selfTest)
    refuse(
      'usage',
      `${flagOf(stimulus)} and ${flagOf(selfTest)} describe two tests`,
      'Top up one at a time.',
    );
  if (stimulus) checkStimulusOptions(stimulusOptions(options));
}

export async function gradeGiven(design: Design, options: GenerationOptions): Promise<GivenTest> {
  const { faults, only, exclude, engine, threads, signal, onProgress, onWarning } = options;
  const shared = { faults, only, exclude, engine, threads, signal, onProgress, onWarning };
  if (STIMULUS_FIELDS.every((field) => options[field] === undefined)) {
    const { selfTestDesign } = await import('./bist.js');
    const { clock, hold, init, plan, seed } = options;
    const fields = Object.fromEntries(SELF_TEST_FIELDS.map((field) => [field, options[field]]));
    const result = await selfTestDesign(design, {
      ...shared,
      ...fields,
      clock,
      hold,
      init,
      seed: plan ? undefined : seed,
    });
    return givenTest(
      result,
      `a self-test of ${counted(result.patterns, 'pattern')}`,
      result.architecture !== 'embedded',
    );
  }
  const result = await gradeDesign(design, { ...shared, ...stimulusOptions(options) });
  signal?.throwIfAborted();
  const { stimulus, patterns, mismatches } = result;
  if (stimulus.kind === 'random') return givenTest(result, counted(patterns, 'random pattern'), false);
  if (mismatches) {
    const cause = `the fault-free design fails the test to be topped up, in ${counted(mismatches, 'bit')}`;
    const isHeld = Object.keys(stimulusOptions(options).hold ?? {}).length > 0;
    const remedy = isHeld
      ? '--hold overrides its inputs too. Run faultline grade on it with the same --hold to see where.'
      : 'Run faultline grade on it to see where.';
    refuse('failing-test', cause, remedy, { file: stimulus.file });
  }
  return givenTest(result, `${counted(patterns, 'pattern')} from ${printable(stimulus.file)}`, false);
}

/** The options that `grade` refuses beside a dump or a STIL file are for the new patterns alone. */
function stimulusOptions(options: GenerationOptions): Omit<GradeOptions, 'design'> {
  const { random, patterns, vcd, stil, scope, strobe, weight, seed, init, reset, scan, hold, clock } =
    options;
  return {
    ...{ random, patterns, vcd, stil, scope, strobe, weight, init, reset },
    ...(random !== undefined && { seed }),
    ...(stil === undefined && { hold, clock }),
    ...((vcd ?? stil) === undefined && { scan }),
  };
}

function givenTest(result: CoverageResult & HasVerdicts, stimulus: string, scansAll: boolean): GivenTest {
  const { patterns, faults, faultCoverage } = result;
  return {
    summary: { stimulus, patterns, detected: faults.detected, faultCoverage },
    scansAll,
    credit(ledger) {
      let position = 0;
      for (const { status: code, pattern = 0 } of result.verdicts()) {
        const fault = ledger.faults[position++];
        const [status, own] = [Status[code], ledger.statusOf(fault)];
        // Aliasing outranks a detection only within one test.
        const says = code === 'AL' ? !isDetected(own) : status <= Status.PT && status <= own;
        if (says) ledger.recordFault(fault, status, pattern);
      }
    },
  };
}
