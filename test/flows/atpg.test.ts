import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { atpg, atpgText, bist, grade, gradeText, htmlReport, merge } from '../../src/index.js';
import { faultline } from '../support/cli.js';
import { file, folder, refusal } from '../support/files.js';
import { commutator } from '../support/hard-designs.js';
import { AND_DUMP, AND_GATE, BILBO_MAC, blockDesign, everything } from '../support/scale.js';

const design = file('chip.v', blockDesign(4));
const gate = file('m.v', AND_GATE);
/** `t` is the consensus term, which the multiplexer does not need. */
const consensus = file(
  'mux.bench',
  'INPUT(s)\nINPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = NOT(s)\np = AND(s, a)\nq = AND(n, b)\nt = AND(a, b)\ny = OR(p, q, t)\n',
);

const namesWith = (result, ...codes) =>
  [...result.verdicts()].flatMap(({ site, stuckAt, status }) =>
    codes.includes(status) ? `sa${stuckAt} ${site}` : [],
  );

describe('the test', () => {
  test('proves the consensus term redundant, and needs the four patterns that a multiplexer does', async () => {
    const result = await atpg({ design: consensus });
    expect(namesWith(result, 'UR')).toEqual(['sa0 t/I1', 'sa0 t/I2', 'sa0 t/O', 'sa0 y/I3']);
    expect(result).toMatchObject({ patterns: 4, testCoverage: 100, aborted: 0, efficiency: 100 });
  });

  test.each([
    ['under full scan', { scan: 'full' }],
    ['under holds', { scan: 'full', hold: { 'a[1]': 1, 'a[2]': 'x' } }],
    ['under partial scan', { scan: ['u9', 'u10', 'u11/f0'] }],
    ['from 0', { init: '0' }],
    ['from X', {}],
    ['for chosen faults', { scan: 'full', only: ['u9/*'] }],
  ])('grades to the same verdicts in the reference engine, %s', async (_, options) => {
    const out = folder()('chip.test');
    const result = await atpg({ design, ...options, out, effort: 0.05 });
    const regraded = await grade({ design, ...options, patterns: out, engine: 'reference', classify: true });
    expect([...regraded.verdicts()]).toEqual([...result.verdicts()]);
    expect(regraded).toMatchObject({
      patterns: result.patterns,
      testCoverage: result.testCoverage,
      mismatches: 0,
    });
    expect(regraded.compared).toBeGreaterThan(0);
    expect(result.untestable + result.aborted).toBe(
      result.faults.undetected + result.faults.possiblyDetected,
    );
    expect('sequence' in result).toBe(options.scan !== 'full');
  });

  const toggle = file('toggle.bench', 'INPUT(a)\nOUTPUT(q)\nq = DFF(d)\nd = XOR(a, q)\n');
  const blind = file('blind.v', 'module m(input a, input b); wire y; and g(y, a, b); endmodule');
  const sealed = file('sealed.v', 'module m(input clk); wire y; not g(y, clk); endmodule');

  test.each([
    ['state that stays X', { design: toggle, hold: { a: 1 } }, 0],
    ['no outputs', { design: blind }, 0],
    ['no columns at all', { design: sealed, clock: ['clk'] }, 0],
    ['only a redundant fault', { design: consensus, faults: file('f', 'sa0 ND t/O\n') }, 0],
    ['only faults that shifting finds', { design, scan: 'full', only: ['clk/PI'] }, 100],
  ])('has one pattern, so that it can be graded, with %s', async (_, options, faultCoverage) => {
    const out = folder()('one.test');
    const result = await atpg({ ...options, out });
    const regraded = await grade({ ...options, patterns: out, classify: true });
    expect(result).toMatchObject({ patterns: 1, faultCoverage, aborted: 0 });
    expect([...regraded.verdicts()]).toEqual([...result.verdicts()]);
  });

  test('is reported without time frames if none was searched', async () => {
    const text = atpgText(await atpg({ design: toggle }));
    expect(text).toContain('million steps; every fault was settled');
    expect(text).toContain('still count against coverage');
  });

  test('depends on the seed, and on neither the threads nor the engine', async () => {
    const written = async (options) => {
      const out = folder()('chip.test');
      await atpg({ design, scan: 'full', out, ...options });
      return readFileSync(out, 'utf8');
    };
    expect(await written({ threads: 2, engine: 'reference' })).toBe(await written({ threads: 1 }));
    expect(await written({ seed: 2 })).not.toBe(await written({}));
  });

  test('leaves a fault that it gives up on as ND, and counts it as aborted', async () => {
    const options = { design: file('hard.bench', commutator(5)), only: ['y/PO'] };
    const hasty = await atpg({ ...options, effort: 0.001 });
    expect(namesWith(hasty, 'ND')).toEqual(['sa0 y/PO']);
    expect(hasty).toMatchObject({ aborted: 1, efficiency: 50, testCoverage: 50, limits: { conflicts: 50 } });
    expect(atpgText(hasty)).toMatch(/Aborted: 1 fault .* higher --effort/);
    expect(namesWith(await atpg(options), 'UR')).toEqual(['sa0 y/PO']);
    const unsettled = await grade({ ...options, random: 9, classify: true, effort: 0.001 });
    expect(unsettled.classified).toEqual({ redundant: 0, missed: 0, aborted: 1 });
    expect(gradeText(unsettled)).toContain('1 not settled');
  });

  test('is what had been made if the search is interrupted, and its figures are exact', async () => {
    const [controller, out] = [new AbortController(), folder()('part.test')];
    const options = { design: file('big.v', blockDesign(100)), scan: 'full' };
    const onProgress = ({ stage }) => stage === 'compacting' && controller.abort();
    const result = await atpg({ ...options, out, effort: 100, signal: controller.signal, onProgress });
    expect(result.partial).toBe(true);
    expect(atpgText(result)).toContain('PARTIAL');
    expect((await grade({ ...options, patterns: out })).faultCoverage).toBe(result.faultCoverage);
  });
});

describe('--top-up', () => {
  test.each([
    ['random patterns', grade, { scan: 'full', random: 6, seed: 3 }],
    ['a self-test, with the scan that it adds', bist, { cycles: 6, misrWidth: 3 }],
  ])('covers just what is left by %s', async (_, flow, options) => {
    const out = folder()('rest.test');
    const [given, whole] = [await flow({ design, ...options }), await atpg({ design, scan: 'full' })];
    const result = await atpg({ design, ...options, topUp: true, out });
    const added = await grade({ design, scan: 'full', patterns: out });
    const union = new Set([given, added].flatMap((each) => namesWith(each, 'DS', 'DI')));
    expect(new Set(namesWith(result, 'DS', 'DI'))).toEqual(union);
    expect(result.faults).toEqual(whole.faults);
    expect(result.topUp).toMatchObject({ patterns: 6, detected: given.faults.detected });
    expect(result.patterns).toBeLessThanOrEqual(whole.patterns);
    const [first, then] = [given, added].map((each) => [...each.verdicts()]);
    [...result.verdicts()].forEach(({ pattern }, at) =>
      expect(pattern).toBe(first[at].pattern ?? (then[at].pattern && 6 + then[at].pattern)),
    );
  });

  test('adds only the missing pattern to a file, and none to a dump that is complete', async () => {
    const out = folder()('rest.test');
    await atpg({ design: gate, topUp: true, patterns: file('p', '11\n01\n'), out });
    expect(readFileSync(out, 'utf8')).toMatch(/y\n1: 10 0\n$/);
    const whole = await atpg({ design: gate, topUp: true, patterns: file('p', '11\n01\n10\n'), out });
    expect(whole).toMatchObject({ patterns: 0, faultCoverage: 100, warnings: [{ code: 'nothing-to-add' }] });
    expect(await atpg({ design: gate, topUp: true, vcd: file('d.vcd', AND_DUMP) })).toMatchObject({
      faultCoverage: 100,
    });
  });

  test.each([
    ['rest.test', 'patterns', '*', 'atpg --top-up had none to add'],
    ['rest.stil', 'stil', '//', 'a top-up that had none to add'],
  ])('with nothing to add, %s says so, and so does grading it', async (name, option, comment, reason) => {
    const out = folder()(name);
    await atpg({ design: gate, topUp: true, random: 64, out });
    expect(readFileSync(out, 'utf8')).toContain(`\n${comment} No pattern is needed`);
    const { code, cause, remedy } = await refusal(() => grade({ design: gate, [option]: out }));
    expect([code, `${cause} ${remedy}`]).toEqual(['no-patterns', expect.stringContaining(reason)]);
  });

  test('names --hold where that may be why the given test fails', async () => {
    const options = { design: gate, topUp: true, vcd: file('d.vcd', AND_DUMP), hold: { a: 1 } };
    expect((await refusal(() => atpg(options))).remedy).toContain('--hold overrides');
  });

  test('refuses a test that the design fails', async () => {
    const { code } = await refusal(() => atpg({ design: gate, topUp: true, patterns: file('p', '11 0\n') }));
    expect(code).toBe('failing-test');
  });
});

describe('--classify', () => {
  test('changes nothing but ND to UR under self-test, added or built in', async () => {
    for (const options of [{ design, cycles: 20, misrWidth: 3 }, BILBO_MAC]) {
      const [plain, sorted] = [await bist(options), await bist({ ...options, classify: true })];
      const asPlain = (each) => (each.status === 'UR' ? { ...each, status: 'ND' } : each);
      expect([...sorted.verdicts()].map(asPlain)).toEqual([...plain.verdicts()].map(asPlain));
      expect(sorted.classified.missed).toBe(sorted.resistantFaults.length);
      expect(sorted.classified.redundant).toBe(plain.faults.undetected - sorted.faults.undetected);
    }
    const sorted = await bist({ design: consensus, cycles: 2, classify: true });
    expect(sorted.classified.redundant).toBe(4);
    expect(await htmlReport(sorted)).toContain('4 proved redundant');
  });

  test('leaves a fault that only a hold blocks as ND', async () => {
    const result = await grade({ design: gate, random: 50, hold: { a: 0 }, classify: true });
    expect(result.classified).toEqual({ redundant: 0, missed: result.faults.undetected, aborted: 0 });
    expect(result.faults.undetected).toBe(8);
  });

  test('shards merge to the whole run, and not with shards that did not classify', async () => {
    const options = { design, scan: 'full', random: 30, classify: true };
    const shard = (index, more) => grade({ ...options, ...more, shard: { index, count: 2 } });
    const whole = await grade(options);
    expect(whole.classified.redundant).toBeGreaterThan(0);
    expect(everything(await merge({ results: [await shard(1), await shard(2)] }))).toEqual(everything(whole));
    const results = [await shard(1), await shard(2, { classify: false })];
    expect((await refusal(() => merge({ results }))).cause).toContain('--classify');
  });

  test("a sample's interval holds the whole run's test coverage", async () => {
    const options = { design, scan: 'full', random: 8, classify: true };
    const { testCoverage } = await grade(options);
    let held = 0;
    for (let sampleSeed = 1; sampleSeed <= 40; sampleSeed++) {
      const { low, high } = (await grade({ ...options, sample: 150, sampleSeed })).sample.testCoverage;
      held += Number(low <= testCoverage && testCoverage <= high);
    }
    expect(held).toBeGreaterThanOrEqual(36);
  });
});

describe('the command', () => {
  test('writes the test, the result, the verdicts and the page, and checks a floor', async () => {
    const at = folder();
    const outputs = ['--out', at('t'), '--faults-out', at('f'), '--html', at('p.html'), '--json', '-'];
    const { status, stdout } = await faultline(['atpg', consensus, ...outputs, '--fail-under', 95]);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      schemaVersion: 1,
      collapsed: { undetectable: 1 },
      written: [at('t')],
    });
    expect(readFileSync(at('f'), 'utf8')).toContain('sa0 UR t/O\n');
    expect(readFileSync(at('p.html'), 'utf8')).toContain('No fault was aborted.');
  });

  test.each([
    [['--effort', 0], '--effort cannot be 0'],
    [['--out', '-'], 'not written in this form'],
    [['--top-up'], 'has no test to top up'],
    [['--random', 9], 'there is no --top-up'],
    [['--top-up', '--random', 9, '--cycles', 9], 'two tests'],
    [['--hold', 'c=1'], 'not an input'],
    [['--json', gate], 'this file is an input'],
  ])('refuses %j, and writes nothing', async (flags, words) => {
    const out = folder()('t');
    const { status, stderr } = await faultline(['atpg', gate, '--out', out, ...flags]);
    expect([status, existsSync(out)]).toEqual([2, false]);
    expect(stderr).toContain(words);
  });

  test('grade takes --effort only with --classify', async () => {
    expect((await refusal(() => grade({ design: gate, random: 1, effort: 2 }))).cause).toContain(
      '--classify',
    );
  });
});
