import {
  type CellType,
  type FlipFlop,
  type Latch,
  type OutputPin,
  type Storage,
  storageOf,
} from '../netlist/cell-type.js';
import type { Expression } from '../netlist/expression.js';
import { writeAttributes } from './verilog-attributes.js';
import { MODEL_NAMES } from './verilog-model-reader.js';
import { identifier, legalName, UniqueNames } from './verilog-names.js';

export const CONSTANTS = ["1'b0", "1'b1", "1'bx"];

/** A model with such a name is guarded as the library's are, so that it can be defined twice, or hidden from Yosys. */
export const WRITTEN_CELL_PREFIX = 'faultline_cell_';

export function isWrittenCell(name: string): boolean {
  return name.startsWith(WRITTEN_CELL_PREFIX) && identifier(name) === name;
}

const OPERATORS = { and: ' & ', or: ' | ', xor: ' ^ ' };
const { state, next, enable, data, clear, preset, both } = MODEL_NAMES;
export const [STORED, WAS] = ['fl$stored', 'fl$was'];

/** Gives the lines that simulate a flip-flop or latch, from its pins' identifiers. Any name that it adds starts with `fl$`. */
export type StorageBehaviour = (type: CellType, pins: readonly string[]) => string[];

/**
 * A module that behaves as the cell does, and the identifiers of its pins. It is built like those of
 * `cells/faultline.v`: under Icarus each input is a wire behind its port, so that one pin can be forced.
 */
export function writeModel(
  type: CellType,
  moduleName: string,
  behaviour?: StorageBehaviour,
): { text: string; pins: string[] } {
  const names = new UniqueNames();
  names.claim('INIT');
  const legal = type.pins.map(({ name }) => names.claim(legalName(name).replace(/^fl\$/, 'fl_')));
  const pins = legal.map(identifier);
  const outer = legal.map((name) => identifier(names.claim(`${name}$port`)));
  const isInput = (pin: number): boolean => type.pins[pin].direction === 'input';

  const attributes: Record<string, string | undefined> = { cell: type.name, area: type.area?.toString() };
  type.pins.forEach(({ name }, pin) => (attributes[`pin_${pin}`] = name === legal[pin] ? undefined : name));
  const module = `module ${identifier(moduleName)}`;
  const lines = [
    writeAttributes(attributes).trimEnd(),
    '`ifdef __ICARUS__',
    `${module} (${pins.map((name, pin) => (isInput(pin) ? `.${name}(${outer[pin]})` : name)).join(', ')});`,
    ...pins.map((name, pin) =>
      isInput(pin)
        ? `  input wire ${outer[pin]};\n  wire ${name} = ${outer[pin]};`
        : `  output wire ${name};`,
    ),
    '`else',
    `${module} (${pins.map((name, pin) => `${type.pins[pin].direction} wire ${name}`).join(', ')});`,
    '`endif',
    ...(storageOf(type) ? ["  parameter INIT = 1'bx;", `  reg ${state} = INIT;`] : []),
    ...type.pins.flatMap((pin, index) =>
      pin.direction === 'output' ? [driverLine(pin, pins[index], pins)] : [],
    ),
    ...(type.flipFlop ? flipFlopLines(type.flipFlop, pins, behaviour?.(type, pins)) : []),
    ...(type.latch ? latchLines(type.latch, pins, behaviour?.(type, pins)) : []),
    'endmodule',
  ];
  if (isWrittenCell(moduleName) && pins.every((name, pin) => name === legal[pin])) {
    lines.unshift(`\`ifndef ${moduleName}_DEFINED`, `\`define ${moduleName}_DEFINED`);
    lines.push('`endif');
  }
  return { text: `${lines.join('\n')}\n`, pins };
}

/** A gate, unlike `?:`, turns z at its input into x. */
function driverLine(pin: OutputPin, name: string, pins: string[]): string {
  const value = writeExpression(pin.function, pins);
  return pin.threeState
    ? `  bufif0 (${name}, ${value}, ${writeExpression(pin.threeState, pins)});`
    : `  assign ${name} = ${value};`;
}

function wire(name: string, value: Expression | undefined, pins: string[]): string[] {
  return value ? [`  wire ${name} = ${writeExpression(value, pins)};`] : [];
}

/** The parts of a model that clear and preset make. */
interface Controls {
  /** In order of priority. */
  names: string[];
  wires: string[];
  /** The branches that come first in the block for synthesis. */
  branches: string;
  /** The statement that overrides the stored bit, if any. */
  override: string[];
}

function controlsOf(storage: Storage, pins: string[]): Controls {
  const controls = [
    ...(storage.clear ? [{ name: clear, value: "1'b0" }] : []),
    ...(storage.preset ? [{ name: preset, value: "1'b1" }] : []),
  ];
  if (storage.both === 1) controls.reverse();
  const conflicts = controls.length === 2;
  const forced = conflicts
    ? `${clear} ? (${preset} ? ${both} : 1'b0) : ${preset} ? 1'b1 : ${STORED}`
    : controls.map(({ name, value }) => `${name} ? ${value} : ${STORED}`).join('');
  return {
    names: controls.map(({ name }) => name),
    wires: [
      ...wire(clear, storage.clear, pins),
      ...wire(preset, storage.preset, pins),
      ...(conflicts ? [`  wire ${both} = ${CONSTANTS[storage.both ?? 0]};`] : []),
    ],
    branches: controls.map(({ name, value }) => `if (${name}) ${state} <= ${value}; else `).join(''),
    override: forced ? [`    ${STORED} = ${forced};`] : [],
  };
}

function flipFlopLines(flipFlop: FlipFlop, pins: string[], simulated?: string[]): string[] {
  if (!flipFlop.clock) throw new Error('A model needs a clock pin.');
  const clock = pins[flipFlop.clock.pin];
  const rises = flipFlop.clock.edge === 'rise';
  const { names, wires, branches, override } = controlsOf(flipFlop, pins);
  const edge = rises ? `~${WAS} & ${clock}` : `${WAS} & ~${clock}`;
  return [
    ...wire(next, flipFlop.next, pins),
    ...wires,
    '`ifdef SYNTHESIS',
    `  always @(${rises ? 'posedge' : 'negedge'} ${clock}${names.map((name) => ` or posedge ${name}`).join('')})`,
    `    ${branches}${state} <= ${next};`,
    '`else',
    ...(simulated ?? [
      `  reg ${STORED}, ${WAS};`,
      '  always begin',
      `    ${STORED} = $realtime == 0 ? INIT : (${edge}) ? ${next} : ${STORED};`,
      ...override,
      `    ${WAS} = ${clock};`,
      `    ${state} <= ${STORED};`,
      // Waiting for #0 lets a clear and a preset that change together be seen together.
      `    @(${[clock, ...names].join(' or ')})${names.length === 2 ? ' #0' : ''};`,
      '  end',
    ]),
    '`endif',
  ];
}

/**
 * Waiting for #0 lets the gates settle, so that a latch whose clock is gated closes before it sees new data.
 * Its output then changes late, as a flip-flop's does, after every clock edge has been acted on.
 */
function latchLines(latch: Latch, pins: string[], simulated?: string[]): string[] {
  const { names, wires, branches, override } = controlsOf(latch, pins);
  return [
    ...wire(enable, latch.enable, pins),
    ...wire(data, latch.data, pins),
    ...wires,
    '`ifdef SYNTHESIS',
    `  always @* ${branches}if (${enable}) ${state} <= ${data};`,
    '`else',
    ...(simulated ?? [
      `  reg ${STORED};`,
      '  always begin',
      `    ${STORED} = ${enable} ? ${data} : $realtime == 0 ? INIT : ${STORED};`,
      ...override,
      `    ${state} <= ${STORED};`,
      `    @(${[enable, data, ...names].join(' or ')}) #0;`,
      '  end',
    ]),
    '`endif',
  ];
}

function writeExpression(expression: Expression, pins: string[]): string {
  if (expression.op === 'constant') return CONSTANTS[expression.value];
  if (expression.op === 'pin') return pins[expression.pin];
  if (expression.op === 'state') return state;
  const args = expression.args.map((arg) => {
    const text = writeExpression(arg, pins);
    // `a ^ ~b` and `a & ~b` need no brackets, but `~~a` is not Verilog.
    return 'args' in arg && (arg.op !== 'not' || expression.op === 'not') ? `(${text})` : text;
  });
  if (expression.op === 'not') return `~${args[0]}`;
  if (expression.op === 'mux') return `${args[0]} ? ${args[2]} : ${args[1]}`;
  return args.join(OPERATORS[expression.op]);
}
