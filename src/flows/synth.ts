import { selfTestFiles } from '../bist/headers.js';
import type { Golden } from '../bist/outcome.js';
import { nothingIfRefused, refuse, type Warn } from '../diagnostics/diagnostic.js';
import { faultLines } from '../formats/fault-list.js';
import { scanListLines } from '../formats/scan-list.js';
import { sampleCalls } from '../hls/calls.js';
import { presetsOf, withoutReset } from '../hls/presets.js';
import type { SynthesisedDesign } from '../hls/design.js';
import type { Drawings } from '../hls/drawing.js';
import { readBehaviour } from '../hls/front/read-behaviour.js';
import { SCHEDULERS } from '../hls/scheduling/schedulers.js';
import { selfTestOf } from '../hls/self-test.js';
import { type Constraints, quietly, type SearchContext } from '../hls/units.js';
import { writeBench } from '../hls/verilog/bench.js';
import { writeDataPath, writeRtl } from '../hls/verilog/rtl.js';
import type { Method } from '../methods/method.js';
import { checkOptions } from '../methods/options.js';
import { synthesise, testerAmong } from '../methods/synthesise.js';
import { methodNamed } from '../methods/table.js';
import type { AtpgOptions } from './atpg-options.js';
import { type Escape, withMethods } from './coverage-result.js';
import { collectWarnings } from './design.js';
import { checkFolder, writeFolder } from './emission.js';
import { firstMismatch } from './gate-check.js';
import { resultJson, withOutputFiles } from './output-files.js';
import { type RunOptions, simulationOptions } from './run-options.js';
import { estimatorFor } from './synth-estimate.js';
import {
  escapesInWrittenFiles,
  lowerSynthesised,
  measurementOf,
  overheadOf,
  scannedFlipFlops,
  testFromPins,
} from './synth-measure.js';
import {
  checkSettings,
  constraintsOf,
  DEFAULT_WIDTH,
  settingFiles,
  type SynthesisSettings,
} from './synth-options.js';
import type { Synthesis, SynthResult } from './synth-result.js';
import { type Built, unitResults } from './unit-coverage.js';
import { type Stash, withWorkspace } from './workspace.js';

export interface SynthOptions
  extends SynthesisSettings, Omit<RunOptions, 'onProgress'>, Pick<AtpgOptions, 'onProgress'> {
  /** A TypeScript function or a `.dot` graph. */
  behaviour: string;
  /** One method, or several to compose. The default is `bist-resources`. */
  method?: string | readonly string[];
  /** A folder for the RTL, its bench, plan, signatures and drawings. Without it the design is only measured. */
  out?: string;
}

const DEFAULT_METHOD = 'bist-resources';
const CALLS = 24;

/** Turns a behaviour into testable RTL, and measures its gates. Bad input rejects with an `InputError`. */
export async function synth(options: SynthOptions): Promise<Synthesis> {
  const { behaviour, out, json, faultsOut } = options;
  checkSettings(options);
  const methods = methodsNamed(options.method ?? DEFAULT_METHOD);
  checkMethodOptions(methods, options);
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
  const limits = new Set<string>();
  const estimator = estimatorFor(options, warn);
  const context = { ...searchContext(options, limits, warn), costs: estimator.costs };
  const make = async (own: Method[], search: SearchContext): Promise<SynthesisedDesign> => {
    const scheduler = options.scheduler && SCHEDULERS[options.scheduler];
    return synthesise(options.unresetState ? withoutReset(source) : source, own, search, { scheduler });
  };
  const design = await make(methods, context);
  const isPlain = methods.every(({ name }) => name === 'plain');
  const plain = isPlain ? design : await baseline((own) => make([], own), context);
  const figures = Object.assign(
    {},
    ...heeded(methods, warn).map((method) => method.figures?.(design, context)),
    design.test.findings?.figures,
  ) as SynthResult['figures'];
  const selfTest = selfTestOf(design, options.cycles);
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
    isPlain ? undefined : lowerSynthesised(writeRtl(plain), 'plain ', options, stash),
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
    method: methods.map(({ name }) => name).join(),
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
    figures,
    ...(test.findings?.tables && { tables: test.findings.tables }),
    estimate: estimator.estimate(design, selfTest, plain),
    measured,
    ...(freeControl && { freeControl }),
    callsChecked: calls.filter(({ outputs }) => outputs).length,
    limitsReached: [...limits],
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

/** Leaves out, with a warning, each method whose test hardware a later one replaces. A transform's own is only a default. */
function heeded(methods: readonly Method[], warn: Warn): Method[] {
  const tester = testerAmong(methods);
  const replaced = methods.filter((each) => each !== tester && !('transform' in each) && testerAmong([each]));
  for (const { name } of new Set(replaced)) {
    warn({
      code: 'test-replaced',
      cause: `the design has the test hardware of ${tester!.name}, and none of that of ${name}`,
      remedy:
        'Only the last method that adds a scan chain or a self-test does so. An earlier one may still schedule or bind.',
    });
  }
  return methods.filter((each) => !replaced.includes(each));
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

function searchContext(settings: SynthesisSettings, limits: Set<string>, warn: Warn): SearchContext {
  return {
    constraints: constraintsOf(settings),
    timeLimit: settings.timeLimit,
    options: settings.option,
    cycles: settings.cycles,
    warn,
    limitReached(what: string): void {
      const remedy = 'The design is legal, and its measurements exact, but a better one may exist.';
      if (!limits.has(what)) warn({ code: 'search-limit', cause: what, remedy });
      limits.add(what);
    },
  };
}

/** Overlapped iterations can meet limits that `plain` cannot, so it gives up the limit on units, or else that on steps. */
async function baseline(
  make: (context: SearchContext) => Promise<SynthesisedDesign>,
  context: SearchContext,
): Promise<SynthesisedDesign> {
  const under = (changes: Partial<Constraints>): Promise<SynthesisedDesign> =>
    make(quietly({ ...context, constraints: { ...context.constraints, ...changes } }));
  return (
    (await under({}).catch(nothingIfRefused)) ??
    (await under({ units: {} }).catch(nothingIfRefused)) ??
    under({ steps: undefined })
  );
}
