import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import Ajv from 'ajv';
import { marked } from 'marked';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { suiteJsonSchema } from '../../src/flows/suite-schema.js';
import { grade, init, junitReport, markdownReport, regress, regressText } from '../../src/index.js';
import { changedCell, fingerprints } from '../../src/netlist/fingerprint.js';
import { faultline, ROOT } from '../support/cli.js';
import { folder, refusal } from '../support/files.js';
import { randomNetlist, seeded } from '../support/random-netlist.js';

const BENCH =
  'INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\nOUTPUT(z)\nm = NAND(a, b)\nn = NOR(b, c)\ny = XOR(m, n)\nz = AND(m, c)\n';
const PLAN = JSON.stringify({
  schemaVersion: 1,
  registers: [
    { name: 'source', role: 'generator', polynomial: '0x25' },
    { name: 'sink', role: 'signature', polynomial: '0x163' },
  ],
  sessions: [{ name: 'only', cycles: 20 }],
});
const SUITE = `schemaVersion: 1
defaults: { design: ../logic.bench, random: 6, cycles: 20 }
cases:
  - { name: random, command: grade, seed: 7 }
  - { name: vectors, command: grade, patterns: ../vectors.txt }
  - { name: flags, command: bist, lfsr: 0x25, misr: 0x11d }
  - { name: planned, command: bist, plan: ../plan.json }
`;

function project(suite = SUITE, files = {}) {
  const path = folder({
    'logic.bench': BENCH,
    'vectors.txt': '000\n011\n110\n',
    'plan.json': PLAN,
    'ci/suite.yaml': suite,
    ...files,
  });
  return {
    path,
    run: (options) => regress({ suite: path('ci/suite.yaml'), threads: 1, ...options }),
    edit: (name, from, to) => writeFileSync(path(name), readFileSync(path(name), 'utf8').replace(from, to)),
    golden: () => readFileSync(path('ci/suite.golden.json'), 'utf8'),
  };
}

const statuses = ({ cases }) => cases.map(({ status }) => status).join(' ');
const suiteOf = (...cases) =>
  JSON.stringify({ schemaVersion: 1, defaults: { design: '../logic.bench', random: 6 }, cases });

test.each([
  [
    'a gate',
    'logic.bench',
    'NOR(b',
    'OR(b',
    'random vectors flags planned',
    /gate 'n' at .*logic\.bench:7 has changed, and is now a 'OR2'/,
  ],
  ['a seed', 'ci/suite.yaml', 'seed: 7', 'seed: 8', 'random', /seed has changed from 7 to 8/],
  [
    'a polynomial',
    'ci/suite.yaml',
    '0x11d',
    '0x12b',
    'flags',
    /misr has changed from 0x11d to 0x12b[^]*signature\.main moved/,
  ],
  [
    "a plan's polynomial",
    'plan.json',
    '0x25',
    '0x29',
    'planned',
    /plan\.registers\.source\.polynomial has changed from 0x25 to 0x29/,
  ],
  ['a vector', 'vectors.txt', '011', '111', 'vectors', /the patterns file '\.\.\/vectors\.txt' has changed/],
])(
  'changing %s fails and says so; --update passes; a second changes no byte',
  async (_, name, from, to, failing, message) => {
    const { path, run, edit, golden } = project();
    const command = (...flags) => faultline(['regress', path('ci/suite.yaml'), '--threads', 1, ...flags]);
    await run({ update: true });
    edit(name, from, to);
    const failed = await command();
    expect([failed.status, failed.stdout.match(/^\w+(?=: FAILED)/gm).join(' ')]).toEqual([1, failing]);
    expect(failed.stdout).toMatch(message);

    const before = golden();
    expect((await command('--update')).status).toBe(0);
    const [updated, stamp] = [golden(), statSync(path('ci/suite.golden.json')).ino];
    expect(updated).not.toBe(before);
    expect(statuses(await run())).toBe('passed passed passed passed');
    expect((await run({ update: true })).written).toBe(false);
    expect([golden(), statSync(path('ci/suite.golden.json')).ino]).toEqual([updated, stamp]);
  },
);

test('goldens hold what grade finds, and depend on neither threads, engine, order, comments nor folder', async () => {
  const [one, other] = [project(), project(SUITE.replace('cycles: 20', 'cycles: 20, engine: reference'))];
  other.edit('ci/suite.yaml', /(.*name: random.*\n)([^]*)/, '$2$1');
  other.edit('logic.bench', /^|\n/g, '\r\n# a comment\r\n');
  await one.run({ update: true });
  await other.run({ update: true, threads: 2 });
  expect(other.golden()).toBe(one.golden());
  const { faults, faultCoverage } = await grade({ design: one.path('logic.bench'), random: 6, seed: 7 });
  expect(JSON.parse(one.golden()).cases.random.values).toMatchObject({
    'faults.detected': faults.detected,
    faultCoverage,
  });
});

test('a missing golden fails, a broken case stops no other, and --update keeps what it did not run', async () => {
  const { run, edit, golden, path } = project();
  expect(await run()).toMatchObject({ passed: false, written: false });
  expect(readdirSync(path('ci'))).toEqual(['suite.yaml']);
  expect(statuses(await run({ update: true, filter: ['vec', '*ned'] }))).toBe('updated updated');
  expect(statuses(await run())).toBe('failed passed failed passed');

  await run({ update: true });
  const whole = golden();
  edit('vectors.txt', '011', '01');
  const result = await run({ update: true, threads: 2 });
  expect([statuses(result), result.passed, golden()]).toEqual(['passed broken passed passed', false, whole]);
  expect(regressText(result)).toMatch(/vectors: BROKEN\n.*vectors\.txt:2/);

  edit('ci/suite.yaml', /.*name: vectors.*\n/, '');
  expect((await run({ update: true, filter: 'flags' })).warnings.map(({ code }) => code)).toEqual([
    'stale-golden',
  ]);
  await run({ update: true });
  expect(Object.keys(JSON.parse(golden()).cases)).toEqual(['flags', 'planned', 'random']);
});

test('a floor or tolerance lets counts move, but no signature, and --update cannot lower a floor', async () => {
  const { run, edit, path } = project(
    suiteOf(
      { name: 'floor', command: 'grade', floor: { faultCoverage: 50 } },
      { name: 'wide', command: 'grade', tolerance: { faultCoverage: 40 } },
      { name: 'narrow', command: 'grade', tolerance: { faultCoverage: 0.1 } },
      { name: 'signed', command: 'bist', tolerance: { faultCoverage: 40 } },
    ),
  );
  await run({ update: true });
  edit('logic.bench', 'AND(m, c)', 'AND(m, c, n)');
  const { cases } = await run();
  expect(cases.map(({ differences }) => differences.join().replace(/[\d.]+%|0x\w+/g, 'N'))).toEqual([
    '',
    '',
    'faultCoverage moved from N to N, beyond its tolerance of 0.1 points',
    'signature.main moved from N to N',
  ]);
  writeFileSync(
    path('ci/suite.yaml'),
    suiteOf({ name: 'floor', command: 'grade', floor: { faultCoverage: 99 } }),
  );
  expect(await run({ update: true })).toMatchObject({ passed: false, cases: [{ status: 'failed' }] });
});

test('responses that differ from the expected ones fail a case whatever its golden', async () => {
  const { run } = project(SUITE, { 'vectors.txt': '000 11\n' });
  expect((await run({ update: true, filter: 'vectors' })).cases[0]).toMatchObject({ status: 'failed' });
});

test('a change of RTL names its instance, and another Yosys is a likely cause', async () => {
  const rtl =
    'module half(input a, b, output y); assign y = a & b; endmodule\nmodule other(input a, b, output y); assign y = a ^ b; endmodule\nmodule top(input a, b, output y, z); half left(a, b, y); other right(a, b, z); endmodule\n';
  const { run, edit } = project(suiteOf({ name: 'rtl', command: 'grade', design: '../top.v' }), {
    'top.v': rtl,
  });
  await run({ update: true });
  edit('ci/suite.golden.json', /"yosys": ".*"/, '"yosys": "0.1"');
  expect((await run()).passed).toBe(true);
  edit('top.v', 'a ^ b', 'a | b');
  const [{ causes, modules }] = (await run()).cases;
  expect(causes[0]).toMatch(/^Yosys has changed from 0\.1 to /);
  expect(modules.filter(({ gatesChanged }) => gatesChanged).map(({ path }) => path)).toEqual(['right']);
});

test('a fingerprint finds the one cell that changed, and blames none for two', () => {
  for (let seed = 0; seed < 40; seed++) {
    const netlist = randomNetlist(seed, { gates: 30, flipFlops: 3, cells: true });
    const [first, second] = [seeded(seed).below(15), 15 + seeded(seed).below(15)];
    const blamed = (...cells) => {
      const changed = {
        ...netlist,
        cellNames: netlist.cellNames.map((name, cell) => (cells.includes(cell) ? `${name}'` : name)),
      };
      return changedCell(changed, 0, fingerprints(netlist)[0], fingerprints(changed)[0]);
    };
    expect([blamed(), blamed(first), blamed(second), blamed(first, second)]).toEqual([
      undefined,
      first,
      second,
      undefined,
    ]);
  }
});

test.each([
  ['syntax', 2, 'schemaVersion: 1\ncases: [}\n'],
  ['bad-suite', 6, SUITE.replace('lfsr:', 'lsfr:')],
  ['bad-suite', 4, SUITE.replace('seed: 7', 'seed: -1')],
  ['bad-suite', 5, SUITE.replace('name: vectors', 'name: random')],
  ['bad-suite', 4, SUITE.replace('command: grade', 'command: grde')],
  ['bad-suite', 4, SUITE.replace('design: ../logic.bench,', '')],
  ['bad-suite', 1, ''],
  ['bad-suite', undefined, SUITE.replace('seed: 7', 'hold: { __proto__: 1 }')],
  ['not-unicode', undefined, Buffer.from(SUITE.replace('name: random', 'name: café'), 'latin1')],
  ['bad-suite', undefined, 'schemaVersion: 1\ncases: &all [*all]\n'],
  ['newer-format', undefined, 'schemaVersion: 2\n'],
])('a suite is refused with %s at line %s', async (code, line, suite) => {
  const diagnostic = await refusal(() => project(suite).run());
  expect([diagnostic.code, diagnostic.place.line]).toEqual([code, line]);
});

test('the command writes each report that it is asked for, and no two under one name', async () => {
  const { path } = project(SUITE);
  const kinds = ['json', 'junit', 'markdown', 'html'];
  const run = (flags) =>
    faultline(['regress', path('ci/suite.yaml'), '--update', '--threads', '1', ...flags]);
  expect((await run(kinds.flatMap((kind) => [`--${kind}`, path(kind)]))).status).toBe(0);
  const [json, junit, markdown, html] = kinds.map((kind) => readFileSync(path(kind), 'utf8'));
  expect(JSON.parse(json).passed).toBe(true);
  expect(junit).toContain('<testsuite');
  expect(markdown).toMatch(/^#/);
  expect(html).toMatch(/^<!doctype html>/);
  const clash = await run(['--json', path('same'), '--html', path('same')]);
  expect([clash.status, clash.stderr.includes('output-clash')]).toEqual([2, true]);
});

test('a damaged golden, an idle filter or an output over an input is refused, and nothing is changed', async () => {
  const { run, path, golden } = project(SUITE, { 'ci/suite.golden.json': '<<<<<<< HEAD' });
  expect([(await refusal(() => run({ update: true }))).code, golden()]).toEqual([
    'bad-golden',
    '<<<<<<< HEAD',
  ]);
  expect((await refusal(() => run({ filter: 'none' }))).code).toBe('unmatched-filter');
  const clash = await faultline(['regress', path('ci/suite.yaml'), '--junit', path('logic.bench')]);
  expect([
    clash.status,
    clash.stderr.includes('output-clash'),
    readFileSync(path('logic.bench'), 'utf8'),
  ]).toEqual([2, true, BENCH]);
});

test('a wide polynomial keeps every bit, and a path can name a variable', async () => {
  const suite =
    'schemaVersion: 1\ncases:\n- {name: a, command: bist, design: ../logic.bench, misr: 0x20000000000040001}\n- {name: b, command: grade, random: 1, design: "${FAULTLINE_UNSET}/x.bench"}\n';
  const { run, golden } = project(suite);
  expect((await run({ update: true })).cases.map(({ error }) => error?.code)).toEqual([
    undefined,
    'unset-variable',
  ]);
  expect(JSON.parse(golden()).cases.a.settings.misr).toBe('0x20000000000040001');
});

describe("users' names stay text", () => {
  const NAMES = [
    '</script><b>',
    '=1+1',
    '[x](javascript:y)|`z`',
    '"&amp;]]>\x07',
    '__proto__',
    '![i](www.a.b) @all $x$ :x: *y*',
  ];
  const failing = async () => {
    const cases = NAMES.map((name) => ({ name, command: 'grade', design: ['../odd.bench'] }));
    const { run, edit } = project(
      suiteOf(...cases, { name: 'verilog', command: 'grade', design: '../odd.v' }),
      {
        'odd.bench': 'INPUT(a)\nOUTPUT(</script><b>)\n</script><b> = NOT(a)\n',
        'odd.v': 'module top(input a, output y);\n not \\=1+1 (y, a);\nendmodule\n',
      },
    );
    await run({ update: true });
    expect((await run()).passed).toBe(true);
    edit('odd.bench', 'NOT', 'BUF');
    edit('odd.v', 'not', 'buf');
    return run();
  };
  const shown = [...NAMES, 'verilog'].map((name) => name.replace('\x07', '\\x07'));

  test('in JUnit', async () => {
    const [parser, tags, names] = [new SaxesParser(), new Set(), []];
    let text = '';
    parser.on(
      'opentag',
      ({ name, attributes }) => tags.add(name) && name === 'testcase' && names.push(attributes.name),
    );
    parser.on('text', (each) => (text += each));
    parser.write(junitReport(await failing())).close();
    expect([[...tags], names]).toEqual([['testsuites', 'testsuite', 'testcase', 'failure'], shown]);
    expect(text).toMatch(/gate '<\/script><b>' at[^]*gate '=1\+1' at/);
  });

  test('in Markdown', async () => {
    const html = marked.parse(markdownReport(await failing()));
    expect([...new Set(html.match(/(?<=<)\w+/g))].sort()).toEqual([
      'h2',
      'h3',
      'li',
      'p',
      'table',
      'tbody',
      'td',
      'th',
      'thead',
      'tr',
      'ul',
    ]);
    const decoded = html
      .replaceAll('&quot;', '"')
      .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    for (const name of shown) expect(decoded).toContain(`<td>${name}</td>`);
  });
});

test.each(['suite.yaml', 'suite.json'])('init writes a %s that runs, and replaces no file', async (name) => {
  const { path } = project(SUITE, {
    'rtl/count.v':
      'module count #(parameter N = 1) (input clk, rst, output reg [N-1:0] q);\n always @(posedge clk) q <= rst ? 0 : q + 1;\nendmodule\n',
  });
  const options = {
    design: [path('rtl/count.v'), path('logic.bench'), `${ROOT}testbenches/behaviours/ex1.ts`],
    params: { N: '3' },
    out: path(name),
  };
  const { cases } = await init(options);
  expect(cases).toEqual([
    'count-random',
    'count-scan',
    'count-bist',
    'logic-random',
    'logic-bist',
    'ex1-synth',
  ]);
  expect(parse(readFileSync(path(name), 'utf8')).cases[0]).toMatchObject({
    design: 'rtl/count.v',
    params: { N: '3' },
  });
  expect(await regress({ suite: path(name), update: true, filter: ['count', 'logic'] })).toMatchObject({
    passed: true,
    written: true,
  });
  expect((await refusal(() => init(options))).code).toBe('suite-exists');
});

test('the published schema is current, takes our suites, and rejects a misspelt option', async () => {
  const file = `${ROOT}schemas/suite.schema.json`;
  await expect(`${JSON.stringify(suiteJsonSchema(), undefined, 2)}\n`).toMatchFileSnapshot(file);
  const accepts = new Ajv({ strict: false }).compile(suiteJsonSchema());
  const ours = ['suite', 'benchmarks'].map((name) => readFileSync(`${ROOT}testbenches/${name}.yaml`, 'utf8'));
  expect([...ours, SUITE, SUITE.replace('lfsr:', 'lsfr:')].map((text) => accepts(parse(text)))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});
