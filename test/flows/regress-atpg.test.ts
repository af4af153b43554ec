import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSuite } from '../../src/flows/suite.js';
import { atpg, grade, regress, regressText } from '../../src/index.js';
import { faultline } from '../support/cli.js';
import { folder, refusal } from '../support/files.js';

/** The consensus term `r` is redundant. */
const BENCH = `INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)
n = NOT(a)\np = AND(a, b)\nq = AND(n, c)\nr = AND(b, c)\ny = OR(p, q, r)\n`;

function project(cases, defaults = {}) {
  const path = folder({ 'logic.bench': BENCH });
  const suite = path('suite.json');
  const write = (next) =>
    writeFileSync(
      suite,
      JSON.stringify({ schemaVersion: 1, defaults: { design: 'logic.bench', ...defaults }, cases: next }),
    );
  write(cases);
  return {
    path,
    suite,
    write,
    run: (options) => regress({ suite, threads: 1, ...options }),
    /** Stands for a golden that another generator made. */
    editGolden(change) {
      const file = path('suite.golden.json');
      const goldens = JSON.parse(readFileSync(file, 'utf8'));
      Object.values(goldens.cases).forEach(change);
      writeFileSync(file, JSON.stringify(goldens));
    },
  };
}

const generated = (name, fields = {}) => ({ name, command: 'atpg', ...fields });
const differences = ({ cases }) => cases.map((each) => each.differences.join('; '));

test('a case records what atpg finds with the same options', async () => {
  const options = { seed: 5, effort: 2, hold: { c: 0 }, exclude: ['n/*'], topUp: true, random: 2 };
  const { run, path } = project([generated('held', options)]);
  const result = await run({ update: true });
  const direct = await atpg({ design: path('logic.bench'), ...options });
  expect(direct.untestable).toBeGreaterThan(0);
  expect(result.cases[0].values).toMatchObject({
    patterns: direct.patterns,
    'faults.total': direct.faults.total,
    'faults.detected': direct.faults.detected,
    untestable: direct.untestable,
    aborted: 0,
    efficiency: 100,
    'topUp.patterns': 2,
    'topUp.detected': direct.topUp.detected,
  });
  expect(regressText(result)).toMatch(new RegExp(`Patterns +Aborted\nheld .* ${direct.patterns} +0\n`));
  expect((await run()).passed).toBe(true);
});

test('a design that loses testability exits with 1, and every report says why', async () => {
  const { run, path, suite } = project([generated('test')]);
  await run({ update: true });
  writeFileSync(path('logic.bench'), BENCH.replace('AND(b, c)', 'AND(b, c, p)'));
  const kinds = ['junit', 'markdown', 'html'];
  const flags = kinds.flatMap((kind) => [`--${kind}`, path(kind)]);
  const { status, stdout } = await faultline(['regress', suite, '--threads', 1, ...flags]);
  const [junit, markdown, html] = kinds.map((kind) => readFileSync(path(kind), 'utf8'));
  expect(status).toBe(1);
  for (const report of [stdout, junit, markdown, html])
    expect(report).toMatch(/faults\.undetectable moved from \d+ to \d+/);
  expect(stdout).toMatch(/Likely cause: gate 'r' at/);
  expect(junit).toContain('classname="faultline.atpg"');
  expect(markdown).toContain('| Patterns | Aborted |');
  expect(html).toMatch(/atpg, \d+ patterns, 0 aborted/);
});

test('a ceiling holds at its value, fails above it, and is not excused by --update', async () => {
  const { run, write, editGolden } = project([generated('test')]);
  const { patterns } = (await run({ update: true })).cases[0].values;
  editGolden(({ values }) => (values.verdicts = 'other'));
  write([generated('test', { ceiling: { patterns, aborted: 0 } })]);
  expect(differences(await run())).toEqual(['']);
  write([generated('test', { ceiling: { patterns: patterns - 1 } })]);
  expect(differences(await run())).toEqual([`patterns is ${patterns}, over its ceiling of ${patterns - 1}`]);
  expect((await run({ update: true })).passed).toBe(false);
  expect((await run()).cases[0].golden.verdicts).toBe('other');
});

test('aborted faults break a ceiling on them, and a floor on efficiency', async () => {
  // Two parity trees that take their inputs in different orders: only a long search shows that they agree.
  const inputs = Array.from({ length: 24 }, (_, index) => `i${index}`);
  const shuffled = inputs.map((_, index) => inputs[(7 * index) % inputs.length]);
  const bench = `${inputs.map((name) => `INPUT(${name})\n`).join('')}OUTPUT(y)
p = XOR(${inputs.join(', ')})\nq = XOR(${shuffled.join(', ')})\ny = XOR(p, q)\n`;
  const limits = { floor: { efficiency: 100 }, ceiling: { aborted: 0 } };
  const { run, path } = project([generated('hard', { effort: 0.00001, ...limits })]);
  writeFileSync(path('logic.bench'), bench);
  expect(differences(await run({ update: true }))[0]).toMatch(
    /^efficiency is [\d.]+%, under its floor of 100%; aborted is \d+, over its ceiling of 0;/,
  );
});

test('a tolerance is in percent for patterns and in points for efficiency', async () => {
  const { run, editGolden } = project([
    generated('wide', { tolerance: { patterns: 50, efficiency: 2 } }),
    generated('short', { tolerance: { patterns: 49 } }),
    generated('efficient', { tolerance: { efficiency: 1.9 } }),
  ]);
  const { patterns } = (await run({ update: true })).cases[0].values;
  editGolden(({ values }) => Object.assign(values, { patterns: 2 * patterns, efficiency: 98 }));
  expect(differences(await run())).toEqual([
    '',
    `patterns moved from ${2 * patterns} to ${patterns}, beyond its tolerance of 49%`,
    'efficiency moved from 98.00% to 100.00%, beyond its tolerance of 1.9 points',
  ]);
});

test('another version of faultline is no difference, but explains one', async () => {
  const { run, editGolden } = project([generated('test')]);
  await run({ update: true });
  editGolden(({ sources }) => (sources.faultline = '0.0.1'));
  expect((await run()).passed).toBe(true);
  editGolden(({ values }) => values.patterns++);
  expect((await run()).cases[0].causes).toEqual([
    expect.stringMatching(/^faultline has changed from 0\.0\.1 to .* another test$/),
  ]);
});

test('classify adds its counts to grade and bist cases', async () => {
  const { run, path } = project(
    ['grade', 'bist'].map((command) => ({ name: command, command })),
    { random: 2, cycles: 2, classify: true, effort: 2 },
  );
  const { cases } = await run({ update: true });
  const { classified } = await grade({ design: path('logic.bench'), random: 2, classify: true });
  expect(classified.redundant).toBeGreaterThan(0);
  expect(cases.map(({ values }) => values['classified.redundant'])).toEqual([
    classified.redundant,
    classified.redundant,
  ]);
  expect(cases[0].values['classified.missed']).toBe(classified.missed);
});

test.each([
  [{ command: 'grade' }, 'random seed scan'],
  [{ command: 'grade', classify: true }, 'random seed scan classify effort'],
  [{ command: 'bist' }, 'cycles seed'],
  [{}, 'scan seed effort'],
  [{ topUp: true, random: 9 }, 'scan seed effort topUp random'],
  [{ topUp: true, misrWidth: 8 }, 'scan seed effort topUp cycles misrWidth'],
  [{ topUp: true, random: null }, 'scan seed effort topUp cycles'],
  [{ topUp: true, stil: 'a.stil' }, 'scan seed effort topUp stil'],
  [{ topUp: true, plan: 'a.json' }, 'scan seed effort topUp plan'],
])('%j takes the defaults that suit it', (own, expected) => {
  const { suite } = project([generated('a', own)], {
    random: 6,
    cycles: 20,
    seed: 3,
    scan: 'full',
    effort: 2,
  });
  expect(Object.keys(readSuite(suite).cases[0].options).join(' ')).toBe(`design ${expected}`);
});

test("default limits on generated tests leave other commands' cases exact", async () => {
  const { run, editGolden } = project([{ name: 'graded', command: 'grade', random: 50 }, generated('test')], {
    floor: { efficiency: 100 },
    ceiling: { patterns: 8 },
    tolerance: { patterns: 10 },
  });
  expect((await run({ update: true })).passed).toBe(true);
  editGolden(({ values }) => (values.verdicts = 'other'));
  expect((await run()).cases.map(({ status }) => status)).toEqual(['failed', 'passed']);
});

test.each([
  [{ command: 'grade', ceiling: { patterns: 1 } }, /"ceiling"/],
  [{ command: 'bist', floor: { efficiency: 1 } }, /"efficiency"/],
  [{ out: 'a.test' }, /"out"/],
  [{ effort: 0 }, /effort/],
])('%j is refused', async (own, cause) => {
  expect(await refusal(() => project([generated('a', own)]).run())).toMatchObject({
    code: 'bad-suite',
    cause: expect.stringMatching(cause),
  });
});

test('a test of its own without topUp breaks a case, rather than being ignored', async () => {
  const { cases } = await project([generated('a', { random: 4 })]).run();
  expect(cases[0]).toMatchObject({ status: 'broken', error: { code: 'usage' } });
});
