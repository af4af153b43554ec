import { FREE } from '../../src/atpg/generator.js';
import { injectionsOf } from '../../src/faults/injections.js';
import { setUpTest } from '../../src/flows/test-setup.js';
import { flipFlopsOf } from '../../src/netlist/netlist.js';
import { simulate } from '../../src/sim/simulate.js';
import { BLOCK_PATTERNS, setValue, valueAt } from '../../src/stimulus/block.js';
import { randomNetlist, randomVectors, seeded } from './random-netlist.js';

/** Every way to fill a cube. */
export const fillsOf = (cube) =>
  [...cube].reduce(
    (rows, value) => rows.flatMap((row) => (value === FREE ? [0, 1] : [value]).map((each) => [...row, each])),
    [[]],
  );

export function stimulusOf(vectors) {
  let position = 0;
  return {
    read(block) {
      const rows = vectors.slice(position, position + BLOCK_PATTERNS);
      Object.assign(block, {
        first: position,
        count: rows.length,
        hasUnknown: rows.some((row) => row.includes(2)),
      });
      block.inputs.unknown.fill(0);
      rows.forEach((row, pattern) =>
        row.forEach((value, column) => setValue(block.inputs, column, pattern, value)),
      );
      position += rows.length;
    },
    estimateLength: () => vectors.length,
    close() {},
  };
}

/** A random netlist, scanned as asked, with a start value and vectors. */
export function randomCase({ seed, gates, flipFlops, cells, scan, patterns, unknownShare }) {
  const random = seeded(seed + 1);
  const netlist = randomNetlist(seed, { gates, flipFlops, cells });
  const some = flipFlopsOf(netlist)
    .filter(() => random.chance(0.5))
    .map((cell) => netlist.cellNames[cell]);
  const setup = setUpTest(netlist, {
    scan: scan === 'partial' ? some : scan,
    init: random.pick(['x', '0', '1']),
  });
  return { setup, vectors: randomVectors(seed + 2, setup.columns.inputs.length, patterns, unknownShare) };
}

/** Each injected fault's verdict, in the oracle's words, and the fault-free responses. */
export async function run({ setup, vectors }, faults, options) {
  const injections = injectionsOf(setup.expansion, faults);
  const job = { circuit: setup.expansion.circuit, injections, initial: setup.initial };
  const responses = [];
  const simulation = await simulate(job, stimulusOf(vectors), {
    threads: 1,
    alwaysRunGood: true,
    onGoodRun(_, good, count) {
      for (let pattern = 0; pattern < count; pattern++) {
        responses.push(setup.columns.outputs.map((_, column) => valueAt(good.responses, column, pattern)));
      }
    },
    ...options,
  });
  const { firstDetected, possiblyDetected } = simulation;
  const verdicts = [...firstDetected].map((first, fault) =>
    first ? `DS ${first}` : possiblyDetected[fault] ? 'PT' : 'ND',
  );
  return { simulation, verdicts, responses };
}

/** By fault, whether the reference engine finds that any of the vectors detects it. */
export async function detected(setup, faults, vectors) {
  const { verdicts } = await run({ setup, vectors }, faults, { engine: 'reference', alwaysRunGood: false });
  return verdicts.map((verdict) => verdict.startsWith('DS'));
}
