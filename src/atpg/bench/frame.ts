import { escapeString } from '../../formats/verilog-attributes.js';
import { concatenation, declaredPorts } from '../../formats/verilog-text.js';
import { verilogNames } from '../../formats/verilog-writer.js';
import { TESTER_TIMES } from '../../stimulus/scan-protocol.js';
import type { TestSetup } from '../../stimulus/test-setup.js';
import { CLOCKING, clocksRace } from './storage-models.js';

/** What one way of applying patterns adds to the bench. */
export interface BenchBody {
  comment: string;
  /** By bit that `check` compares, what to call it. */
  responses: readonly string[];
  /** Declarations and tasks. */
  items: string[];
  /** A statement for each pattern. */
  patterns: Iterable<string>;
}

const MOST_SHOWN = 10;
const LITERAL_BITS = 88;

const { strobe, rise, fall, period } = TESTER_TIMES;
export const TO_STROBE = `#${strobe};`;

/** `[0:n] `, for a vector that has its columns from the left. Verilog has no empty vector, so that gets one bit. */
export function rangeOf(width: number): string {
  return `[0:${Math.max(1, width) - 1}] `;
}

/** `Logic` values as a literal, or several joined, since tools limit the length of one. */
export function bitsOf(values: Uint8Array): string {
  const parts: string[] = [];
  for (let at = 0; at < values.length; at += LITERAL_BITS) {
    const part = Array.from(values.subarray(at, at + LITERAL_BITS), (value) => '01x'[value]);
    parts.push(`${part.length}'b${part.join('')}`);
  }
  return parts.length > 0 ? concatenation(parts) : "1'bx";
}

/**
 * The bench around a body. The body drives `inputs` and reads `outputs`, by port's column, runs the rest of a cycle from
 * its strobe with `pulse`, and ends each pattern with `check`.
 */
export function* benchLines(name: string, setup: TestSetup, body: BenchBody): Iterable<string> {
  const range = rangeOf(body.responses.length);
  yield '// Written by faultline. Applies the generated patterns, and compares each response that should be known.';
  yield `// ${body.comment}`;
  yield '// Run it with +patterns=N to stop after N patterns.';
  yield '`timescale 1ns / 1ps\n`ifndef SYNTHESIS';
  yield `module ${name};`;
  yield '  integer checked = 0, mismatches = 0, limit;';
  yield* designLines(setup);
  yield* pulseLines(setup);
  yield `
  task finish;
    begin
      $display("patterns checked: %0d, mismatches: %0d", checked, mismatches);
      if (mismatches == 0) $display("PASS");
      else $display("FAIL");
      $finish(0);
    end
  endtask

  // A value XORed with itself is 0 where it is known, and X elsewhere.
  task check(input ${range}seen, input ${range}expected);
    integer at;
    begin
      checked = checked + 1;
      if ((seen ^ expected) !== (expected ^ expected))
        for (at = 0; at < ${body.responses.length}; at = at + 1)
          if (expected[at] !== 1'bx && seen[at] !== expected[at]) begin
            mismatches = mismatches + 1;
            if (mismatches <= ${MOST_SHOWN}) begin
              $write("pattern %0d: ", checked);
              write_name(at);
              $display(" is %b, expected %b", seen[at], expected[at]);
            end
          end
      if ($value$plusargs("patterns=%d", limit) && checked >= limit) finish;
    end
  endtask
`;
  yield* body.items;
  yield '\n  initial begin';
  for (const pattern of body.patterns) yield `    ${pattern}`;
  yield '    finish;\n  end\n\n  task write_name(input integer at);\n    case (at)';
  for (const [at, response] of body.responses.entries())
    yield `      ${at}: $write("%s", "${escapeString(response.slice(0, 200))}");`;
  yield '      default: ;\n    endcase\n  endtask\nendmodule\n`endif';
}

/** The design, on `inputs`, `outputs` and `clock`. */
function* designLines({ connectivity: { netlist }, clocks, expansion }: TestSetup): Iterable<string> {
  const { inputPorts, outputPorts } = expansion;
  const names = verilogNames(netlist);
  const wires = new Map<number, string>([
    ...inputPorts.map((port, column) => [port, `inputs[${column}]`] as const),
    ...outputPorts.map((port, column) => [port, `outputs[${column}]`] as const),
  ]);
  for (const port of clocks.ports) {
    const pulse = clocks.optional ? `(clock & ${wires.get(port)})` : 'clock';
    wires.set(port, clocks.idleHigh.has(port) ? `~${pulse}` : pulse);
  }
  yield "  reg clock = 1'b0;";
  yield `  reg ${rangeOf(inputPorts.length)}inputs;`;
  yield `  wire ${rangeOf(outputPorts.length)}outputs;`;

  const outputOf = new Map(outputPorts.map((port) => [names.ports[port], port]));
  const connections = names.clock ? [`.${names.clock}(clock)`] : [];
  for (const [index, { identifier, bits }] of declaredPorts(netlist).entries()) {
    let joined = concatenation(bits.map((bit) => wires.get(bit)!));
    if (netlist.ports[bits[0]].inout) {
      const pad = `pad_${index}`;
      // Weakly, so that the pattern's value counts only while the design lets go.
      yield `  wire ${rangeOf(bits.length)}${pad};\n  assign (weak0, weak1) ${pad} = ${joined};`;
      yield `  assign ${concatenation(bits.map((bit) => wires.get(outputOf.get(names.ports[bit])!)!))} = ${pad};`;
      joined = pad;
    }
    connections.push(`.${identifier}(${joined})`);
  }
  yield `\n  ${names.module} dut (\n    ${connections.join(',\n    ')}\n  );\n`;
}

function* pulseLines(setup: TestSetup): Iterable<string> {
  const races = clocksRace(setup);
  const move = (after: number, level: number): string =>
    races
      ? `#${after - 1} ${CLOCKING} = 1'b1; #1 clock = 1'b${level}; ${CLOCKING} <= 1'b0;`
      : `#${after} clock = 1'b${level};`;
  if (races) {
    yield '  // Some flip-flops read a clock as data. This tells their models to take what they saw before its edge.';
    yield `  reg ${CLOCKING} = 1'b0;`;
  }
  yield `  task pulse;
    begin
      ${move(rise - strobe, 1)}
      ${move(fall - rise, 0)}
      #${period - fall};
    end
  endtask`;
}
