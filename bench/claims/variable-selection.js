// Measures the claims for variable selection. Usage: node bench/claims/variable-selection.js [chains|grades]...
import { join } from 'node:path';
import { evenly } from '../../dist/flows/validate/scan-probes.js';
import { readBehaviour } from '../../dist/hls/front/read-behaviour.js';
import { STANDARD_UNITS } from '../../dist/hls/units.js';
import { atpg, grade, synth } from '../../dist/index.js';
import { synthesise } from '../../dist/methods/synthesise.js';
import { selectIncrementally } from '../../dist/methods/variable-selection/selection.js';
import { selectionProblem } from '../../dist/methods/variable-selection/variable-selection.js';
import { Random } from '../../dist/stimulus/xorshift.js';
import { statementGraph } from '../../dist/testability/statements/graph.js';
import { spearman } from '../../dist/testability/statistics.js';
import { example, rounded, runParts, scratchFolder } from './support.js';

const NAMES = ['gcd_hsu', 'barcode', 'nested_loops', 'cascaded_loops', 'diffeq', 'iir_cascade'];
const scratch = scratchFolder();
const settingsOf = (name) => ({ behaviour: example(name), width: 8, threads: 1 });

/** Real chains, each with the controller in it, under generated tests. */
async function chains() {
  for (const name of NAMES)
    for (const method of ['plain', 'partial-scan', 'variable-selection', 'full-scan']) {
      const { measured } = await synth({ ...settingsOf(name), method, atpg: true });
      const { scannedFlipFlops, netlist, faultCoverage, efficiency, testCycles, overhead } = measured;
      console.log(
        `${name}, ${method}: ${scannedFlipFlops} of ${netlist.flipFlops} scanned, coverage ${rounded(faultCoverage)},`,
        `efficiency ${rounded(efficiency)}, ${testCycles} cycles, overhead ${rounded(overhead)}`,
      );
    }
}

/** Every set is scanned virtually in the plain gates, so that all are judged on the same faults. */
async function grades() {
  for (const name of NAMES) {
    const context = { constraints: { library: STANDARD_UNITS, units: {} }, limitReached: () => {} };
    const design = await synthesise(readBehaviour(example(name), { width: 8, warn: () => {} }), [], context);
    const problem = selectionProblem(design, statementGraph(design.machine), context);
    const { solutions, chosen } = selectIncrementally(problem);
    const out = join(scratch, name);
    const { written } = await synth({ ...settingsOf(name), method: 'plain', random: 1, out });
    const gatesWith = ({ registers }, controller) => ({
      design: written.filter((path) => /(?<!_tb)\.v$/.test(path)),
      scan: [...registers.map((index) => `${design.dataPath.registers[index].name}_reg`), ...controller],
      clock: 'clk',
      reset: { rst: 1 },
      threads: 1,
    });
    const coverages = async (sets, measure) => {
      const all = [];
      for (const set of sets) all.push((await measure(set)).faultCoverage);
      return all;
    };
    const report = async (label, sets, measure) => {
      const all = await coverages(sets, measure);
      const [byGrade, byCost] = ['grade', 'cost'].map((key) =>
        spearman(
          sets.map((set) => set[key]),
          all,
        )?.toFixed(2),
      );
      console.log(
        `${name}, ${label}: ${sets.length} sets, coverage ${rounded(Math.min(...all))} to ${rounded(Math.max(...all))},`,
        `rank correlation ${byGrade} with the grade and ${byCost} with the cost`,
      );
      const rivals = await coverages(equalSets(problem, chosen), measure);
      const own = rounded(all[sets.indexOf(chosen)]);
      console.log(`  chosen ${own}; others of its cost: ${rivals.map((each) => rounded(each)).join(', ')}`);
    };
    const spread = evenly(solutions, 7);
    await report('random', solutions, (set) => grade({ ...gatesWith(set, ['controller']), random: 1024 }));
    await report('random, controller unscanned', solutions, (set) =>
      grade({ ...gatesWith(set, []), random: 1024 }),
    );
    await report('generated', [...new Set([chosen, ...spread])], (set) =>
      atpg({ ...gatesWith(set, ['controller']), effort: 0.5 }),
    );
  }
}

/** Up to three other sets of candidates with as many flip-flops, at random. */
function equalSets({ candidates, widths, solutionOf }, chosen) {
  const [random, sets] = [new Random(1n), new Map()];
  for (let tries = 0; tries < 100 && sets.size < 3; tries++) {
    let left = chosen.cost;
    const registers = [...random.shuffled(Int32Array.from(candidates))]
      .filter((register) => widths[register] <= left && (left -= widths[register]) >= 0)
      .sort((a, b) => a - b);
    if (left === 0 && registers.join() !== chosen.registers.join())
      sets.set(registers.join(), solutionOf(registers));
  }
  return [...sets.values()];
}

await runParts({ chains, grades });
