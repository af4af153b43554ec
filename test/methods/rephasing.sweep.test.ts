import { describe, expect, test } from 'vitest';
import { Interpreter } from '../../src/hls/interpreter.js';
import { violationsOf } from '../../src/hls/legality.js';
import { straddles } from '../../src/hls/machine.js';
import { overlapTimingOf } from '../../src/hls/overlap.js';
import { withoutReset } from '../../src/hls/presets.js';
import { writeRtl } from '../../src/hls/verilog/rtl.js';
import { synth } from '../../src/index.js';
import { rephasing } from '../../src/methods/rephasing/rephasing.js';
import { METHODS } from '../../src/methods/table.js';
import { Random } from '../../src/stimulus/xorshift.js';
import { runEmitted } from '../bist/benches.js';
import { folder } from '../support/files.js';
import { runIcarus } from '../support/icarus.js';
import { hasIcarus } from '../support/outside.js';
import { randomFilter } from '../support/random-filter.js';
import { verdictOn } from '../support/rtl.js';
import { example } from '../support/synthesis.js';
import { designOf, parsed, WAVE } from './rephasing-cases.js';

const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

const SETTINGS = [
  {},
  { latency: { mul: 3, add: 2 } },
  { latency: { mul: 3, add: 2 }, pipelined: ['mul'] },
  { latency: { mul: 2 }, units: { add: 1, mul: 1 } },
  { latency: { mul: 4, sub: 2 }, units: { mul: 2 }, option: { 'rephase-goal': 'area' } },
];

/** Drives the ports as the manual says, with the inputs unknown but in the clock of `start`, and lists each `done`. */
function streamInIcarus(design, samples, gaps) {
  const { files, names, ports } = writeRtl(design);
  const path = folder(Object.fromEntries(files));
  const drive = (values) => names.inputs.map((name, at) => `${name} = ${values?.[at] ?? "'bx"};`).join(' ');
  const bench = `module bench;
    ${ports.map(({ name, direction, width }) => `${direction === 'input' ? 'reg' : 'wire'} [${width - 1}:0] ${name};`).join('\n')}
    integer clocks = -1;
    ${names.top} dut (${ports.map(({ name }) => `.${name}(${name})`)});
    always #5 clk = !clk;
    always @(posedge clk) begin
      if (!rst && done !== 0) $display("%0d: ${names.outputs.map(() => '%0d')}", clocks, ${names.outputs});
      clocks = clocks + 1;
    end
    initial begin
      {clk, rst, start} = 3'b010; @(posedge clk); @(negedge clk) rst = 0;
      ${samples.map((inputs, at) => `${drive(inputs)} start = 1; @(negedge clk) start = 0; ${drive()} repeat (${gaps[at] - 1}) @(negedge clk);`).join('\n')}
      repeat (40) @(negedge clk); $finish;
    end endmodule`;
  return runIcarus(
    bench,
    [...files.keys()].map((name) => path(name)),
  );
}

describe.skipIf(!hasIcarus)('in Icarus', () => {
  test('a sample is taken every period or at any later time, and the stream is right from the first', async () => {
    const met = new Set();
    for (let seed = 0; seed < 100 * SCALE; seed++) {
      const behaviour = parsed(randomFilter(seed));
      const design = await designOf(behaviour, SETTINGS[seed % SETTINGS.length]);
      const { period, lag } = overlapTimingOf(design);
      const [random, interpreter] = [new Random(BigInt(seed)), new Interpreter(behaviour)];
      const samples = Array.from({ length: 10 + lag }, () =>
        design.machine.inputs.map(() => BigInt(random.below(256))),
      );
      const gaps = samples.map(() => period + (random.below(2) && random.below(4)));
      const startOf = (sample) => gaps.slice(0, sample).reduce((sum, gap) => sum + gap, 0);
      const expected = samples
        .slice(0, 10)
        .map((inputs, at) => `${startOf(at + lag) + period + 1}: ${interpreter.call(inputs).outputs}`);
      expect([period, streamInIcarus(design, samples, gaps)], `seed ${seed}`).toEqual([
        design.machine.blockSteps[0],
        expected,
      ]);

      const { blocks, outputs } = design.behaviour;
      for (const { states, unitType } of design.machine.tasks)
        if (straddles(states))
          met.add(unitType.pipelined ? 'a pipeline across calls' : 'a held path across calls');
      if (lag > 0) met.add('a lag');
      if (blocks[0].operations.some(({ startUp }) => startUp)) met.add('a stand-in at a port');
      if (outputs.some(({ startUp }) => startUp)) met.add('a stand-in at an output');
    }
    expect(met.size).toBe(5);
  });

  test.each(METHODS)('it composes with $name, with a reset and without', async (method) => {
    const first = 4 * SCALE * METHODS.indexOf(method);
    for (let seed = first; seed < first + 4 * SCALE; seed++) {
      const behaviour = parsed(randomFilter(seed));
      const design = await designOf(
        seed % 2 ? withoutReset(behaviour) : behaviour,
        SETTINGS[seed % SETTINGS.length],
        [rephasing, method],
      );
      expect(verdictOn(behaviour, design), `seed ${seed}`).toBe('PASS');
    }
  });

  test('the wave filter is measured against a plain design with the units that plain needs', async () => {
    const out = folder()('out');
    const settings = { ...WAVE, steps: 17, units: { add: 2, mul: 2 }, width: 8, random: 64, threads: 1 };
    const { steps, overlap, measured } = await synth({
      behaviour: example('ewf'),
      method: 'rephasing',
      out,
      ...settings,
    });
    expect([steps, overlap.period, runEmitted(out).verdict]).toEqual([17, 17, 'PASS']);
    expect(measured.overhead).toBeLessThan(0);
  });
});

test('the checker finds an operand that changes under an operation that goes on into the next call', async () => {
  const causes = [];
  for (let seed = 0; seed < 60; seed++) {
    const careless = { ...rephasing, editMachine: undefined };
    const design = await designOf(parsed(randomFilter(seed)), SETTINGS[1], [careless]).catch(
      (error) => void causes.push(error.message),
    );
    if (design) expect(violationsOf(design)).toEqual([]);
  }
  expect(causes.length).toBeGreaterThan(0);
  expect(causes.filter((cause) => !/changes while|before .* has read the old value/.test(cause))).toEqual([]);
});
