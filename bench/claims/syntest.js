// The measurements of docs/methods/syntest.md: node bench/claims/syntest.js [points] [injection] [metrics]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { synth } from '../../dist/index.js';

const example = (name) => fileURLToPath(new URL(`../../testbenches/behaviours/${name}.ts`, import.meta.url));
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const percent = (value) => value.toFixed(1);

function run(behaviour, own) {
  const option = Object.fromEntries(Object.entries(own).map(([name, value]) => [`syntest-${name}`, value]));
  return synth({ behaviour, method: 'syntest', width: 8, threads: 1, option });
}

const HEADINGS = [
  'B/G/M',
  'Area',
  'Overhead',
  'Estimated',
  'Cycles',
  'Coverage',
  'Units',
  'Multiplexers',
  'Registers',
];

function cellsOf({ figures, measured, estimate }) {
  const { units, multiplexers, registers } = measured.parts;
  return [
    [figures.bilbos, figures.generators, figures.signatureRegisters].join('/'),
    Math.round(measured.area),
    percent(measured.overhead),
    percent(estimate.overhead),
    measured.testCycles,
    ...[measured, units, multiplexers, registers].map(({ faultCoverage }) => percent(faultCoverage)),
  ];
}

async function points() {
  row('Behaviour', 'Points', ...HEADINGS);
  for (const name of ['diffeq_step', 'ewf', 'ar_filter', 'tseng'])
    for (const kind of ['all', 'initial', 'final'])
      row(name, kind, ...cellsOf(await run(example(name), { points: kind })));
}

async function injection() {
  row('Behaviour', 'Injections', ...HEADINGS);
  for (const [name, most] of Object.entries({ diffeq_step: 2, ewf: 3 }))
    for (let injections = 0; injections <= most; injections++)
      row(name, injections, ...cellsOf(await run(example(name), { injections })));
}

/** A multiplier whose patterns or responses pass through one operator, with no threshold to stop them. */
async function metrics() {
  const folder = mkdtempSync(join(tmpdir(), 'syntest-'));
  const multiplierIn = async (expression, relayed) => {
    const path = join(folder, 'chain.ts');
    writeFileSync(path, `export function chain(a: u8, b: u8, c: u8) { return ${expression}; }`);
    const { units, tables } = await run(path, { loops: 'strict', randomness: 0, transparency: 0 });
    const relay = tables
      .find(({ title }) => title === 'Relays')
      .rows.find(([, what]) => what.endsWith(relayed));
    return [relay[3], percent(units.find(({ name }) => name === relay[0]).faultCoverage)];
  };
  try {
    row('Through', 'Randomness', 'Multiplier after it', 'Transparency', 'Multiplier before it');
    for (const sign of ['+', '*', '&', '/', '<<', '<']) {
      const after = sign === '<' ? ['', ''] : await multiplierIn(`(a ${sign} b) * c`, 'patterns');
      row(sign, ...after, ...(await multiplierIn(`(a * b) ${sign} c`, 'responses')));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const wanted = process.argv.slice(2);
for (const [name, measure] of Object.entries({ points, injection, metrics }))
  if (wanted.length === 0 || wanted.includes(name)) await measure();
