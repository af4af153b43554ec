import { generateTest, type Stage } from '../atpg/generate.js';
import { searchLimits } from '../atpg/limits.js';
import { coverageCurve } from '../bist/curve.js';
import type { Warn } from '../diagnostics/diagnostic.js';
import { injectionsOf } from '../faults/injections.js';
import { FaultLedger } from '../faults/ledger.js';
import { coverageByModule } from '../faults/modules.js';
import { isDetected } from '../faults/status.js';
import { faultLines } from '../formats/fault-list.js';
import { NOTHING_TO_ADD } from '../formats/pattern-header.js';
import { patternHeader, patternLine } from '../formats/pattern-writer.js';
import type { Netlist } from '../netlist/netlist.js';
import type { Job } from '../sim/engine.js';
import { heldColumns } from '../stimulus/holds.js';
import { type AtpgOptions, checkAtpgOptions, type GenerationOptions, writesStil } from './atpg-options.js';
import type { AtpgResult, TestGeneration } from './atpg-result.js';
import { confirm, recordProofs } from './atpg-verdicts.js';
import { coverageFields, timingOf, withVerdicts } from './coverage-result.js';
import { collectWarnings, type Design, loadDesign, type Loader } from './design.js';
import { checkFolder, writeFolder } from './emission.js';
import { selectFaults } from './fault-selection.js';
import { warnOfSetup } from './grade-setup.js';
import { gradeInputs } from './grade.js';
import { checkOptionTypes } from './option-types.js';
import { type OutputFile, resultJson, withOutputFiles } from './output-files.js';
import { pacer } from './pacer.js';
import { simulationOptions } from './run-options.js';
import { heldText, namedResets, resetsOf } from './stimulus-plan.js';
import type { TestAccess } from './test-access.js';
import { setUpTest } from './test-setup.js';
import { gradeGiven } from './top-up.js';

/**
 * Generates a test, and proves faults redundant. Bad input rejects with an `InputError`.
 * Aborting `signal` during the search gives the test made so far; before then, it rejects with the signal's reason.
 */
export async function atpg(options: AtpgOptions): Promise<TestGeneration> {
  checkOptionTypes(options);
  const { out, json, faultsOut, emit } = options;
  checkAtpgOptions(options);
  if (emit !== undefined) checkFolder(emit);
  const inputs = atpgInputs(options);
  return withOutputFiles({ out, json, faultsOut }, inputs, async (files) => {
    const result = await generate((warn) => loadDesign(options, warn), options, inputs, files.out);
    files.json?.write([resultJson(result)]);
    files.faultsOut?.write(faultLines(result.verdicts()));
    return result;
  });
}

/** The files that no output may replace. */
export function atpgInputs(options: AtpgOptions): (string | undefined)[] {
  return [...gradeInputs(options), options.plan];
}

/** For a design that is in memory, under options that are known to be sound. */
export function generateForDesign(design: Design, options: GenerationOptions): Promise<TestGeneration> {
  return generate(() => Promise.resolve(design), options, []);
}

async function generate(
  load: Loader,
  options: GenerationOptions,
  inputs: (string | undefined)[],
  out?: OutputFile,
): Promise<TestGeneration> {
  const { effort = 1, seed = 1, init = 'x', emit, engine, threads, signal, onProgress } = options;
  const started = performance.now();
  const { warnings, warn } = collectWarnings(options);
  const design = await load(warn);
  const given = options.topUp ? await gradeGiven(design, { ...options, onWarning: warn }) : undefined;
  const scan = options.scan ?? (given?.scansAll ? 'full' : 'none');
  const access = await accessOf(design.netlist, { ...options, scan }, warn);
  const { setup, holds, opening = [] } = access;
  const { connectivity, clocks, expansion, columns } = setup;
  // Grading a given test has warned of the same things.
  const warnOnce: Warn = given ? () => {} : warn;
  warnOfSetup(setup, options.clock !== undefined || access.chains !== undefined, warnOnce);
  const resets = resetsOf(options, setup, holds);
  const faults = selectFaults(connectivity, options, warnOnce);
  const ledger = new FaultLedger(connectivity, clocks, expansion, faults, access.shiftFaults);
  given?.credit(ledger);
  signal?.throwIfAborted();
  const loaded = performance.now();

  const jobFor = (targets: Int32Array): Job => ({
    circuit: expansion.circuit,
    injections: injectionsOf(expansion, targets),
    initial: setup.initial,
  });
  const adapted = (job: Job): Job => access.adapt?.(job) ?? job;
  const wanted = ledger.targets.filter((fault) => !isDetected(ledger.statusOf(fault)));
  const unconstrained = jobFor(wanted);
  const test = await generateTest({
    job: adapted(unconstrained),
    unconstrained,
    hasScan: columns.scanned > 0,
    holds,
    resets,
    seed: BigInt(seed),
    effort,
    signal,
    onAdvance: pacer((stage: Stage, share: number) => onProgress?.({ stage, share })),
  });
  const partial = signal?.aborted ?? false;
  const generated = performance.now();

  const before = given?.summary.patterns ?? 0;
  const [job, vectors] = [adapted(jobFor(ledger.targets)), [...opening, ...test.vectors]];
  // An empty file cannot be graded, so only a top-up that adds no coverage goes without a pattern.
  if (vectors.length === 0 && (!given || coverageFields(ledger).faults.detected > given.summary.detected))
    vectors.push(Uint8Array.from(columns.inputs, (_, column) => holds.get(column) ?? 0));
  const exchanges = await confirm(job, vectors, ledger, before, simulationOptions({ engine, threads }));
  given?.credit(ledger);
  const unresolved = recordProofs(ledger, wanted, test.proofs);
  const timing = timingOf(loaded - started, generated - loaded, performance.now() - generated);

  if (exchanges.length === 0 && (out || emit !== undefined)) {
    warn({
      code: 'nothing-to-add',
      cause: 'no pattern was added to the given test, so the test that was written is empty',
      remedy: 'Apply the given test alone. An empty one cannot be graded, and its bench checks nothing.',
    });
  }
  out?.write(access.write(exchanges));
  if (exchanges.length === 0) out?.write([`${writesStil(options) ? '//' : '*'} ${NOTHING_TO_ADD}\n`]);
  const written = out ? [out.path] : [];
  if (emit !== undefined) {
    const { emitTest } = await import('./atpg-emit.js');
    written.push(...(await writeFolder(emit, emitTest(access, exchanges), inputs, warn)));
  }
  const result: AtpgResult = {
    schemaVersion: 1,
    design: design.netlist.name,
    patterns: exchanges.length,
    partial,
    ...coverageFields(ledger),
    ...unresolved,
    seed: String(seed),
    limits: { effort, ...searchLimits(effort) },
    ...(test.sequence && { sequence: test.sequence }),
    ...(given && { topUp: given.summary }),
    netlist: design.summary,
    clocks: [...columns.clocks],
    resets: namedResets(resets, columns),
    hold: heldText(options),
    scannedFlipFlops: access.scannedFlipFlops,
    ...(access.chains && { chains: access.chains }),
    init,
    written,
    modules: coverageByModule(connectivity, ledger, 0),
    curve: coverageCurve(ledger, before + exchanges.length),
    warnings,
    timing,
  };
  return withVerdicts(result, connectivity, ledger);
}

async function accessOf(netlist: Netlist, options: GenerationOptions, warn: Warn): Promise<TestAccess> {
  if (writesStil(options)) return (await import('./chain-access.js')).chainAccess(netlist, options, warn);
  const setup = setUpTest(netlist, options);
  const { columns } = setup;
  return {
    setup,
    holds: heldColumns(columns, options.hold ?? {}),
    scannedFlipFlops: columns.scanned,
    *write(test) {
      yield patternHeader(columns);
      for (const [index, { inputs, responses }] of test.entries())
        yield patternLine(index + 1, inputs, responses);
    },
  };
}
