import { refuse } from '../diagnostics/diagnostic.js';
import { quoted } from '../diagnostics/wording.js';
import { primitivePolynomial } from '../bist/polynomials.js';
import { libraryFile } from '../formats/verilog-text.js';
import { COMPARISONS } from '../hls/behaviour.js';
import type { Unit } from '../hls/data-path.js';
import type { Role } from '../hls/design.js';
import { SHARED_MODULES, unitModule, unitModuleName } from '../hls/verilog/building-blocks.js';
import { ModuleBody } from '../hls/verilog/module-body.js';
import { Names } from '../hls/verilog/names.js';
import { addTestRegister } from '../hls/verilog/test-register-text.js';
import { moduleText, range } from '../hls/verilog/text.js';
import { connect } from '../netlist/connectivity.js';
import { cutOut } from '../netlist/cut-out.js';
import { type Netlist, typeOf } from '../netlist/netlist.js';
import { type Components, FUNCTIONS, ROLES, type Size } from '../testability/model/model.js';
import { type Design, loadDesign } from './design.js';
import { gradeDesign } from './grade.js';
import type { SynthesisSettings } from './synth-options.js';
import { withWorkspace } from './workspace.js';

export interface ComponentJob extends Pick<
  SynthesisSettings,
  'lib' | 'yosys' | 'cache' | 'engine' | 'threads'
> {
  width: number;
}

const STEM = 'components';
const INPUT_COUNTS = [2, 3, 4, 6, 8, 12];
/** A fault's detection probability is judged from its first detection in each of so many runs, of so many patterns. */
const [RUNS, PATTERNS] = [12, 8192];

/** Lowers every kind of unit, register and multiplexer at one width in one Yosys run, and grades the units. */
export async function measureComponents(job: ComponentJob, signal?: AbortSignal): Promise<Components> {
  const { width, lib, yosys, cache } = job;
  const gates = await withWorkspace((stash) => {
    const design = [...filesOf(width)].map(([name, text]) => stash(name, text));
    return loadDesign({ design, top: STEM, lib, yosys, cache, signal }, () => {});
  });
  const names = FUNCTIONS.map((_, index) => `unit${index}`);
  const detections = await detectionsOf(gates, names, job, signal);
  const size = (name: string): Size => sizeOf(gates.netlist, name);
  return {
    units: FUNCTIONS.map((own, index) => ({
      ...own,
      width,
      ...size(names[index]),
      detection: detections[index],
    })),
    registers: ROLES.map((role) => ({ role, width, ...size(role) })),
    multiplexers: INPUT_COUNTS.map((inputs) => ({ inputs, width, ...size(`mux${inputs}`) })),
  };
}

/** Each instance is written as a design has it, and has ports of its own. */
function filesOf(width: number): Map<string, string> {
  const body = new ModuleBody(new Names({ name: STEM, inputs: [], outputs: [] }));
  const ports = ['input wire clk'];
  const port = (direction: 'input' | 'output', bits: number = 1): string => {
    ports.push(`${direction} wire ${range(bits)}p${ports.length}`);
    return `p${ports.length - 1}`;
  };
  const modules = FUNCTIONS.map((own, index) => {
    const unit: Pick<Unit, 'functions' | 'width' | 'resultWidth'> = {
      functions: [own],
      width,
      resultWidth: COMPARISONS.has(own.operator) ? 1 : width,
    };
    const name = unitModuleName(STEM, unit);
    const [left, right, result] = [
      port('input', width),
      port('input', width),
      port('output', unit.resultWidth),
    ];
    body.add('units', name, {}, `unit${index}`, { left, right, result });
    return unitModule(name, unit);
  });
  for (const role of ROLES) addRegister(body, role, width, port);
  for (const inputs of INPUT_COUNTS)
    body.add('multiplexers', `${STEM}_mux`, { WIDTH: width, INPUTS: inputs }, `mux${inputs}`, {
      select: port('input', inputs),
      data: port('input', inputs * width),
      y: port('output', width),
    });
  const top = moduleText('One of each component.', STEM, ports, [
    ...body.declarations.map((each) => `  wire ${each};`),
    ...body.lines,
  ]);
  const shared = Object.entries(SHARED_MODULES).map(([kind, write]) => write(`${STEM}_${kind}`));
  const library = [...body.modules].filter((module) => module.startsWith('faultline_'));
  return new Map([[`${STEM}.v`, [top, ...modules, ...shared].join('\n')], ...library.map(libraryFile)]);
}

function addRegister(
  body: ModuleBody,
  role: Role,
  width: number,
  port: (direction: 'input' | 'output', bits?: number) => string,
): void {
  const own = { enable: port('input'), data: port('input', width), q: port('output', width) };
  if (role === 'plain')
    return body.add('registers', `${STEM}_register`, { WIDTH: width }, role, { clk: 'clk', ...own });
  if (role === 'scan') {
    const chain = { shift: port('input'), scan_in: port('input'), scan_out: '' };
    return body.add('registers', 'faultline_scan_register', { WIDTH: width }, role, {
      clk: 'clk',
      ...own,
      ...chain,
    });
  }
  const signature = addTestRegister(
    body,
    role,
    { role, width, polynomial: primitivePolynomial(width), seed: 1n },
    { ...own, previous: port('input') },
    { selections: [], seeds: port('input'), steps: port('input'), compacts: port('input') },
  );
  if (signature && signature !== own.q) body.lines.push(`  assign ${port('output', width)} = ${signature};`);
}

function sizeOf(netlist: Netlist, instance: string): Size {
  const size = { area: 0, faults: 0 };
  netlist.cellNames.forEach((path, cell) => {
    if (!path.startsWith(`${instance}/`)) return;
    const { area, name } = typeOf(netlist, cell);
    if (!area)
      refuse(
        'no-area',
        `the library gives its cell ${quoted(name)} no area`,
        'Use a Liberty file that has areas.',
      );
    size.area += area;
    size.faults +=
      2 *
      netlist.pinNet.subarray(netlist.pinStart[cell], netlist.pinStart[cell + 1]).filter((net) => net >= 0)
        .length;
  });
  return { ...size, area: Number(size.area.toPrecision(8)) };
}

/** The wait for a first detection is geometric, so a fault's likeliest probability is its detections over its patterns. */
async function detectionsOf(
  gates: Design,
  names: readonly string[],
  { engine, threads }: ComponentJob,
  signal?: AbortSignal,
): Promise<number[][]> {
  const netlist = cutOut(connect(gates.netlist), names);
  const faults: { unit: number; detections: number; patterns: number }[] = [];
  for (let seed = 1; seed <= RUNS; seed++) {
    const run = await gradeDesign(
      { ...gates, netlist },
      { random: PATTERNS, seed, reset: {}, engine, threads },
    );
    signal?.throwIfAborted();
    let index = 0;
    for (const { site, pattern } of run.verdicts()) {
      const fault = (faults[index++] ??= {
        unit: names.indexOf(site.split('/', 1)[0]),
        detections: 0,
        patterns: 0,
      });
      fault.detections += Number(pattern !== undefined);
      fault.patterns += pattern ?? PATTERNS;
    }
  }
  const counts = names.map((): number[] => []);
  for (const { unit, detections, patterns } of faults) {
    if (unit < 0 || detections === 0) continue;
    const step = Math.round(2 * Math.log2(patterns / detections));
    counts[unit][step] = (counts[unit][step] ?? 0) + 1;
  }
  return counts.map((own) => Array.from(own, (count) => count ?? 0));
}
