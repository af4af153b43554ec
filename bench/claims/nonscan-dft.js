// Measures non-scan designs by generated tests. Usage: node bench/claims/nonscan-dft.js [PART...]
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { synth } from '../../dist/index.js';
import { example, rounded, runParts, scratchFolder } from './support.js';

const DESIGNS = { iir_cascade: { steps: 6 }, iir_parallel: {}, ewf: {} };
/** Above these, the filters get the same hardware. */
const HIGHEST_LEVEL = { iir_cascade: 2, iir_parallel: 2, ewf: 3 };
const KINDS = { testConstants: 'c', controlPoints: 'cp', observationPoints: 'op', dualPoints: 'dp' };

const baseline = (method) => ({ method, option: { registers: 'files' } });
const atLevel = (level, option) => ({ method: 'nonscan-dft', option: { 'nonscan-level': level, ...option } });

/** Each pair of figures is the data path with free control lines, and then the whole design. */
async function measure(name, label, settings) {
  const common = { behaviour: example(name), width: 8, atpg: true, freeControl: true, threads: 1 };
  const { figures, freeControl, measured, callsChecked } = await synth({
    ...common,
    ...DESIGNS[name],
    ...settings,
  });
  const both = (figure) => [freeControl, measured].map(figure).join(' / ');
  const points = Object.entries(KINDS).flatMap(([key, kind]) =>
    figures[key] ? `${figures[key]}${kind}` : [],
  );
  return {
    name,
    design: label,
    hardware: points.join(' ') || `${both(({ scannedFlipFlops }) => scannedFlipFlops)} scanned`,
    pins: figures.nonscanPins,
    reconvergences: figures.addedReconvergences,
    area: both(({ area }) => Math.round(area)),
    coverage: both(({ faultCoverage }) => rounded(faultCoverage)),
    possibly: both(({ faults }) => rounded((100 * faults.possiblyDetected) / faults.total)),
    cycles: both(({ testCycles }) => testCycles),
    calls: callsChecked,
  };
}

async function compare(names, unresetState) {
  for (const name of names) {
    const rows = [];
    for (const method of ['plain', 'partial-scan'])
      rows.push(await measure(name, method, { ...baseline(method), unresetState }));
    for (let level = 0; level <= HIGHEST_LEVEL[name]; level++)
      rows.push(await measure(name, `level ${level}`, { ...atLevel(level), unresetState }));
    console.table(rows);
  }
}

await runParts({
  unreset: () => compare(Object.keys(DESIGNS), true),
  reset: () => compare(['iir_cascade', 'ewf'], false),

  // Given inputs that nothing else reads, the same control points take one each.
  async reconvergence() {
    const behaviour = join(scratchFolder(), 'ewf.ts');
    const text = readFileSync(example('ewf'), 'utf8');
    writeFileSync(
      behaviour,
      text.replace('inp: word', 'inp: word, spare1: word, spare2: word, spare3: word'),
    );
    const rows = [];
    for (const seed of [1, 2]) {
      const settings = { ...atLevel(0), unresetState: true, seed };
      rows.push(await measure('ewf', `one input, seed ${seed}`, settings));
      rows.push(await measure('ewf', `spare inputs, seed ${seed}`, { ...settings, behaviour }));
    }
    console.table(rows);
  },
});
