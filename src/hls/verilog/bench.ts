import { hex } from '../../bist/gf2.js';
import { type Golden, widthOf } from '../../bist/outcome.js';
import { signaturesIn } from '../../bist/plan.js';
import { concatenation, literal } from '../../formats/verilog-text.js';
import { identifier } from '../../formats/verilog-names.js';
import type { Call } from '../calls.js';
import type { Preset } from '../presets.js';
import { callerOf, local } from './bench-calls.js';
import type { Rtl } from './rtl.js';
import { range, wrapped } from './text.js';

export function writeBench(
  rtl: Rtl,
  calls: readonly Call[],
  goldens: readonly Golden[],
  presets: readonly Preset[],
): string {
  const { names, ports } = rtl;
  const caller = callerOf(rtl);
  const reset = [
    '    rst = 1; tb$run(1); rst = 0;',
    ...presets.map(({ register, value }) => `    dut.${rtl.registers[register]} = 'h${value.toString(16)};`),
  ];
  const test = [...scanLines(rtl), ...selfTestLines(rtl, goldens)];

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
    ...caller.task,
    '',
    '  initial begin',
    ...reset,
    ...caller.statements(calls),
    ...test,
    ...(test.length > 0
      ? [
          '',
          '    // A test loses the state, and a reset brings it back.',
          ...reset,
          ...caller.statements(calls.slice(0, 1 + (rtl.overlap?.lag ?? 0))),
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

function selfTestLines({ plan, names }: Rtl, goldens: readonly Golden[]): string[] {
  if (!plan) return [];
  const sessions = goldens.flatMap((session, index) => {
    const { name, clocks, golden } = session;
    const signature = concatenation(
      signaturesIn(plan, plan.sessions[index])
        .flatMap(({ signal }) => signal!)
        .map((name) => (names.outputs.includes(name) ? local(name) : name)),
    );
    const holds = Object.entries(plan.sessions[index].hold ?? {}).map(
      ([port, value]) => `${local(port)} = 'h${BigInt(value).toString(16)};`,
    );
    const width = widthOf(session);
    return [
      ...(holds.length > 0 ? [wrapped('    ', holds, ' ', '')] : []),
      `    ${plan.embedded!.select ? `test_session = ${index}; ` : ''}test_start = 1; tb$run(1); test_start = 0; tb$run(${clocks});`,
      `    $display("session ${name}: signature 0x%h, golden ${hex(golden, width)}, done %b", ${signature}, test_done);`,
      `    if (${signature} !== ${literal(width, golden)} || test_done !== 1'b1) tb$errors = tb$errors + 1;`,
    ];
  });
  const modes = ['test_mode', 'test_functional'].filter((name) => name in plan.embedded!.hold!);
  return ['', '    test_mode = 1;', ...sessions, `    ${modes.map((name) => `${name} = 0;`).join(' ')}`];
}
