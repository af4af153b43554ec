// The probes whose subject is a row's whole design.
import { mean, sum } from 'simple-statistics';
import type { Role, SynthesisedDesign } from '../../hls/design.js';
import { PARULKAR, storageArea, testArea } from '../../hls/test-costs.js';
import { loopsOf as unitLoopsOf } from '../../methods/bets/loops.js';
import { lowerBounds } from '../../methods/bist-resources/bounds.js';
import { decisionsOf } from '../../methods/control-flow/decisions.js';
import { loopsOf } from '../../methods/control-flow/loops.js';
import { testabilityLevel } from '../../methods/nonscan-dft/levels.js';
import { unitGraphOf } from '../../methods/nonscan-dft/unit-graph.js';
import { scanFigures } from '../../methods/scan.js';
import { figuresOf } from '../../methods/syntest/figures.js';
import { bindingProblem } from '../../methods/synthesise.js';
import { registerTransistors } from '../../methods/test-sessions/transistors.js';
import { roleArea } from '../../testability/estimate.js';
import { costsOf } from '../../testability/model/components.js';
import { libraryRecord, readModel } from '../../testability/model/model-file.js';
import { DEFAULT_MODEL } from '../../testability/model/model.js';
import { statementGraph } from '../../testability/statements/graph.js';
import { estimatorFor } from '../synth-estimate.js';
import { scannedFlipFlops } from '../synth-measure.js';
import type { SynthResult } from '../synth-result.js';
import { coverageAfter, detectionsOf, seedsOf, shortLength } from './detections.js';
import type { Observation, Probed } from './observations.js';

const SEEDS = 3;
const UNPRICED = 'no paper prices a functional self-test';
const EMBEDDING_ROLES = ['plain', 'generator', 'signature', 'bilbo', 'cbilbo'] as const;
const BOUNDS = ['compactorBound', 'generatorBound', 'cbilboBound'] as const;
const AGAINST_TEST_AREA = [
  'bistArea',
  'bistAreaEstimate',
  'transistors',
  'bistGates',
  'conversionArea',
] as const;

function sizesOf({ registers, units, measured, steps }: SynthResult): Observation['quantities'] {
  const { scannedFlipFlops: scanned, netlist, stimulus } = measured;
  const registerBits = sum(registers.map(({ width }) => width));
  const testBits = sum(registers.map(({ width, role }) => (role === 'plain' ? 0 : width)));
  return {
    states: steps + 1,
    units: units.length,
    registers: registers.length,
    registerBits,
    testBits,
    testShare: testBits / Math.max(1, registerBits),
    unscannedBits: netlist.flipFlops - scanned,
    access: stimulus === 'self-test' ? 0 : 1 + scanned / netlist.flipFlops,
  };
}

export function probeDesign({ result, built, skip }: Probed): Observation[] {
  const { estimate, measured } = result;
  const { area, overhead, faultCoverage: coverage, patterns } = measured;
  const assumed = built.design.test.functional ? undefined : estimate.assumed;
  if (!assumed) skip(UNPRICED, 'assumedArea', 'assumedOverhead', 'assumedCoverage');
  return [
    {
      subject: 'design',
      kind: measured.stimulus,
      test: { patterns, coverage },
      estimates: {
        area: estimate.area,
        overhead: estimate.overhead,
        faultCoverage: estimate.faultCoverage,
        assumedArea: assumed?.area,
        assumedOverhead: assumed?.overhead,
        assumedCoverage: assumed?.faultCoverage,
      },
      quantities: { ...sizesOf(result), mappedArea: area, mappedOverhead: overhead, coverage },
    },
  ];
}

export function probeSelfTest({ result, built: { design }, settings, skip }: Probed): Observation[] {
  const { measured, figures, sessions } = result;
  if (measured.stimulus !== 'self-test') return [];
  const { dataPath, test, machine, binding } = design;
  if (test.functional) {
    skip(UNPRICED);
    return [];
  }
  const { parts, area, patterns, faultCoverage: coverage } = measured;
  const count = (...roles: Role[]): number => test.roles.filter((role) => roles.includes(role)).length;
  const plainArea = plainRegisterArea(design, settings);
  if (plainArea === undefined)
    skip('test area on a --lib needs a --model that was calibrated on it', ...AGAINST_TEST_AREA);
  const addedArea =
    plainArea === undefined
      ? undefined
      : (parts.registers?.area ?? 0) - plainArea + (parts.testLogic?.area ?? 0);
  const bistArea = testArea(dataPath.registers, test.roles);

  const roles = test.roles.flatMap((role) => EMBEDDING_ROLES.filter((each) => each === role));
  const isPriced = roles.length === test.roles.length;
  if (!isPriced) skip('the paper prices no dual or circular register', 'transistors', 'syntestCost');
  const transistors = (role: (typeof roles)[number], register: number): number => {
    const { width } = dataPath.registers[register];
    return registerTransistors(role, width) - registerTransistors('plain', width);
  };

  const isEmbedded = isPriced && !test.program && test.untested.length === 0;
  if (!isEmbedded) skip('it bounds only a self-test that gives every unit an embedding', ...BOUNDS);
  // A search that stops early gives a weaker bound, which is still the one that the method would report.
  const bounds = isEmbedded
    ? lowerBounds(bindingProblem(machine, binding.unitOf), { limitReached: () => {} })
    : undefined;
  return [
    {
      subject: 'selfTest',
      test: { patterns, coverage },
      estimates: {
        bistArea,
        dataPathArea: storageArea(dataPath, test.roles, PARULKAR),
        ...(isPriced && {
          transistors: sum(roles.map(transistors)),
          syntestCost: figuresOf(design, {}).syntestCost,
        }),
        bistAreaEstimate: figures.bistAreaEstimate,
        bistGates: figures.bistGates,
        conversionArea: figures.conversionArea,
        compactorBound: bounds?.compactors,
        generatorBound: bounds?.generators,
        cbilboBound: bounds?.cbilbos,
        sessionCount: sessions.length,
      },
      quantities: {
        ...sizesOf(result),
        coverage,
        testArea: addedArea,
        areaBesideUnits: area - (parts.units?.area ?? 0),
        compactors: count('signature', 'bilbo', 'cbilbo'),
        generators: count('generator', 'bilbo', 'cbilbo'),
        cbilbos: count('cbilbo'),
      },
      bounded: { bistAreaEstimate: figures.bistArea },
    },
  ];
}

/** What the registers that hold values would take with no test circuits, if the library's plain register is known. */
function plainRegisterArea(
  { dataPath }: SynthesisedDesign,
  { lib = [], model: file = DEFAULT_MODEL }: Probed['settings'],
): number | undefined {
  const widths = dataPath.registers.flatMap(({ width, values }) => (values.length > 0 ? width : []));
  if (lib.length === 0) return sum(widths) * roleArea('plain');
  const model = readModel(file);
  if (model.library.digest !== libraryRecord(lib).digest) return undefined;
  return sum(widths.map((width) => costsOf(model).registerArea('plain', width)));
}

/** The test of `synth`, but short, and random even under `atpg`. */
export async function probeOutside({ result, built, settings, skip }: Probed): Promise<Observation[]> {
  const { design, rtl, gates } = built;
  if (rtl.plan) return [];
  const { machine, test } = design;
  const patterns = shortLength(machine);
  const scan = scannedFlipFlops(gates.netlist, rtl);
  const run = { patterns, seeds: SEEDS, clock: 'clk', reset: { rst: 1 }, scan, weight: rtl.weights } as const;
  const coverage = coverageAfter((await detectionsOf(gates.netlist, run, settings)).pooled());
  const common = { test: { patterns, coverage }, quantities: { ...sizesOf(result), shortTest: coverage } };

  const isOneBlock = design.behaviour.blocks.length === 1 && !design.behaviour.overlap;
  if (!isOneBlock) skip('it takes no branches, loops or overlapped calls', 'unitLoops');
  const isUncut = ({ registers }: { registers: number[] }): boolean =>
    registers.every((register) => test.roles[register] !== 'scan');
  // The model follows the very patterns, so it is asked about the seeds that were measured.
  const predicted = seedsOf(SEEDS, settings).map(
    (seed) =>
      estimatorFor({ ...settings, random: patterns, seed, atpg: false }).estimate(design, undefined, design)
        .faultCoverage!,
  );
  const estimates = {
    shortCoverage: mean(predicted),
    kLevel: levelOf(design, result.figures),
    registersOnLoops: scanFigures(design).registersOnLoops,
    unitLoops: isOneBlock ? unitLoopsOf(design).filter(isUncut).length : undefined,
  };
  if (estimates.kLevel === undefined) skip('it knows no test points but those of nonscan-dft', 'kLevel');
  const observations: Observation[] = [{ subject: 'outside', estimates, ...common }];
  if (scan.length === 0)
    observations.push({
      subject: 'unscanned',
      estimates: { kControllability: hardDecisions(design) },
      ...common,
    });
  return observations;
}

/** With test points, only the method that added them knows the level, and gives no figure if that is infinite. */
function levelOf(design: SynthesisedDesign, figures: SynthResult['figures']): number | undefined {
  if (!design.test.points?.length) return testabilityLevel(unitGraphOf(design));
  return 'lcm' in figures ? (figures.testabilityLevel ?? Infinity) : undefined;
}

function hardDecisions({ machine, test: { points = [] } }: SynthesisedDesign): number {
  const graph = statementGraph(machine);
  const hasPoint = (state: number): boolean =>
    points.some(({ site, index }) => site === 'condition' && index === state);
  return decisionsOf(graph, loopsOf(graph.branches)).filter(
    ({ k, states }) => k === Infinity && !states.some(hasPoint),
  ).length;
}
