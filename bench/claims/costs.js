// Measures what --costs model changes, at 8 bits. Usage: node bench/claims/costs.js [changed] [measured]
import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { mean } from 'simple-statistics';
import { estimatorFor } from '../../dist/flows/synth-estimate.js';
import { constraintsOf } from '../../dist/flows/synth-options.js';
import { readBehaviour } from '../../dist/hls/front/read-behaviour.js';
import { selfTestOf } from '../../dist/hls/self-test.js';
import { writeRtl } from '../../dist/hls/verilog/rtl.js';
import { synth } from '../../dist/index.js';
import { synthesise } from '../../dist/methods/synthesise.js';
import { methodNamed, METHODS } from '../../dist/methods/table.js';
import { example, rounded, runParts } from './support.js';

const WIDTH = 8;
const SMALL = ['ex1', 'tseng', 'diffeq_step', 'iir4', 'fir'];
const EXAMPLES = readdirSync(dirname(example('fir')))
  .map((file) => file.replace('.ts', ''))
  .filter((name) => !['types.d', 'dct32'].includes(name));
const NAMES = METHODS.map(({ name }) => name);

/** Of these behaviours, those that the method takes, and those whose RTL the model changes. */
async function compare(method, names) {
  const [own, taken, changed] = [methodNamed(method), [], []];
  for (const name of names) {
    const behaviour = readBehaviour(example(name), { width: WIDTH, warn: () => {} });
    if (behaviour.blocks.length > 1 && own.straightLineOnly) continue;
    const rtlUnder = async (costs) => {
      const context = {
        constraints: constraintsOf({}),
        costs: estimatorFor({ costs }).costs,
        limitReached() {},
      };
      const design = await synthesise(behaviour, [own], context);
      return writeRtl(design, selfTestOf(design)).files;
    };
    taken.push(name);
    if (!isDeepStrictEqual(await rtlUnder('paper'), await rtlUnder('model'))) changed.push(name);
  }
  return { taken, changed };
}

async function changed() {
  const rows = [];
  for (const method of NAMES) {
    const { taken, changed } = await compare(method, EXAMPLES);
    rows.push({ method, changed: changed.length, of: taken.length });
  }
  console.table(rows);
}

async function measured() {
  const [rows, areas, coverages] = [[], [], []];
  for (const method of NAMES) {
    for (const name of (await compare(method, SMALL)).changed) {
      const under = async (costs) =>
        (await synth({ behaviour: example(name), method, width: WIDTH, costs, threads: 1 })).measured;
      const [paper, model] = [await under('paper'), await under('model')];
      const both = (read) => `${read(paper)} / ${read(model)}`;
      areas.push(100 * (model.area / paper.area - 1));
      coverages.push(model.faultCoverage - paper.faultCoverage);
      rows.push({
        method,
        name,
        area: both(({ area }) => Math.round(area)),
        percent: rounded(areas.at(-1)),
        coverage: both(({ faultCoverage }) => rounded(faultCoverage)),
        units: both(({ parts }) => rounded(parts.units.faultCoverage)),
        cycles: both(({ testCycles }) => testCycles ?? '-'),
      });
    }
  }
  console.table(rows);
  for (const [what, changes] of Object.entries({ 'area, %': areas, 'coverage, points': coverages })) {
    const count = (sign) => changes.filter((change) => Math.sign(rounded(change)) === sign).length;
    console.log(`${what}: ${count(-1)} fall, ${count(1)} rise, by a mean of ${rounded(mean(changes), 2)}`);
  }
}

await runParts({ changed, measured });
