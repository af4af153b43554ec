// What is compared with what. A case's `sides` run in turn, and each of its `rows` sets two of their figures side by side.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { redundantWithin, testCounts } from './counts.js';
import { generate } from './generate.js';
import { runAtalanta, runPeer, writePeerBench } from './peers.js';
import { timed } from './timing.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const corpus = (path) => resolve(process.env.FAULTLINE_CORPUS, path);
const benchOf = (circuit) => corpus(`circuits/${circuit}.bench`);
// Each case runs in a folder of its own, which is the working directory.
const node = (...args) => timed(process.execPath, args);
const ONE_THREAD = ['--threads', '1'];

const faultline = (args, nodeFlags = []) =>
  node(...nodeFlags, here('../dist/cli/main.js'), ...args, '--json', '-');

function ours(args, nodeFlags) {
  const { stdout, stderr, seconds } = faultline(args, nodeFlags);
  const { timing, collapsed } = JSON.parse(stdout);
  return {
    whole: seconds,
    simulation: timing.simulateMs / 1000,
    memory: (/^peak (\d+)$/m.exec(stderr)?.[1] * 1024) / 1e6,
    count: `${collapsed.detected} detected`,
  };
}

/** A peer and `grade` read the same pattern file. */
function grading({ name, peer, circuit, width, patterns, scan, init = 'x' }, oneThread, defaultThreads) {
  const args = ['grade', benchOf(circuit), '--patterns', 'case.test', '--scan', scan, '--init', init];
  const against = peer.toUpperCase();
  return {
    name: `${basename(circuit)}, ${name}`,
    peer,
    async prepare() {
      const { vector } = await import(pathToFileURL(corpus('tools/patterns.mjs')));
      const line = (_, index) => `${index + 1}: ${vector(width, 1, index)}\n`;
      writeFileSync('case.test', Array.from({ length: patterns }, line).join(''));
      writePeerBench(benchOf(circuit), 'case.bench', { cut: peer === 'fsim' });
    },
    sides: {
      [against]: () => runPeer(peer, [...(init === '0' ? ['-0'] : []), '-t', 'case.test', 'case.bench']),
      ...(oneThread && { one: () => ours([...args, ...ONE_THREAD]) }),
      ours: () => ours(args),
      floor: () => ({
        simulation: Number(node(here('floor.js'), benchOf(circuit), 'case.test', scan, init).stdout),
      }),
    },
    rows: [
      ...(oneThread ? [{ measure: 'simulation', against, side: 'one', atLeast: oneThread }] : []),
      { measure: 'whole', against, atLeast: defaultThreads },
    ],
  };
}

const fullScan = (circuit, width, ...targets) =>
  grading(
    { name: 'full scan, 32,768 patterns', peer: 'fsim', circuit, width, patterns: 32768, scan: 'full' },
    ...targets,
  );

const noScan = (circuit, width, patterns, target) =>
  ['x', '0'].map((init) => {
    const name = `no scan, ${patterns.toLocaleString('en')} cycles from ${init.toUpperCase()}`;
    return grading({ name, peer: 'hope', circuit, width, patterns, scan: 'none', init }, undefined, target);
  });

/** Each side writes its test. The counts are of collapsed faults, as Atalanta's are. */
function generation(circuit) {
  return {
    name: `${basename(circuit)}, full scan, atpg`,
    peer: 'atalanta',
    runsFactor: 2,
    prepare: () => writePeerBench(benchOf(circuit), 'case.bench', { cut: true }),
    sides: {
      Atalanta: () => runAtalanta('case.bench'),
      ours() {
        const { stdout, seconds } = faultline([
          'atpg',
          benchOf(circuit),
          '--scan',
          'full',
          '--out',
          'ours.test',
        ]);
        const { patterns, collapsed, byClass } = JSON.parse(stdout);
        const counts = { patterns, redundant: collapsed.undetectable, aborted: byClass.aborted };
        return { whole: seconds, ...counts, count: testCounts(counts) };
      },
    },
    check: redundantWithin('Atalanta'),
    rows: [{ measure: 'whole', against: 'Atalanta', atLeast: 1 }],
  };
}

function threads(name, circuit, ...flags) {
  const on = (count) => () => ours(['grade', benchOf(circuit), ...flags, '--threads', count]);
  return {
    name: `${name}, two threads`,
    sides: { 'one thread': on('1'), ours: on('2') },
    rows: [{ measure: 'whole', against: 'one thread', atLeast: 1.7 }],
  };
}

const startUp = {
  name: 'c17, start-up',
  runsFactor: 10,
  sides: {
    'node -e 0': () => ({ whole: node('-e', '0').seconds }),
    ours: () => ({
      whole: node(here('../dist/cli/main.js'), 'grade', benchOf('iscas85/c17'), '--random', '32').seconds,
    }),
  },
  rows: [{ measure: 'whole', against: 'node -e 0', atMost: 2.5 }],
};

const writeGenerated = (gates) => writeFileSync(`${gates}.bench`, [...generate(gates)].join(''));

/** These differ in what they grade, so their counts are not compared. */
const generated = (gates, patterns) => () => {
  const args = ['grade', `${gates}.bench`, '--scan', 'full', '--random', String(patterns)];
  return { ...ours(args, ['--require', here('peak-memory.cjs')]), count: undefined };
};

const size = {
  name: 'a million gates, full scan, 32,768 patterns',
  prepare: () => [1e5, 1e6].forEach(writeGenerated),
  sides: {
    '100,000 gates': generated(1e5, 32768),
    ours: generated(1e6, 32768),
    'the limit': () => ({ memory: 1500 }),
  },
  rows: [
    { measure: 'whole', against: '100,000 gates', atMost: 12 },
    { measure: 'memory', against: '100,000 gates', atMost: 12 },
    { measure: 'memory', against: 'the limit', atMost: 1 },
  ],
};

const length = {
  name: '100,000 gates, full scan, 327,680 patterns',
  prepare: () => writeGenerated(1e5),
  sides: { 'a tenth': generated(1e5, 32768), ours: generated(1e5, 327680) },
  // Peak memory moves by a few percent from run to run.
  rows: [{ measure: 'memory', against: 'a tenth', atMost: 1.05 }],
};

const loading = (reader) => () => {
  const files = ['ibex_sky130hd.v', 'sky130hd_tt.lib'].map((name) => corpus(join('circuits/sky130', name)));
  const { stdout, seconds } = node(here('load.js'), reader, ...files);
  return { whole: seconds, count: `${Number(stdout)} cells` };
};

const signatures = (engine) => () => {
  const flags = ['--cycles', '32768', '--engine', engine, '--signatures-out', 'signatures'];
  const result = ours(['bist', benchOf('iscas85/c7552'), ...flags, ...ONE_THREAD]);
  return { ...result, signatures: readFileSync('signatures', 'utf8') };
};

export const cases = () => [
  fullScan('itc99/b17', 1452, 15, 12),
  fullScan('itc99/b18_opt', 3307, 15, 20),
  ...[
    fullScan('iscas89/s35932', 1763, 5, 2),
    fullScan('iscas89/s38417', 1664, 5, 2),
    fullScan('iscas89/s38584', 1464, 5, 2),
    fullScan('itc99/b14', 277, 5, 2),
    // Short runs are the noisiest.
  ].map((each) => ({ ...each, runsFactor: 3 })),
  ...noScan('iscas89/s38417', 28, 1000, 4),
  ...noScan('iscas89/s38584', 12, 1000, 4),
  ...noScan('itc99/b17', 37, 1000, 4),
  ...noScan('iscas89/s35932', 35, 10000, 1.5),
  generation('iscas89/s38417'),
  generation('iscas89/s38584'),
  threads('b18_opt, full scan, a million patterns', 'itc99/b18_opt', '--scan', 'full', '--random', '1000000'),
  threads('s38584, no scan, 4,000 cycles from X', 'iscas89/s38584', '--random', '4000'),
  startUp,
  size,
  length,
  {
    name: 'ibex on sky130, loading the netlist and its library',
    runsFactor: 2,
    sides: { Yosys: loading('yosys'), ours: loading('ours') },
    rows: [{ measure: 'whole', against: 'Yosys', atLeast: 10 }],
  },
  {
    name: 'c7552, signatures of all faults, 32,768 patterns',
    // The reference engine takes minutes.
    runsFactor: 0,
    sides: { reference: signatures('reference'), one: signatures('simd') },
    rows: [{ measure: 'simulation', against: 'reference', side: 'one', atLeast: 20 }],
  },
];
