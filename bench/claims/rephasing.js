// Measures designs with and without rephasing. Usage: node bench/claims/rephasing.js [period] [area] [scan]
import { sampleRankCorrelation } from 'simple-statistics';
import { synth } from '../../dist/index.js';
import { example, rounded, runParts } from './support.js';

const WAVE = ['ewf', { latency: { mul: 2 } }];
const DESIGNS = [
  WAVE,
  ...['iir4', 'iir_cascade', 'fir', 'ar_filter', 'dct8', 'diffeq_step'].map((name) => [name, {}]),
];
const AREA = { 'rephase-goal': 'area' };

const measure = (name, method, settings) =>
  synth({ behaviour: example(name), method, threads: 1, ...settings });

function unitsOf({ units }) {
  const types = [...new Set(units.map(({ type }) => type))].sort();
  return types.map((type) => `${units.filter((unit) => unit.type === type).length} ${type}`).join(', ');
}

async function pairOf(name, settings, option) {
  const own = { width: 16, random: 1, ...settings };
  return [await measure(name, 'plain', own), await measure(name, 'rephasing', { ...own, option })];
}

const rowOf = ([plain, rephased]) => ({
  design: plain.design,
  steps: `${plain.steps} / ${rephased.overlap.period}`,
  bound: rephased.figures.iterationBound,
  lag: rephased.overlap.lag,
  units: `${unitsOf(plain)} / ${unitsOf(rephased)}`,
  registers: `${plain.registers.length} / ${rephased.registers.length}`,
  area: `${Math.round(plain.measured.area)} / ${Math.round(rephased.measured.area)}`,
  change: rounded(rephased.measured.overhead),
  calls: rephased.callsChecked,
});

await runParts({
  async period() {
    const rows = [];
    for (const [name, settings] of DESIGNS) rows.push(rowOf(await pairOf(name, settings)));
    console.table(rows);
  },

  async area() {
    const rows = [];
    for (const [name, settings] of DESIGNS) {
      const pair = await pairOf(name, settings, AREA);
      const { rephasedArea, unphasedArea } = pair[1].figures;
      rows.push({
        ...rowOf(pair),
        estimated: rounded((100 * rephasedArea) / unphasedArea - 100),
        estimate: rephasedArea,
        mapped: pair[1].measured.area,
      });
    }
    console.table(rows);
    const correlation = (a, b) =>
      rounded(sampleRankCorrelation(...[a, b].map((key) => rows.map((row) => row[key]))), 2);
    console.log(
      `Rank correlation of the areas ${correlation('estimate', 'mapped')}, and of their changes ${correlation('estimated', 'change')}`,
    );
  },

  async scan() {
    const rows = [];
    for (const [name, settings] of DESIGNS.slice(0, 4)) {
      for (const scanner of ['partial-scan', 'bets']) {
        const own = { width: 8, atpg: true, ...settings };
        const pair = [
          await measure(name, scanner, own),
          await measure(name, ['rephasing', scanner], { ...own, option: AREA }),
        ];
        const both = (pick) => pair.map(pick).join(' / ');
        rows.push({
          name,
          scanner,
          steps: both(({ steps }) => steps),
          scanBits: both(({ figures }) => figures.scanBits),
          coverage: both(({ measured }) => rounded(measured.faultCoverage)),
        });
      }
    }
    console.table(rows);
  },
});
