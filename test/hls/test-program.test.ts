import { afterAll, describe, expect, test } from 'vitest';
import { straight } from '../../src/hls/behaviour.js';
import { violationsOf } from '../../src/hls/legality.js';
import { heldFor } from '../../src/hls/test-program.js';
import { bist, synth } from '../../src/index.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { METHODS } from '../../src/methods/table.js';
import { runEmitted } from '../bist/benches.js';
import { contextOf, libraryWith } from './graphs.js';
import { file, folder } from '../support/files.js';
import { hasIcarus } from '../support/outside.js';

/** Two multipliers, units 0 and 1, and then an adder. Registers 0 to 3 hold the inputs, and later the products and the sum. */
const behaviour = file(
  'dot.ts',
  'export function dot(a: u6, b: u6, c: u6, d: u6): u6 {\n  return a * b + c * d;\n}\n',
);
const [MUL1, MUL2, ADD] = [0, 1, 2];

const register = (index) => ({ from: 'register', index, wiring: straight(6) });
const result = (index) => ({ from: 'unit', index, wiring: straight(6) });
const ONE = { from: 'constant', value: 1n, width: 6 };
const steer = (unit, left, right) => ({
  unit,
  ports: [left, right].map((each) => (each.from ? each : register(each))),
});
const generate = (...registers) => registers.map((each) => ({ register: each, action: 'generate' }));
const load = (target, unit) => ({ register: target, action: 'load', source: result(unit) });
const compact = (target, unit) => ({ register: target, action: 'compact', source: result(unit) });
const claim = (unit, left, right, signature) => ({ unit, left, right, signature });

/** Each is given the multipliers' latency. */
const PROGRAMS = {
  'a class with a comparator, and then a shorter test from a new seed': (pace) => {
    const products = heldFor(pace, {
      units: [steer(MUL1, 0, 1), steer(MUL2, 2, 3)],
      registers: [...generate(0, 1, 2, 3), compact(4, MUL1)],
      comparators: [0],
    });
    const sums = heldFor(pace, {
      units: [steer(ADD, 0, 1)],
      registers: [...generate(0, 1), compact(4, ADD)],
    });
    return {
      roles: ['generator', 'generator', 'generator', 'generator', 'signature'],
      addedRegisters: [6],
      sessions: [[claim(MUL1, 0, 1, 4), claim(MUL2, 2, 3, 4), claim(ADD, 0, 1, 4)]],
      program: {
        // The twins are out of step after the first slot, unless they are seeded again.
        sessions: [[{ steps: sums }, { steps: products, reseeds: [0, 1] }, { steps: products }]],
        comparators: [[MUL1, MUL2]],
        twins: [
          [0, 2],
          [1, 3],
        ],
      },
    };
  },
  'paths of several clocks through plain registers, in sessions of unequal length': (pace) => {
    const through = (unit) => [
      ...heldFor(pace, { units: [steer(unit, 0, 1)], registers: [load(2, unit)] }),
      { units: [steer(ADD, 2, { ...ONE, value: 0n })], registers: [compact(3, ADD), ...generate(0, 1)] },
    ];
    const relayed = heldFor(pace, {
      units: [steer(MUL1, 0, ONE), steer(ADD, 2, 1)],
      registers: [load(2, MUL1), compact(3, ADD), ...generate(0, 1)],
    });
    return {
      roles: ['generator', 'generator', 'plain', 'signature'],
      sessions: [[claim(MUL1, 0, 1, 3)], [claim(MUL2, 0, 1, 3)], [claim(ADD, 0, 1, 3)]],
      program: { sessions: [through(MUL1), through(MUL2), relayed].map((steps) => [{ steps }]) },
    };
  },
  'a ring, a dual register and a CBILBO': (pace) => ({
    roles: ['circular', 'circular', 'dual', 'cbilbo'],
    sessions: [[claim(MUL1, 0, 1, 0), claim(MUL2, 2, 3, 3), claim(ADD, 1, 3, 2)]],
    program: {
      sessions: [
        [
          {
            steps: heldFor(pace, {
              units: [steer(MUL1, 0, 1), steer(MUL2, 2, 3), steer(ADD, 1, 3)],
              registers: [compact(0, MUL1), compact(1, ADD), compact(2, ADD), compact(3, MUL2)],
            }),
          },
        ],
      ],
      ring: [0, 1],
    },
  }),
};
const [CLASS, PATHS] = Object.values(PROGRAMS);

const methodWith = (make) => ({
  name: 'by-hand',
  addTest: ({ dataPath }) => ({ ...make(dataPath.units[MUL1].type.latency), untested: [] }),
});

describe.skipIf(!hasIcarus)('a program in Icarus and in the fault simulator', () => {
  const place = METHODS.length;
  afterAll(() => METHODS.splice(place));

  test.each(
    Object.keys(PROGRAMS).map((name, at) => [
      name,
      [{}, { latency: { mul: 2 } }, { latency: { mul: 3 }, pipelined: ['mul'] }][at],
    ]),
  )('%s', async (name, settings) => {
    METHODS[place] = methodWith(PROGRAMS[name]);
    const out = folder()('out');
    const { sessions, units, measured, estimate, written } = await synth({
      behaviour,
      method: 'by-hand',
      out,
      threads: 1,
      ...settings,
    });
    expect(runEmitted(out)).toEqual({
      signatures: sessions.map(({ signature }) => signature),
      verdict: 'PASS',
    });
    expect(estimate.testCycles).toBe(measured.testCycles);
    // A unit whose path was not really run would have next to no coverage.
    for (const { faultCoverage, test } of units) expect(faultCoverage).toBeGreaterThan(test.alone - 8);
    const design = written.filter((path) => path.endsWith('.v') && !path.endsWith('_tb.v'));
    expect((await bist({ design, plan: `${out}/plan.json`, threads: 1 })).faults).toEqual(measured.faults);
  });

  test('a comparator that a fault-free class trips is our own error, and no golden value', async () => {
    METHODS[place] = methodWith((pace) => {
      const hardware = CLASS(pace);
      delete hardware.program.sessions[0][1].reseeds;
      return hardware;
    });
    await expect(synth({ behaviour, method: 'by-hand', threads: 1 })).rejects.toThrow('a comparator sets');
  });
});

test.each([
  ['wrong-role', PATHS, ({ roles }) => (roles[3] = 'generator')],
  ['no-test-path', PATHS, (_, steps) => (steps[1].registers = [])],
  ['no-test-path', PATHS, (_, steps) => (steps[0].units = steps[1].units = [steer(MUL1, 0, ONE)])],
  [
    'no-test-path',
    PATHS,
    (_, steps) => (steps[2].registers[1] = { register: 0, action: 'load', source: ONE }),
  ],
  ['no-test-path', CLASS, ({ program }) => delete program.sessions[0][1].steps[1].comparators],
  ['result-not-ready', PATHS, (_, steps) => steps.shift()],
  ['result-not-ready', PATHS, (_, steps) => (steps[0].registers = generate(0))],
  ['signature-lost', PATHS, (_, steps) => steps[1].registers.push(load(3, MUL1))],
  ['signature-lost', CLASS, ({ program }) => program.sessions[0][1].reseeds.push(4)],
  ['malformed-program', PATHS, (_, steps) => steps[2].units.push(steer(ADD, 0, 1))],
  [
    'malformed-program',
    PATHS,
    (_, steps) => (steps[2].units[0].ports[1] = { ...register(0), from: 'input' }),
  ],
  ['malformed-program', CLASS, ({ program }) => (program.ring = [0])],
])('the checker finds %s in a spoilt program (%#)', async (code, make, spoil) => {
  const context = contextOf({ library: libraryWith({ mul: { latency: 2 } }) });
  const design = await synthesise(
    readBehaviour(behaviour, { width: 6, warn() {} }),
    [methodWith(make)],
    context,
  );
  spoil(design.test, design.test.program.sessions[0][0].steps);
  expect(violationsOf(design).map((each) => each.code)).toContain(code);
});
