import { refuse } from '../../diagnostics/diagnostic.js';
import { quoted } from '../../diagnostics/wording.js';
import type { Claim } from '../../testability/judgement.js';
import { type EstimateName, type ProbeName, type Quantity, type Subject, SUBJECTS } from './observations.js';

/** An estimate against one quantity. */
export interface Comparison extends Claim {
  subject: Subject;
  against: Quantity;
  naive: Quantity;
  /** True if it claims only to rank the alternatives for one behaviour, and so is not ranked across behaviours. */
  isWithin?: boolean;
  /** What stands for the estimate, if this is not the subject that it is defined on. */
  as?: string;
}

export interface Estimate {
  title: string;
  claim: Comparison;
  /** How it goes with measured coverage, if it is a figure of a design or a unit. */
  coverage?: Comparison;
  isLowerBound?: boolean;
}

type Direction = Claim['expects'];

const compare = (
  subject: Subject,
  expects: Direction,
  against: Quantity,
  naive: Quantity,
  more?: Partial<Comparison>,
): Comparison => ({ subject, expects, against, naive, ...more });

const WITHIN = { isWithin: true };
const ABSOLUTE = { error: 'absolute' } as const;
const RELATIVE = { error: 'relative' } as const;
const SCALED = { ...ABSOLUTE, isScaled: true };

const ofUnits = (expects: Direction, as?: string): Comparison =>
  compare('unit', expects, 'unitCoverage', 'operations', { ...WITHIN, as });
const OF_DESIGNS = compare('design', 'rises', 'coverage', 'testShare', WITHIN);
const OF_SELF_TESTS = compare('selfTest', 'rises', 'coverage', 'testBits', WITHIN);
const FROM_OUTSIDE = compare('outside', 'falls', 'shortTest', 'unscannedBits', WITHIN);

/** An estimate whose own claim is of coverage. */
const ofCoverage = (title: string, claim: Comparison): Estimate => ({ title, claim, coverage: claim });

/** The calibrated model and the papers' assumptions predict the same three figures. */
function predictions(whose: string): Record<'area' | 'overhead' | 'coverage', Estimate> {
  const predicting = (what: string, against: Quantity, naive: Quantity, error: Partial<Claim>): Estimate => ({
    title: `${whose} ${what}`,
    claim: compare('design', 'rises', against, naive, error),
    coverage: OF_DESIGNS,
  });
  return {
    area: predicting('area', 'mappedArea', 'registerBits', RELATIVE),
    overhead: predicting('overhead', 'mappedOverhead', 'testShare', ABSOLUTE),
    coverage: predicting('coverage', 'coverage', 'access', ABSOLUTE),
  };
}

/** A cost that can be worked out for any self-test is ranked among those of one behaviour. */
const cost = (title: string, against: Quantity, naive: Quantity): Estimate => ({
  title,
  claim: compare('selfTest', 'rises', against, naive, { ...SCALED, ...WITHIN }),
  coverage: OF_SELF_TESTS,
});

/** One that only its own method reports has a sample for each behaviour. */
const ownCost = (title: string, naive: Quantity, error: Partial<Claim>): Estimate => ({
  title,
  claim: compare('selfTest', 'rises', 'testArea', naive, error),
  coverage: { ...OF_SELF_TESTS, isWithin: false },
});

const bound = (title: string, against: Quantity): Estimate => ({
  title: `Parulkar's lower bound on ${title}`,
  claim: compare('selfTest', 'rises', against, 'units', ABSOLUTE),
  coverage: OF_SELF_TESTS,
  isLowerBound: true,
});

const [MODEL, ASSUMED] = [predictions("The calibrated model's"), predictions("The papers' assumed")];

export const ESTIMATES: Record<EstimateName, Estimate> = {
  area: MODEL.area,
  overhead: MODEL.overhead,
  faultCoverage: MODEL.coverage,
  shortCoverage: {
    title: "The calibrated model's coverage under a short test",
    claim: compare('outside', 'rises', 'shortTest', 'access', ABSOLUTE),
    coverage: { ...FROM_OUTSIDE, expects: 'rises' },
  },
  testLength: {
    title: "The calibrated model's test length",
    claim: compare('unitAlone', 'rises', 'patternsNeeded', 'cells', RELATIVE),
  },
  assumedArea: ASSUMED.area,
  assumedOverhead: ASSUMED.overhead,
  assumedCoverage: ASSUMED.coverage,

  randomness: {
    title: "An operator's randomness",
    claim: compare('operation', 'rises', 'entropy', 'depth', ABSOLUTE),
    coverage: ofUnits('rises', 'of the operations that feed the unit'),
  },
  transparency: {
    title: "An operator's transparency",
    claim: compare('operand', 'rises', 'sensitivity', 'resultBits', ABSOLUTE),
    coverage: ofUnits('rises', 'of the operations that read the unit'),
  },
  cc: {
    title: 'Combinational controllability, CC',
    claim: compare('operation', 'rises', 'entropy', 'depth', ABSOLUTE),
    coverage: ofUnits('rises'),
  },
  co: {
    title: 'Combinational observability, CO',
    claim: compare('operation', 'rises', 'propagation', 'height', ABSOLUTE),
    coverage: ofUnits('rises'),
  },
  sc: {
    title: 'Sequential controllability, SC',
    claim: compare('operation', 'rises', 'clocksFromInput', 'depth', ABSOLUTE),
    coverage: ofUnits('falls'),
  },
  so: {
    title: 'Sequential observability, SO',
    claim: compare('operation', 'rises', 'clocksToOutput', 'height', ABSOLUTE),
    coverage: ofUnits('falls'),
  },
  ccTimesCo: {
    title: "A unit's CC × CO",
    claim: { ...ofUnits('rises'), naive: 'pathLength' },
    coverage: ofUnits('rises'),
  },
  scPlusSo: {
    title: "A unit's SC + SO",
    claim: compare('unit', 'rises', 'firstDetection', 'pathLength'),
    coverage: ofUnits('falls'),
  },
  indicator: ofCoverage(
    'The global indicator T',
    compare('dataPath', 'falls', 'unitsCoverage', 'multiplexerInputs', WITHIN),
  ),

  testabilityGrade: ofCoverage(
    'The grade of variable selection',
    compare('scanSet', 'rises', 'shortTest', 'scannedBits', WITHIN),
  ),
  kControllability: {
    title: "A decision's K-controllability",
    claim: compare('decision', 'rises', 'clocksToDecide', 'statesBefore'),
    coverage: compare('unscanned', 'falls', 'shortTest', 'states', {
      as: 'hard decisions with no test point',
    }),
  },
  kLevel: ofCoverage('The level k at which every loop is testable', FROM_OUTSIDE),
  unitLevel: ofCoverage("A unit's control level plus its observation level", ofUnits('falls')),
  registersOnLoops: ofCoverage('Unscanned registers on loops', FROM_OUTSIDE),
  unitLoops: ofCoverage('Loops of units with no scan register', FROM_OUTSIDE),
  symbolic: ofCoverage("A unit's symbolic testability from the ports, 0 or 1", ofUnits('rises')),

  bistArea: cost("Parulkar's area of test registers", 'testArea', 'testBits'),
  bistAreaEstimate: { ...ownCost("Parulkar's LB_BIST", 'units', SCALED), isLowerBound: true },
  transistors: cost('The transistors that test-sessions counts for test registers', 'testArea', 'testBits'),
  syntestCost: cost("SYNTEST's comparison cost", 'areaBesideUnits', 'registers'),
  dataPathArea: cost("Parulkar's area of registers and multiplexers", 'areaBesideUnits', 'registers'),
  bistGates: ownCost('The BIST gates of compatibility-classes', 'testBits', ABSOLUTE),
  conversionArea: ownCost('The area of the registers that wiring-aware-bist converts', 'testBits', SCALED),
  compactorBound: bound('compactors', 'compactors'),
  generatorBound: bound('generators', 'generators'),
  cbilboBound: bound('CBILBOs', 'cbilbos'),

  assumedLength: {
    title: 'A test length of 4T to multiply or divide, and T for the rest',
    claim: compare('unitAlone', 'rises', 'patternsNeeded', 'cells', { ...RELATIVE, isScaled: true }),
  },
  sessionCount: {
    title: 'The number of sessions, as test time',
    claim: compare('sessions', 'rises', 'sessionPatterns', 'units', {
      ...RELATIVE,
      isScaled: true,
      ...WITHIN,
    }),
    coverage: OF_SELF_TESTS,
  },

  cop: {
    title: 'Gate-level COP',
    claim: compare('fault', 'rises', 'detectionFrequency', 'gateDepth', ABSOLUTE),
    coverage: compare('instance', 'rises', 'instanceCoverage', 'cells', {
      ...WITHIN,
      as: 'expected coverage',
    }),
  },
  scoap: {
    title: 'Gate-level SCOAP',
    claim: compare('fault', 'rises', 'patternsToDetect', 'gateDepth'),
    coverage: compare('instance', 'falls', 'instanceCoverage', 'cells', { ...WITHIN, as: 'median cost' }),
  },
};

const NAMES = Object.keys(ESTIMATES) as EstimateName[];

/** In the order of the table. */
export function estimatesNamed(wanted: string | readonly string[]): EstimateName[] {
  const names = [wanted].flat().flatMap((each) =>
    String(each)
      .split(',')
      .map((name) => name.trim()),
  );
  const unknown = names.find((name) => !['all', 'none', ...NAMES].includes(name));
  if (unknown !== undefined)
    refuse(
      'unknown-estimate',
      `there is no estimate ${quoted(unknown)}`,
      `Use all, none, or some of ${NAMES.join(', ')}.`,
    );
  if (names.includes('none') && names.some((name) => name !== 'none'))
    refuse('usage', '--estimates names some estimates, and also none', 'Give one or the other.');
  return NAMES.filter((name) => names.includes(name) || names.includes('all'));
}

export function probesFor(names: readonly EstimateName[]): ProbeName[] {
  const comparisons = names.flatMap((name) => [ESTIMATES[name].claim, ESTIMATES[name].coverage ?? []].flat());
  return [...new Set(comparisons.map(({ subject }) => SUBJECTS[subject].probe))];
}
