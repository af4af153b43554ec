import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { IntegerProgram } from '../../src/hls/scheduling/integer-program.js';
import { grade, partialScan, synth, validate, validateText } from '../../src/index.js';
import { faultline } from '../support/cli.js';
import { file, folder, refusal } from '../support/files.js';
import { corpus, hasCorpus } from '../support/outside.js';
import { example } from '../support/synthesis.js';

const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

/** By flip-flop of a .bench text, the others that feed it. */
function feedersIn(text) {
  const gates = new Map(
    [...text.matchAll(/^(\S+) = (\w+)\((.*)\)/gm)].map(([, net, kind, list]) => [
      net,
      [kind, list.split(/,\s*/)],
    ]),
  );
  const isFlipFlop = (net) => gates.get(net)?.[0] === 'DFF';
  return new Map(
    [...gates.keys()].filter(isFlipFlop).map((name) => {
      const cone = new Set(gates.get(name)[1]);
      for (const net of cone) if (!isFlipFlop(net)) gates.get(net)?.[1].forEach((each) => cone.add(each));
      return [name, [...cone].filter((net) => isFlipFlop(net) && net !== name)];
    }),
  );
}

/** For each flip-flop that is on a loop of unscanned ones, a shortest. */
function loopsIn(feeders, scanned) {
  return [...feeders.keys()].flatMap((start) => {
    const paths = new Map(scanned.has(start) ? [] : [[start, [start]]]);
    for (const [name, path] of paths) {
      if (feeders.get(name).includes(start)) return [path];
      for (const other of feeders.get(name))
        if (!scanned.has(other) && !paths.has(other)) paths.set(other, [...path, other]);
    }
    return [];
  });
}

/** An integer program that is given the loops that its last answer missed, until there are none. */
async function fewestByProgram(feeders) {
  const program = new IntegerProgram();
  const variables = new Map([...feeders.keys()].map((name) => [name, program.variable(0, 1, 1)]));
  for (let scanned = new Set(); ;) {
    const loops = loopsIn(feeders, scanned);
    if (loops.length === 0) return scanned.size;
    for (const loop of loops)
      program.atMost(
        loop.map((name) => [variables.get(name), -1]),
        -1,
      );
    const { values } = await program.minimise(Infinity);
    scanned = new Set([...feeders.keys()].filter((name) => values[variables.get(name)]));
  }
}

describe.skipIf(!hasCorpus)('ISCAS-89', () => {
  test.each([
    ['s27', 1],
    ['s298', 1],
    ['s344', 5],
    ['s1196', 0],
    ['s1423', 21],
    ['s5378', 30],
    ['s9234', 53],
    ['s13207', 59],
    ['s15850', 88],
    ['s35932', 306],
    ['s38417', 374],
    ['s38584', 292],
  ])('%s needs %i, which cut every loop and are as few as an integer program finds', async (name, count) => {
    const design = corpus(`circuits/iscas89/${name}.bench`);
    const { scan, lowerBound } = await partialScan({ design });
    const feeders = feedersIn(readFileSync(design, 'utf8'));
    expect([scan.length, lowerBound, loopsIn(feeders, new Set(scan))]).toEqual([count, count, []]);
    // The program takes minutes on the largest.
    if (feeders.size < 200 || SCALE > 1) expect(await fewestByProgram(feeders)).toBe(count);
  });
});

test('the list is one that --scan reads, with odd names and with none', async () => {
  const path = folder({
    'ring.v': `module ring(input clk, input d, output q); wire a, b, c, e; xor (c, d, q); xor (e, a, b);
      FL_DFF \\one,two*  (.CK(clk), .D(c), .Q(a)); FL_DFF \\#three  (.CK(clk), .D(e), .Q(b)); buf (q, b); endmodule`,
    'open.bench': 'INPUT(a)\nOUTPUT(q)\nq = DFF(a)\n',
  });
  const scanned = async (design, options) => {
    const { scan } = await partialScan({ design: path(design), out: path('list'), ...options });
    const { scannedFlipFlops } = await grade({ design: path(design), scan: path('list'), random: 8 });
    return [scan.length, scannedFlipFlops];
  };
  expect([await scanned('ring.v'), await scanned('open.bench')]).toEqual([
    [1, 1],
    [0, 0],
  ]);
  expect((await partialScan({ design: path('ring.v'), cutSelfLoops: true, out: path('list') })).scan).toEqual(
    ['#three'],
  );
  expect((await grade({ design: path('ring.v'), scan: path('list'), random: 8 })).scannedFlipFlops).toBe(1);
});

test('a loop through a latch or a clock counts', async () => {
  const design = file(
    'gated.v',
    `module gated(input clk, input d, output reg a, output reg b); reg open;
      always @* if (!clk) open = b; always @(posedge (clk & open)) a <= d; always @(posedge clk) b <= a; endmodule`,
  );
  expect((await partialScan({ design })).scan).toHaveLength(1);
});

test('the command', async () => {
  const path = folder({ 'two.bench': 'INPUT(i)\nOUTPUT(a)\na = DFF(c)\nb = DFF(a)\nc = XOR(b, i)\n' });
  const { status, stdout } = await faultline(['partial-scan', path('two.bench'), '--out', path('list')]);
  expect([status, stdout]).toEqual([
    0,
    expect.stringContaining('1 of 2 flip-flops, leaving only self-loops. No fewer can.'),
  ]);
  expect((await faultline(['partial-scan', path('two.bench'), '--out', path('two.bench')])).status).toBe(2);
});

describe('the method', () => {
  const settings = { behaviour: example('iir4'), method: 'partial-scan', width: 4, threads: 1 };

  test('test hardware that is replaced, and flags that a self-test leaves idle, are warned of', async () => {
    const run = (method, flags) => synth({ ...settings, behaviour: example('ex1'), method, ...flags });
    const scanned = await run('conventional-bist,partial-scan', { random: 1 });
    expect([scanned.warnings.map(({ code }) => code), scanned.figures.bistArea]).toEqual([
      ['test-replaced'],
      undefined,
    ]);
    const { warnings, measured } = await run('conventional-bist', { atpg: true });
    expect([warnings.map(({ code }) => code), measured.stimulus]).toEqual([
      ['measured-by-self-test'],
      'self-test',
    ]);
  });

  test('validate names its test, and shows the data path with free control lines', async () => {
    const options = {
      behaviours: example('ex1'),
      methods: 'partial-scan,conventional-bist',
      estimates: 'none',
      width: 4,
      threads: 1,
    };
    const result = await validate({ ...options, atpg: true, effort: 0.1, freeControl: true });
    const text = validateText(result);
    expect(text).toMatch(
      /Free control\n.*%\n.* -\nA design without a self-test is measured by a test generated at effort 0.1\./,
    );
    expect(text).toContain(`${result.rows[0].freeControl.faultCoverage.toFixed(2)}%\n`);
    expect(result.rows.flatMap(({ warnings }) => warnings)).toEqual([]);
  });

  test.each([{ random: 10, atpg: true }, { effort: 2 }, { atpg: true, effort: 0 }])(
    '%j is refused',
    async (flags) => {
      expect((await refusal(() => synth({ ...settings, ...flags }))).code).toBe('usage');
    },
  );
});
