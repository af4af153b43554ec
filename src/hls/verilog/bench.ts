import { hex } from '../../bist/gf2.js';
import { type Golden, widthOf } from '../../bist/outcome.js';
import { signaturesIn } from '../../bist/plan.js';
import { concatenation, literal } from '../../formats/verilog-text.js';
import { identifier } from '../../formats/verilog-names.js';
import type { Call } from '../calls.js';
import type { Port, Rtl } from './rtl.js';
import { decimal, range, wrapped } from './text.js';

/** A register that `rst` leaves alone, with the value that the calls expect of it. */
export interface Preset {
  register: number;
  value: bigint;
}

/** The bench's own names begin with `tb$`, and a port's wire makes way for them. */
const local = (name: string): string => identifier(/^(?:dut$|tb\$)/.test(name) ? `tb$$${name}` : name);

export function writeBench(
  rtl: Rtl,
  calls: readonly Call[],
  goldens: readonly Golden[],
  presets: readonly Preset[],
): string {
  const { names, ports } = rtl;
  const [inputs, outputs] = [names.inputs, names.outputs].map((own) =>
    own.map((name) => ports.find((port) => port.name === name)!),
  );
  const values = (own: Port[], numbers: bigint[]): string =>
    concatenation(own.map(({ width }, index) => decimal(width, numbers[index])));
  const group = (own: Port[]): string => concatenation(own.map(({ name }) => local(name)));
  const invoke = ({ inputs: given, outputs: expected, clocks }: Call): string =>
    `    ${inputs.length > 0 ? `${group(inputs)} = ${values(inputs, given)};\n    ` : ''}tb$call(${clocks}${outputs.length > 0 ? `, ${values(outputs, expected)}` : ''});`;
  const reset = [
    '    rst = 1; tb$run(1); rst = 0;',
    ...presets.map(({ register, value }) => `    dut.${rtl.registers[register]} = 'h${value.toString(16)};`),
  ];
  const test = [...scanLines(rtl), ...selfTestLines(rtl, goldens)];
  const outputBits = outputs.reduce((sum, { width }) => sum + width, 0);

  return [
    '// Written by faultline. Checks calls against what the behaviour gives, then any test hardware.',
    '`ifndef SYNTHESIS',
    `module ${names.stem}_tb;`,
    ...ports.map(({ name, direction, width }) =>
      direction === 'input'
        ? `  reg ${range(width)}${local(name)} = 0;`
        : `  wire ${range(width)}${local(name)};`,
    ),
    '  integer tb$errors = 0, tb$calls = 0, tb$bit;',
    ...(rtl.scan ? ['  reg tb$rotates = 0;'] : []),
    '',
    wrapped(
      `  ${identifier(names.top)} dut (`,
      ports.map(({ name }) => `.${identifier(name)}(${local(name)})`),
      ', ',
      ');',
    ),
    '',
    '  task tb$run(input integer tb$clocks);',
    '    repeat (tb$clocks) begin',
    '      #1 clk = 1;',
    '      #1 clk = 0;',
    '      #1;',
    '    end',
    '  endtask',
    '',
    `  task tb$call(input integer tb$clocks${outputBits > 0 ? `, input ${range(outputBits)}tb$expected` : ''});`,
    '    begin',
    '      tb$calls = tb$calls + 1;',
    '      start = 1; tb$run(1); start = 0;',
    ...rotationLines(rtl),
    '      repeat (tb$clocks) begin',
    "        if (done !== 1'b0) tb$errors = tb$errors + 1;",
    '        tb$run(1);',
    '      end',
    `      if (done !== 1'b1${outputBits > 0 ? ` || ${group(outputs)} !== tb$expected` : ''}) begin`,
    outputBits > 0
      ? `        $display("call %0d: done %b, outputs 0x%h, expected 0x%h", tb$calls, done, ${group(outputs)}, tb$expected);`
      : '        $display("call %0d: done %b", tb$calls, done);',
    '        tb$errors = tb$errors + 1;',
    '      end',
    '      // Every other call begins at once.',
    '      if (tb$calls % 2) tb$run(1);',
    '    end',
    '  endtask',
    '',
    '  initial begin',
    ...reset,
    ...calls.map(invoke),
    ...test,
    ...(test.length > 0
      ? [
          '',
          '    // A test loses the state, and a reset brings it back.',
          ...reset,
          ...calls.slice(0, 1).map(invoke),
        ]
      : []),
    '',
    '    if (tb$errors) $display("FAIL");',
    '    else $display("PASS");',
    '    $finish;',
    '  end',
    'endmodule',
    '`endif\n',
  ].join('\n');
}

function scanLines({ scan }: Rtl): string[] {
  if (!scan) return [];
  return [
    '',
    '    // 0011 passes through the scan chain, again and again.',
    '    test_scan_enable = 1;',
    `    for (tb$bit = 0; tb$bit < ${2 * scan.length + 4}; tb$bit = tb$bit + 1) begin`,
    `      if (tb$bit >= ${scan.length} && test_scan_out !== ((tb$bit - ${scan.length}) % 4 > 1)) tb$errors = tb$errors + 1;`,
    '      test_scan_in = tb$bit % 4 > 1;',
    '      tb$run(1);',
    '    end',
    '    test_scan_enable = 0;',
    '    tb$rotates = 1;',
  ];
}

function rotationLines({ scan }: Rtl): string[] {
  if (!scan) return [];
  return [
    '      // A call goes on as before once the chain has been shifted right round.',
    '      if (tb$rotates) begin',
    '        test_scan_enable = 1;',
    `        repeat (${scan.length}) begin test_scan_in = test_scan_out; tb$run(1); end`,
    '        test_scan_enable = 0;',
    '      end',
  ];
}

function selfTestLines({ plan }: Rtl, goldens: readonly Golden[]): string[] {
  if (!plan) return [];
  const sessions = goldens.flatMap((session, index) => {
    const { name, clocks, golden } = session;
    const signature = concatenation(
      signaturesIn(plan, plan.sessions[index]).flatMap(({ signal }) => signal!),
    );
    const width = widthOf(session);
    return [
      `    ${plan.embedded!.select ? `test_session = ${index}; ` : ''}test_start = 1; tb$run(1); test_start = 0; tb$run(${clocks});`,
      `    $display("session ${name}: signature 0x%h, golden ${hex(golden, width)}, done %b", ${signature}, test_done);`,
      `    if (${signature} !== ${literal(width, golden)} || test_done !== 1'b1) tb$errors = tb$errors + 1;`,
    ];
  });
  return ['', '    test_mode = 1;', ...sessions, '    test_mode = 0;'];
}
