import type { Findings, SynthesisedDesign } from '../../hls/design.js';
import type { TestPoint } from '../../hls/test-points.js';
import type { SearchContext } from '../../hls/units.js';
import { statementGraph } from '../../testability/statements/graph.js';
import type { Method } from '../method.js';
import { type ChoiceOption, choiceOf, type NumberOption, numberOf } from '../options.js';
import { type Decision, decisionsOf } from './decisions.js';
import { findingsOf } from './findings.js';
import { hardVariablesOf, stillHard } from './hard-variables.js';
import { loopsOf } from './loops.js';
import { conditionPoints, type ConditionType, loadPoints } from './points.js';

const TYPES = { 't1+t2': ['t1', 't2'], t1: ['t1'], t2: ['t2'], t3: ['t3'], none: [] } satisfies Record<
  string,
  ConditionType[]
>;

const POINTS: ChoiceOption<keyof typeof TYPES> = {
  name: 'branch-points',
  summary: 'The points on a decision: T1 leaves its loop, T2 stays in it, and T3 inverts the condition',
  choices: ['t1+t2', 't1', 't2', 't3', 'none'],
};

const DECISIONS: ChoiceOption<'loops' | 'innermost' | 'all'> = {
  name: 'branch-decisions',
  summary: 'Which hard decisions get points: the exits of loops, those of innermost loops, or all',
  choices: ['loops', 'innermost', 'all'],
};

const LARGE_K: NumberOption = {
  name: 'branch-k',
  summary: 'A decision of this K or more gets points too; by default none does',
  least: 1,
  most: 1_000_000,
  isWhole: true,
};

const PINS = {
  name: 'branch-pins',
  summary: 'The most pins for each type of point on decisions',
  least: 1,
  most: 64,
  isWhole: true,
  fallback: 1,
} satisfies NumberOption;

const LOADS: ChoiceOption<'shared' | 'own' | 'none'> = {
  name: 'variable-loads',
  summary: "Whether the T4 points, which load hard variables, share a decision's pin or have their own",
  choices: ['shared', 'own', 'none'],
};

/** F. F. Hsu, E. M. Rudnick and J. H. Patel, "Enhancing High-Level Control-Flow for Improved Testability", 1996. */
export const controlFlow: Method = {
  name: 'control-flow',
  summary: 'Adds pins that override hard loop conditions and load hard variables, with no scan',
  options: [POINTS, DECISIONS, LARGE_K, PINS, LOADS],
  addPoints,
};

function addPoints(
  design: SynthesisedDesign,
  context: SearchContext,
): { points: TestPoint[]; findings: Findings } {
  const graph = statementGraph(design.machine);
  const loops = loopsOf(graph.branches);
  const decisions = decisionsOf(graph, loops);
  const variables = hardVariablesOf(graph, loops);
  const types = TYPES[choiceOf(context, POINTS)];
  const onConditions = conditionPoints(chosenAmong(decisions, context), types, numberOf(context, PINS));
  const loading = choiceOf(context, LOADS);
  const loaded = loading === 'none' ? [] : stillHard(graph, variables);
  const loads = loadPoints(design, graph, loaded, loading === 'shared' ? onConditions : []);
  return {
    points: [...onConditions, ...[...loads.values()].flat()],
    findings: findingsOf(design.machine, { loops, decisions, variables, onConditions, loads }),
  };
}

/** The exits of loops come first, and the innermost first among them. */
function chosenAmong(decisions: readonly Decision[], context: SearchContext): Decision[] {
  const [which, largeK] = [choiceOf(context, DECISIONS), numberOf(context, LARGE_K) ?? Infinity];
  const isWanted = ({ k, loop }: Decision): boolean => {
    if (k < Infinity) return k >= largeK;
    return which === 'all' || (loop !== undefined && (which === 'loops' || loop.isInnermost));
  };
  return decisions.filter(isWanted).sort((a, b) => (b.loop?.depth ?? 0) - (a.loop?.depth ?? 0));
}
