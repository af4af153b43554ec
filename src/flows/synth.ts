import { selfTestFiles } from '../bist/headers.js';
import type { Golden } from '../bist/outcome.js';
import { refuse } from '../diagnostics/diagnostic.js';
import { faultLines } from '../formats/fault-list.js';
import { scanListLines } from '../formats/scan-list.js';
import { sampleCalls } from '../hls/calls.js';
import { presetsOf } from '../hls/presets.js';
import type { SynthesisedDesign } from '../hls/design.js';
import type { Drawings } from '../hls/drawing.js';
import { readBehaviour } from '../hls/front/read-behaviour.js';
import { functionalSummary } from '../hls/functional-summary.js';
import { writeBench } from '../hls/verilog/bench.js';
import { writeDataPath, writeRtl } from '../hls/verilog/rtl.js';
import type { Method } from '../methods/method.js';
import { checkOptions } from '../methods/options.js';
import { METHODS, methodNamed } from '../methods/table.js';
import type { AtpgOptions } from './atpg-options.js';
import { type Escape, withMethods } from './coverage-result.js';
import { collectWarnings } from './design.js';
import { checkFolder, writeFolder } from './emission.js';
import { firstMismatch } from './gate-check.js';
import { resultJson, withOutputFiles } from './output-files.js';
import { type RunOptions, simulationOptions } from './run-options.js';
import { chooseDesign } from './synth-design.js';
import { estimatorFor } from './synth-estimate.js';
import {
  escapesInWrittenFiles,
  lowerSynthesised,
  measurementOf,
  overheadOf,
  scannedFlipFlops,
  testFromPins,
} from './synth-measure.js';
import { checkSettings, DEFAULT_WIDTH, settingFiles, type SynthesisSettings } from './synth-options.js';
import type { Synthesis, SynthResult } from './synth-result.js';
import { checkTarget, type TargetOptions } from './target/options.js';
import { type Built, unitResults } from './unit-coverage.js';
import { type Stash, withWorkspace } from './workspace.js';

export interface SynthOptions
  extends SynthesisSettings, TargetOptions, Omit<RunOptions, 'onProgress'>, Pick<AtpgOptions, 'onProgress'> {
  /** A TypeScript function or a `.dot` graph. */
  behaviour: string;
  /** One method, or several to compose. The default is `bist-resources`, or under `targetCoverage` the best of all. */
  method?: string | readonly string[];
  /** A folder for the RTL, its bench, plan, signatures and drawings. Without it the design is only measured. */
  out?: string;
}

const DEFAULT_METHOD = 'bist-resources';
const CALLS = 24;

/** Turns a behaviour into testable RTL, and measures its gates. Bad input rejects with an `InputError`. */
export async function synth(options: SynthOptions): Promise<Synthesis> {
  checkSettings(options);
  const { behaviour, out, json, faultsOut } = options;
  const methods = methodsNamed(options.method ?? DEFAULT_METHOD);
  checkTarget(options);
  const searched = options.method === undefined ? METHODS : [...methods, methodNamed('functional-bist')];
  checkMethodOptions(options.targetCoverage === undefined ? methods : searched, options);
  if (typeof behaviour !== 'string') refuse('usage', 'no behaviour was given', 'Name a .ts or .dot file.');
  if (out !== undefined) checkFolder(out);
  return withOutputFiles({ json, faultsOut }, [behaviour, ...settingFiles(options)], async (files) => {
    const { result } = await withWorkspace((stash) => build(options, methods, stash));
    files.json?.write([resultJson(result)]);
    files.faultsOut?.write(faultLines(result.verdicts()));
    return result;
  });
}

export function methodsNamed(names: string | readonly string[]): Method[] {
  return [names].flat().flatMap((each) => each.split(',').map((name) => methodNamed(name.trim())));
}

/** A list of methods to compare, in which `A+B` composes two, as one `method` of `synth` for each. */
export function methodsListed(names: string | readonly string[]): string[] {
  const each = [names].flat().flatMap((list) => list.split(',').map((name) => name.trim()));
  const all = METHODS.map(({ name }) => name);
  const methods = [...new Set(each.flatMap((name) => (name === 'all' ? all : name.replaceAll('+', ','))))];
  if (methodsNamed(methods).length === 0)
    refuse('usage', '--methods is empty', 'Name some, or leave it out.');
  return methods;
}

export function checkMethodOptions(methods: readonly Method[], { option }: SynthesisSettings): void {
  checkOptions(
    { options: option },
    methods.flatMap(({ options = [] }) => options),
  );
}

/** `built` is what the result was made from, for a flow that looks further into the design or its gates. */
export async function build(
  options: SynthOptions,
  methods: Method[],
  stash: Stash,
): Promise<{ result: Synthesis; built: Built }> {
  const { width = DEFAULT_WIDTH, top, out } = options;
  const started = performance.now();
  const { warnings, warn } = collectWarnings(options);
  const source = readBehaviour(options.behaviour, { width, top, warn });
  const estimator = estimatorFor(options, warn);
  const chosen = await chooseDesign(source, methods, options, { estimator, warn, stash });
  const { design, selfTest, plain, figures, limitsReached, target } = chosen;
  const rtl = writeRtl(design, selfTest);
  if (rtl.plan && (options.atpg || options.freeControl)) {
    warn({
      code: 'measured-by-self-test',
      cause: '--atpg and --free-control do nothing here, since a design with a self-test is measured by that',
      remedy: 'Choose a method with scan or test points, or run atpg --top-up on the written files.',
    });
  }
  const synthesised = performance.now();

  const [gates, plainGates] = await Promise.all([
    lowerSynthesised(rtl, '', options, stash),
    plain === design ? undefined : lowerSynthesised(writeRtl(plain), 'plain ', options, stash),
  ]);
  const loaded = performance.now();

  const calls = sampleCalls(source, design, CALLS);
  const presets = presetsOf(design);
  const mismatch = await firstMismatch(gates.netlist, rtl, calls, presets, simulationOptions(options));
  if (mismatch) throw new Error(`The gates of ${source.name} differ from its behaviour: ${mismatch}.`);
  if (calls.length === 0) {
    const cause =
      'no call that was tried came to an end, so neither the gates nor the bench check the function';
    warn({
      code: 'never-returns',
      place: { file: options.behaviour },
      cause,
      remedy: "Check the loops' conditions.",
    });
  }
  const run = await testFromPins(gates, rtl, { ...options, onWarning: warn }, stash);
  const overhead = overheadOf(gates.summary.area ?? 0, (plainGates ?? gates).summary.area!);
  const measured = { ...measurementOf(run, gates.netlist, rtl), overhead };
  if (target && target.trials[target.chosen - 1].testCoverage !== measured.testCoverage)
    throw new Error(
      `The design that the search chose for ${source.name} measures differently a second time.`,
    );
  const freeControl =
    options.freeControl && !rtl.plan ? await measureDataPath(design, options, stash) : undefined;
  const sessions = 'sessions' in run ? run.sessions : [];
  const tripped = sessions
    .flatMap(({ registers }) => registers)
    .find(({ name, signature }) => rtl.flags.includes(name) && BigInt(signature) !== 0n);
  if (tripped) throw new Error(`In the fault-free ${source.name}, a comparator sets ${tripped.name}.`);
  const built = { design, selfTest, rtl, gates };
  const units = await unitResults(built, measured, options);
  const simulated = performance.now();

  let drawn: Promise<Drawings> | undefined;
  const draw = (): Promise<Drawings> =>
    (drawn ??= import('../hls/drawing.js').then(({ drawDesign }) => drawDesign(design)));
  let written: string[] = [];
  if (out !== undefined) {
    const { stem } = rtl.names;
    const goldens = sessions.map((session): Golden => ({ ...session, golden: BigInt(session.signature) }));
    const drawings = await draw();
    const texts: [string, string][] = [
      ...rtl.files,
      [`${stem}_tb.v`, writeBench(rtl, calls, goldens, presets)],
      [`${stem}_schedule.svg`, drawings.schedule],
      [`${stem}_data_path.svg`, drawings.dataPath],
    ];
    if (rtl.scan) texts.push([`${stem}.scan`, scanListLines(scannedFlipFlops(gates.netlist, rtl)).join('')]);
    const contents = new Map([
      ...texts.map(([name, text]): [string, string[]] => [name, [text]]),
      ...(rtl.plan ? selfTestFiles(stem, rtl.plan, goldens) : []),
    ]);
    written = await writeFolder(out, contents, [options.behaviour, ...settingFiles(options)], warn);
  }

  const { machine, dataPath, test } = design;
  const elapsed = (from: number, to: number): number => Math.round(10 * (to - from)) / 10;
  const result: SynthResult = {
    schemaVersion: 1,
    design: source.name,
    method: chosen.methods.map(({ name }) => name).join(),
    width,
    steps: machine.states.length - 1,
    ...(rtl.overlap && { overlap: { period: rtl.overlap.period, lag: rtl.overlap.lag } }),
    units,
    registers: dataPath.registers.map((register, index) => ({
      name: register.name,
      width: (selfTest?.registers.get(index) ?? register).width,
      role: test.roles[index],
      values: register.values.map((value) => machine.values[value].name),
    })),
    multiplexerInputs: rtl.multiplexerInputs,
    sessions,
    ...(test.functional && { functionalTest: functionalSummary(design) }),
    figures,
    ...(test.findings?.tables && { tables: test.findings.tables }),
    estimate: estimator.estimate(design, selfTest, plain),
    measured,
    ...(freeControl && { freeControl }),
    ...(target && { target }),
    callsChecked: calls.filter(({ outputs }) => outputs).length,
    limitsReached,
    written,
    warnings,
    timing: {
      synthesiseMs: elapsed(started, synthesised),
      loadMs: elapsed(synthesised, loaded),
      simulateMs: elapsed(loaded, simulated),
    },
  };
  const escapes = (): Iterable<Escape> => escapesInWrittenFiles(run);
  return { result: withMethods(result, { verdicts: run.verdicts, escapes, drawings: draw }), built };
}

async function measureDataPath(
  design: SynthesisedDesign,
  options: SynthOptions,
  stash: Stash,
): Promise<SynthResult['freeControl']> {
  const rtl = writeDataPath(design);
  const gates = await lowerSynthesised(rtl, 'data path ', options, stash);
  return measurementOf(
    await testFromPins(gates, rtl, { ...options, onWarning: () => {} }, stash),
    gates.netlist,
    rtl,
  );
}
