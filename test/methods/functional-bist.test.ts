import { describe, expect, test } from 'vitest';
import { primitivePolynomial } from '../../src/bist/polynomials.js';
import { readPlan } from '../../src/bist/plan-reader.js';
import { planText, signaturesIn } from '../../src/bist/plan.js';
import { bitSource } from '../../src/bist/xor-networks.js';
import { constraintsOf } from '../../src/flows/synth-options.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { eventsOf, generatorStates } from '../../src/hls/functional-timing.js';
import { violationsOf } from '../../src/hls/legality.js';
import { withoutReset } from '../../src/hls/presets.js';
import { selfTestOf } from '../../src/hls/self-test.js';
import { unitModuleName } from '../../src/hls/verilog/building-blocks.js';
import { writeRtl } from '../../src/hls/verilog/rtl.js';
import { withFunctionalTest } from '../../src/methods/functional-bist/functional-bist.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { file, folder } from '../support/files.js';
import { runIcarus } from '../support/icarus.js';
import { hasIcarus } from '../support/outside.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { randomFilter } from '../support/random-filter.js';
import { verdictOn } from '../support/rtl.js';
import { example, SETTINGS } from '../support/synthesis.js';
import { changedAtRandom } from './functional-changes.js';

const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

const read = (path, width = 8) => readBehaviour(path, { width, warn() {} });
const designOf = (behaviour, methods, settings = {}, more = {}) =>
  synthesise(behaviour, methods.split(',').map(methodNamed), {
    constraints: constraintsOf(settings),
    limitReached() {},
    ...more,
  });

/** Runs sessions from X as a tester of this habit would, and gives each one's signature and when it was done. */
function signaturesInIcarus(design, order, { pulse, wait, isSlow }) {
  const { files, ports, names, plan } = writeRtl(design, selfTestOf(design));
  // A multicycle unit may take nearly all its clocks, of 10 time units each.
  const slow = design.dataPath.units.filter(({ type }) => isSlow && !type.pipelined);
  const delays = new Map(slow.map((unit) => [unitModuleName(names.stem, unit), 10 * unit.type.latency - 2]));
  const slowed = (text) =>
    [...delays].reduce(
      (own, [module, delay]) =>
        own.replace(
          new RegExp(`(module ${module} [^]*?)assign result = (.*);`),
          `$1wire [63:0] soon = $2; reg [63:0] late; assign result = late; always @(soon) late <= #${delay} soon; initial #1 late = soon;`,
        ),
      text,
    );
  const path = folder(Object.fromEntries([...files].map(([name, text]) => [name, slowed(text)])));
  const own = (name) => (name.startsWith('test_signature') ? name : `\\${name} `);
  const sessions = order.map((name) => {
    const session = plan.sessions.find((each) => each.name === name);
    const holds = Object.entries({ ...plan.embedded.hold, ...session.hold });
    const signal = signaturesIn(plan, session).flatMap((each) => each.signal);
    return `${holds.map(([port, value]) => `${own(port)} = 'd${BigInt(value)};`).join(' ')}
      test_start = 1; repeat (${pulse}) @(negedge clk); test_start = 0;
      for (the$clocks = 0; test_done === 0; the$clocks = the$clocks + 1) @(negedge clk);
      repeat (${wait}) @(negedge clk);
      $display("${name} %0d %b", the$clocks, {${signal.map(own)}});`;
  });
  const bench = `module the_bench;
    ${ports.map(({ name, direction, width }) => `${direction === 'input' ? 'reg' : 'wire'} [${width - 1}:0] \\${name} ;`).join('\n')}
    integer the$clocks;
    ${own(names.top)} \\the-design (${ports.map(({ name }) => `.\\${name} (\\${name} )`)});
    always #5 clk = clk === 0;
    initial #1000000 $finish;
    initial begin @(negedge clk); ${sessions.join('\n')} $finish; end endmodule`;
  return runIcarus(
    bench,
    [...files.keys()].map((name) => path(name)),
  ).sort();
}

describe.skipIf(!hasIcarus)('in Icarus', () => {
  const bases = [
    '',
    '',
    '',
    'ralloc,',
    'syntest,',
    'rephasing,',
    'compatibility-classes,',
    'control-flow,',
    'full-scan,',
  ];

  test.each(Array.from({ length: 27 * SCALE }, (_, seed) => seed))(
    'random test %i has known signatures, whatever the order, the pulse, the wait and the delays, and leaves the function alone',
    async (seed) => {
      const base = bases[seed % bases.length];
      const text =
        base === 'rephasing,' ? randomFilter(seed) : randomBehaviour(seed, { controlFlow: seed % 2 === 0 });
      const source = read(file('b.ts', text));
      const full = await designOf(
        seed % 5 === 0 ? withoutReset(source) : source,
        `${base}functional-bist`,
        SETTINGS[seed % SETTINGS.length],
        { cycles: [90, 40, 3][seed % 7] ?? 60 },
      );
      const design = changedAtRandom(full, bitSource(BigInt(seed)));
      expect(violationsOf(design)).toEqual([]);
      const order = ['functional0', 'functional1', 'functional5'].slice(
        0,
        design.test.functional.holds.length,
      );
      const lines = signaturesInIcarus(design, order, { pulse: 1, wait: 2 });
      expect(lines).toEqual(
        order.map((name) => expect.stringMatching(`^${name} ${design.test.functional.cycles} [01]+$`)),
      );
      expect(signaturesInIcarus(design, order.toReversed(), { pulse: 3, wait: 600, isSlow: true })).toEqual(
        lines,
      );
      expect(verdictOn(source, design)).toMatch(/PASS|NO CALLS/);
    },
  );

  test('a product of 3 clocks that goes on into the next call has time to settle', async () => {
    const text =
      'let s: u3 = 1; export function p(a: u3, b: u3, c: u3): u3 { const t = a + b; s = (t * c + a) * t + b; return s; }';
    const design = await designOf(read(file('p.ts', text)), 'rephasing,functional-bist', {
      latency: { mul: 3 },
    });
    expect(design.machine.tasks.some(({ states }) => states.at(-1) < states[0])).toBe(true);
    const [order, tester] = [['functional0', 'functional1', 'functional2'], { pulse: 1, wait: 0 }];
    expect(signaturesInIcarus(design, order, { ...tester, isSlow: true })).toEqual(
      signaturesInIcarus(design, order, tester),
    );
  });
});

test('the generator starts from 0, and takes every state but all ones', () => {
  const states = generatorStates(primitivePolynomial(5), 32);
  expect([states[0], states[31], new Set(states).size, states.includes(31n)]).toEqual([0n, 0n, 31, false]);
});

test.each([40, 125, 250, 511])(
  'each event of %i clocks comes once, and needs every bit that it decodes',
  async (cycles) => {
    const design = await designOf(read(example('fir')), 'functional-bist', {}, { cycles });
    const { functional } = design.test;
    const states = generatorStates(functional.generator, cycles);
    const clocksOf = (mask, value) =>
      [...states.keys()].filter((at) => (states[at] & mask) === (value & mask));
    const { last, reseed, reset } = eventsOf(design, functional);
    expect(clocksOf(last.mask, last.value)).toEqual([cycles - 1]);
    for (const { mask, value } of [last, reseed, reset]) {
      expect(clocksOf(mask, value)).toHaveLength(1);
      for (let bit = 1n; bit <= mask; bit <<= 1n)
        if (mask & bit) expect(clocksOf(mask ^ bit, value).length).toBeGreaterThan(1);
    }
  },
);

test("it joins an earlier method's self-test unless told otherwise, and replaces a scan chain", async () => {
  const hardware = async (methods, options) => {
    const { test: own } = await designOf(read(example('ex1')), `${methods},functional-bist`, {}, { options });
    return [
      own.sessions.length > 0,
      own.roles.some((role) => role !== 'plain'),
      own.functional !== undefined,
    ];
  };
  expect(await hardware('conventional-bist')).toEqual([true, true, true]);
  expect(await hardware('conventional-bist', { 'functional-keeps': 'binding' })).toEqual([
    false,
    false,
    true,
  ]);
  expect(await hardware('full-scan')).toEqual([false, false, true]);
  const { test: scanned } = await designOf(read(example('ex1')), 'functional-bist,full-scan');
  expect([scanned.scansControl, scanned.functional]).toEqual([true, undefined]);
});

test('with no inputs to hold, there is one session', async () => {
  const counter = read(file('c.ts', 'let n: u4 = 0; export function next(): u4 { n += 3; return n; }'));
  expect((await designOf(counter, 'functional-bist')).test.functional.holds).toEqual([[]]);
});

test('its plan keeps the held value of an input that is named __proto__', async () => {
  const source = read(file('p.ts', 'export function f(__proto__: u4): u4 { return __proto__ + 3; }'));
  const { plan } = writeRtl(await designOf(source, 'functional-bist'));
  const [{ hold }] = readPlan(file('plan.json', planText(plan))).sessions;
  expect(Object.entries(hold)).toEqual([
    ['start', 0],
    ['__proto__', '0x0'],
  ]);
});

test.each([
  ['an observed register with no seed', {}, { seeded: [] }, 'has no seed'],
  ['a generator that repeats', {}, { generator: primitivePolynomial(4) }, 'repeats within a session'],
  ['a held value that is too wide', {}, { holds: [[256n]] }, "not the design's"],
  ['pauses in a multicycle operation', { latency: { mul: 2 } }, { pauses: true }, 'in mid-operation'],
])('the legality check finds %s', async (_, settings, fields, cause) => {
  const design = await designOf(read(example('fir')), 'functional-bist', settings);
  const [first] = violationsOf(withFunctionalTest(design, { ...design.test.functional, ...fields }));
  expect(first.cause).toContain(cause);
});
