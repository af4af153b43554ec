import { describe, expect, test } from 'vitest';
import { lowerSynthesised } from '../../src/flows/synth-measure.js';
import { withWorkspace } from '../../src/flows/workspace.js';
import { IDLE, successorsOf } from '../../src/hls/machine.js';
import { writeRtl } from '../../src/hls/verilog/rtl.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { typeOf } from '../../src/netlist/netlist.js';
import { cyclesOf } from '../../src/testability/digraph.js';
import { caller, compile, load } from '../hls/front-tools.js';
import { folder } from '../support/files.js';
import { runIcarus } from '../support/icarus.js';
import { hasIcarus } from '../support/outside.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { verdictOn } from '../support/rtl.js';
import { designBy, ignoringLimits } from './problems.js';

const example = (name, width = 8) => load(`testbenches/behaviours/${name}.ts`, { width });
const withBody = (body, state = '') => compile(`${state} export function f(a: u8, b: u8): u8 { ${body} }`);
const augmented = (behaviour, options = {}, names = 'control-flow') =>
  synthesise(behaviour, names.split(',').map(methodNamed), { ...ignoringLimits(), options });
const findingsOf = async (behaviour, options) => (await augmented(behaviour, options)).test.findings;
const rowsOf = ({ tables = [] }, title) => tables.find((each) => each.title === title)?.rows ?? [];
const ksOf = async (behaviour) => rowsOf(await findingsOf(behaviour), 'Decisions').map(([, , k]) => k);
const pinsOf = async (behaviour, options) =>
  rowsOf(await findingsOf(behaviour, options), 'Decisions').map((row) => row.at(-1));

/** The first output of each call in Icarus. By name, `pins` has a Verilog expression, which may read the clocks of the call so far. */
function resultsWith(design, pins, calls) {
  const { files, ports, names } = writeRtl(design);
  const path = folder(Object.fromEntries(files));
  const levels = ports
    .filter(({ name }) => name.startsWith('test_'))
    .map(({ name }) => `.${name}(${pins[name] ?? '0'} != 0)`);
  const data = ports.filter(({ name }) => names.inputs.includes(name));
  const call = (values) => `${data.map(({ name }, index) => `${name} = ${values[index]};`).join(' ')}
    start = 1; tick; start = 0;
    for (clocks = 0; !done && clocks < 2000; clocks = clocks + 1) tick;
    if (done) $display("%0d", dut.${names.outputs[0]}); else $display("-1");`;
  const bench = `module bench;
    reg clk = 0, rst = 1, start = 0;
    wire done;
    integer clocks = 0;
    ${data.map(({ name, width }) => `reg [${width - 1}:0] ${name};`).join(' ')}
    ${names.top} dut (${['clk', 'rst', 'start', 'done', ...names.inputs].map((name) => `.${name}(${name})`)}, ${levels});
    task tick; begin #1 clk = 1; #1 clk = 0; end endtask
    initial begin tick; tick; rst = 0; ${calls.map(call).join('\n')} end
  endmodule`;
  return runIcarus(bench, [...files.keys()].map(path)).map(Number);
}

describe('the examples', () => {
  test('compute what they say', () => {
    const [barcode, power, scaled] = ['barcode', 'nested_loops', 'cascaded_loops'].map((name) =>
      caller(example(name)),
    );
    // From the low bit: a narrow bar, a wide one and a narrow one.
    expect([barcode(0b1011101, 2, 3), barcode(0b1011101, 1, 3), barcode(0b1011101, 2, 2)]).toEqual([
      [0b010, 1],
      [0b111, 1],
      [0, 0],
    ]);
    for (let x = 0; x < 256; x++) {
      expect(power(x, x % 8)).toEqual([Number(BigInt(x) ** BigInt(x % 8) % 256n)]);
      expect(scaled(x, 7, 9)).toEqual([7 * Math.floor(Math.sqrt(x)) + 9]);
    }
  });

  test.each([
    ['gcd_hsu', [1, 1, 0, 3]],
    ['diffeq', [1, 1, 1, 1]],
  ])(
    "%s has the loops, hard loops, hard variables and branches of the paper's Table 1",
    async (name, row) => {
      const { loops, hardLoops, hardVariables, decisions, loadPoints } = (await findingsOf(example(name)))
        .figures;
      expect([loops, hardLoops, hardVariables, decisions, loadPoints]).toEqual([...row, 0]);
    },
  );

  test("the GCD's A is 1-controllable, and B and C are hard", async () => {
    expect(await ksOf(example('gcd_hsu'))).toEqual([1, 'hard', 'hard']);
  });

  test("the paper's GCD1, GCD2 and GCD3", async () => {
    const pins = (options) => pinsOf(example('gcd_hsu'), options);
    expect(await pins({ 'branch-points': 't1' })).toEqual(['-', 'test_leave', '-']);
    expect(await pins({})).toEqual(['-', 'test_leave, test_stay', '-']);
    const third = { 'branch-points': 't3', 'branch-decisions': 'all', 'branch-pins': 2 };
    expect(await pins(third)).toEqual(['-', 'test_invert1', 'test_invert2']);
  });
});

describe('the measure', () => {
  test.each([
    ['statements before the condition', 'if ((a + b) * a > 7) return a; return b;', [3]],
    ['a flag that an input chooses', 'let f: u2 = 1; if (a > b) f = 2; if (f === 2) a++; return a;', [1, 2]],
    ['a counted loop', 'for (let i: u4 = 0; i < 9; i++) a += b; return a;', ['hard']],
    ['a test that the loop leaves alone', 'while (a > 9) { if (b > 3) a -= 2; a--; } return a;', ['hard', 1]],
    ['a result of a loop', 'while (a > 9) a -= 3; if (a === 8) return b; return 0;', ['hard', 'hard']],
    [
      'a flag that a loop carries',
      'let go: u8 = b; while (go !== 0) { a--; if (a === 0) go = 0; } return a;',
      ['hard', 'hard'],
    ],
  ])('%s', async (_, body, ks) => expect(await ksOf(withBody(body))).toEqual(ks));

  test('state is easy if an earlier call set it, and hard if no input has a say', async () => {
    const ks = (update) => ksOf(withBody(`if (s > 3) b++; s = ${update}; return b;`, 'let s: u8 = 0;'));
    expect([await ks('a'), await ks('5'), await ks('s + a')]).toEqual([[2], ['hard'], ['hard']]);
  });

  test('a large K is a candidate on request', async () => {
    const behaviour = withBody('if (a > b) a++; if (b * b * b > 7) return a; return b;');
    expect(await pinsOf(behaviour, { 'branch-k': 3, 'branch-points': 't3' })).toEqual(['-', 'test_invert']);
  });

  test.each([
    ['nested', example('nested_loops'), ['-', 'test_leave', '-']],
    ['cascaded', example('cascaded_loops'), ['test_leave', 'test_leave']],
    [
      'beginning together',
      withBody('do { while (a > 9) a -= 3; a += b; b--; } while (b !== 0); return a;'),
      ['test_leave', '-'],
    ],
  ])('the innermost of loops that are %s', async (_, behaviour, pins) => {
    const options = { 'branch-points': 't1', 'branch-decisions': 'innermost' };
    expect(await pinsOf(behaviour, options)).toEqual(pins);
    expect((await findingsOf(behaviour)).figures).toMatchObject({ loops: 2, hardLoops: 2 });
  });

  test('one load breaks a cycle of two delays, and a delay line needs none', async () => {
    const loaded = async (name) =>
      rowsOf(await findingsOf(example(name)), 'Hard variables').map(([variable, , from]) => variable + from);
    expect([await loaded('iir_cascade'), await loaded('fir')]).toEqual([['d1x', 'd2-', 'd3x', 'd4-'], []]);
  });
});

describe('on random behaviours', () => {
  test('T1 held leaves no loop in the controller, and no pin acts on a decision and a load at once', async () => {
    let loops = 0;
    for (let seed = 1; seed <= 60; seed++) {
      const design = await augmented(compile(randomBehaviour(seed, { controlFlow: seed % 6 > 0 })));
      const { points = [], findings } = design.test;
      const next = design.machine.states.map((own, state) => (state === IDLE ? [] : successorsOf(own)));
      for (const { site, pin, index, source } of points)
        if (site === 'condition' && pin === 'test_leave')
          next[index] = [next[index][1 - Number(source.value)]];
      expect(cyclesOf(next), `seed ${seed}`).toEqual([]);
      loops += findings.figures.loops;
      for (const { pin, index, states } of points.filter(({ site }) => site === 'register')) {
        expect(states.filter((state) => !design.dataPath.registers[index].input.select.has(state))).toEqual(
          [],
        );
        const shared = points.filter((other) => other.site === 'condition' && other.pin === pin);
        expect(shared.filter((other) => states.includes(other.index))).toEqual([]);
      }
    }
    expect(loops).toBeGreaterThan(20);
  });

  test.skipIf(!hasIcarus)('outputs and timing are unchanged while the pins are 0', async () => {
    for (let seed = 1; seed <= 12; seed++) {
      const behaviour = compile(randomBehaviour(seed, { controlFlow: seed % 4 > 0 }));
      const options = {
        'branch-points': ['t1+t2', 't3'][seed % 2],
        'branch-decisions': 'all',
        registers: ['single', 'files', 'single'][seed % 3],
      };
      expect(verdictOn(behaviour, await augmented(behaviour, options)), `seed ${seed}`).toBe('PASS');
    }
  });
});

describe.skipIf(!hasIcarus)('with pins active in Icarus', () => {
  test('the GCD of 12 and 18 is 6, and 12 with the early exit held', async () => {
    const design = await augmented(example('gcd_hsu', 16));
    const result = (pins) => resultsWith(design, pins, [[12, 18]])[0];
    expect([result({}), result({ test_leave: 1 })]).toEqual([6, 12]);
    // T2 overrides T1, so that the call never ends.
    expect(result({ test_leave: 1, test_stay: 1 })).toBe(-1);
  });

  // Each adds b to a, a times, but they branch in different ways.
  test.each([
    ['while', 'let n = a; while (n !== 0) { n--; a += b; }', 0],
    ['while not', 'let n = a; while (!(n === 0)) { n--; a += b; }', 0],
    ['break', 'let n = a; for (;;) { if (n === 0) break; n--; a += b; }', 0],
    ['do', 'let n = a; do { n--; a += b; } while (n !== 0);', 1],
    ['a copied condition', 'let n = a, go = n !== 0; while (go) { n--; a += b; go = n !== 0; }', 0],
  ])('T1 leaves, T2 stays and T3 does either, in a loop by %s', async (_, loop, least) => {
    const behaviour = withBody(`${loop} return a;`);
    const [both, inverting] = [
      await augmented(behaviour),
      await augmented(behaviour, { 'branch-points': 't3' }),
    ];
    const trips = (design, pins, a) => resultsWith(design, pins, [[a, 1]])[0] - a;
    expect([trips(both, {}, 3), trips(both, { test_leave: 1 }, 3)]).toEqual([3, least]);
    expect(trips(both, { test_leave: 1, test_stay: '(clocks < 40)' }, 3)).toBeGreaterThan(10);
    expect([trips(inverting, { test_invert: 1 }, 3), trips(inverting, { test_invert: 1 }, least)]).toEqual([
      least,
      least + 1,
    ]);
  });

  test.each(['single', 'files'])('T4 loads a counter from an input, with %s registers', async (registers) => {
    const behaviour = withBody('let n: u8 = 0; while (n < 5) n++; return n;');
    const design = await augmented(behaviour, { 'variable-loads': 'own', registers });
    expect([0, 1].map((level) => resultsWith(design, { test_load: level }, [[200, 0]])[0])).toEqual([5, 200]);
  });

  test('T4 loads state in straight-line code, from an input that is too narrow', async () => {
    const design = await augmented(
      compile('let s: u8 = 0; export function f(a: u4): u8 { const old = s; s = s * 3 + a; return old; }'),
    );
    expect(design.test.points.map(({ site }) => site)).toEqual(['register']);
    const results = (pins) => resultsWith(design, pins, [[9], [2], [0]]);
    expect([results({}), results({ test_load: '!rst' })]).toEqual([
      [0, 9, 29],
      [0, 0x99, 0x22],
    ]);
  });
});

test('a design without inputs gets no T4 point, and one without hard parts is the plain one', async () => {
  const counter = await augmented(compile('let n: u4 = 0; export function f(): u4 { return n++; }'));
  expect([counter.test.points, counter.test.findings.figures.hardVariables]).toEqual([undefined, 1]);
  const [own, plain] = [await augmented(example('ex1')), await designBy('plain', example('ex1'))];
  expect(writeRtl(own).files).toEqual(writeRtl(plain).files);
});

test('its points join the test hardware of another method', async () => {
  for (const other of ['partial-scan', 'bist-resources', 'syntest']) {
    const [both, alone] = [
      await augmented(example('barcode'), {}, `${other},control-flow`),
      await designBy(other, example('barcode')),
    ];
    expect([both.test.roles, both.test.points.length > 0]).toEqual([alone.test.roles, true]);
  }
});

test('T1 to T3 take the same gates at any width', async () => {
  const gatesAt = async (width) => {
    const designs = await Promise.all(
      ['t1+t2', 't3'].map((type) => augmented(example('gcd_hsu', width), { 'branch-points': type })),
    );
    const points = designs.flatMap((each) => each.test.points);
    const rtl = writeRtl({ ...designs[0], test: { ...designs[0].test, points } });
    const { netlist } = await withWorkspace((stash) => lowerSynthesised(rtl, '', {}, stash));
    return netlist.cellNames.flatMap((name, cell) =>
      rtl.parts.get(name.split('/')[0]) === 'testLogic' ? [typeOf(netlist, cell).area] : [],
    );
  };
  const [narrow, wide] = [await gatesAt(4), await gatesAt(16)];
  expect(wide).toEqual(narrow);
  expect(narrow.length).toBeGreaterThanOrEqual(3);
});
