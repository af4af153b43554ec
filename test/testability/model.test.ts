import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { varied } from '../../src/flows/calibrate-sample.js';
import { estimatorFor } from '../../src/flows/synth-estimate.js';
import { constraintsOf } from '../../src/flows/synth-options.js';
import { methodsNamed } from '../../src/flows/synth.js';
import { sampleCalls } from '../../src/hls/calls.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { evaluate } from '../../src/hls/interpreter.js';
import { withoutReset } from '../../src/hls/presets.js';
import { selfTestOf } from '../../src/hls/self-test.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { crossValidate } from '../../src/testability/model/accuracy.js';
import { costsOf } from '../../src/testability/model/components.js';
import { ControllerRun } from '../../src/testability/model/controller-run.js';
import { Exposure } from '../../src/testability/model/exposure.js';
import { fitWeights } from '../../src/testability/model/fit.js';
import { readModel } from '../../src/testability/model/model-file.js';
import { DEFAULT_MODEL, FUNCTIONS, OPERATORS } from '../../src/testability/model/model.js';
import { PRIORS } from '../../src/testability/model/priors.js';
import { Sketch } from '../../src/testability/model/sketch.js';
import { PARTS } from '../../src/testability/model/terms.js';
import { Trace } from '../../src/testability/model/trace.js';
import { maskOf, resultOf, sensitised } from '../../src/testability/model/word-logic.js';
import { file, refusal } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { example, METHOD_NAMES, SETTINGS } from '../support/synthesis.js';

const SEEDED = { seed: 1, numRuns: 2000 };
const read = (path, width = 8) => readBehaviour(path, { width, warn() {} });
const random = (seed, controlFlow) => read(file('random.ts', randomBehaviour(seed, { controlFlow })));
const make = (behaviour, method, settings = {}) =>
  synthesise(behaviour, methodsNamed(method), {
    constraints: constraintsOf(settings),
    options: settings.option,
    cycles: settings.cycles,
    limitReached() {},
  });
const estimateOf = (design, settings = {}) =>
  estimatorFor(settings).estimate(design, selfTestOf(design, settings.cycles), design);

describe('the trace', () => {
  const operand = fc.oneof(fc.integer(), fc.nat(40));
  const operation = fc
    .tuple(fc.constantFrom(...FUNCTIONS), fc.integer({ min: 1, max: 32 }), operand, operand)
    .map(([own, width, a, b]) => [own, width, a & maskOf(width), b & maskOf(width)]);

  test('has units that equal the interpreter', () =>
    fc.assert(
      fc.property(operation, ([own, width, a, b]) => {
        const exact = evaluate(own.operator, { width, signed: own.signed }, BigInt(a >>> 0), BigInt(b >>> 0));
        expect(resultOf(own, width, a, b) >>> 0).toBe(Number(exact));
      }),
      SEEDED,
    ));

  test('follows exactly the bits that a flip would show, through arithmetic, logic and equality', () =>
    fc.assert(
      fc.property(
        operation,
        fc.constantFrom('add', 'sub', 'mul', 'and', 'or', 'xor', 'eq', 'ne'),
        fc.oneof(fc.integer(), fc.nat(32).map(maskOf)),
        ([, width, a, b], operator, bits) => {
          const [own, observed] = [{ operator, signed: false }, bits & maskOf(width)];
          let shown = 0;
          for (let bit = 0; bit < width; bit++)
            if ((resultOf(own, width, a ^ (1 << bit), b) ^ resultOf(own, width, a, b)) & observed)
              shown |= 1 << bit;
          expect(sensitised(own, width, 0, a, b, observed)).toBe(shown);
        },
      ),
      SEEDED,
    ));

  test('makes the calls that the interpreter does, through pipelines and register files', async () => {
    let checked = 0;
    for (let seed = 0; seed < 12; seed++) {
      const behaviour = random(seed, seed % 2 === 0);
      const option = { registers: seed % 3 === 0 ? 'files' : 'single' };
      const design = await make(behaviour, 'plain', { ...SETTINGS[seed % SETTINGS.length], option });
      const [sketch, calls] = [new Sketch(design), sampleCalls(behaviour, design, 4)];
      const trace = new Trace(
        sketch.nodes,
        calls.reduce((sum, { clocks }) => sum + clocks + 2, 1),
      );
      const controller = new ControllerRun(sketch, new Exposure(sketch.nodes), []);
      controller.clock(trace, false, true);
      for (const { inputs, outputs, clocks } of calls) {
        for (let clock = 0; clock < clocks + 2; clock++) {
          sketch.inputs.forEach((node, input) => trace.set(node, Number(inputs[input])));
          controller.clock(trace, clock === 0, false);
        }
        expect(
          sketch.outputs.map((node) => trace.valueOf(node)),
          `seed ${seed}`,
        ).toEqual(outputs.map(Number));
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(30);
  });
});

describe('a prediction', () => {
  test('is made for every method, and its parts add up', async () => {
    for (const [turn, method] of METHOD_NAMES.entries()) {
      const behaviour = random(turn, turn % 2 === 1 && !['bets', 'rephasing'].includes(method));
      const design = await make(behaviour, method, SETTINGS[turn % SETTINGS.length]);
      const { area, faultCoverage, testCoverage, parts } = estimateOf(design, { atpg: turn % 3 === 0 });
      expect(
        Object.values(parts).reduce((sum, part) => sum + part.area, 0),
        method,
      ).toBeCloseTo(area, 1);
      expect(faultCoverage, method).toBeGreaterThan(0);
      expect(testCoverage, method).toBeGreaterThanOrEqual(faultCoverage);
      expect(testCoverage, method).toBeLessThanOrEqual(100);
    }
  });

  test('falls with a shorter test, with unknown state, and with errors that cancel', async () => {
    const filter = read(example('iir4'));
    const [plain, unreset, tested] = await Promise.all([
      make(filter, 'plain'),
      make(withoutReset(filter), 'plain'),
      make(filter, 'conventional-bist'),
    ]);
    const coverage = (design, settings) => estimateOf(design, settings).faultCoverage;
    expect(coverage(plain, { random: 16 })).toBeLessThan(coverage(plain) - 10);
    expect(coverage(unreset)).toBeLessThan(20);
    expect(coverage(tested, { cycles: 4 })).toBeLessThan(coverage(tested) - 3);
    expect(coverage(tested, { cycles: 510 })).toBeLessThan(coverage(tested) - 3);
  });

  test('of a functional self-test moves with its seeds, points and length', async () => {
    const design = await make(read(example('fir')), 'functional-bist');
    const changed = (changes) =>
      estimateOf({
        ...design,
        test: { ...design.test, functional: { ...design.test.functional, ...changes } },
      });
    const { observed, holds } = design.test.functional;
    const [full, unseeded] = [changed({}), changed({ seeded: observed })];
    expect(unseeded.area).toBeLessThan(full.area - 20);
    expect(unseeded.faultCoverage).toBeLessThan(full.faultCoverage - 1);
    expect(changed({ points: [] }).area).toBeLessThan(full.area);
    expect(
      changed({ holds: holds.slice(0, 1), cycles: 20, reseeds: false, resets: false }).faultCoverage,
    ).toBeLessThan(full.faultCoverage - 2);
    for (let variation = 0; variation < 6; variation++)
      expect(estimateOf(varied(design, variation)).faultCoverage).toBeGreaterThan(30);
  });
});

describe('the fit', () => {
  /** A design that is nothing but adders, which are `ratio` times their measured size. */
  const sample = (family, adders, ratio) => ({
    family,
    method: 'plain',
    counted: adders,
    measured: { area: adders * ratio, faultCoverage: 100 },
    features: {
      kind: 'random',
      parts: Object.fromEntries(
        PARTS.map((part) => [
          part,
          {
            area: part === 'units' ? { adders } : {},
            faults: part === 'units' ? { adders } : {},
            escapes: {},
          },
        ]),
      ),
    },
    parts: { units: { area: adders * ratio, faults: adders, detected: adders, undetectable: 0 } },
  });
  const many = (family, ratio) =>
    Array.from({ length: 30 }, (_, index) => sample(family, 100 + index, ratio));

  test('follows the designs where they speak, and keeps the priors elsewhere', () => {
    const weights = fitWeights(many('a', 1.5));
    expect(weights['area.units'].adders).toBeCloseTo(1.5, 2);
    expect(weights['area.units'].dividers).toBe(PRIORS['area.units'].dividers);
    expect(weights['scan.registers']).toEqual(PRIORS['scan.registers']);
  });

  test('is not bent by an odd design', () =>
    expect(fitWeights([...many('a', 1.5), sample('a', 100, 0.1)])['area.units'].adders).toBeCloseTo(1.5, 1));

  test('never sees the family that it is judged on', () => {
    const predictions = crossValidate([...many('a', 1.5), ...many('b', 0.8)]);
    expect(
      [predictions[0], predictions[30]].flatMap(({ model, naive }) =>
        [model.area, naive.area].map(Math.round),
      ),
    ).toEqual([80, 80, 150, 150]);
    expect(crossValidate(many('a', 1.5))).toBeUndefined();
  });
});

test('a test length is the shortest that reaches its coverage, at any width', () => {
  const costs = costsOf(readModel(DEFAULT_MODEL));
  fc.assert(
    fc.property(
      fc.constantFrom(...OPERATORS),
      fc.integer({ min: 1, max: 64 }),
      fc.integer({ min: 1, max: 100 }),
      (operator, width, coverage) => {
        const length = costs.testLength(operator, width, coverage);
        const reached = (patterns) => costs.unitCoverage(operator, width, patterns) >= coverage;
        expect(costs.unitArea(operator, width)).toBeGreaterThan(0);
        if (length === Infinity) expect(reached(1e9)).toBe(false);
        else expect([reached(length - 1), reached(length)]).toEqual([false, true]);
      },
    ),
    { seed: 1, numRuns: 100 },
  );
});

describe('the file', () => {
  const text = readFileSync(DEFAULT_MODEL, 'utf8');
  const edited = (edit) => {
    const model = JSON.parse(text);
    edit(model);
    return JSON.stringify(model);
  };

  test('reads the same as Windows saves it', () =>
    expect(readModel(file('m.json', `\ufeff${text.replaceAll('\n', '\r\n')}`))).toEqual(
      readModel(DEFAULT_MODEL),
    ));

  test.each([
    ['syntax', /not JSON/, text.slice(0, 900)],
    ['not-a-model', /not a model/, '{ "schemaVersion": 1, "sessions": [] }'],
    ['not-a-model', /not a model/, 'null'],
    ['newer-format', /version 2/, edited((model) => Object.assign(model, { schemaVersion: 2, units: 0 }))],
    ['bad-model', /units\[3\].area/, edited((model) => (model.units[3].area = -1))],
    ['bad-model', /more faults than it has/, edited((model) => model.units[0].detection.push(1e6))],
    [
      'bad-model',
      /no mul unit/,
      edited((model) => (model.units = model.units.filter((each) => each.operator !== 'mul'))),
    ],
    ['bad-model', /no plain register/, edited((model) => (model.registers = []))],
    ['bad-model', /adders/, edited((model) => delete model.weights['area.units'].adders)],
    ['bad-model', /scan.units/, edited((model) => delete model.weights['scan.units'])],
  ])('is refused as %s: %s', async (code, cause, content) => {
    const path = file('m.json', content);
    expect(await refusal(() => readModel(path))).toMatchObject({
      code,
      cause: expect.stringMatching(cause),
      place: { file: path },
    });
  });
});
