// Measures the claims of docs/testability-metrics.md at 8 bits.
// node bench/claims/testability-metrics.js [lines] [units] [mergers] [boundaries]
import { fileURLToPath } from 'node:url';
import { chunk, mean, median } from 'simple-statistics';
import { Random } from '../../dist/stimulus/xorshift.js';
import { lowerSynthesised, testFromPins } from '../../dist/flows/synth-measure.js';
import { coverageAfter } from '../../dist/flows/validate/detections.js';
import { unitsInUse } from '../../dist/flows/validate/unit-probes.js';
import { withWorkspace } from '../../dist/flows/workspace.js';
import { groups, NO_REGISTER } from '../../dist/hls/binding.js';
import { withTestRegisters } from '../../dist/hls/data-path.js';
import { readBehaviour } from '../../dist/hls/front/read-behaviour.js';
import { lifetimesOf } from '../../dist/hls/lifetimes.js';
import { selfTestOf } from '../../dist/hls/self-test.js';
import { STANDARD_UNITS } from '../../dist/hls/units.js';
import { writeRtl } from '../../dist/hls/verilog/rtl.js';
import { partitionedTest } from '../../dist/methods/integrated-bist-synthesis/boundaries/boundary-test.js';
import { leastTestable } from '../../dist/methods/integrated-bist-synthesis/boundaries/cuts.js';
import { synthesise, untestedDesign } from '../../dist/methods/synthesise.js';
import { testabilityOf } from '../../dist/testability/analysis.js';
import { resultMetrics, taskFlows } from '../../dist/testability/operation-flow.js';
import { statementGraph } from '../../dist/testability/statements/graph.js';
import { spearman } from '../../dist/testability/statistics.js';
import { measureWords } from '../../dist/testability/word-measures.js';

const WIDTH = 8;
const STATELESS = ['ex1', 'diffeq_step', 'tseng', 'ar_filter', 'dct8'];
const RULES = ['fitted', 'literal'];
const SEEDS = 8;
/** A short test has this many clocks for each state of the controller. */
const SHORT = 8;
const context = { constraints: { library: STANDARD_UNITS, units: {} }, limitReached: () => {} };

const rho = (rows, x, y) => spearman(rows.map(x), rows.map(y))?.toFixed(2) ?? 'none';
const meanError = (rows, x, y) => mean(rows.map((row) => Math.abs(x(row) - y(row)))).toFixed(3);

function plainDesign(name) {
  const path = fileURLToPath(new URL(`../../testbenches/behaviours/${name}.ts`, import.meta.url));
  return synthesise(readBehaviour(path, { width: WIDTH, warn: () => {} }), [], context);
}

/** Numbers units and registers with no gaps. */
function bound({ behaviour, machine }, unitKeys, registerKeys) {
  const [unitOf, registerOf] = [unitKeys, registerKeys].map((keys) => {
    const distinct = [...new Set(keys)].filter((key) => key !== NO_REGISTER);
    return keys.map((key) => distinct.indexOf(key));
  });
  const binding = { unitOf, registerOf, swapped: unitOf.map(() => false) };
  const design = untestedDesign(behaviour, context, machine, binding);
  return {
    ...design,
    test: { roles: design.dataPath.registers.map(() => 'plain'), sessions: [], untested: [] },
  };
}

async function unshared(name) {
  const design = await plainDesign(name);
  const registers = design.binding.registerOf.map((register, value) => (register < 0 ? register : value));
  return bound(design, [...design.machine.tasks.keys()], registers);
}

async function lines() {
  const rows = [];
  for (const name of STATELESS) {
    const { machine } = await plainDesign(name);
    const analyses = RULES.map((unitRule) => resultMetrics(machine, { unitRule }));
    measureWords(machine, 1n).tasks.forEach(({ entropy, propagation }, task) =>
      rows.push({ predicted: analyses.map((own) => own[task]), cc: entropy, co: propagation }),
    );
  }
  RULES.forEach((rule, at) => {
    for (const metric of ['cc', 'co']) {
      const pair = [(row) => row.predicted[at][metric], (row) => row[metric]];
      console.log(
        `${rule} ${metric}: ${rows.length} results, rho ${rho(rows, ...pair)}, mean error ${meanError(rows, ...pair)}`,
      );
    }
  });
}

function detections(design, patterns) {
  return withWorkspace(async (stash) => {
    const rtl = writeRtl(design);
    const gates = await lowerSynthesised(rtl, '', {}, stash);
    return unitsInUse({ rtl, gates }, { patterns, seeds: SEEDS }, { threads: 1 });
  });
}

async function units() {
  const rows = [];
  for (const name of STATELESS) {
    const design = await unshared(name);
    const { machine, binding, dataPath } = design;
    const clocks = SHORT * machine.states.length;
    const used = await detections(design, 8 * clocks);
    const analyses = RULES.map((unitRule) => testabilityOf(machine, binding, { unitRule }));
    const flows = taskFlows(statementGraph(machine));
    for (const { unit, firsts } of used.filter((each) => each.firsts.some(Number.isFinite))) {
      rows.push({
        name,
        type: dataPath.units[unit].type.name,
        metrics: analyses.map((analysis) => analysis.unit(unit)),
        depth: flows[unit].depth + flows[unit].height - 1,
        coverage: coverageAfter(firsts, clocks),
        first: mean(chunk(firsts, firsts.length / SEEDS).map((run) => Math.min(8 * clocks, ...run))),
        typical: median(firsts.filter(Number.isFinite)),
      });
    }
  }
  const covered = (row) => row.coverage;
  for (const type of ['add', 'sub', 'mul']) {
    const own = rows.filter((row) => row.type === type);
    const byRule = RULES.map((rule, at) => {
      return `${rule} ${rho(own, ({ metrics }) => metrics[at].cc * metrics[at].co, covered)}`;
    });
    console.log(
      `${type}: ${own.length} units, rho of CC·CO ${byRule.join(', ')}, of depth ${rho(own, (row) => -row.depth, covered)}`,
    );
  }
  const clocks = ({ metrics: [{ sc, so }] }) => sc + so;
  for (const name of [...STATELESS, 'all']) {
    const own = rows.filter((row) => name === 'all' || row.name === name);
    const [first, typical] = ['first', 'typical'].map((key) => rho(own, clocks, (row) => row[key]));
    console.log(
      `${name}: ${own.length} units, rho of SC+SO with first detection ${first}, with the median ${typical}`,
    );
  }
}

/** The pairs of units or registers that the schedule lets merge. */
function legalMergers({ machine, binding, dataPath }) {
  const { conflicts } = lifetimesOf(machine);
  const pairs = (kind, members, clash) =>
    members.flatMap((own, a) =>
      members.flatMap((others, b) =>
        a < b && own.every((x) => others.every((y) => !clash(x, y, a, b))) ? [{ kind, a, b }] : [],
      ),
    );
  const unitsClash = (x, y, a, b) =>
    dataPath.units[a].type !== dataPath.units[b].type ||
    machine.tasks[x].states[0] === machine.tasks[y].states[0];
  return [
    ...pairs('unit', groups(binding.unitOf), unitsClash),
    ...pairs('register', groups(binding.registerOf), (x, y) => conflicts[x].has(y)),
  ];
}

async function mergers() {
  const FORMS = ['product', 'literal'];
  const steps = [];
  for (const name of ['ex1', 'diffeq_step', 'tseng']) {
    const random = new Random(1n);
    const rows = [];
    for (let design = await unshared(name); rows.length < 8;) {
      const { machine, binding } = design;
      const clocks = SHORT * machine.states.length;
      const analyses = FORMS.map((indicator) => testabilityOf(machine, binding, { indicator }));
      const row = {
        analyses,
        coverage: coverageAfter((await detections(design, clocks)).flatMap(({ firsts }) => firsts)),
      };
      const last = rows.at(-1);
      if (last) steps.push({ predicted: last.predicted, gain: row.coverage - last.coverage });
      rows.push(row);
      const legal = legalMergers(design);
      if (legal.length === 0) break;
      const { kind, a, b } = random.pick(legal);
      row.predicted = analyses.map((analysis) => analysis[`${kind}Merger`](a, b));
      const merged = (numbers, own) => numbers.map((number) => (kind === own && number === b ? a : number));
      design = bound(design, merged(binding.unitOf, 'unit'), merged(binding.registerOf, 'register'));
    }
    const byForm = FORMS.map((form, at) => {
      return `${form} ${rho(
        rows,
        ({ analyses }) => -analyses[at].indicator,
        (row) => row.coverage,
      )}`;
    });
    console.log(`${name}: ${rows.length} designs, rho of -T with the units' coverage: ${byForm.join(', ')}`);
  }
  FORMS.forEach((form, at) => {
    const moved = steps.filter(({ predicted, gain }) => Math.abs(predicted[at]) > 1e-9 && gain !== 0);
    const right = moved.filter(({ predicted, gain }) => predicted[at] * gain < 0).length;
    console.log(
      `${form} ITM: the right sign in ${right} of the ${moved.length} of ${steps.length} mergers that move both`,
    );
  });
}

/** The units' coverage under a short self-test, with no partition split, so that the chosen boundaries are the only ones. */
function partitionedCoverage(plain, chosen) {
  const test = partitionedTest(plain, chosen, { splits: false, isParallel: true });
  const design = { ...plain, test, dataPath: withTestRegisters(plain.dataPath, test.addedRegisters) };
  const rtl = writeRtl(design, selfTestOf(design, 16));
  return withWorkspace(async (stash) => {
    const gates = await lowerSynthesised(rtl, '', {}, stash);
    const { modules } = await testFromPins(gates, rtl, { threads: 1 }, stash);
    const own = modules.filter(({ path }) => rtl.units.includes(path));
    const sum = (key) => own.reduce((total, { faults }) => total + faults[key], 0);
    return ((100 * sum('detected')) / sum('total')).toFixed(1);
  });
}

async function boundaries() {
  const cases = [unshared, plainDesign].flatMap((make) =>
    ['diffeq_step', 'tseng', 'ar_filter'].map((name) => [make, name]),
  );
  for (const [make, name] of cases) {
    const design = await make(name);
    const order = leastTestable(
      testabilityOf(design.machine, design.binding),
      design.dataPath.registers.length,
    );
    const count = Math.ceil(order.length / 4);
    const random = new Random(1n);
    const drawn = [1, 2, 3].map(() => [...random.shuffled(Int32Array.from(order))]);
    const found = [];
    for (const each of [order, ...drawn]) found.push(await partitionedCoverage(design, each.slice(0, count)));
    console.log(
      `${name}, ${make === unshared ? 'unshared' : 'bound'}: the worst ${count} registers ${found[0]}%, random ones ${found.slice(1).join('%, ')}%`,
    );
  }
}

const CLAIMS = { lines, units, mergers, boundaries };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CLAIMS))
  await CLAIMS[name]();
