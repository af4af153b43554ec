// Measures designs with and without identity operations. Usage: node bench/claims/redundant-computations.js [NAME...]
import { fileURLToPath } from 'node:url';
import { sampleRankCorrelation } from 'simple-statistics';
import { readBehaviour } from '../../dist/hls/front/read-behaviour.js';
import { STANDARD_UNITS } from '../../dist/hls/units.js';
import { synth } from '../../dist/index.js';
import { bottlenecksOf } from '../../dist/methods/redundant-computations/candidates.js';
import { timedGraphOf } from '../../dist/methods/redundant-computations/register-estimate.js';
import { synthesise } from '../../dist/methods/synthesise.js';
import { methodNamed } from '../../dist/methods/table.js';

const names = process.argv.length > 2 ? process.argv.slice(2) : ['diffeq_step', 'diffeq', 'fir', 'ewf'];
const rounded = (value) => Math.round(10 * value) / 10;
const rows = [];

/** Over the pairs of operations, between R(N) and the test registers that their two units end up with. */
async function correlationOf(path) {
  const behaviour = readBehaviour(path, { width: 8, warn: () => {} });
  const context = { constraints: { library: STANDARD_UNITS, units: {} }, limitReached: () => {} };
  const { machine, binding, test } = await synthesise(behaviour, [methodNamed('bist-resources')], context);
  const registersOf = (name) => {
    const unit = binding.unitOf[machine.tasks.findIndex((task) => task.name === name)];
    const { left, right, signature } = test.sessions.flat().find((each) => each.unit === unit);
    return [left, right, signature];
  };
  const pairs = behaviour.blocks.flatMap(({ operations }, block) => {
    const graph = timedGraphOf(behaviour, block, STANDARD_UNITS, machine.blockSteps[block]);
    return bottlenecksOf({ block, graph, originals: [...operations.keys()] }, Infinity).map(
      ({ pair, estimate }) => ({
        estimate,
        registers: new Set(pair.flatMap((operation) => registersOf(operations[operation].name))).size,
      }),
    );
  });
  const [estimates, registers] = ['estimate', 'registers'].map((key) => pairs.map((pair) => pair[key]));
  if (new Set(registers).size === 1) return `all ${pairs.length} pairs have ${registers[0]} test registers`;
  return `rank correlation ${sampleRankCorrelation(estimates, registers).toFixed(2)} over ${pairs.length} pairs`;
}

for (const name of names) {
  const behaviour = fileURLToPath(new URL(`../../testbenches/behaviours/${name}.ts`, import.meta.url));
  for (const option of [{ 'identity-limit': 0 }, {}]) {
    const settings = { behaviour, method: 'redundant-computations', width: 8, option, threads: 1 };
    const { figures, measured, callsChecked, units } = await synth(settings);
    const { faults, faultCoverage } = measured.parts.multiplexers;
    rows.push({
      name,
      identities: `${figures.type1Identities} + ${figures.type2Identities}`,
      bistArea: figures.bistArea,
      area: Math.round(measured.area),
      cycles: measured.testCycles,
      units: rounded(measured.parts.units.faultCoverage),
      worstShortfall: rounded(Math.max(...units.map((unit) => unit.test.alone - unit.faultCoverage))),
      muxFaults: faults.total,
      muxUndetectable: faults.undetectable,
      muxCoverage: rounded(faultCoverage),
      whole: rounded(measured.faultCoverage),
      calls: callsChecked,
    });
  }
  console.log(`${name}: ${await correlationOf(behaviour)}`);
}
console.table(rows);
