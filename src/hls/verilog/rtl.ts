import type { Plan } from '../../bist/plan.js';
import { counted } from '../../diagnostics/wording.js';
import { bitsFor, concatenation, libraryFile } from '../../formats/verilog-text.js';
import { identifier } from '../../formats/verilog-names.js';
import type { Type } from '../behaviour.js';
import { isFullScan, type SynthesisedDesign } from '../design.js';
import { type OverlapTiming, overlapTimingOf } from '../overlap.js';
import type { SelfTestSetup } from '../self-test.js';
import { pinsOf } from '../test-points.js';
import { SHARED_MODULES, unitModule, unitModuleName } from './building-blocks.js';
import { callBits, controllerModule, stateBits } from './controller.js';
import { DataPathText } from './data-path-text.js';
import { ModuleBody, type Part } from './module-body.js';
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
  multiplexers: ModuleBody['multiplexers'];
  plan?: Plan;
  /** The first of the plan's functional sessions, if it has any. */
  firstFunctional?: number;
  /** The plan's names for the comparators' outputs. */
  flags: string[];
  /** The instances whose flip-flops are in the scan chain, and how many those are. */
  scan?: { instances: string[]; length: number };
  /** By input port, the share of random patterns in which each of its bits should be 1, where that is not a half. */
  weights: Record<string, number>;
  overlap?: OverlapTiming;
  multiplexerInputs: number;
}

/** Often enough to test the chain's own gates, and seldom enough to leave most patterns to the logic. */
export const SHIFT_SHARE = 1 / 8;

export function writeRtl(design: SynthesisedDesign, selfTest?: SelfTestSetup): Rtl {
  return rtlOf(design, selfTest, true);
}

/** The data path alone, with its control lines as inputs and its conditions as outputs. */
export function writeDataPath(design: SynthesisedDesign): Rtl {
  const { test } = design;
  const scansControl = isFullScan(test) && test.roles.length > 0;
  return rtlOf({ ...design, test: { ...test, scansControl } }, undefined, false);
}

function rtlOf(design: SynthesisedDesign, selfTest: SelfTestSetup | undefined, withController: boolean): Rtl {
  const { machine, dataPath, test } = design;
  const names = new Names(machine);
  const { stem } = names;
  const written = new ModuleBody(names);
  const text = new DataPathText(design, written, selfTest);
  const { parts, modules, declarations, controls } = written;
  const { signatures, flags, testControl, functional, pins, hasChain } = text;
  const sessions = test.sessions.length;
  const testsItself = selfTest !== undefined || functional !== undefined;
  const isScanned = withController && test.scansControl === true;

  const conditions = new Map(
    [...dataPath.conditions.keys()].map((state) => [state, `${machine.states[state].name}_condition`]),
  );
  const decisions = [...conditions].map(([state, port]) => {
    const own = text.expressionIn(dataPath.conditions.get(state)!, state);
    const condition = text.throughPoints('condition', state, 1, own);
    return [withController ? port : names.claim(port), functional?.condition(state, condition) ?? condition];
  });
  const outputs = names.outputs.map((name, index) => [identifier(name), text.output(index)]);
  const overlap = overlapTimingOf(design);
  const controller = names.claim('controller');
  const [body, submodules]: string[][] = [[], []];
  if (withController) {
    parts.set(controller, 'controller');
    body.push(
      instance(`${stem}_controller`, {}, controller, {
        ...same(['clk', 'rst', 'start', 'done', ...(selfTest ? ['test_mode'] : [])]),
        ...(functional && {
          rst: 'rst | test_reset',
          start: 'start | test_running',
          test_mode: `${selfTest ? 'test_mode | ' : ''}test_paused`,
        }),
        ...(Object.fromEntries(decisions) as Record<string, string>),
        ...(hasChain && { test_scan_enable: 'test_scan_enable' }),
        ...(isScanned && { test_scan_in: text.scanOut }),
        ...same(controls.map(({ name }) => name)),
      }),
    );
    const own = {
      controls,
      conditions,
      hasTestMode: testsItself,
      pauses: test.functional?.pauses,
      hasChain,
      isScanned,
      overlap,
    };
    submodules.push(controllerModule(`${stem}_controller`, machine, own));
    declarations.push(...controls.map(({ name, bits }) => range(bits.length) + name));
  } else outputs.push(...decisions);

  if (testControl) {
    const { outputs, library } = testControl;
    declarations.push(...Object.entries(outputs).map(([name, width]) => range(width) + name));
    const pins = ['clk', 'test_mode', 'test_start', ...(sessions > 1 ? ['test_session'] : []), 'test_done'];
    const connections = same([...pins, ...Object.keys(outputs)]);
    if (functional) declarations.push((connections.test_done = 'test_units_done'));
    body.push(instance(`${stem}_test_controller`, {}, 'test_controller', connections));
    parts.set('test_controller', 'testLogic');
    for (const module of library) modules.add(module);
    submodules.push(testControl.controllerModule(`${stem}_test_controller`));
  }

  body.push(...written.lines, '', ...outputs.map(([port, signal]) => `  assign ${port} = ${signal};`));
  if (testsItself) {
    const words = [...signatures.values(), ...flags, ...(functional ? ['test_misr'] : [])];
    body.push(`  assign test_signature = ${concatenation(words)};`);
  }
  if (functional) {
    body.push(`  assign test_done = ${selfTest ? 'test_units_done | ' : ''}test_finished;`);
    submodules.push(functional.module());
  }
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
    bit('input', 'clk'),
    ...(withController
      ? [bit('input', 'rst'), bit('input', 'start'), bit('output', 'done')]
      : [
          ...controls.map(({ name, bits }) => bit('input', name, bits.length)),
          ...decisions.map(([name]) => bit('output', name)),
        ]),
    ...data('input', names.inputs, machine.inputs),
    ...data('output', names.outputs, machine.outputs),
    ...(testsItself ? [bit('input', 'test_mode'), bit('input', 'test_start')] : []),
    ...(selfTest && functional ? [bit('input', functional.mode)] : []),
    ...(selfTest && sessions > 1 ? [bit('input', 'test_session', bitsFor(sessions))] : []),
    ...(testsItself ? [bit('output', 'test_done'), bit('output', 'test_signature', signatureWidth)] : []),
    ...(hasChain
      ? [bit('input', 'test_scan_enable'), bit('input', 'test_scan_in'), bit('output', 'test_scan_out')]
      : []),
    ...[...pins.values()].map((name) => bit('input', name)),
  ];
  const shares = [
    ...(hasChain ? [['test_scan_enable', SHIFT_SHARE]] : []),
    ...[...pinsOf(test)].map(([pin, share]) => [pins.get(pin), share]),
    ...(withController
      ? []
      : controls.flatMap(({ name, bits, isOneHot }) =>
          isOneHot && bits.length > 2 ? [[name, 1 / bits.length]] : [],
        )),
  ];

  const top = moduleText(
    `Written by faultline. ${timingText(machine.states.length - 1, overlap)}`,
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
    multiplexers: written.multiplexers,
    flags,
    firstFunctional: functional && sessions,
    plan: testsItself ? planOf(design, selfTest, names, text) : undefined,
    scan: hasChain
      ? {
          instances: [...text.scanned, ...(isScanned ? [controller] : [])],
          length: text.scanLength + (isScanned ? stateBits(machine) + callBits(overlap) + 1 : 0),
        }
      : undefined,
    weights: Object.fromEntries(shares) as Rtl['weights'],
    overlap,
    multiplexerInputs: written.multiplexerInputs,
  };
}

function timingText(steps: number, overlap?: OverlapTiming): string {
  if (!overlap)
    return 'Hold the inputs from a one-clock start until a one-clock done, when the outputs are valid.';
  const { lag, period } = overlap;
  return [
    `A one-clock start takes a sample of the inputs. The next may come ${counted(period, 'clock')} later, or any time after.`,
    `// done rises ${counted(steps, 'clock')} after the edge that takes a start, and the outputs are valid for that one clock.`,
    ...(lag > 0
      ? [
          `// They are those of the sample ${counted(lag, 'start')} earlier, and done stays 0 until there is such a sample.`,
        ]
      : []),
  ].join('\n');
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
