import { describe, expect, test } from 'vitest';
import { constraintsOf } from '../../src/flows/synth-options.js';
import { straight } from '../../src/hls/behaviour.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { violationsOf } from '../../src/hls/legality.js';
import { withoutReset } from '../../src/hls/presets.js';
import { writeRtl } from '../../src/hls/verilog/rtl.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { heardBy, loopsLeft } from '../../src/testability/register-graph.js';
import { behaviourOf, designOf } from '../hls/graphs.js';
import { file, folder } from '../support/files.js';
import { runIcarus } from '../support/icarus.js';
import { hasIcarus } from '../support/outside.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { randomFilter } from '../support/random-filter.js';
import { verdictOn } from '../support/rtl.js';
import { SETTINGS } from '../support/synthesis.js';

const read = (text) => readBehaviour(file('b.ts', text), { width: 8, warn() {} });
const randomOne = (seed) =>
  read(seed % 2 ? randomFilter(seed) : randomBehaviour(seed, { controlFlow: true }));
const designBy = (name, behaviour, options, settings = {}) =>
  synthesise(behaviour, [methodNamed(name)], {
    constraints: constraintsOf(settings),
    options,
    limitReached() {},
  });

test('with register files, no register feeds two ports', async () => {
  for (let seed = 0; seed < 60; seed++) {
    const { dataPath } = await designBy('plain', randomOne(seed), { registers: 'files' }, SETTINGS[seed % 4]);
    const heard = dataPath.units.flatMap(({ ports }) => ports.flatMap((port) => heardBy(port, 'register')));
    expect(new Set(heard).size, `seed ${seed}`).toBe(heard.length);
  }
});

test('partial scan needs every register that it scans', async () => {
  for (let seed = 0; seed < 60; seed++) {
    const { dataPath, test } = await designBy('partial-scan', randomOne(seed), {}, SETTINGS[seed % 4]);
    const scanned = [...test.roles.keys()].filter((index) => test.roles[index] === 'scan');
    expect(loopsLeft(dataPath, scanned)).toEqual([]);
    expect(scanned.filter((_, at) => loopsLeft(dataPath, scanned.toSpliced(at, 1)).length === 0)).toEqual([]);
  }
});

test("a self-loop through a unit's pipeline is a loop", async () => {
  const behaviour = read('let p: u8 = 1; export function f(x: u8) { p = p * x; return p; }');
  const rolesUnder = async (settings) =>
    (await designBy('partial-scan', behaviour, {}, settings)).test.roles.sort();
  expect(await rolesUnder({ latency: { mul: 2 } })).toEqual(['plain', 'plain']);
  expect(await rolesUnder({ latency: { mul: 2 }, pipelined: ['mul'] })).toEqual(['plain', 'scan']);
});

describe.skipIf(!hasIcarus)('in Icarus', () => {
  test('register files and partial chains keep the function, with a reset and without', async () => {
    for (let seed = 0; seed < 32; seed++) {
      const [behaviour, options] = [
        randomOne(seed),
        { registers: 'files', 'scan-controller': seed % 3 ? 'no' : 'yes' },
      ];
      const design = await designBy(
        'partial-scan',
        seed % 5 < 2 ? withoutReset(behaviour) : behaviour,
        options,
        SETTINGS[(seed >> 1) % 4],
      );
      expect(verdictOn(behaviour, design), `seed ${seed}`).toBe('PASS');
    }
  });

  test('each test point acts while its pin is 1, and a later one wins', async () => {
    const design = await designOf(
      behaviourOf(
        ['s = a + b; c = a < b; y := s; if c 1 2', 'p = y * b; y := p; goto 2', 'goto 3', 'y := y'],
        ['y'],
      ),
    );
    const [state] = design.dataPath.conditions.keys();
    const constant = (value) => ({ from: 'constant', value, width: 8 });
    const points = [
      { pin: 'test_flip', site: 'condition', index: state, source: 'inverse' },
      { pin: 'test_sum', site: 'unit', index: 0, source: constant(7n) },
      { pin: 'test_input', site: 'unit', index: 0, source: { from: 'input', index: 0, wiring: straight(8) } },
      {
        pin: 'test_load',
        site: 'register',
        index: design.binding.registerOf[2],
        source: constant(9n),
        states: [state],
      },
      { pin: 'test_show', site: 'output', index: 0, source: constant(99n) },
    ].map((point) => ({ ...point, share: 0.5 }));
    const { files } = writeRtl({ ...design, test: { ...design.test, points } });
    const path = folder(Object.fromEntries(files));
    const bench = `module bench; reg clk = 0, rst = 1, start = 0; reg [4:0] pins; wire done; wire [7:0] y;
      example dut (.clk(clk), .rst(rst), .start(start), .done(done), .a(8'd2), .b(8'd3), .y(y), ${points.map(({ pin }, at) => `.${pin}(pins[${at}])`)});
      always #5 clk = !clk;
      initial begin @(posedge clk); @(negedge clk) rst = 0;
        ${[0, 1, 2, 6, 8, 16].map((pins) => `pins = ${pins}; start = 1; @(negedge clk) start = 0; wait (done); @(negedge clk) $display("%0d", y);`).join('\n')}
        $finish; end endmodule`;
    expect(runIcarus(bench, [path('example.v')])).toEqual(['15', '5', '21', '6', '27', '99']);
  });
});

test.each([
  [
    'a site of another width',
    [{ site: 'unit', index: 0, source: { from: 'constant', value: 0n, width: 3 } }],
  ],
  ['a state with no branch', [{ site: 'condition', index: 1, source: 'inverse' }]],
  [
    'a source that is not there',
    [{ site: 'unit', index: 0, source: { from: 'register', index: 9, wiring: straight(8) } }],
  ],
  [
    'a combinational loop',
    [0, 1].map((index) => ({
      site: 'unit',
      index,
      source: { from: 'unit', index: 1 - index, wiring: straight(8) },
    })),
  ],
])('the checker refuses a test point with %s', async (_, own) => {
  const design = await designOf(behaviourOf('s = a + b; p = s * b'));
  const points = own.map((point) => ({ ...point, pin: 'test_point', share: 0.5 }));
  expect(violationsOf({ ...design, test: { ...design.test, points } }).map(({ code }) => code)).toEqual(
    own.map(() => 'bad-test-point'),
  );
});
