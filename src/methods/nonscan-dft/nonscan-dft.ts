import type { Findings, SynthesisedDesign } from '../../hls/design.js';
import type { TestPoint } from '../../hls/test-points.js';
import type { SearchContext } from '../../hls/units.js';
import type { Method } from '../method.js';
import { type ChoiceOption, choiceOf, numberOf, type NumberOption } from '../options.js';
import type { Addition } from './additions.js';
import { selectExactly } from './exact.js';
import { findingsOf, shortfallsOf } from './findings.js';
import { type Goal, selectGreedily } from './greedy.js';
import { assignPins } from './pins.js';
import { Scorer } from './scorer.js';
import { type UnitGraph, unitGraphOf } from './unit-graph.js';

const LEVEL = {
  name: 'nonscan-level',
  summary: 'The level k at which every loop of units is to be controllable and observable',
  least: 0,
  most: 64,
  isWhole: true,
  fallback: 1,
} satisfies NumberOption;

const LIMIT: NumberOption = {
  name: 'nonscan-limit',
  summary: 'The most control, observation and dual points; by default as many as the level needs',
  least: 0,
  most: 10_000,
  isWhole: true,
};

const POINTS: ChoiceOption<'distributed' | 'dual'> = {
  name: 'nonscan-points',
  summary: 'Whether dual points, from one loop to another, are tried before control and observation points',
  choices: ['distributed', 'dual'],
};

const SEARCH: ChoiceOption<'greedy' | 'exact'> = {
  name: 'nonscan-search',
  summary: 'Whether the greedy choice of points is followed by a search for the fewest',
  choices: ['greedy', 'exact'],
};

const PINS: ChoiceOption<'shared' | 'separate'> = {
  name: 'nonscan-pins',
  summary: 'Whether points share a pin wherever the levels allow it, or each has its own',
  choices: ['shared', 'separate'],
};

const PORT_REGISTERS: ChoiceOption<'counted' | 'free'> = {
  name: 'nonscan-port-registers',
  summary: "Whether the registers at the design's inputs and outputs count toward a level",
  choices: ['counted', 'free'],
};

/** A point's own source and the one that it replaces both need patterns. */
const SHARE = 1 / 2;
/** The report's table has the rest. */
const MOST_WARNINGS = 4;

export const nonscanDft: Method = {
  name: 'nonscan-dft',
  summary: 'Adds constants and test points, and no scan, until every loop is within k clocks of the pins',
  options: [LEVEL, LIMIT, POINTS, SEARCH, PINS, PORT_REGISTERS],
  usesRegisterFiles: true,
  addPoints,
};

function addPoints(
  design: SynthesisedDesign,
  context: SearchContext,
): { points: TestPoint[]; findings: Findings } {
  const k = numberOf(context, LEVEL);
  const graph = unitGraphOf(design, choiceOf(context, PORT_REGISTERS) === 'counted');
  const additions = select(graph, k, context);
  const numbers =
    choiceOf(context, PINS) === 'shared' ? assignPins(graph, additions, k) : [...additions.keys()];
  const pins = numbers.map((number) => `test_nonscan${number + 1}`);
  const shortfalls = shortfallsOf(graph, additions, k);
  for (const { nodes, lacks, cause } of shortfalls.slice(0, MOST_WARNINGS))
    context.warn?.({
      code: 'level-not-met',
      cause: `loops among ${nodes} are not ${k}-level ${lacks}, since ${cause}`,
      remedy:
        'The design is sound, but those loops may be hard to test. A scan method ahead of nonscan-dft would cut them.',
    });
  return {
    points: additions.map(({ site, index, source }, at) => ({
      pin: pins[at],
      site,
      index,
      source,
      share: SHARE,
    })),
    findings: findingsOf(graph, additions, pins, k, shortfalls),
  };
}

function select(graph: UnitGraph, k: number, context: SearchContext): Addition[] {
  const goal: Goal = {
    limit: numberOf(context, LIMIT) ?? Infinity,
    usesDualPoints: choiceOf(context, POINTS) === 'dual',
  };
  const isExact = choiceOf(context, SEARCH) === 'exact';
  const [first, second] = [new Scorer(graph, k), new Scorer(graph, k)];
  const greedy = selectGreedily(first, goal);
  const additions = isExact ? selectExactly(second, goal, greedy) : greedy;
  if ((isExact ? second : first).isSpent)
    context.limitReached('the search for non-scan test points stopped at its limit, so fewer may do');
  return additions;
}
