import type { Plan } from '../../bist/plan.js';
import { bitsFor, concatenation, libraryFile } from '../../formats/verilog-text.js';
import { identifier } from '../../formats/verilog-names.js';
import { straight, type Type } from '../behaviour.js';
import type { SynthesisedDesign } from '../design.js';
import type { SelfTestSetup } from '../self-test.js';
import { SHARED_MODULES, unitModule, unitModuleName } from './building-blocks.js';
import { controllerModule, stateBits } from './controller.js';
import { DataPathText, type Part } from './data-path-text.js';
import { Names } from './names.js';
import { planOf, signatureWidthOf } from './plan.js';
import { instance, moduleText, range, wrapped } from './text.js';

export interface Port {
  name: string;
  direction: 'input' | 'output';
  width: number;
  signed?: boolean;
}

/** A design as Verilog, with what a bench or a measurement must know of it. */
export interface Rtl {
  names: Names;
  /** By file name. */
  files: Map<string, string>;
  ports: Port[];
  /** By instance of the top module. The top's own gates, which join test signals to the controller's, are test logic. */
  parts: ReadonlyMap<string, Part>;
  /** By unit, its instance; by register, the path of the variable that stores it. */
  units: string[];
  registers: string[];
  plan?: Plan;
  /** The plan's names for the comparators' outputs. */
  flags: string[];
  /** The instances whose flip-flops are in the scan chain, and how many those are. */
  scan?: { instances: string[]; length: number };
}

export function writeRtl(design: SynthesisedDesign, selfTest?: SelfTestSetup): Rtl {
  const { machine, binding, dataPath, test } = design;
  const names = new Names(machine);
  const { stem } = names;
  const text = new DataPathText(design, names, selfTest);
  const { parts, modules, declarations, controls, signatures, flags, testControl } = text;
  const sessions = test.sessions.length;
  const isScanned = test.scansControl === true;
  const hasChain = isScanned || text.scanned.length > 0;

  const conditions = new Map(
    [...dataPath.conditions.keys()].map((state) => [state, `${machine.states[state].name}_condition`]),
  );
  const controller = names.claim('controller');
  parts.set(controller, 'controller');
  const body = [
    instance(`${stem}_controller`, {}, controller, {
      ...same(['clk', 'rst', 'start', 'done', ...(selfTest ? ['test_mode'] : [])]),
      ...Object.fromEntries(
        [...conditions].map(([state, port]) => [port, text.expressionOf(dataPath.conditions.get(state)!)]),
      ),
      ...(isScanned && { test_scan_enable: 'test_scan_enable', test_scan_in: text.scanOut }),
      ...same(controls.map(({ name }) => name)),
    }),
  ];
  const submodules = [
    controllerModule(`${stem}_controller`, machine, {
      controls,
      conditions,
      hasTestMode: !!selfTest,
      isScanned,
    }),
  ];

  if (testControl) {
    const { outputs, library } = testControl;
    declarations.push(...Object.entries(outputs).map(([name, width]) => range(width) + name));
    const pins = ['clk', 'test_mode', 'test_start', ...(sessions > 1 ? ['test_session'] : []), 'test_done'];
    body.push(
      instance(`${stem}_test_controller`, {}, 'test_controller', same([...pins, ...Object.keys(outputs)])),
    );
    parts.set('test_controller', 'testLogic');
    for (const module of library) modules.add(module);
    submodules.push(testControl.controllerModule(`${stem}_test_controller`));
  }

  body.push(...text.body, '');
  machine.outputs.forEach(({ type, value }, index) => {
    const source = {
      from: 'register',
      index: binding.registerOf[value],
      wiring: straight(type.width),
    } as const;
    body.push(`  assign ${identifier(names.outputs[index])} = ${text.expressionOf(source)};`);
  });
  if (selfTest) body.push(`  assign test_signature = ${concatenation([...signatures.values(), ...flags])};`);
  if (hasChain) body.push(`  assign test_scan_out = ${isScanned ? 'done' : text.scanOut};`);

  const signatureWidth = signatureWidthOf(text, selfTest);
  const bit = (direction: Port['direction'], name: string, width: number = 1): Port => ({
    name,
    direction,
    width,
  });
  const data = (direction: Port['direction'], own: string[], types: readonly { type: Type }[]): Port[] =>
    own.map((name, index) => ({ name, direction, ...types[index].type }));
  const ports = [
    ...['clk', 'rst', 'start'].map((name) => bit('input', name)),
    bit('output', 'done'),
    ...data('input', names.inputs, machine.inputs),
    ...data('output', names.outputs, machine.outputs),
    ...(selfTest ? [bit('input', 'test_mode'), bit('input', 'test_start')] : []),
    ...(selfTest && sessions > 1 ? [bit('input', 'test_session', bitsFor(sessions))] : []),
    ...(selfTest ? [bit('output', 'test_done'), bit('output', 'test_signature', signatureWidth)] : []),
    ...(hasChain
      ? [bit('input', 'test_scan_enable'), bit('input', 'test_scan_in'), bit('output', 'test_scan_out')]
      : []),
  ];

  const top = moduleText(
    'Written by faultline. Hold the inputs from a one-clock start until a one-clock done, when the outputs are valid.',
    identifier(names.top),
    ports.map(
      ({ name, direction, width, signed }) =>
        `${direction.padEnd(6)} wire ${signed ? 'signed ' : ''}${range(width)}${identifier(name)}`,
    ),
    [...wireLines(declarations), '', ...body],
  );
  const units = new Map(dataPath.units.map((unit) => [unitModuleName(stem, unit), unit]));
  submodules.push(
    ...[...units].map(([name, unit]) => unitModule(name, unit)),
    ...Object.entries(SHARED_MODULES).flatMap(([kind, write]) =>
      modules.has(`${stem}_${kind}`) ? write(`${stem}_${kind}`) : [],
    ),
  );
  const library = [...modules].filter((module) => module.startsWith('faultline_')).sort();
  return {
    names,
    files: new Map([[`${stem}.v`, [top, ...submodules].join('\n')], ...library.map(libraryFile)]),
    ports,
    parts,
    units: text.unitNames,
    registers: text.registerPaths,
    flags,
    plan: selfTest && planOf(design, selfTest, names.top, text),
    scan: hasChain
      ? {
          instances: [...text.scanned, ...(isScanned ? [controller] : [])],
          length: text.scanLength + (isScanned ? stateBits(machine) + 1 : 0),
        }
      : undefined,
  };
}

function same(names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, name]));
}

/** Wires of one width are declared together. */
function wireLines(declarations: string[]): string[] {
  const byRange = new Map<string, string[]>();
  for (const declaration of declarations) {
    const [, bits, name] = /^(\S+ |)(\w+)$/.exec(declaration)!;
    byRange.set(bits, [...(byRange.get(bits) ?? []), name]);
  }
  return [...byRange].map(([bits, names]) => wrapped(`  wire ${bits}`, names, ', ', ';'));
}
