import { type Diagnostic, refuse, type Warn } from '../diagnostics/diagnostic.js';
import type { TestSetup } from '../stimulus/test-setup.js';
import { collectWarnings, type Design, type Loader } from './design.js';
import { selectFaults } from './fault-selection.js';
import type { GradeOptions } from './grade.js';
import { planTest, type Test } from './stimulus-plan.js';

export interface GradeSetup extends Design {
  test: Test;
  setup: TestSetup;
  faults: Int32Array;
  warnings: Diagnostic[];
  warn: Warn;
}

/** All that comes before simulation: the design, its test and the faults to grade. */
export async function setUpGrade(load: Loader, options: Omit<GradeOptions, 'design'>): Promise<GradeSetup> {
  const { warnings, warn } = collectWarnings(options);
  const { netlist, summary } = await load(warn);
  const test = await planTest(netlist, options, warn);
  const { setup } = test;
  const { connectivity } = setup;
  warnOfSetup(setup, Boolean(test.clocks ?? options.clock), warn);
  if (options.patternsOut !== undefined && test.adapt) {
    const cause = 'a pattern file cannot hold this test, which does not observe every output in every cycle';
    refuse('usage', cause, 'Leave out --patterns-out.');
  }
  return { netlist, summary, test, setup, faults: selectFaults(connectivity, options, warn), warnings, warn };
}

export function warnOfSetup({ columns, clocks }: TestSetup, areClocksGiven: boolean, warn: Warn): void {
  if (columns.outputs.length === 0) {
    const remedy = 'Check --top, or observe its flip-flops with --scan.';
    warn({
      code: 'nothing-observed',
      cause: 'the design has no outputs, so no fault can be detected',
      remedy,
    });
  }
  if (clocks.ports.length === 0 && clocks.derived.size > 0 && !areClocksGiven) {
    warn({
      code: 'no-clock',
      cause:
        'no input is surely a clock, so the flip-flops capture only when a change of the inputs makes an edge',
      remedy: 'Name the clock with --clock NAME, or pass --clock none if this is meant.',
    });
  }
}
