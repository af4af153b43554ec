// The probes of a row's units: in normal use, and cut out.
import { mean, median, quantile, sum } from 'simple-statistics';
import { groups } from '../../hls/binding.js';
import type { SynthesisedDesign } from '../../hls/design.js';
import { straddles } from '../../hls/machine.js';
import { assumedLength } from '../../methods/compatibility-classes/costs.js';
import { levelsOf } from '../../methods/nonscan-dft/levels.js';
import { unitGraphOf } from '../../methods/nonscan-dft/unit-graph.js';
import { connect } from '../../netlist/connectivity.js';
import { cutOut } from '../../netlist/cut-out.js';
import { testabilityOf } from '../../testability/analysis.js';
import { costsOf } from '../../testability/model/components.js';
import { readModel } from '../../testability/model/model-file.js';
import { DEFAULT_MODEL } from '../../testability/model/model.js';
import { taskFlows } from '../../testability/operation-flow.js';
import { statementGraph } from '../../testability/statements/graph.js';
import { SymbolicAnalysis } from '../../testability/symbolic/analysis.js';
import { testGraphOf } from '../../testability/symbolic/test-graph.js';
import { pointsAtPorts } from '../../testability/symbolic/test-points.js';
import type { Built } from '../unit-coverage.js';
import { cellsIn, coverageAfter, detectionsOf, type RandomTest, shortLength } from './detections.js';
import { keyOf } from './key.js';
import type { Observation, Probed } from './observations.js';

const [SEEDS, SEEDS_ALONE] = [3, 8];
const LONG_TEST = 1024;
/** A unit needs the patterns that are expected to find this share of what the long test does. */
const NEEDED_SHARE = 0.99;
/** In adder tests, as the paper of `compatibility-classes` assumes. */
const MULTIPLIER_LENGTH = 4;

/** How a unit fares under calls made one after another with random inputs, with every test pin at 0. */
export interface UnitInUse {
  unit: number;
  /** For each fault and seed, the clock of its first detection, or infinity. */
  firsts: number[];
}

/** A unit that lowering leaves no gates is left out. */
export async function unitsInUse(
  { rtl, gates }: Built,
  length: Pick<RandomTest, 'patterns' | 'seeds'>,
  settings: Parameters<typeof detectionsOf>[2],
): Promise<UnitInUse[]> {
  const pins = rtl.ports.filter(({ name, direction }) => direction === 'input' && name.startsWith('test_'));
  const hold = { ...Object.fromEntries(pins.map(({ name }) => [name, 0])), start: 1 };
  const test = { ...length, instances: rtl.units, hold, clock: 'clk' };
  const found = await detectionsOf(gates.netlist, { ...test, reset: { rst: 1 } }, settings);
  return rtl.units
    .map((path, unit) => ({ unit, firsts: found.pooled(path) }))
    .filter(({ firsts }) => firsts.length > 0);
}

export async function probeFunctional({ result, built, settings, skip }: Probed): Promise<Observation[]> {
  const { design } = built;
  const { machine, binding, dataPath } = design;
  if (machine.tasks.some(({ states }) => straddles(states))) {
    skip('an operation goes on into the next call');
    return [];
  }
  const patterns = shortLength(machine);
  const used = await unitsInUse(built, { patterns, seeds: SEEDS }, settings);
  if (used.length === 0) return [];
  // Test hardware is idle here, so designs that differ only in that are one.
  const key = keyOf(machine, binding.unitOf, binding.registerOf, binding.swapped);
  const testability = testabilityOf(machine, binding);
  const flows = taskFlows(statementGraph(machine));
  const levels = levelsOf(unitGraphOf(withoutTest(design)));
  const symbolic = new SymbolicAnalysis(testGraphOf(design), pointsAtPorts(design));
  const tasksOf = groups(binding.unitOf);

  const units = used.map(({ unit, firsts }): Observation => {
    const { name, type, width } = dataPath.units[unit];
    const { cc, co, sc, so } = testability.unit(unit);
    const own = tasksOf[unit].map((task) => flows[task]);
    const coverage = coverageAfter(firsts);
    return {
      subject: 'unit',
      name,
      key: `${key} ${unit}`,
      kind: `${type.name} ${width}`,
      test: { patterns, coverage },
      estimates: {
        ...{ cc, co, sc, so, ccTimesCo: cc * co, scPlusSo: sc + so },
        randomness: mean(own.map(({ randomnessIn }) => randomnessIn)),
        transparency: mean(own.map(({ transparencyOut }) => transparencyOut)),
        unitLevel: levels.control[unit].level + levels.observation[unit].level,
        symbolic: Number(tasksOf[unit].some((task) => symbolic.isTestable(task))),
      },
      quantities: {
        unitCoverage: coverage,
        // Where half its faults escape, the median is only known to lie beyond the test's end.
        firstDetection: median(firsts.map((first) => Math.min(first, patterns + 1))),
        operations: own.length,
        pathLength: Math.max(...own.map(({ depth, height }) => depth + height - 1)),
      },
    };
  });
  if (symbolic.limited) {
    skip('its search stopped at its limit, so the units that it did not accept are left out', 'symbolic');
    for (const { estimates } of units) estimates.symbolic ||= undefined;
  }
  const coverage = coverageAfter(used.flatMap(({ firsts }) => firsts));
  const whole: Observation = {
    subject: 'dataPath',
    key,
    test: { patterns, coverage },
    estimates: { indicator: testability.indicator },
    quantities: { unitsCoverage: coverage, multiplexerInputs: result.multiplexerInputs },
  };
  return [whole, ...units];
}

function withoutTest(design: SynthesisedDesign): SynthesisedDesign {
  return { ...design, test: { roles: design.test.roles.map(() => 'plain'), sessions: [], untested: [] } };
}

/** The units of a self-test, each with its own gates cut out. Those that do the same to as many bits are one sample. */
export async function probeLengths({ built, settings }: Probed): Promise<Observation[]> {
  const { design, rtl, gates } = built;
  const { dataPath, test } = design;
  const tested = [...new Set(test.sessions.flat().map(({ unit }) => unit))];
  if (tested.length === 0) return [];
  const netlist = cutOut(
    connect(gates.netlist),
    tested.map((unit) => rtl.units[unit]),
  );
  if (netlist.cellNames.length === 0) return [];
  const alone = await detectionsOf(netlist, { patterns: LONG_TEST, seeds: SEEDS_ALONE, reset: {} }, settings);
  const costs = costsOf(readModel(settings.model ?? DEFAULT_MODEL));
  const needs = new Map<number, number>();
  const units = tested.flatMap((unit): Observation[] => {
    const path = rtl.units[unit];
    const firsts = alone.pooled(path);
    const found = firsts.filter(Number.isFinite);
    if (found.length === 0) return [];
    const patternsNeeded = Math.ceil(quantile(found, NEEDED_SHARE));
    needs.set(unit, patternsNeeded);
    const { name, functions, width, resultWidth, type } = dataPath.units[unit];
    const pins = netlist.ports.filter((port) => port.name.startsWith(`${path}:`)).length;
    // The model has measured units of one function, with every bit of both operands free.
    const [{ operator }] = functions;
    const testLength =
      functions.length === 1 && pins === 2 * width + resultWidth
        ? costs.testLength(operator, width, NEEDED_SHARE * costs.unitCoverage(operator, width, LONG_TEST))
        : undefined;
    return [
      {
        subject: 'unitAlone',
        name,
        key: keyOf(functions.map(({ operator }) => operator).sort(), width, type.pipelined, pins),
        estimates: { assumedLength: assumedLength(dataPath.units[unit], MULTIPLIER_LENGTH), testLength },
        quantities: { patternsNeeded, cells: cellsIn(netlist, path).length },
      },
    ];
  });
  const lengths = test.sessions.map((session) =>
    Math.max(1, ...session.map(({ unit }) => needs.get(unit) ?? 0)),
  );
  const sessions: Observation = {
    subject: 'sessions',
    estimates: { sessionCount: lengths.length },
    quantities: { sessionPatterns: sum(lengths), units: tested.length },
  };
  return [...units, sessions];
}
