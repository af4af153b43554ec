// Measures designs with and without identity operations. Usage: node bench/claims/identity-insertion.js [PART...]
import { sampleCorrelation, sum } from 'simple-statistics';
import { readBehaviour } from '../../dist/hls/front/read-behaviour.js';
import { STANDARD_UNITS } from '../../dist/hls/units.js';
import { synth } from '../../dist/index.js';
import { Candidates, roomOf } from '../../dist/methods/identity-insertion/candidates.js';
import { identityInsertion } from '../../dist/methods/identity-insertion/identity-insertion.js';
import { pathCounts, patternCost } from '../../dist/methods/identity-insertion/patterns.js';
import { keepsLimits } from '../../dist/methods/capacity.js';
import { synthesise } from '../../dist/methods/synthesise.js';
import { heardBy, loopsLeft } from '../../dist/testability/register-graph.js';
import { example, rounded, runParts } from './support.js';

const NAMES = ['ar_filter', 'dct8', 'diffeq', 'ewf', 'fir', 'iir4', 'iir_cascade', 'tseng'];
const MODELS = ['single', 'single-port-files', 'multi-port-files'];

/** The paper's range of one to three ALUs and one or two multipliers. */
const RESOURCES = [
  { add: 1, sub: 1, mul: 1 },
  { add: 2, sub: 2, mul: 1 },
  { add: 2, sub: 2, mul: 2 },
  { add: 3, sub: 3, mul: 2 },
];
const NO_IDENTITIES = { 'alignment-syntheses': 0 };

const read = (name) => readBehaviour(example(name), { width: 8, warn: () => {} });
const label = ({ name, units }) => `${name} ${units.add}/${units.mul}`;

async function run(behaviour, units, options) {
  const context = { constraints: { library: STANDARD_UNITS, units }, options, limitReached: () => {} };
  const design = await synthesise(behaviour, [identityInsertion], context);
  return { design, context, ...identityInsertion.figures(design, context), ...design.test.findings.figures };
}

/** Each behaviour under each set of resources, unless it gets the same units as under a smaller set. */
async function distinctCases() {
  const cases = new Map();
  for (const name of NAMES) {
    for (const units of RESOURCES) {
      const { design } = await run(read(name), units, { ...NO_IDENTITIES, 'alignment-annealing': 0 });
      const key = [name, ...design.dataPath.units.map((unit) => unit.name).sort()].join();
      if (!cases.has(key)) cases.set(key, { name, units });
    }
  }
  return [...cases.values()];
}

const CASES = await distinctCases();

/** The control spends the syntheses that the alignments took on the original, with other seeds, and keeps the best. */
async function controlFor({ connectionsBefore, alignmentsTried }, { name, units }, options) {
  let best = { connections: connectionsBefore, options: { ...options, ...NO_IDENTITIES } };
  for (let seed = 2; seed <= 1 + alignmentsTried; seed++) {
    const reseeded = { ...best.options, 'alignment-seed': seed };
    const { connections } = await run(read(name), units, reseeded);
    if (connections < best.connections) best = { connections, options: reseeded };
  }
  return best;
}

/** The paper's Table 2, beside the control. */
async function connections(models, effort) {
  const rows = [];
  for (const model of models) {
    const options = { 'alignment-registers': model, 'alignment-annealing': effort };
    const runs = [];
    for (const each of CASES) {
      const behaviour = read(each.name);
      const own = await run(behaviour, each.units, options);
      const control = (await controlFor(own, each, options)).connections;
      const unannealed = { ...options, ...NO_IDENTITIES, 'alignment-annealing': 0 };
      const start = (await run(behaviour, each.units, unannealed)).connections;
      const tries = own.design.test.findings.tables[0].rows.slice(1).map((row) => row[1]);
      runs.push({ ...own, control, start, tries });
      if (tries.length > 0)
        console.log(
          `${model}, ${label(each)}: ${own.connectionsBefore} to ${own.connections}, control ${control}`,
        );
    }
    const total = (key) => sum(runs.map((each) => each[key]));
    const count = (test) => runs.filter(test).length;
    const tries = runs.flatMap((each) => each.tries);
    rows.push({
      model,
      cases: runs.length,
      tried: count(({ alignmentsTried }) => alignmentsTried > 0),
      improved: count(({ alignmentsKept }) => alignmentsKept > 0),
      beatControl: count(({ connections, control }) => connections < control),
      unannealed: total('start'),
      connections: `${total('connectionsBefore')} to ${total('connections')}`,
      control: total('control'),
      excess: `${total('excessConnectionsBefore')} to ${total('excessConnections')}`,
      kept: tries.length,
      keptAtOnce: tries.filter((each) => each === 1).length,
      triesToKeep: sum(tries),
      syntheses: total('alignmentsTried'),
    });
  }
  console.table(rows);
}

/** Least squares with no constant term, as in the paper, by Gauss-Jordan elimination on the normal equations. */
function fitted(points) {
  const rows = [0, 1, 2].map((i) => [0, 1, 2, 3].map((j) => sum(points.map((point) => point[i] * point[j]))));
  rows.forEach((pivot, at) => {
    for (const row of rows.filter((each) => each !== pivot)) {
      const factor = row[at] / pivot[at];
      pivot.forEach((cell, column) => (row[column] -= factor * cell));
    }
  });
  return rows.map((row, at) => row[3] / row[at]);
}

/** A point is f(2), f(3), f(4), the connections and the cost. */
function fitOf(points) {
  const weights = fitted(points);
  const correlation = (estimate) =>
    rounded(
      sampleCorrelation(
        points.map(estimate),
        points.map((point) => point[3]),
      ),
      2,
    );
  return {
    points: points.length,
    weights: weights.map((each) => rounded(each, 2)).join(' : '),
    paperCorrelation: correlation((point) => point[4]),
    refitCorrelation: correlation((point) => sum(weights.map((weight, at) => weight * point[at]))),
  };
}

/** Across designs, as the paper fits it; and over the changes that one design's alignments make, as the method uses it. */
async function fit() {
  const rows = [];
  for (const model of MODELS) {
    const options = { 'alignment-registers': model, ...NO_IDENTITIES };
    const [designs, changes] = [[], []];
    for (const { name, units } of CASES) {
      const pointOf = ({ design: { behaviour }, connections }) => [
        ...pathCounts(behaviour, STANDARD_UNITS),
        connections,
        patternCost(behaviour, STANDARD_UNITS),
      ];
      const behaviour = read(name);
      const original = await run(behaviour, units, options);
      const before = pointOf(original);
      designs.push(before);
      const candidates = [];
      const room = await roomOf(behaviour, original.design, original.context);
      for await (const candidate of new Candidates(room, original.context).of(behaviour))
        candidates.push(candidate);
      // At most 16, spread over the range of costs.
      for (const candidate of candidates.filter(
        (_, index) => index % Math.ceil(candidates.length / 16) === 0,
      )) {
        const own = await run(candidate.behaviour, units, options);
        if (keepsLimits(own.design, original.design))
          changes.push(pointOf(own).map((each, at) => each - before[at]));
      }
    }
    rows.push({ model, over: 'designs', ...fitOf(designs) }, { model, over: 'changes', ...fitOf(changes) });
  }
  console.table(rows);
}

function selfAdjacent({ units, registers }) {
  const feeds = (register, unit) =>
    units[unit].ports.some((port) => heardBy(port, 'register').includes(register));
  return registers.filter(({ input }, register) =>
    heardBy(input, 'unit').some((unit) => feeds(register, unit)),
  ).length;
}

/** Every case that keeps an identity, without and with it, and then its control if that is asked for. */
async function gates(model, { hasControl, ...stimulus }) {
  const rows = [];
  for (const each of CASES) {
    const { name, units } = each;
    const chosen = { 'alignment-registers': model };
    const own = await run(read(name), units, chosen);
    if (own.alignmentsKept === 0) continue;
    const controls = hasControl ? [(await controlFor(own, each, chosen)).options] : [];
    for (const option of [{ ...chosen, ...NO_IDENTITIES }, chosen, ...controls]) {
      const settings = {
        behaviour: example(name),
        method: 'identity-insertion',
        width: 8,
        units,
        option,
        threads: 1,
      };
      const { figures, measured, registers, multiplexerInputs, callsChecked } = await synth({
        ...settings,
        ...stimulus,
      });
      const { dataPath } = (await run(read(name), units, option)).design;
      rows.push({
        case: label(each),
        identities: figures.alignmentIdentities,
        connections: figures.connections,
        muxInputs: multiplexerInputs,
        registers: registers.length,
        area: Math.round(measured.area),
        overPlain: rounded(measured.overhead),
        faults: measured.faults.total,
        undetectable: measured.faults.undetectable,
        coverage: rounded(measured.faultCoverage),
        selfAdjacent: selfAdjacent(dataPath),
        onLoops: loopsLeft(dataPath, []).flat().length,
        calls: callsChecked,
      });
    }
  }
  console.table(rows);
}

await runParts({
  connections: () => connections(MODELS, 1),
  thorough: () => connections(['single'], 5),
  fit,
  gates: () => gates('single', { random: 4096, hasControl: true }),
  generated: () => gates('single', { atpg: true }),
  async files() {
    for (const model of MODELS.slice(1)) await gates(model, { random: 4096 });
  },
});
