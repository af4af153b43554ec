import { concatenation } from '../../formats/verilog-text.js';
import { identifier } from '../../formats/verilog-names.js';
import { beatsOf, type Call } from '../calls.js';
import type { Port, Rtl } from './rtl.js';
import { decimal, range } from './text.js';

/** A task of the bench, and the statements that make some calls with it. */
export interface Caller {
  task: string[];
  statements(calls: readonly Call[]): string[];
}

/** The bench's own names begin with `tb$`, and a port's wire makes way for them. */
export const local = (name: string): string => identifier(/^(?:dut$|tb\$)/.test(name) ? `tb$$${name}` : name);

const group = (ports: Port[]): string => concatenation(ports.map(({ name }) => local(name)));
const values = (ports: Port[], numbers: bigint[]): string =>
  concatenation(ports.map(({ width }, index) => decimal(width, numbers[index])));

export function callerOf(rtl: Rtl): Caller {
  const { names, ports, overlap } = rtl;
  const [inputs, outputs] = [names.inputs, names.outputs].map((own) =>
    own.map((name) => ports.find((port) => port.name === name)!),
  );
  const bits = outputs.reduce((sum, { width }) => sum + width, 0);
  const parameter = bits > 0 ? `, input ${range(bits)}tb$expected` : '';
  const argument = (expected?: bigint[]): string =>
    bits > 0 ? `, ${expected ? values(outputs, expected) : 0}` : '';
  const drive = (given: bigint[]): string[] =>
    inputs.length > 0 ? [`    ${group(inputs)} = ${values(inputs, given)};`] : [];
  const check = [
    '      tb$calls = tb$calls + 1;',
    `      if (done !== 1'b1${bits > 0 ? ` || ${group(outputs)} !== tb$expected` : ''}) begin`,
    bits > 0
      ? `        $display("call %0d: done %b, outputs 0x%h, expected 0x%h", tb$calls, done, ${group(outputs)}, tb$expected);`
      : '        $display("call %0d: done %b", tb$calls, done);',
    '        tb$errors = tb$errors + 1;',
    '      end',
  ];
  if (overlap) {
    return {
      task: [
        `  task tb$beat(input integer tb$clocks, input tb$start, input tb$done${parameter});`,
        '    repeat (tb$clocks) begin',
        ...rotationLines(rtl),
        '      if (tb$done) begin',
        ...check.map((line) => `  ${line}`),
        "      end else if (done !== 1'b0) tb$errors = tb$errors + 1;",
        '      start = tb$start; tb$run(1); start = 0;',
        '    end',
        '  endtask',
      ],
      statements: (calls) =>
        beatsOf(calls, overlap.restarts).flatMap(({ clocks, start, inputs: given, outputs: expected }) => [
          ...(start ? drive(given) : []),
          `    tb$beat(${clocks}, ${Number(start)}, ${Number(expected !== undefined)}${argument(expected)});`,
        ]),
    };
  }
  return {
    task: [
      `  task tb$call(input integer tb$clocks${parameter});`,
      '    begin',
      '      start = 1; tb$run(1); start = 0;',
      ...rotationLines(rtl),
      '      repeat (tb$clocks) begin',
      "        if (done !== 1'b0) tb$errors = tb$errors + 1;",
      '        tb$run(1);',
      '      end',
      ...check,
      '      // Every other call begins at once.',
      '      if (tb$calls % 2) tb$run(1);',
      '    end',
      '  endtask',
    ],
    statements: (calls) =>
      calls.flatMap((call) => [
        ...drive(call.inputs),
        `    tb$call(${call.clocks}${argument(call.outputs)});`,
      ]),
  };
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
