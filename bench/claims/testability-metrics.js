// Measures the claims of docs/testability-metrics.md at 8 bits.
// node bench/claims/testability-metrics.js [lines] [units] [mergers] [boundaries]
import { fileURLToPath } from 'node:url';
import { mean, median } from 'simple-statistics';
import { Random } from '../../dist/atpg/sequential/random.js';
import { gradeDesign } from '../../dist/flows/grade.js';
import { lowerSynthesised, testFromPins } from '../../dist/flows/synth-measure.js';
import { withWorkspace } from '../../dist/flows/workspace.js';
import { groups, NO_REGISTER } from '../../dist/hls/binding.js';
import { withTestRegisters } from '../../dist/hls/data-path.js';
import { readBehaviour } from '../../dist/hls/front/read-behaviour.js';
import { evaluate, wiredBits } from '../../dist/hls/interpreter.js';
import { lifetimesOf } from '../../dist/hls/lifetimes.js';
import { selfTestOf } from '../../dist/hls/self-test.js';
import { STANDARD_UNITS } from '../../dist/hls/units.js';
import { writeRtl } from '../../dist/hls/verilog/rtl.js';
import { partitionedTest } from '../../dist/methods/integrated-bist-synthesis/boundaries/boundary-test.js';
import { leastTestable } from '../../dist/methods/integrated-bist-synthesis/boundaries/cuts.js';
import { synthesise, untestedDesign } from '../../dist/methods/synthesise.js';
import { testabilityOf } from '../../dist/testability/analysis.js';
import { spearman } from '../../dist/testability/statistics.js';
import { entropy } from '../../dist/testability/unit-metrics.js';

const WIDTH = 8;
const STATELESS = ['ex1', 'diffeq_step', 'tseng', 'ar_filter', 'dct8'];
const RULES = ['fitted', 'literal'];
const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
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

/** One call of a straight-line machine. `flip` is XORed into the result of the task `faulty`. */
function call({ states, tasks, outputs }, inputs, faulty, flip) {
  const sources = { input: inputs, task: [], value: [] };
  const read = (each) =>
    each.from === 'constant' ? each.value : wiredBits(sources[each.from][each.index], each.wiring);
  states.forEach(({ copies }, state) => {
    const writes = tasks.flatMap(({ operator, type, operands, states: own, result }, task) => {
      if (own[0] !== state) return [];
      sources.task[task] = evaluate(operator, type, ...operands.map(read)) ^ (task === faulty ? flip : 0n);
      return [[result, sources.task[task]]];
    });
    writes.push(...copies.map((copy) => [copy.value, read(copy.read)]));
    for (const [value, bits] of writes) sources.value[value] = bits;
  });
  return { results: sources.task, shown: outputs.map(({ value }) => sources.value[value]).join() };
}

async function lines() {
  const rows = [];
  for (const name of STATELESS) {
    const { machine, binding, dataPath } = await unshared(name);
    const random = new Random(1n);
    const draw = () => machine.inputs.map(({ type }) => BigInt.asUintN(type.width, BigInt(random.word())));
    const calls = Array.from({ length: 8192 }, draw).map((inputs) => ({ inputs, ...call(machine, inputs) }));
    const analyses = RULES.map((unitRule) => testabilityOf(machine, binding, { unitRule }));
    dataPath.units.forEach(({ resultWidth }, task) => {
      const counts = new Array(2 ** resultWidth).fill(0);
      for (const { results } of calls) counts[Number(results[task])]++;
      const flipped = (inputs, turn) => call(machine, inputs, task, 1n << BigInt(turn % resultWidth)).shown;
      const seen = calls
        .slice(0, 256)
        .map(({ inputs, shown }, turn) => Number(flipped(inputs, turn) !== shown));
      const register = binding.registerOf[machine.tasks[task].result];
      // A register that also holds an input has the input's CC, not the result's.
      if (dataPath.registers[register].input.sources.length > 1) return;
      const predicted = analyses.map((analysis) => analysis.register(register));
      rows.push({ predicted, cc: entropy(counts) / resultWidth, co: mean(seen) });
    });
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

/** By seed and unit, the clock that first detects each of its faults, under calls made one after another. */
function detections(design, clocks) {
  return withWorkspace(async (stash) => {
    const rtl = writeRtl(design);
    const gates = await lowerSynthesised(rtl, '', {}, stash);
    const runs = [];
    for (const seed of SEEDS) {
      const stimulus = { random: clocks, seed, reset: { rst: 1 }, hold: { start: 1 } };
      const result = await gradeDesign(gates, { ...stimulus, clock: 'clk', threads: 1 });
      const byUnit = rtl.units.map(() => []);
      for (const { site, pattern } of result.verdicts())
        byUnit[rtl.units.indexOf(site.split('/')[0])]?.push(pattern ?? Infinity);
      runs.push(byUnit);
    }
    return runs;
  });
}

const coverage = (times, clocks) => (100 * times.filter((time) => time <= clocks).length) / times.length;

/** The most operations on a path through a task. */
function depthOf({ tasks }, task) {
  const feeds = (a, b) =>
    tasks[a].states[0] < tasks[b].states[0] &&
    tasks[b].operands.some(({ from, index }) => from === 'value' && index === tasks[a].result);
  const longest = (from, isNext) =>
    Math.max(0, ...[...tasks.keys()].map((other) => (isNext(from, other) ? 1 + longest(other, isNext) : 0)));
  return 1 + longest(task, feeds) + longest(task, (a, b) => feeds(b, a));
}

async function units() {
  const rows = [];
  for (const name of STATELESS) {
    const design = await unshared(name);
    const { machine, binding, dataPath } = design;
    const clocks = SHORT * machine.states.length;
    const runs = await detections(design, 8 * clocks);
    const analyses = RULES.map((unitRule) => testabilityOf(machine, binding, { unitRule }));
    dataPath.units.forEach(({ type }, unit) => {
      const times = runs.flatMap((run) => run[unit]);
      if (!times.some(Number.isFinite)) return;
      rows.push({
        name,
        type: type.name,
        metrics: analyses.map((analysis) => analysis.unit(unit)),
        depth: depthOf(machine, unit),
        coverage: coverage(times, clocks),
        first: mean(runs.map((run) => Math.min(8 * clocks, ...run[unit]))),
        typical: median(times.filter(Number.isFinite)),
      });
    });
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
      const row = { analyses, coverage: coverage((await detections(design, clocks)).flat(2), clocks) };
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
