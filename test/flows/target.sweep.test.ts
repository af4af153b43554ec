import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bist, htmlReport, synth, synthText } from '../../src/index.js';
import { forceInBench, isBench, runEmitted, verilogIn } from '../bist/benches.js';
import { faultline } from '../support/cli.js';
import { file, folder } from '../support/files.js';
import { hasIcarus } from '../support/outside.js';
import { example } from '../support/synthesis.js';

const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

const SMALL =
  'let sum: u6 = 5; export function mac(a: u6, b: u6): u6 { sum = (sum + a) * b + a; return sum; }';
const small = { behaviour: file('mac.ts', SMALL), scheduler: 'list', threads: 1 };

const statuses = (result) =>
  [...result.verdicts()].map(({ stuckAt, status, site }) => `${stuckAt} ${status} ${site}`);

/** `bist` knows only the written files, and drops no fault. */
async function expectConfirmed(result, out, options = {}) {
  const again = await bist({ design: verilogIn(out), plan: `${out}/plan.json`, ...options });
  expect(statuses(again)).toEqual(statuses(result));
  expect([again.testCoverage, again.netlist.area]).toEqual([
    result.measured.testCoverage,
    result.measured.area,
  ]);
  expect(runEmitted(out)).toEqual({
    signatures: again.sessions.map(({ signature }) => signature),
    verdict: 'PASS',
  });
}

describe.skipIf(!hasIcarus)('a search', () => {
  test.each(SCALE > 1 ? ['fir', 'ewf', 'diffeq', 'dct8'] : ['fir'])(
    'takes %s to 98 percent at 16 bits, in less area than full scan',
    async (name) => {
      const out = folder()('out');
      const result = await synth({ behaviour: example(name), targetCoverage: 98, out });
      const { met, chosen, trials, front } = result.target;
      expect([met, result.measured.stimulus]).toEqual([true, 'self-test']);
      expect(result.measured.testCoverage).toBeGreaterThanOrEqual(98);
      const enough = trials.filter(({ testCoverage }) => testCoverage >= 98);
      expect(result.measured.area).toBe(Math.min(...enough.map(({ area }) => area)));
      expect(front.map(({ trial }) => trial)).toContain(chosen);
      await expectConfirmed(result, out);
      const scanned = await synth({ behaviour: example(name), method: 'full-scan' });
      expect(result.measured.area).toBeLessThan(scanned.measured.area);
    },
  );

  test("adds calls to a named method's self-test, within a limit on cycles", async () => {
    const out = folder()('out');
    const options = { method: 'conventional-bist', targetCoverage: 88, maxTestCycles: 400, trials: 4, out };
    const result = await synth({ ...small, ...options });
    const { met, trials } = result.target;
    expect([met, result.method]).toEqual([true, 'conventional-bist,functional-bist']);
    expect(trials[0]).toMatchObject({ method: 'conventional-bist', meets: false });
    expect(Math.max(...trials.map(({ testCycles }) => testCycles))).toBeLessThanOrEqual(400);
    await expectConfirmed(result, out, { engine: 'reference' });
    expect(synthText(result)).toContain('88% by signature, within 400 test cycles, is met');
    expect(await htmlReport(result)).toContain('The front');
  });

  test('that cannot reach its target exits with 1, writes the nearest, and says what blocks it', async () => {
    const path = folder();
    const flags = [
      '--method',
      'functional-bist',
      '--scheduler',
      'list',
      '--target-coverage',
      100,
      '--trials',
      2,
    ];
    const args = ['synth', small.behaviour, ...flags, '--out', path('out'), '--json', path('r.json')];
    const { status, stdout, stderr } = await faultline(args);
    const { target, measured, limitsReached } = JSON.parse(readFileSync(path('r.json'), 'utf8'));
    const escaped = measured.faults.total - measured.faults.detected - measured.faults.undetectable;
    expect([status, target.met]).toEqual([1, false]);
    expect(stderr).toContain(`the target is not met. It needs ${escaped} more faults.`);
    expect(limitsReached).toEqual(['the search for the target stopped after 2 trials']);
    expect(stdout).toContain('What blocks the target');
    expect(measured.testCoverage).toBe(Math.max(...target.trials.map(({ testCoverage }) => testCoverage)));
    const counts = target.blockers.reasons.map((reason) => Number(/^(\d+) faults? /.exec(reason)?.[1] ?? 0));
    expect(counts.reduce((sum, each) => sum + each)).toBe(escaped);
    expect(runEmitted(path('out')).verdict).toBe('PASS');
  });

  test('shortens both self-tests of a composition to fit, and keeps to a number of sessions', async () => {
    const method = 'conventional-bist,functional-bist';
    const options = {
      method,
      option: { 'functional-sessions': 1 },
      targetCoverage: 50,
      maxTestCycles: 45,
      trials: 2,
    };
    const { target, measured, sessions } = await synth({ ...small, ...options });
    expect([target.met, measured.testCycles <= 45]).toEqual([true, true]);
    expect(sessions.filter(({ name }) => name.startsWith('functional'))).toHaveLength(1);
  });

  test('names the limit on area if that is what blocks it', async () => {
    const { target } = await synth({ ...small, method: 'functional-bist', targetCoverage: 50, maxArea: 10 });
    expect([target.met, target.trials.some(({ meets }) => meets)]).toEqual([false, false]);
    expect(target.blockers.reasons[0]).toMatch(/has an area of [\d.]+, over the limit of 10\./);
  });

  test("rests on signatures that Icarus gives too, with faults forced in the flip-flops' clocks, enables and seeds", async () => {
    const path = folder();
    await synth({
      ...small,
      method: 'functional-bist',
      option: { 'functional-sessions': 3 },
      out: path('rtl'),
    });
    const result = await bist({
      design: verilogIn(path('rtl')),
      plan: path('rtl/plan.json'),
      emit: path('gates'),
    });
    const inStorage = [...result.verdicts()].filter(({ site }) => /\[\d+\]\/(CK|E|R|S)$/.test(site));
    const sample = inStorage.filter((_, at) => at % Math.ceil(6 / SCALE + 1) === 0);
    const files = verilogIn(path('gates'));
    const { ours, icarus } = await forceInBench(
      files,
      files.find((each) => !isBench(each)),
      'dut',
      sample,
    );
    expect(new Set(sample.map(({ status }) => status))).toEqual(new Set(['DS', 'PT', 'ND']));
    expect(icarus).toEqual(ours);
  });
});
