import { describe, expect, test } from 'vitest';
import { primitivePolynomial } from '../../src/bist/polynomials.js';
import { signaturesIn } from '../../src/bist/plan.js';
import { bitSource } from '../../src/bist/xor-networks.js';
import { constraintsOf } from '../../src/flows/synth-options.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { eventsOf, generatorStates } from '../../src/hls/functional-timing.js';
import { violationsOf } from '../../src/hls/legality.js';
import { withoutReset } from '../../src/hls/presets.js';
import { selfTestOf } from '../../src/hls/self-test.js';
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
function signaturesInIcarus(design, order, { pulse, wait }) {
  const { files, ports, names, plan } = writeRtl(design, selfTestOf(design));
  const path = folder(Object.fromEntries(files));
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
    'random test %i has known signatures, whatever the order, the pulse and the wait, and leaves the function alone',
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
      const order = ['functional0', 'functional1', 'functional5'];
      const lines = signaturesInIcarus(design, order, { pulse: 1, wait: 2 });
      expect(lines).toEqual(
        order.map((name) => expect.stringMatching(`^${name} ${design.test.functional.cycles} [01]+$`)),
      );
      expect(signaturesInIcarus(design, order.toReversed(), { pulse: 3, wait: 600 })).toEqual(lines);
      expect(verdictOn(source, design)).toMatch(/PASS|NO CALLS/);
    },
  );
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
