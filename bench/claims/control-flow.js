// Measures the claims for control points. Usage: node bench/claims/control-flow.js [generated|random|area]...
import { join } from 'node:path';
import { atpg, grade, synth } from '../../dist/index.js';
import { example, rounded, runParts, scratchFolder } from './support.js';

const scratch = scratchFolder();
const PATTERNS = 16_384;

const points = (type, more) => ({
  method: 'control-flow',
  option: { 'branch-points': type, 'variable-loads': 'none', ...more },
});
/** The paper's variants of each circuit, the default, and the scan designs. */
const VARIANTS = {
  plain: { method: 'plain' },
  T1: points('t1', { 'branch-decisions': 'innermost' }),
  'T1+T2': points('t1+t2'),
  T3: points('t3', { 'branch-decisions': 'all', 'branch-pins': 2 }),
  default: { method: 'control-flow' },
  'full scan': { method: 'full-scan' },
};

/** Writes a design, and gives what `grade` and `atpg` need to measure its gates again. */
async function built(name, width, variant) {
  const out = join(scratch, `${name}-${width}-${variant}`);
  const settings = { behaviour: example(name), width, random: 1, out, threads: 1 };
  const result = await synth({ ...settings, ...VARIANTS[variant] });
  const design = result.written.filter((path) => /(?<!_tb)\.v$/.test(path));
  const scan = result.written.find((path) => path.endsWith('.scan'));
  return { result, gates: { design, top: name, scan, clock: 'clk', reset: { rst: 1 }, threads: 1 } };
}

/** The percentages detected, and detected or possibly detected. */
const coverageOf = ({ faultCoverage, faults }) =>
  `${rounded(faultCoverage)} (${rounded((100 * (faults.detected + faults.possiblyDetected)) / faults.total)})`;

async function generated() {
  for (const [name, width, seeds] of [
    ['gcd_hsu', 16, [1, 2, 3]],
    ['diffeq', 8, [1]],
    ['barcode', 8, [1]],
    ['nested_loops', 8, [1]],
    ['cascaded_loops', 8, [1]],
  ]) {
    for (const variant of Object.keys(VARIANTS)) {
      const { result, gates } = await built(name, width, variant);
      if (variant === 'default' && result.figures.loadPoints === 0) continue;
      for (const hold of variant === 'T1' ? [undefined, { test_leave: 0 }] : [undefined]) {
        const runs = [];
        for (const seed of gates.scan ? [1] : seeds) runs.push(await atpg({ ...gates, hold, seed }));
        const { area, scannedFlipFlops: chain } = result.measured;
        console.log(
          `${name}, ${variant}${hold ? ' tied off' : ''}: area ${Math.round(area)},`,
          `${result.callsChecked} calls checked, coverage ${runs.map(coverageOf).join(', ')},`,
          `efficiency ${runs.map(({ efficiency }) => rounded(efficiency)).join(', ')},`,
          `cycles ${runs.map(({ patterns }) => patterns * (chain + 1) + chain).join(', ')}`,
        );
      }
    }
  }
}

async function random() {
  const pinsOf = { plain: [], T1: ['test_leave'], 'T1+T2': ['test_leave', 'test_stay'] };
  const rows = [];
  for (const [name, width] of [
    ['gcd_hsu', 16],
    ['diffeq', 8],
    ['barcode', 8],
  ])
    for (const [variant, pins] of Object.entries(pinsOf)) {
      const { gates } = await built(name, width, variant);
      const row = { name, variant };
      for (const share of pins.length > 0 ? [0, 1 / 64, 1 / 8, 1 / 2] : [0]) {
        const weight = Object.fromEntries(pins.map((pin) => [pin, share]));
        let sum = 0;
        for (const seed of [1, 2, 3])
          sum += (await grade({ ...gates, random: PATTERNS, seed, weight })).faultCoverage;
        row[`share ${share}`] = rounded(sum / 3);
      }
      rows.push(row);
    }
  console.table(rows);
}

async function area() {
  const rows = [];
  for (const width of [8, 16, 32]) {
    const row = { width };
    for (const variant of ['T1', 'T1+T2', 'T3']) {
      const { parts, overhead } = (await built('gcd_hsu', width, variant)).result.measured;
      row[variant] = `${rounded(parts.testLogic.area)} NANDs, ${overhead}%`;
    }
    rows.push(row);
  }
  console.table(rows);
}

await runParts({ generated, random, area });
