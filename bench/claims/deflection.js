// Measures designs with and without deflections. Usage: node bench/claims/deflection.js [resources|seeds|random|coverage...]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constraintsOf } from '../../dist/flows/synth-options.js';
import { readBehaviour } from '../../dist/hls/front/read-behaviour.js';
import { synth } from '../../dist/index.js';
import { scanFigures } from '../../dist/methods/scan.js';
import { synthesise } from '../../dist/methods/synthesise.js';
import { methodNamed } from '../../dist/methods/table.js';
import { Random } from '../../dist/stimulus/xorshift.js';
import { example, rounded, runParts, scratchFolder } from './support.js';

const folder = scratchFolder();
const SLOW_MULTIPLIERS = { latency: { mul: 2 } };

function saved(name, source) {
  writeFileSync(join(folder, `${name}.ts`), source);
  return join(folder, `${name}.ts`);
}

function designOf(path, methods, settings, options) {
  const context = { constraints: constraintsOf(settings), options, limitReached: () => {} };
  return synthesise(readBehaviour(path, { width: 8, warn: () => {} }), methods.map(methodNamed), context);
}

const scanRegisters = async (...given) => scanFigures(await designOf(...given)).scanRegisters;

async function resources() {
  const rows = [];
  const names = [
    'ar_filter',
    'dct8',
    'diffeq',
    'diffeq_step',
    'ewf',
    'fir',
    'gcd',
    'iir4',
    'iir_cascade',
    'tseng',
  ];
  for (const [name, settings] of [...names.map((each) => [each, {}]), ['ewf', SLOW_MULTIPLIERS]]) {
    const { figures } = (await designOf(example(name), ['deflection'], settings)).test.findings;
    const common = { behaviour: example(name), width: 8, random: 1, threads: 1, ...settings };
    const pair = figures.deflections
      ? [
          await synth({ ...common, method: 'plain', option: { registers: 'files' } }),
          await synth({ ...common, method: 'deflection' }),
        ]
      : [];
    rows.push({
      name,
      deflections: figures.deflections,
      ...(pair.length > 0 && {
        steps: pair.map(({ steps }) => steps).join(' / '),
        interconnects: `${figures.interconnectsBefore} / ${figures.interconnectsAfter}`,
        registers: `${figures.registersBefore} / ${figures.registersAfter}`,
        multiplexerInputs: pair.map(({ multiplexerInputs }) => multiplexerInputs).join(' / '),
        area: pair.map(({ measured }) => Math.round(measured.area)).join(' / '),
      }),
    });
  }
  console.table(rows);
}

/** The wave filter's scan registers, under ten seeds of bets. */
async function seeds() {
  for (const methods of [['bets'], ['deflection', 'bets']]) {
    const counts = [];
    for (let seed = 1; seed <= 10; seed++)
      counts.push(await scanRegisters(example('ewf'), methods, SLOW_MULTIPLIERS, { 'bets-seed': seed }));
    console.log(`${methods}: ${counts.join(' ')}`);
  }
  const longer = await scanRegisters(example('ewf'), ['deflection', 'bets'], SLOW_MULTIPLIERS, {
    'bets-backtracks': 1000,
  });
  console.log(`deflection,bets with 1,000 backtracks: ${longer}`);
}

/** Small recursive filters with a step to spare. Each version gets its own runs of bets, so a gain could be luck: more runs tell. */
async function random() {
  const source = new Random(1n);
  const tally = { filters: 300, needingSeveral: 0, gained: 0, beyondMoreRuns: 0 };
  for (let filter = 0; filter < tally.filters; filter++) {
    const names = ['x', 'y', 's', 't'];
    let body = '';
    for (let index = 0; index < 8; index++) {
      body += `const v${index} = ${source.pick(names.slice(-3))} ${source.pick('++*-')} ${source.pick(names)};`;
      names.push(`v${index}`);
    }
    body += `s = ${source.pick(names.slice(5))}; t = ${source.pick(names.slice(5))}; return v7;`;
    const path = saved(
      'filter',
      `let s: word = 1; let t: word = 2; export function f(x: word, y: word): word {${body}}`,
    );
    const settings = { steps: (await designOf(path, [], {})).machine.blockSteps[0] + 1 };
    const before = await scanRegisters(path, ['bets'], settings);
    if (before < 2) continue;
    tally.needingSeveral++;
    const after = await scanRegisters(path, ['deflection', 'bets'], settings);
    if (after === before) continue;
    tally.gained++;
    const more = { 'bets-runs': 200, 'bets-backtracks': 200 };
    tally.beyondMoreRuns += Number(after < (await scanRegisters(path, ['bets'], settings, more)));
  }
  console.log(tally);
}

async function coverage() {
  const twoLoops = saved(
    'two_loops',
    `let d1: word = 1; let d2: word = 3;
    export function two_loops(x: word, y: word, c: word, k: u3) {
      d1 = d1 - x + y; d2 = (d2 * c) >> k;
      return { one: d1, two: d2 };
    }`,
  );
  const rows = [];
  for (const [behaviour, settings] of [
    [twoLoops, { steps: 3 }],
    [example('ewf'), SLOW_MULTIPLIERS],
  ]) {
    for (const [method, option] of [
      ['bets', { 'bets-scan-limit': 0, 'bets-test-cost': 'off' }],
      ['bets'],
      ['deflection,bets'],
    ]) {
      const common = {
        behaviour,
        method,
        option,
        width: 8,
        unresetState: true,
        freeControl: true,
        threads: 1,
        ...settings,
      };
      const [generated, atRandom] = [await synth({ ...common, atpg: true }), await synth(common)];
      const { design, figures, callsChecked, measured, freeControl } = generated;
      rows.push({
        design,
        method,
        deflections: figures.deflections,
        scanBits: figures.scanBits,
        onLoops: figures.registersOnLoops,
        calls: callsChecked,
        faults: freeControl.faults.total,
        area: Math.round(freeControl.area),
        generated: rounded(freeControl.faultCoverage),
        random: rounded(atRandom.freeControl.faultCoverage),
        wholeGenerated: rounded(measured.faultCoverage),
      });
    }
  }
  console.table(rows);
}

await runParts({ resources, seeds, random, coverage });
