import { constraintsOf } from '../../src/flows/synth-options.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { selfTestOf } from '../../src/hls/self-test.js';
import { writeRtl } from '../../src/hls/verilog/rtl.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { file, folder } from '../support/files.js';
import { runIcarus } from '../support/icarus.js';

export async function designOf(source, method, settings = {}) {
  const behaviour = readBehaviour(file('b.ts', source), { width: 8, warn() {} });
  return synthesise(behaviour, [methodNamed(method)], {
    constraints: constraintsOf(settings),
    limitReached() {},
  });
}

/** Calls the module as its documented ports allow, knowing nothing of its timing but any lag, and returns each call's outputs. */
export function callInIcarus(design, calls) {
  const { files, ports, names } = writeRtl(design, selfTestOf(design));
  const path = folder(Object.fromEntries(files));
  const { lag = 0 } = design.behaviour.overlap ?? {};
  const own = (name) => `\\${name} `;
  const bench = `module \\the-bench ;
    ${ports.map(({ name, direction, width }) => (direction === 'input' ? `reg [${width - 1}:0] ${own(name)} = 0;` : `wire [${width - 1}:0] ${own(name)};`)).join('\n')}
    ${own(names.top)} \\the-design (${ports.map(({ name }) => `.${own(name)}(${own(name)})`)});
    always #5 clk = !clk;
    initial #10000000 $finish;
    initial begin
      rst = 1; @(negedge clk) rst = 0;
      ${[...calls, ...Array(lag).fill(calls[0])]
        .map(
          (
            inputs,
            call,
          ) => `${inputs.map((value, index) => `${own(names.inputs[index])} = 64'd${value};`).join(' ')}
          start = 1; @(negedge clk) start = 0;
          ${call < lag ? `repeat (${design.machine.states.length}) @(negedge clk) if (done !== 0) $display("done too soon");` : `while (!done) @(negedge clk); $display("${names.outputs.map(() => '%0d')}", ${names.outputs.map(own)});`}
          @(negedge clk) if (done !== 0) $display("done lasts");`,
        )
        .join('\n')}
      $finish;
    end endmodule`;
  return runIcarus(
    bench.replace('\\the-bench ', 'the_bench'),
    [...files.keys()].map((name) => path(name)),
  );
}
