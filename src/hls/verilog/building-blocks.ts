import { bitsFor } from '../../formats/verilog-text.js';
import { SYMBOLS } from '../behaviour.js';
import type { Unit, UnitFunction } from '../data-path.js';
import { decimal, moduleText, range } from './text.js';

/** By what follows the design's name in theirs. */
export const SHARED_MODULES: Record<string, (name: string) => string> = {
  mux: multiplexerModule,
  register: registerModule,
  seeded_register: seededRegisterModule,
  seeded_test_register: seededTestRegisterModule,
  circular_register: circularRegisterModule,
  comparator: comparatorModule,
  test_point: testPointModule,
};

function multiplexerModule(name: string): string {
  return moduleText(
    'A one-hot multiplexer, which gives 0 while nothing is selected.',
    `${name} #(parameter WIDTH = 1, parameter INPUTS = 2)`,
    ['input  wire [INPUTS-1:0] select', 'input  wire [INPUTS*WIDTH-1:0] data', 'output wire [WIDTH-1:0] y'],
    [
      '  // Node n of the tree joins nodes 2n and 2n + 1, and the leaves are the inputs.',
      '  genvar n;',
      '  generate',
      '    for (n = 2 * INPUTS - 1; n > 0; n = n - 1) begin : node',
      '      wire [WIDTH-1:0] value;',
      '      if (n >= INPUTS) assign value = data[(n-INPUTS)*WIDTH+:WIDTH] & {WIDTH{select[n-INPUTS]}};',
      '      else assign value = node[2*n].value | node[2*n+1].value;',
      '    end',
      '  endgenerate',
      '  assign y = node[1].value;',
    ],
  );
}

function registerModule(name: string): string {
  return moduleText(
    'A register with no reset.',
    `${name} #(parameter WIDTH = 1)`,
    ['input  wire clk', 'input  wire enable', 'input  wire [WIDTH-1:0] data', 'output reg  [WIDTH-1:0] q'],
    ['  always @(posedge clk) if (enable) q <= data;'],
  );
}

const PRESET = ['  always @(posedge clk or posedge preset)', '    if (preset) q <= PRESET;'];

function seededRegisterModule(name: string): string {
  return moduleText(
    'A register that a self-test sets with no clock edge.',
    `${name} #(parameter WIDTH = 1, parameter [WIDTH-1:0] PRESET = 0)`,
    [
      ...['clk', 'preset', 'enable'].map((port) => `input  wire ${port}`),
      'input  wire [WIDTH-1:0] data',
      'output reg  [WIDTH-1:0] q',
    ],
    [...PRESET, '    else if (enable) q <= data;'],
  );
}

function seededTestRegisterModule(name: string): string {
  return moduleText(
    'A test register that is set with no clock edge too. It steps as an LFSR or a part of a ring, and as a MISR while it compacts.',
    `${name} #(parameter WIDTH = 1, parameter [WIDTH:0] POLYNOMIAL = 0, parameter [WIDTH-1:0] PRESET = 0)`,
    [
      ...['clk', 'preset', 'enable', 'step', 'compact', 'previous'].map((port) => `input  wire ${port}`),
      'input  wire [WIDTH-1:0] data',
      'output reg  [WIDTH-1:0] q',
    ],
    [
      '  wire [WIDTH:0] shifted = {q, previous} ^ (POLYNOMIAL & {(WIDTH + 1){q[WIDTH-1]}});',
      ...PRESET,
      '    else if (enable | step) q <= (shifted[WIDTH-1:0] & {WIDTH{step}}) ^ (data & {WIDTH{~step | compact}});',
    ],
  );
}

function circularRegisterModule(name: string): string {
  return moduleText(
    'A part of a circular self-test path. While it compacts, each bit takes its data XOR the bit before it in the ring.',
    `${name} #(parameter WIDTH = 1)`,
    [
      ...['clk', 'enable', 'compact', 'previous'].map((port) => `input  wire ${port}`),
      'input  wire [WIDTH-1:0] data',
      'output reg  [WIDTH-1:0] q',
    ],
    [
      '  wire [WIDTH:0] shifted = {q, previous};',
      '  always @(posedge clk) if (enable | compact) q <= data ^ (shifted[WIDTH-1:0] & {WIDTH{compact}});',
    ],
  );
}

function comparatorModule(name: string): string {
  return moduleText(
    'Latches any difference between its inputs while it is enabled.',
    `${name} #(parameter WIDTH = 1, parameter INPUTS = 2)`,
    [
      ...['clk', 'clear', 'enable'].map((port) => `input  wire ${port}`),
      'input  wire [INPUTS*WIDTH-1:0] data',
      'output reg  failed',
    ],
    [
      '  wire differs = data[INPUTS*WIDTH-1:WIDTH] != data[(INPUTS-1)*WIDTH-1:0];',
      '  always @(posedge clk) failed <= !clear && (failed || enable && differs);',
    ],
  );
}

function testPointModule(name: string): string {
  return moduleText(
    'A test point, which passes its data on until it is selected.',
    `${name} #(parameter WIDTH = 1)`,
    [
      'input  wire select',
      'input  wire [WIDTH-1:0] data',
      'input  wire [WIDTH-1:0] test_data',
      'output wire [WIDTH-1:0] y',
    ],
    ['  assign y = select ? test_data : data;'],
  );
}

const nameOf = ({ operator, signed }: UnitFunction): string => (signed ? `s${operator}` : operator);

/** Units with the same name are the same hardware. */
export function unitModuleName(
  stem: string,
  { functions, width }: Pick<Unit, 'functions' | 'width'>,
): string {
  return `${stem}_${functions.map(nameOf).join('_')}${width}`;
}

/** The width of the input that picks a unit's function, or 0 if it has only one. */
export function functionBits({ functions }: Pick<Unit, 'functions'>): number {
  return functions.length > 1 ? bitsFor(functions.length) : 0;
}

/** It is combinational. Any pipeline follows it as registers, for logic synthesis to retime. */
export function unitModule(name: string, unit: Pick<Unit, 'functions' | 'width' | 'resultWidth'>): string {
  const { functions, width, resultWidth } = unit;
  const bits = functionBits(unit);
  const results = functions.map((each) => `${nameOf(each)}_result`);
  const choices = results.map((result, index) =>
    index < results.length - 1 ? `op == ${decimal(bits, index)} ? ${result} : ` : result,
  );
  return moduleText(
    `A functional unit: ${functions.map(nameOf).join(', ')}.`,
    name,
    [
      ...(bits > 0 ? [`input  wire ${range(bits)}op`] : []),
      `input  wire ${range(width)}left`,
      `input  wire ${range(width)}right`,
      `output wire ${range(resultWidth)}result`,
    ],
    bits === 0
      ? [`  assign result = ${expressionOf(functions[0], width)};`]
      : [
          ...functions.map(
            (each, index) => `  wire ${range(resultWidth)}${results[index]} = ${expressionOf(each, width)};`,
          ),
          `  assign result = ${choices.join('')};`,
        ],
  );
}

function expressionOf({ operator, signed }: UnitFunction, width: number): string {
  const [left, right] = ['left', 'right'].map((port) => (signed ? `$signed(${port})` : port));
  if (operator === 'shr') return `${left} ${signed ? '>>>' : '>>'} right`;
  const value = `${left} ${SYMBOLS[operator]} ${right}`;
  if (operator !== 'div' && operator !== 'rem') return value;
  // Without the cast, the unsigned branch would make the division unsigned too.
  return `right == 0 ? ${operator === 'div' ? `{${width}{1'b1}}` : 'left'} : ${signed ? `$unsigned(${value})` : value}`;
}
