import { hex } from './gf2.js';
import { type SessionOutcome, widthOf } from './outcome.js';
import { literal } from '../formats/verilog-text.js';

/** What a test bench needs to know of the design, with everything in Verilog's spelling. */
export interface BenchPlan {
  module: string;

  declarations: string[];
  connections: string[];
  sessions: BenchSession[];
}

export interface BenchSession {
  /** The last is the test proper. */
  spans: { cycles: number; assignments: string }[];
  signature: string;
  done?: string;
}

/** It looks only at what the plan names, so it runs unchanged on the gates that the design is lowered to. */
export function writeSelfTestBench(name: string, bench: BenchPlan, outcomes: SessionOutcome[]): string {
  const sessions = bench.sessions.flatMap(({ spans, signature, done }, index) => {
    const { name: session, golden } = outcomes[index];
    const width = widthOf(outcomes[index]);
    return [
      '',
      ...spans.map(({ cycles, assignments }) => `    ${assignments} run(${cycles});`),
      `    #1 $display("session ${session}: signature 0x%h, golden ${hex(golden, width)}${done ? ', done %b' : ''}", ${signature}${done ? `, ${done}` : ''});`,
      `    if (${signature} !== ${literal(width, golden)}${done ? ` || ${done} !== 1'b1` : ''}) failed = 1;`,
      '    run(1);',
    ];
  });
  return [
    '// Written by faultline. Runs every self-test session and checks its signature.',
    '// Inputs that the test does not drive stay X, to show that it does not depend on them.',
    '`ifndef SYNTHESIS',
    `module ${name};`,
    '  reg clock = 0, failed = 0;',
    ...bench.declarations.map((line) => `  ${line}`),
    '',
    `  ${bench.module} dut (\n    ${bench.connections.join(',\n    ')}\n  );`,
    '',
    '  task run(input integer clocks);',
    '    repeat (clocks) begin',
    '      #1 clock = 1;',
    '      #1 clock = 0;',
    '      #1;',
    '    end',
    '  endtask',
    '',
    '  initial begin',
    ...sessions.slice(1),
    '',
    '    if (failed) $display("FAIL");',
    '    else $display("PASS");',
    '    $finish;',
    '  end',
    'endmodule',
    '`endif\n',
  ].join('\n');
}
