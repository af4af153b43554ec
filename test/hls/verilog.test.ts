import { describe, expect, test } from 'vitest';
import { bitSource } from '../../src/bist/xor-networks.js';
import { constraintsOf } from '../../src/flows/synth-options.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { selfTestOf } from '../../src/hls/self-test.js';
import { writeRtl } from '../../src/hls/verilog/rtl.js';
import { rewired } from '../../src/hls/verilog/text.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { file, folder } from '../support/files.js';
import { runIcarus } from '../support/icarus.js';
import { hasIcarus } from '../support/outside.js';
import { randomProgram } from '../support/random-behaviour.js';
import { METHOD_NAMES, SETTINGS } from '../support/synthesis.js';

const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

async function designOf(source, method, settings = {}) {
  const behaviour = readBehaviour(file('b.ts', source), { width: 8, warn() {} });
  return synthesise(behaviour, [methodNamed(method)], {
    constraints: constraintsOf(settings),
    limitReached() {},
  });
}

/** Calls the module as its documented ports allow, knowing nothing of its timing but any lag, and returns each call's outputs. */
function callInIcarus(design, calls) {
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

describe.skipIf(!hasIcarus)('the RTL in Icarus', () => {
  test.each(METHOD_NAMES)(
    "equals the generator's own evaluation of random behaviours, under %s",
    async (method) => {
      const first = 1000 * METHOD_NAMES.indexOf(method);
      for (let seed = first; seed < first + 16 * SCALE; seed++) {
        const { source, inputs, call } = randomProgram(seed, {
          controlFlow: seed % 8 >= 4 && !methodNamed(method).straightLineOnly,
        });
        const random = bitSource(BigInt(seed));
        const calls = Array.from({ length: 12 }, (_, round) =>
          inputs.map(({ width }) => random(round % 3 ? width : Math.min(width, 2))),
        );
        const design = await designOf(source, method, SETTINGS[seed % SETTINGS.length]);
        expect(callInIcarus(design, calls), `seed ${seed}:\n${source}`).toEqual(
          calls.map((each) => call(each).join()),
        );
      }
    },
  );

  test('divides at 64 bits, by zero and with overflow', async () => {
    const design = await designOf(
      'export function f(a: i64, b: i64) { return { q: a / b, r: a % b }; }',
      'plain',
      SETTINGS[1],
    );
    const [least, ones] = [2n ** 63n, 2n ** 64n - 1n];
    expect(
      callInIcarus(design, [
        [least, ones],
        [7n, 0n],
        [ones - 6n, 2n],
      ]),
    ).toEqual([`${least},0`, `${ones},7`, `${ones - 2n},${ones}`]);
  });

  test.each(['plain', 'conventional-bist'])(
    'keeps ports that are named as keywords or as its own wires, under %s',
    async (method) => {
      const source =
        'export function module(wire: u4, add1: u4, controller: u4, r1_load: u4, x: u4) { return { add1_result: wire + add1 + controller, end: r1_load + x }; }';
      expect(callInIcarus(await designOf(source, method), [[1n, 2n, 3n, 4n, 5n]])).toEqual(['6,9']);
    },
  );
});

test.each([
  [[0, 1, 2, 3], 'r'],
  [[1, 2], 'r[2:1]'],
  [[-1, -1, 0, 1], "{r[1:0], 2'd0}"],
  [[2, 3, 3, 3, 3], '{{3{r[3]}}, r[3:2]}'],
  [[3, 3], '{r[3], r[3]}'],
])('the wiring %j is written %s', (wiring, text) => {
  expect(rewired('r', 4, wiring)).toBe(text);
});

test("a unit's three test registers have different polynomials, and a narrow one is widened", async () => {
  const design = await designOf(
    'export function f(a: u8, b: u8) { return { less: a < b, sum: a + b }; }',
    'conventional-bist',
  );
  const { registers, cycles } = selfTestOf(design);
  for (const { left, right, signature } of design.test.sessions.flat()) {
    const own = [...new Set([left, right, signature])].map((index) => registers.get(index));
    expect(new Set(own.map(({ polynomial }) => polynomial)).size).toBe(own.length);
    expect(own.map(({ width }) => width)).toEqual(own.map(() => 8));
  }
  expect(cycles).toBe(192);
});
