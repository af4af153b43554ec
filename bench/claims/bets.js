// Measures bets against cutting the loops afterwards. Usage: node bench/claims/bets.js [registers|seeds|coverage...]
import { lowerSynthesised, testFromPins } from '../../dist/flows/synth-measure.js';
import { constraintsOf } from '../../dist/flows/synth-options.js';
import { withWorkspace } from '../../dist/flows/workspace.js';
import { readBehaviour } from '../../dist/hls/front/read-behaviour.js';
import { writeDataPath, writeRtl } from '../../dist/hls/verilog/rtl.js';
import { interconnectsOf } from '../../dist/methods/deflection/wires.js';
import { scanFigures } from '../../dist/methods/scan.js';
import { synthesise } from '../../dist/methods/synthesise.js';
import { methodNamed } from '../../dist/methods/table.js';
import { example, rounded, runParts } from './support.js';

const SETTINGS = { ewf: { latency: { mul: 2 } } };
const ORIGINAL = { 'bets-test-cost': 'off' };
const ONE_RUN = { 'bets-runs': 1, 'bets-backtracks': 0 };

function designOf(name, options, { method = 'bets', isReset = true } = {}) {
  const source = readBehaviour(example(name), { width: 8, warn: () => {} });
  const variables = source.variables.map((each) => (isReset ? each : { ...each, initial: undefined }));
  const context = { constraints: constraintsOf(SETTINGS[name] ?? {}), options, limitReached: () => {} };
  return synthesise({ ...source, variables }, [methodNamed(method)], context);
}

const scanRegisters = async (...given) => scanFigures(await designOf(...given)).scanRegisters;

async function registers() {
  const rows = [];
  for (const name of ['iir_cascade', 'iir4', 'ewf', 'fir', 'ar_filter', 'diffeq_step', 'dct8', 'dct32']) {
    const pair = [await designOf(name, ORIGINAL), await designOf(name, {})];
    const both = (figure) => pair.map(figure).join(' / ');
    rows.push({
      name,
      steps: both(({ machine }) => machine.blockSteps[0]),
      units: both(({ dataPath }) => dataPath.units.length),
      registers: both(({ dataPath }) => dataPath.registers.length),
      interconnects: both(({ dataPath }) => interconnectsOf(dataPath)),
      partialScan: await scanRegisters(name, {}, { method: 'partial-scan' }),
      onFiles: await scanRegisters(name, { registers: 'files' }, { method: 'partial-scan' }),
      original: scanFigures(pair[0]).scanRegisters,
      oneRun: await scanRegisters(name, ONE_RUN),
      bets: scanFigures(pair[1]).scanRegisters,
    });
  }
  console.table(rows);
}

/** The wave filter's scan registers, under ten seeds. */
async function seeds() {
  const efforts = {
    'one run': ONE_RUN,
    'no backtracking': { 'bets-backtracks': 0 },
    default: {},
    '1,000 backtracks': { 'bets-backtracks': 1000 },
  };
  for (const [effort, options] of Object.entries(efforts)) {
    const counts = [];
    for (let seed = 1; seed <= 10; seed++)
      counts.push(await scanRegisters('ewf', { ...options, 'bets-seed': seed }));
    console.log(`${effort}: ${counts.join(' ')}`);
  }
}

/** The data path alone, with its control lines as inputs, and then the whole design. */
function measured(design) {
  return withWorkspace(async (stash) => {
    const tested = async (rtl, prefix, ...stimuli) => {
      const gates = await lowerSynthesised(rtl, prefix, {}, stash);
      const runs = [];
      for (const atpg of stimuli) runs.push(await testFromPins(gates, rtl, { atpg, threads: 1 }, stash));
      return [Math.round(gates.summary.area), ...runs];
    };
    const [area, generated, random] = await tested(writeDataPath(design), 'data path ', true, false);
    const [, whole] = await tested(writeRtl(design), '', true);
    return {
      scanBits: scanFigures(design).scanBits,
      area,
      generated: rounded(generated.faultCoverage),
      possibly: rounded((100 * generated.faults.possiblyDetected) / generated.faults.total),
      efficiency: rounded(generated.efficiency),
      random: rounded(random.faultCoverage),
      whole: rounded(whole.faultCoverage),
    };
  });
}

async function coverage() {
  for (const name of ['iir_cascade', 'ewf', 'fir']) {
    const budget = await scanRegisters(name, {});
    const versions = {
      'no scan': { ...ORIGINAL, 'bets-scan-limit': 0 },
      'all loops cut': ORIGINAL,
      ...(budget > 0 && { 'same budget': { ...ORIGINAL, 'bets-scan-limit': budget } }),
      bets: {},
    };
    const rows = [];
    for (const isReset of [false, true])
      for (const [version, options] of Object.entries(versions))
        rows.push({
          name,
          isReset,
          version,
          ...(await measured(await designOf(name, options, { isReset }))),
        });
    console.table(rows);
  }
}

await runParts({ registers, seeds, coverage });
