import { mean } from 'simple-statistics';
import { beforeAll, expect, test } from 'vitest';
import { ESTIMATES } from '../../src/flows/validate/estimates.js';
import { metricOf } from '../../src/flows/validate/metrics.js';
import { grade, htmlReport, synth, validate, validateText } from '../../src/index.js';
import { file, folder, refusal } from '../support/files.js';
import { example } from '../support/synthesis.js';

const options = {
  behaviours: [example('ex1'), example('gcd')],
  methods: 'plain,control-flow,partial-scan,conventional-bist,bist-resources',
  width: 4,
  random: 100,
  threads: 1,
};
let result;
beforeAll(async () => void (result = await validate(options)));

const metric = (name, { metrics } = result) => metrics.find((each) => each.name === name);
const point = (name, label) => metric(name).points.find((each) => each.label === label);
const row = (design, method) => result.rows.find((each) => each.design === design && each.method === method);

test('every estimate has samples or says why not, and all of it survives JSON', () => {
  expect(result.metrics.map(({ name }) => name)).toEqual(Object.keys(ESTIMATES));
  expect(result.metrics.filter(({ n }) => n === 0).map(({ name, reason }) => [name, reason])).toEqual([
    ['bistGates', 'only compatibility-classes gives it, and made no design'],
    ['conversionArea', 'only wiring-aware-bist gives it, and made no design'],
  ]);
  expect(JSON.stringify(result.metrics)).not.toContain('faultline failed');
  expect(JSON.parse(JSON.stringify(result.metrics))).toEqual(result.metrics);
});

test('a design that two methods make counts once', () => {
  expect(row('ex1', 'control-flow').measured).toEqual(row('ex1', 'plain').measured);
  expect([result.rows.length, metric('area').n, point('area', 'ex1 by control-flow')]).toEqual([
    10,
    9,
    undefined,
  ]);
  const { estimate, measured } = row('gcd', 'control-flow');
  expect(point('area', 'gcd by control-flow')).toMatchObject({
    estimate: expect.closeTo(estimate.area, 3),
    measured: measured.area,
  });
});

test('short tests measure what grade does on the written files, well before it saturates', async () => {
  const out = folder()('out');
  const { written, steps } = await synth({
    behaviour: example('gcd'),
    method: 'plain',
    width: 4,
    out,
    threads: 1,
  });
  const design = written.filter((path) => /(?<!_tb)\.v$/.test(path));
  const graded = async (more) => {
    const coverages = [];
    for (const seed of [1, 2, 3]) {
      const run = { design, random: 4 + 4 * (steps + 1), seed, reset: { rst: 1 }, threads: 1, ...more };
      coverages.push((await grade(run)).faultCoverage);
    }
    return mean(coverages);
  };
  const short = point('registersOnLoops', 'gcd by plain').measured;
  expect(short).toBeCloseTo(await graded({}), 5);
  expect(short).toBeLessThan((await graded({ random: 4096 })) - 10);
  const units = row('gcd', 'plain').units.map(({ name }) => `${name}/*`);
  expect(point('indicator', 'gcd by plain').measured).toBeCloseTo(
    await graded({ only: units, hold: { start: 1 } }),
    5,
  );
});

test("test area is what a self-test adds to plain's registers, with its test logic", () => {
  const [plain, tested] = ['plain', 'conventional-bist'].map((method) => row('ex1', method));
  const { registers, testLogic } = tested.measured.parts;
  expect(point('bistArea', 'ex1 by conventional-bist')).toMatchObject({
    estimate: tested.figures.bistArea,
    measured: registers.area - plain.measured.parts.registers.area + testLogic.area,
  });
});

test('a decision is timed to its slower branch, and a hard one is unbounded', () => {
  const { points, skipped } = metric('kControllability');
  const [zero, exit] = ['x == 0', 'y != 0'].map((text) => points.find(({ label }) => label.includes(text)));
  expect([zero.estimate, zero.measured, exit.unbounded]).toEqual([1, 1, true]);
  expect(exit.measured).toBeGreaterThan(10);
  expect(skipped).toEqual([{ reason: 'the behaviour has no branch or loop', designs: ['ex1'] }]);
});

test('a scan that cuts every loop leaves none to count', () => {
  const counts = (name) =>
    ['plain', 'partial-scan'].map((method) => point(name, `gcd by ${method}`).estimate);
  expect(counts('registersOnLoops')).toEqual([2, 0]);
});

test('a bound counts its violations', () => {
  const observations = [
    [1, 2],
    [2, 2],
    [3, 2],
  ].map(([generatorBound, generators], at) => ({
    subject: 'selfTest',
    key: `${at}`,
    estimates: { generatorBound },
    quantities: { generators, units: 1 },
  }));
  expect(
    metricOf('generatorBound', [{ behaviour: 'f', label: 'f', observations, skips: [] }]).violations,
  ).toBe(1);
  expect(metric('generatorBound')).toMatchObject({ n: 4, violations: 0 });
});

test('neither threads, other estimates nor other behaviours change a sample', async () => {
  const names = ['co', 'testabilityGrade', 'sessionCount', 'cop'];
  const [, gcd] = options.behaviours;
  const methods = 'conventional-bist,bist-resources';
  const alone = await validate({ ...options, behaviours: gcd, methods, estimates: names, threads: 2 });
  for (const name of names) {
    const own = metric(name).points.filter(({ behaviour }) => behaviour === gcd);
    expect(own.length).toBeGreaterThan(1);
    expect(metric(name, alone).points).toEqual(own);
  }
});

test('an estimate that cannot take a behaviour is skipped', async () => {
  const behaviours = file(
    'count.ts',
    'export function count(n: u24): u24 { while (n !== 0) n--; return n; }',
  );
  const skipped = await validate({ ...options, behaviours, methods: 'plain', estimates: 'co' });
  expect([skipped.rows.length, metric('co', skipped).n]).toEqual([1, 0]);
  expect(validateText(skipped)).toContain('co has no samples: most random calls take over 1,024 clocks.');
});

test.each([
  ['COP', 'unknown-estimate'],
  ['none,cop', 'usage'],
])('--estimates %s is refused', async (estimates, code) => {
  expect((await refusal(() => validate({ ...options, estimates }))).code).toBe(code);
});

test('the reports show each estimate and its worst case, and a label stays text', async () => {
  const { spearman, worst } = metric('cop');
  const text = validateText(result);
  expect(text).toMatch(new RegExp(`^cop +\\w+ +\\+ +${spearman.toFixed(2)} `, 'm'));
  expect(text).toContain(`  ${worst[0].label}: estimated`);
  const hostile = JSON.parse(JSON.stringify(result).replaceAll(worst[0].label, '</script><b>'));
  const html = await htmlReport(hostile);
  expect(html.match(/<canvas /g)).toHaveLength(result.metrics.filter(({ n }) => n > 0).length);
  expect(html).not.toContain('</script><b>');
});
