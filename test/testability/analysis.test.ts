import { describe, expect, test } from 'vitest';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { Analysis, type AnalysisOptions, testabilityOf } from '../../src/testability/analysis.js';
import { graphOf, type Line, type TestabilityGraph } from '../../src/testability/graph.js';
import { indicatorOf } from '../../src/testability/indicator.js';
import { quadraticAt } from '../../src/testability/least-squares.js';
import { randomnessPolynomial } from '../../src/testability/unit-metrics.js';
import { behaviourOf, designOf } from '../hls/graphs.js';
import { file } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { example } from '../support/synthesis.js';

const read = (path: string) => readBehaviour(path, { width: 8, warn: () => {} });
const fitted = (operator, x: number, y: number): number =>
  quadraticAt(randomnessPolynomial({ operator, type: { width: 8, signed: false } }), x, y);

/** The metrics of a value's register, with nothing merged. */
async function byName(behaviour, options?: AnalysisOptions) {
  const { machine } = await designOf(behaviour);
  const analysis = new Analysis(graphOf(machine), options);
  return (name: string) => analysis.node(machine.values.findIndex((value) => value.name === name));
}

/** The thesis's Ex, with a control state for each read, assignment and write. */
function ex(): { graph: TestabilityGraph; resultOf: Record<string, number> } {
  const nodes: TestabilityGraph['nodes'][number][] = [];
  const lines: Line[] = [];
  const [registers, resultOf]: Record<string, number>[] = [{}, {}];
  let state = 0;
  const node = (each): number => nodes.push(each) - 1;
  const join = (from: number, to: number, port = 0): number =>
    lines.push({ from, to, port, state, width: 16, carried: nodes[from].kind === 'constant' ? 0 : 16 }) - 1;
  for (const name of 'uvzy') {
    state++;
    join(node({ kind: 'input' }), (registers[name] = node({ kind: 'register' })));
  }
  for (const [name, , left, sign, right] of 'a=u*v b=3*z c=a*b d=5-y e=u-c f=b*d x=e-f w=z+v'.split(' ')) {
    state++;
    const constants = [left in registers ? undefined : BigInt(left)];
    const operator = { '*': 'mul', '-': 'sub', '+': 'add' }[sign];
    const use = { operator, type: { width: 16, signed: false }, constants };
    const unit = node({ kind: 'unit', use, clocks: 0 });
    [left, right].forEach((operand, port) =>
      join(registers[operand] ?? node({ kind: 'constant' }), unit, port),
    );
    resultOf[name] = join(unit, (registers[name] = node({ kind: 'register' })));
  }
  for (const name of 'xw') {
    state++;
    join(registers[name], node({ kind: 'output' }));
  }
  const successors = Array.from({ length: 16 }, (_, each) => [(each + 1) % 16]);
  return { graph: { nodes, lines, successors, mergedInto: [...nodes.keys()] }, resultOf };
}

test('in Ex, the units that make a, b and c have SC 3.5, 1.5 and 4', () => {
  const { graph, resultOf } = ex();
  const analysis = new Analysis(graph);
  expect([...'abc'].map((name) => analysis.line(resultOf[name]).sc)).toEqual([3.5, 1.5, 4]);
  expect(analysis.line(resultOf.b).cc).toBe(1);
  expect(analysis.line(resultOf.d).cc).toBe(1);
  expect(analysis.line(resultOf.c).so).toBe(6);
});

test('a chain follows the equations under either rule', async () => {
  const chain = behaviourOf('p = a * b; q = p * c; r = q * 4; s = r + d; o := s', ['o']);
  const of = await byName(chain);
  const p = fitted('mul', 1, 1);
  const q = fitted('mul', p, 1);
  expect(of('q')).toMatchObject({ cc: expect.closeTo(q, 9), co: 0.75, sc: 2, so: 2 });
  expect(of('r').cc).toBeCloseTo(0.75 * q, 9);
  expect(of('c').co).toBeCloseTo(0.75 * 0.8755 * p, 4);
  const literal = await byName(chain, { unitRule: 'literal' });
  expect(literal('q').cc).toBeCloseTo(((p + 1) / 2) * p, 9);
  expect(literal('c').co).toBeCloseTo(0.5 * 0.75 * (255 / 256) * p, 9);
});

test("a loop's lines take its exit condition's CC and SC", async () => {
  const of = await byName(
    behaviourOf(['p = x * y; q = p + z; c = q < z; o := q; if c 0 1', 'w := o'], ['w']),
  );
  const condition = fitted('lt', fitted('add', fitted('mul', 1, 1), 1), 1);
  expect(of('p').cc).toBeCloseTo(fitted('mul', 1, 1) * condition, 9);
  // p is ready after 1 clock, q after (2 + 2) / 2, and the condition after (3 + 3) / 2.
  expect(of('p').sc).toBe(1 + 3);
});

test('state that is fed back or handed on is controllable and observable', async () => {
  for (const name of ['fir', 'iir4', 'ewf']) {
    const { machine } = await designOf(read(example(name)));
    const [once, often] = [1, 4].map((iterations) => new Analysis(graphOf(machine), { iterations }));
    machine.values.forEach(({ initial }, value) => {
      if (initial === undefined) return;
      expect(once.node(value).cc * once.node(value).co).toBeGreaterThan(0);
    });
    if (name === 'iir4') expect(often.indicator).toBeGreaterThan(once.indicator);
  }
});

test('a merged register has the controllability of one and the observability of the other', async () => {
  const { machine } = await designOf(behaviourOf('p = a * 16; q = p * b; o := q', ['o']));
  const registerOf = [...machine.values.keys()];
  const binding = { registerOf, unitOf: [0, 1], swapped: [false, false] };
  const [a, o] = ['a', 'o'].map((name) => machine.values.findIndex((value) => value.name === name));
  const apart = testabilityOf(machine, binding, { threshold: 0 });
  const merged = testabilityOf(machine, { ...binding, registerOf: registerOf.with(o, a) });
  expect(Math.max(apart.register(a).co, apart.register(o).cc)).toBeLessThan(1);
  expect(merged.register(a)).toMatchObject({ cc: 1, co: 1, sc: 0, so: 0 });
  expect(apart.registerMerger(a, o)).toBeCloseTo(merged.indicator - apart.indicator, 9);
  expect(merged.indicator).toBeLessThan(apart.indicator);
});

test('the literal indicator is the mean of 1/(C·O)', () => {
  // Every mean is 0.5 or 2, so K = KK = 0.25, and C = O = ±(0.5 + 0.25 · 0.5).
  const lines = [
    { cc: 0.75, co: 0.75, sc: 1, so: 1 },
    { cc: 0.25, co: 0.25, sc: 3, so: 3 },
  ];
  expect(indicatorOf('literal', lines).value).toBeCloseTo(1 / 0.625 ** 2, 9);
  expect(indicatorOf('product', lines).value).toBeCloseTo((1 / 0.5625 + 16) / 2, 9);
});

/** Examples and random behaviours, with nothing merged and with half as much as a binding merges. */
async function graphs(): Promise<TestabilityGraph[]> {
  const paths = ['diffeq', 'gcd', 'iir4', 'tseng'].map(example);
  for (let seed = 1; seed <= 8; seed++)
    paths.push(file(`random${seed}.ts`, randomBehaviour(seed, { controlFlow: seed % 2 === 0 })));
  const all: TestabilityGraph[] = [];
  for (const path of paths) {
    const { machine, binding } = await designOf(read(path));
    const graph = graphOf(machine, binding);
    const mergedInto = graph.mergedInto.map((first, node) => (node % 2 === 0 ? first : node));
    all.push(graphOf(machine), { ...graph, mergedInto: mergedInto.map((node) => mergedInto[node]) });
  }
  return all;
}

function* mergers(graph: TestabilityGraph): Generator<[number, number, TestabilityGraph]> {
  const { nodes, mergedInto } = graph;
  for (const kind of ['register', 'unit']) {
    const own = [...nodes.keys()].filter((node) => nodes[node].kind === kind && mergedInto[node] === node);
    for (let turn = 0; turn < Math.min(5, own.length); turn++) {
      const [a, b] = [own[(turn * 5) % own.length], own.at(-1 - turn)!];
      yield [a, b, { ...graph, mergedInto: mergedInto.map((node) => (node === b ? a : node)) }];
    }
  }
}

describe.each(['product', 'literal'] as const)('the %s indicator', (indicator) => {
  test('changes by the ITM at threshold 0', async () => {
    for (const graph of await graphs()) {
      const before = new Analysis(graph, { indicator, threshold: 0 });
      for (const [a, b, merged] of mergers(graph)) {
        const after = new Analysis(merged, { indicator }).indicator;
        const scale = Math.abs(after) + Math.abs(before.indicator) + 1;
        expect((before.indicator + before.merger(a, b)) / scale).toBeCloseTo(after / scale, 8);
      }
    }
  });

  test('has the gradients that finite differences give', async () => {
    let [checked, kinks] = [0, 0];
    for (const graph of (await graphs()).slice(0, 10)) {
      const analysis = new Analysis(graph, { indicator, threshold: 0 });
      for (let line = 0; line < graph.lines.length; line += 3)
        for (const metric of ['cc', 'co', 'sc', 'so'] as const) {
          const step = 1e-6 * analysis.line(line)[metric];
          if (step < 1e-9 || step === Infinity) continue;
          const [up, down] = [step, -step].map((amount) => analysis.nudge(line, metric, amount) / amount);
          const margin = 1e-3 * Math.abs(up) + (1e-13 * Math.abs(analysis.indicator)) / step;
          // Where two lines tie for best there is no derivative.
          if (Math.abs(up - down) > margin) kinks++;
          else expect(Math.abs(analysis.gradient(line)[metric] - up)).toBeLessThanOrEqual(2 * margin);
          checked++;
        }
    }
    expect(kinks).toBeLessThan(checked / 3);
  });
});

test('at its default threshold the ITM is near the exact change, and not always equal to it', async () => {
  const { machine } = await designOf(read(example('ar_filter')));
  const graph = graphOf(machine);
  const [exact, quick] = [0, undefined].map((threshold) => new Analysis(graph, { threshold }));
  const errors = [...mergers(graph)].map(([a, b]) => Math.abs(quick.merger(a, b) - exact.merger(a, b)));
  expect(Math.max(...errors)).toBeGreaterThan(0);
  expect(Math.max(...errors)).toBeLessThan(0.01 * exact.indicator);
});
