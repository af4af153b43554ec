import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bist, grade, lower, synth, synthText, validate } from '../../src/index.js';
import { spearman } from '../../src/testability/statistics.js';
import { forceInBench, isBench, runEmitted, verilogIn } from '../bist/benches.js';
import { faultline } from '../support/cli.js';
import { file, folder, refusal } from '../support/files.js';
import { sampleOf } from '../support/forcing.js';
import { hasIcarus } from '../support/outside.js';
import { example, METHOD_NAMES, unexplained } from '../support/synthesis.js';

const MAC =
  'let total: u6 = 5;\nexport function mac(a: u6, b: u6): u6 {\n  total += a * b;\n  if (total < a) total ^= b;\n  return total;\n}\n';
const signaturesOf = ({ sessions }) => sessions.map(({ signature }) => signature);
const total = (parts, pick) => Object.values(parts).reduce((sum, part) => sum + pick(part), 0);

async function made(options) {
  const path = folder();
  const result = await synth({ behaviour: file('mac.ts', MAC), out: path('out'), ...options });
  const files = verilogIn(path('out'));
  return { path, result, files, hardware: files.filter((each) => !isBench(each)) };
}

describe.skipIf(!hasIcarus)('what synth writes', () => {
  test('a self-test: the bench passes, bist agrees on the plan, and forced faults give the predicted signatures', async () => {
    const { path, result, files, hardware } = await made({
      method: 'conventional-bist',
      latency: { mul: 2 },
    });
    expect(runEmitted(path('out'))).toEqual({ signatures: signaturesOf(result), verdict: 'PASS' });
    expect(readFileSync(path('out/mac_signatures.h'), 'utf8')).toContain(
      BigInt(result.sessions[0].signature).toString(16),
    );

    const again = await bist({ design: hardware, plan: path('out/plan.json'), engine: 'reference' });
    expect([again.sessions, again.faults, again.warnings]).toEqual([
      result.sessions,
      result.measured.faults,
      [],
    ]);
    expect([...again.verdicts()]).toEqual([...result.verdicts()]);

    await lower({ design: hardware, out: path('gates.v') });
    const detected = [...result.verdicts()].filter(
      ({ site, status }) => status === 'DS' && /^(mul1|add1)\//.test(site),
    );
    const { ours, icarus } = await forceInBench(
      [path('gates.v'), files.find(isBench)],
      path('gates.v'),
      'dut',
      sampleOf(detected, 6),
    );
    expect(ours).toEqual(icarus);

    const { parts, faults, area } = result.measured;
    expect(Object.keys(parts)).toEqual([
      'units',
      'registers',
      'multiplexers',
      'controller',
      'testLogic',
      'ports',
    ]);
    expect([total(parts, (part) => part.faults.total), total(parts, (part) => part.area)]).toEqual([
      faults.total,
      area,
    ]);
    expect(unexplained(result)).toEqual([]);
  });

  test('the bench fails on a wrong unit, a wrong seed and a broken scan chain', async () => {
    for (const [method, right, wrong] of [
      ['plain', 'left * right', 'left * right + 1'],
      ['conventional-bist', /(?<=\.data\(\{.*)6'h[^0]\w/, "6'h01"],
      ['full-scan', '.scan_in(test_chain1)', '.scan_in(test_scan_in)'],
    ]) {
      const { path } = await made({ method, latency: { mul: 2 }, random: 64 });
      expect(runEmitted(path('out')).verdict).toBe('PASS');
      writeFileSync(path('out/mac.v'), readFileSync(path('out/mac.v'), 'utf8').replace(right, wrong));
      expect([method, runEmitted(path('out')).verdict]).toEqual([method, 'FAIL']);
    }
  });

  test('state without a reset stays unknown to random patterns, and the bench presets it', async () => {
    const [reset, unreset] = [
      await made({ method: 'plain', latency: { mul: 2 } }),
      await made({ method: 'plain', unresetState: true }),
    ];
    expect(runEmitted(unreset.path('out')).verdict).toBe('PASS');
    expect(reset.result.measured.faultCoverage).toBeGreaterThan(85);
    expect(unreset.result.measured.faultCoverage).toBeLessThan(10);
  });
});

test('full scan is measured as grade measures it, and its overhead is against plain', async () => {
  const options = { latency: { mul: 2 }, random: 64 };
  const [{ result, hardware }, plain] = [
    await made({ method: 'full-scan', ...options }),
    await made({ method: 'plain', ...options }),
  ];
  const graded = await grade({
    design: hardware,
    scan: 'full',
    random: 64,
    weight: { test_scan_enable: 1 / 8 },
  });
  const chain = graded.scannedFlipFlops;
  expect(result.measured).toMatchObject({
    stimulus: 'random',
    patterns: 64,
    faults: graded.faults,
    testCycles: 64 * (chain + 1) + chain,
  });
  expect(result.measured.overhead).toBeCloseTo(
    100 * (graded.netlist.area / plain.result.measured.area - 1),
    1,
  );
  expect(plain.result.estimate.assumed.faultCoverage).toBeUndefined();
});

test('a shortfall is put down to its cause', async () => {
  const behaviour = file('f.ts', 'export function f(a: u4, b: u4): u4 { return a * b; }');
  const result = await synth({ behaviour, method: 'conventional-bist', cycles: 60 });
  // Four whole periods cancel every error.
  expect(result.units[0].faultCoverage).toBe(0);
  expect(synthText(result)).toMatch(
    /mul1 falls short.*\n +[\d.]+ points to aliasing of \d+ faults in its 4-bit signature/,
  );
  expect(result.warnings.map(({ code }) => code)).toContain('longer-than-period');
});

test('a behaviour that never returns is said to be unchecked', async () => {
  const behaviour = file('f.ts', 'export function f(a: u2): u2 { while (a === a) a += 1; return a; }');
  const { callsChecked, warnings } = await synth({ behaviour, method: 'plain', random: 8 });
  expect([callsChecked, warnings.map(({ code }) => code)]).toEqual([0, ['never-returns']]);
});

test.each([
  ['unknown-method', { method: 'plain,magic' }],
  ['unknown-unit', { units: { adder: 1 } }],
  ['usage', { width: 65 }],
  ['usage', { pipelined: ['mul'] }],
  ['usage', { scheduler: 'quick' }],
  ['too-few-steps', { steps: 3 }],
  ['too-few-units', { units: { mul: 0 } }],
  ['cannot-read', { behaviour: 'absent.ts' }],
])('refuses with %s given %j, and writes nothing', async (code, options) => {
  const out = folder()('out');
  expect((await refusal(() => synth({ behaviour: example('diffeq_step'), out, ...options }))).code).toBe(
    code,
  );
  expect(existsSync(out)).toBe(false);
});

test('validate gives the rows that synth does, on any thread count, and names what was refused', async () => {
  const behaviours = [
    example('ex1'),
    file('sum.ts', 'export function sum(a: word, b: word): word { return a + b; }'),
  ];
  const options = {
    behaviours,
    methods: ['plain', 'conventional-bist'],
    estimates: 'area,overhead,assumedCoverage',
    width: 4,
    random: 100,
  };
  const untimed = ({ rows, ...rest }) =>
    JSON.parse(JSON.stringify({ ...rest, rows: rows.map((row) => ({ ...row, timing: 0 })) }));
  const result = await validate({ ...options, threads: 2 });
  expect(untimed(await validate({ ...options, threads: 1 }))).toEqual(untimed(result));
  expect(result.rows[1].measured).toEqual(
    (await synth({ behaviour: behaviours[0], method: 'conventional-bist', width: 4 })).measured,
  );
  expect(result.metrics.map(({ name, n }) => [name, n])).toEqual([
    ['area', 4],
    ['overhead', 4],
    ['assumedCoverage', 2],
  ]);

  const { rows, refused } = await validate({ ...options, methods: 'plain', steps: 1 });
  expect([rows.length, refused.map(({ diagnostic }) => diagnostic.code)]).toEqual([1, ['too-few-steps']]);
});

test('rank correlation shares the ranks of ties', () => {
  expect(spearman([1, 2, 3, 4], [10, 100, 1000, 20])).toBeCloseTo(0.4, 12);
  expect(spearman([1, 1, 2], [1, 2, 3])).toBeCloseTo(Math.sqrt(3) / 2, 12);
  expect(spearman([1, 1, 1], [1, 2, 3])).toBeUndefined();
});

test('the commands', async () => {
  const out = folder()('out');
  const flags = ['--width', 4, '--units', 'mul=1,add=1', '--steps', 3, '--method', 'conventional-bist'];
  const run = await faultline([
    'synth',
    example('ex1'),
    ...flags,
    '--out',
    out,
    '--json',
    '-',
    '--fail-under',
    99,
  ]);
  expect([run.status, JSON.parse(run.stdout).steps]).toEqual([1, 3]);
  expect(readdirSync(out)).toEqual(
    expect.arrayContaining(['ex1.v', 'ex1_tb.v', 'plan.json', 'ex1_schedule.svg', 'ex1_data_path.svg']),
  );
  const table = await faultline([
    'validate',
    example('ex1'),
    '--methods',
    'plain,conventional-bist',
    '--estimates',
    'none',
    '--width',
    4,
  ]);
  expect([table.status, table.stdout.match(/^ex1 .*%/gm).length]).toEqual([0, 2]);
  const { methods } = JSON.parse((await faultline(['methods', '--json', '-'])).stdout);
  expect(methods.map(({ name }) => name)).toEqual(METHOD_NAMES);
  const bad = await faultline(['synth', file('b.ts', 'export function f(a: u8): u8 {\n  return a ** 2;\n}')]);
  expect([bad.status, bad.stdout]).toEqual([2, '']);
  expect(bad.stderr).toMatch(/b\.ts:2:10/);
});
