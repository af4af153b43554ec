import { basename } from 'node:path';
import { planText } from '../bist/plan.js';
import { countsOf, coverageOf, STATUS_CODES } from '../faults/status.js';
import type { Part } from '../hls/verilog/module-body.js';
import type { Rtl } from '../hls/verilog/rtl.js';
import { type Netlist, typeOf } from '../netlist/netlist.js';
import type { AtpgOptions } from './atpg-options.js';
import type { TestGeneration } from './atpg-result.js';
import { generateForDesign } from './atpg.js';
import type { SelfTest } from './bist-result.js';
import { selfTestDesign } from './bist.js';
import type { Escape, HasVerdicts } from './coverage-result.js';
import { type Design, loadDesign } from './design.js';
import type { Grading } from './grade-result.js';
import { gradeDesign } from './grade.js';
import { DEFAULT_RANDOM, type SynthesisSettings } from './synth-options.js';
import type { Measurement, PartMeasurement } from './synth-result.js';
import type { Stash } from './workspace.js';

type Run = SelfTest | Grading | TestGeneration;

/** `prefix` keeps the files apart from another design's. */
export function lowerSynthesised(
  rtl: Rtl,
  prefix: string,
  settings: SynthesisSettings,
  stash: Stash,
): Promise<Design> {
  const { lib, yosys, cache, signal } = settings;
  const design = [...rtl.files].map(([name, text]) => stash(prefix + name, text));
  return loadDesign({ design, top: rtl.names.top, lib, yosys, cache, signal }, () => {});
}

/** Tests the gates from their pins: by their self-test if they have one, and otherwise at random or by a generated test. */
export async function testFromPins(
  gates: Design,
  rtl: Rtl,
  settings: SynthesisSettings & Pick<AtpgOptions, 'onProgress'>,
  stash: Stash,
): Promise<Run> {
  const { engine, threads, signal, onProgress, onWarning, random = DEFAULT_RANDOM, seed } = settings;
  const running = { engine, threads, signal, onProgress, onWarning, clock: 'clk' };
  const { plan, firstFunctional: dropsFrom, ports, weights } = rtl;
  if (plan) return selfTestDesign(gates, { ...running, dropsFrom, plan: stash('plan.json', planText(plan)) });
  const reset: Record<string, 1> = ports.some(({ name }) => name === 'rst') ? { rst: 1 } : {};
  const common = { ...running, seed, reset, scan: scannedFlipFlops(gates.netlist, rtl) };
  const result = settings.atpg
    ? await generateForDesign(gates, { ...common, effort: settings.effort })
    : await gradeDesign(gates, { ...common, random, weight: weights });
  signal?.throwIfAborted();
  return result;
}

export function scannedFlipFlops(netlist: Netlist, { scan }: Rtl): string[] {
  return netlist.cellNames.filter(
    (name, cell) => typeOf(netlist, cell).flipFlop && scan?.instances.includes(ownerOf(name)),
  );
}

export function measurementOf(run: Run, netlist: Netlist, rtl: Rtl): Omit<Measurement, 'overhead'> {
  const { patterns, faults, collapsed, statuses, faultCoverage, testCoverage, modules, curve } = run;
  const area = run.netlist.area ?? 0;
  const chain = rtl.scan?.length ?? 0;
  return {
    ...('sessions' in run
      ? {
          stimulus: 'self-test',
          patterns,
          testCycles: run.sessions.reduce((sum, { clocks }) => sum + clocks + 1, 0),
        }
      : {
          ...stimulusOf(run),
          patterns,
          testCycles: patterns * (chain + 1) + chain,
        }),
    scannedFlipFlops: chain,
    faultCoverage,
    testCoverage,
    area,
    faults,
    collapsed,
    statuses,
    parts: measureParts(run, netlist, rtl),
    netlist: run.netlist,
    modules,
    curve,
  };
}

function stimulusOf(
  run: Grading | TestGeneration,
): Pick<Measurement, 'stimulus' | 'seed' | 'effort' | 'efficiency'> {
  if ('efficiency' in run)
    return { stimulus: 'atpg', seed: run.seed, effort: run.limits.effort, efficiency: run.efficiency };
  return { stimulus: 'random', seed: run.stimulus.kind === 'random' ? run.stimulus.seed : undefined };
}

/** The gates were read from a temporary folder, in which the files had the names that `out` gives them. */
export function* escapesInWrittenFiles(run: HasVerdicts): Iterable<Escape> {
  for (const { place, ...escape } of run.escapes())
    yield { ...escape, place: place && { ...place, file: basename(place.file) } };
}

export function overheadOf(area: number, plainArea: number): number {
  return Math.round((10_000 * (area - plainArea)) / plainArea) / 100;
}

function ownerOf(path: string): string {
  return path.split('/', 1)[0];
}

function measureParts(run: HasVerdicts, netlist: Netlist, rtl: Rtl): Measurement['parts'] {
  const partOf = (path: string): Part => rtl.parts.get(ownerOf(path)) ?? 'testLogic';
  const parts = ['units', 'registers', 'multiplexers', 'controller', 'testLogic', 'ports'] as const;
  const sums = new Map(parts.map((part) => [part, { area: 0, tally: new Int32Array(STATUS_CODES.length) }]));
  netlist.cellNames.forEach(
    (name, cell) => (sums.get(partOf(name))!.area += typeOf(netlist, cell).area ?? 0),
  );
  for (const { site, status } of run.verdicts())
    sums.get(/\/P[IO]$/.test(site) ? 'ports' : partOf(site))!.tally[STATUS_CODES.indexOf(status)]++;
  const measured = [...sums].map(([part, { area, tally }]): [string, PartMeasurement] => {
    const faults = countsOf(tally);
    return [part, { area, faults, ...coverageOf(faults) }];
  });
  return Object.fromEntries(measured.filter(([, { faults }]) => faults.total > 0));
}
