import { describe, expect, test } from 'vitest';
import { constraintsOf } from '../../src/flows/synth-options.js';
import { overlapTimingOf } from '../../src/hls/overlap.js';
import { AreaEstimator } from '../../src/methods/rephasing/area-estimate.js';
import {
  framesUnder,
  iterationBound,
  latencyOf,
  periodOf,
  phasingFor,
  zeroPhases,
} from '../../src/methods/rephasing/phases.js';
import { rephasing } from '../../src/methods/rephasing/rephasing.js';
import { timingGraphOf } from '../../src/methods/rephasing/timing-graph.js';
import { methodNamed } from '../../src/methods/table.js';
import { refusal } from '../support/files.js';
import { corpus, hasCorpus, hasIcarus } from '../support/outside.js';
import { randomFilter } from '../support/random-filter.js';
import { verdictOn } from '../support/rtl.js';
import { example } from '../support/synthesis.js';
import { designOf, parsed, read, WAVE } from './rephasing-cases.js';

const graphOf = (behaviour, settings) => timingGraphOf(behaviour, constraintsOf(settings ?? {}).library);
const phasesOf = ({ variables }, named) => variables.map(({ name }) => named[name] ?? 0);

function summaryOf(design) {
  const summary = { period: overlapTimingOf(design).period };
  for (const { type } of design.dataPath.units) summary[type.name] = (summary[type.name] ?? 0) + 1;
  return summary;
}

const FIGURE_3 = `let u: word = 7; let v: word = 9;
  export function f(x: word, y: word): word { const z = v * y; v = x + u; u = z; return z; }`;
const RING = `let a: word = 1; let b: word = 2; let c: word = 3;
  export function f(p: word, q: word, r: word, s: word, t: word, u: word): word {
    const sum = c + p + q + r + s + t + u; c = b; b = a; a = sum; return sum; }`;

describe("the paper's examples", () => {
  test('a phase of 1 on U takes the period of Fig. 3 from 3 to its iteration bound of 2', async () => {
    const [behaviour, slow] = [parsed(FIGURE_3), { latency: { mul: 3 } }];
    const graph = graphOf(behaviour, slow);
    const phases = phasesOf(behaviour, { u: 1 });
    expect([periodOf(graph, zeroPhases(graph)), iterationBound(graph), periodOf(graph, phases)]).toEqual([
      3, 2, 2,
    ]);
    expect([phasingFor(graph, 2).phases, phasingFor(graph, 1), latencyOf(graph, phases)]).toEqual([
      phases,
      undefined,
      3,
    ]);
    expect(summaryOf(await designOf(behaviour, { ...slow, pipelined: ['mul'] }))).toEqual({
      period: 2,
      add: 1,
      mul: 1,
    });
    expect(summaryOf(await designOf(behaviour, slow)).period).toBe(3);
  });

  test('a ring of six additions and three delays goes from 6 steps to 2, with phases 4, 2 and 0', async () => {
    const behaviour = parsed(RING);
    const graph = graphOf(behaviour);
    expect([periodOf(graph, zeroPhases(graph)), iterationBound(graph)]).toEqual([6, 2]);
    expect(phasingFor(graph, 2).phases).toEqual(phasesOf(behaviour, { a: 4, b: 2, c: 0 }));
    expect(summaryOf(await designOf(behaviour))).toEqual({ period: 2, add: 3 });
  });

  test('a direct-form FIR filter gets the period of the transposed form, and its delays stay narrow', async () => {
    const behaviour = parsed(`let a: u4 = 1; let b: u4 = 2; let c: u4 = 3;
      export function f(x: u4): u12 {
        const y = (c as u12) * 9 + (b as u12) * 7 + (a as u12) * 5 + (x as u12) * 3; c = b; b = a; a = x; return y; }`);
    const design = await designOf(behaviour, { steps: 2 });
    expect([
      summaryOf(await designOf(behaviour, {}, [rephasing])).period < 4,
      summaryOf(design).period,
    ]).toEqual([true, 2]);
    const delays = design.behaviour.variables.filter(({ name }) => /^[abc]$/.test(name));
    expect(new Set(delays.map(({ type }) => type.width))).toEqual(new Set([4]));
  });

  test('the multirate graph takes 4 steps a sample, and 6 if no delay may fall inside an operation', async () => {
    const behaviour = parsed(`let a1: word = 1; let a2: word = 2;
      export function f(x: word, y: word): word { const b = a2 * x + a2 * y; a2 = a1; a1 = b; return b; }`);
    const settings = { latency: { mul: 12, add: 4 }, pipelined: ['mul'] };
    const whole = { ...rephasing, followsSchedule: true };
    const designs = [await designOf(behaviour, settings), await designOf(behaviour, settings, [whole])];
    expect(designs.map((design) => summaryOf(design).period / 2)).toEqual([4, 6]);
  });

  test('the wave filter runs in 17 steps on 2 adders and 2 multipliers, where plain needs 3 and 3', async () => {
    const behaviour = read(example('ewf'), 16);
    const plain = await designOf(behaviour, { ...WAVE, steps: 17 }, []);
    expect(
      plain.dataPath.units
        .map(({ type }) => type.name)
        .sort()
        .join(),
    ).toBe('add,add,add,mul,mul,mul');
    const units = { add: 2, mul: 2 };
    for (const settings of [{ steps: 17 }, { units }, { steps: 17, units }])
      expect(summaryOf(await designOf(behaviour, { ...WAVE, ...settings }))).toEqual({
        period: 17,
        ...units,
      });
    expect(summaryOf(await designOf(behaviour, WAVE))).toEqual({ period: 16, add: 3, mul: 2 });
    expect([iterationBound(graphOf(behaviour, WAVE)), iterationBound(graphOf(behaviour))]).toEqual([16, 13]);
  });

  test('a known solution of the wave filter lies within the frames of its phases', () => {
    const behaviour = read(example('ewf'));
    const phasing = { period: 17, latency: 17, phases: phasesOf(behaviour, { sv33: 2, sv39: 1 }) };
    const frames = framesUnder(graphOf(behaviour, WAVE), phasing);
    const known = [
      0, 2, 1, 2, 3, 4, 4, 6, 6, 7, 8, 7, 8, 8, 10, 10, 11, 11, 12, 13, 12, 12, 13, 15, 14, 13, 14, 15, 16,
    ];
    const outside = known.filter((step, at) => {
      const { earliest, latest } =
        frames[behaviour.blocks[0].operations.findIndex(({ name }) => name === `n${at + 1}`)];
      return step < earliest || step > latest;
    });
    expect(outside).toEqual([]);
  });

  test.skipIf(!hasCorpus)('so does the graph of the wave filter with its delays', async () => {
    const design = await designOf(read(corpus('circuits/dfg/ewf_state.dot'), 16), { ...WAVE, steps: 17 });
    expect(summaryOf(design)).toEqual({ period: 17, add: 2, mul: 2 });
  });
});

test('state that is cut from a wider value is carried at its own width', async () => {
  const behaviour = parsed(`let s: u8 = 3; let t: u1 = 1;
    export function f(a: u16, b: u16): u1 { const old = t; t = s; s = (a * b + s) >> 8; return old; }`);
  const { variables } = (await designOf(behaviour, { option: { 'rephase-goal': 'area' } })).behaviour;
  expect(variables.filter(({ kind }) => kind === 'state').map(({ type }) => type.width)).toEqual([8, 1]);
});

test('U(t) spreads each operation over its frame, modulo the period', () => {
  const graph = graphOf(parsed('export function f(a: word, b: word): word { return a * b + a * a; }'), WAVE);
  const phasing = { period: 3, latency: 6, phases: zeroPhases(graph) };
  const frames = [
    [0, 1],
    [2, 2],
    [4, 5],
  ].map(([earliest, latest]) => ({ earliest, latest }));
  const { units, interconnects } = new AreaEstimator(graph, new Map()).estimate(frames, phasing);
  // The first product is busy for 1/2, 1 and 1/2 of steps 0 to 2, and the second in steps 2 and 0.
  expect([[...units.values()], interconnects]).toEqual([[1.5, 0.5], 1]);
});

test('the iteration bound is the greatest ratio over all loops', () => {
  for (let seed = 0; seed < 150; seed++) {
    const graph = graphOf(parsed(randomFilter(seed)), { latency: { mul: 3, sub: 2 } });
    const ratios = (first, node, steps, delays, path) =>
      graph.origins[node].flatMap((origin) => {
        if (!origin || origin.node >= graph.types.length) return [];
        const sums = [steps + graph.types[node].latency, delays + origin.delays.length];
        if (origin.node === first) return [sums[0] / sums[1]];
        return path.includes(origin.node) ? [] : ratios(first, origin.node, ...sums, [...path, origin.node]);
      });
    const all = graph.types.flatMap((_, node) => ratios(node, node, 0, 0, [node]));
    expect(iterationBound(graph), `seed ${seed}`).toBe(Math.ceil(Math.max(0, ...all)));
  }
});

describe.skipIf(!hasIcarus)('in Icarus', () => {
  test('the bench fails if start-up is left out', async () => {
    const behaviour = parsed(RING);
    const design = await designOf(behaviour);
    const [block] = design.behaviour.blocks;
    const operations = block.operations.map((each) => ({ ...each, startUp: undefined }));
    const careless = { ...design, behaviour: { ...design.behaviour, blocks: [{ ...block, operations }] } };
    expect([verdictOn(behaviour, design), verdictOn(behaviour, careless)]).toEqual(['PASS', 'FAIL']);
  });
});

test.each([
  ['ewf', { ...WAVE, steps: 15 }, 'too-few-steps', /a loop of the behaviour takes 16 steps/],
  ['fir', { latency: { mul: 3 }, steps: 2 }, 'too-few-steps', /slowest unit needs a period of 3 steps/],
  ['fir', { steps: 4, units: { mul: 1 } }, 'too-few-units', /mul=2/],
  ['ewf', { ...WAVE, steps: 16, units: { add: 2, mul: 1 } }, 'schedule-not-found', /no phases were found/],
  ['gcd', {}, 'unsupported-control-flow', /same number of steps/],
])('%s under %j is refused', async (name, settings, code, cause) => {
  expect(await refusal(() => designOf(read(example(name)), settings))).toMatchObject({
    code,
    cause: expect.stringMatching(cause),
  });
});

test('a method that schedules for itself keeps the period and the units', async () => {
  const settings = { ...WAVE, steps: 17 };
  const design = await designOf(read(example('ewf')), settings, [rephasing, methodNamed('bist-resources')]);
  expect(summaryOf(design)).toEqual({ period: 17, add: 2, mul: 2 });
});
