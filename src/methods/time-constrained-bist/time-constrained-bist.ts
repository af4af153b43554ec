import { refuse } from '../../diagnostics/diagnostic.js';
import type { TestHardware } from '../../hls/design.js';
import { cellPrices } from '../../hls/test-costs.js';
import type { SearchContext } from '../../hls/units.js';
import { SymbolicAnalysis } from '../../testability/symbolic/analysis.js';
import { type Packing, packSessions } from '../../testability/symbolic/packing.js';
import { testHardwareFor } from '../../testability/symbolic/program.js';
import { testGraphOf } from '../../testability/symbolic/test-graph.js';
import { pointsAtPorts } from '../../testability/symbolic/test-points.js';
import type { Method, UntestedDesign } from '../method.js';
import { type ChoiceOption, choiceOf, numberOf, type NumberOption } from '../options.js';
import { testFigures } from '../test-figures.js';
import { OPERANDS } from '../test-operands.js';
import { enhanced } from './enhancement.js';
import { findingsOf } from './findings.js';
import { withoutIdleGenerators } from './idle-registers.js';
import { type Plan, recovered, stretched } from './recovery.js';

const MAX_SESSIONS: NumberOption = {
  name: 'max-sessions',
  summary: 'The most test sessions, T_req. Without it, the fewest that the design allows, T_min.',
  least: 1,
  most: 1_000_000,
  isWhole: true,
};
const CONSTANTS: ChoiceOption<'dedicated' | 'shared'> = {
  name: 'constant-generators',
  summary: 'Whether a constant operand gets a new generator, or is multiplexed with one that exists',
  choices: ['dedicated', 'shared'],
};
const RECOVERY: ChoiceOption<'least-used' | 'all' | 'off'> = {
  name: 'misr-recovery',
  summary: 'Whether recovery stops at the first MISR that must stay, tries them all, or is left out',
  choices: ['least-used', 'all', 'off'],
};

/** Mohamed, Peng and Eles, DDECS 2002. */
export const timeConstrainedBist: Method = {
  name: 'time-constrained-bist',
  summary: "Tests through the design's own operations, with few MISRs for a limit on sessions (Mohamed 2002)",
  options: [MAX_SESSIONS, OPERANDS, CONSTANTS, RECOVERY],
  addTest,
  followsSchedule: true,
  figures: testFigures,
};

function addTest(design: UntestedDesign, context: SearchContext): TestHardware {
  const graph = testGraphOf(design);
  let isLimited = false;
  const options = { operands: choiceOf(context, OPERANDS), onLimit: () => void (isLimited = true) };
  const initial = new SymbolicAnalysis(graph, pointsAtPorts(design), options);
  const analysis = enhanced(initial, choiceOf(context, CONSTANTS), cellPrices(context));

  const shortest = packSessions(analysis, graph.tasksOf);
  const most = numberOf(context, MAX_SESSIONS) ?? shortest.sessions.length;
  if (most < shortest.sessions.length) refuseLimit(design, most, shortest);

  let plan: Plan = { points: analysis.points, sessions: shortest.sessions };
  const recovery = choiceOf(context, RECOVERY);
  if (recovery !== 'off') {
    plan = recovered(analysis, plan, recovery === 'all');
    if (most > shortest.sessions.length) plan = stretched(analysis, plan, most);
  }
  const test = withoutIdleGenerators(testHardwareFor(graph, plan.points, plan.sessions));
  const findings = findingsOf(
    { initial, enhanced: analysis.points, shortest, sessions: plan.sessions },
    test,
  );
  if (isLimited)
    context.limitReached('a search for a test environment stopped early, so fewer test points may do');
  if (!shortest.isLeast)
    context.limitReached(
      `session packing stopped early, so T_min = ${shortest.sessions.length} is an upper bound`,
    );
  return { ...test, findings };
}

function refuseLimit({ machine }: UntestedDesign, most: number, { sessions, isLeast }: Packing): never {
  const found = isLeast ? '' : ', the fewest that the search found';
  refuse(
    'too-few-sessions',
    `${machine.name} cannot be tested within max-sessions=${most}, since T_min is ${sessions.length}${found}`,
    `Give --option max-sessions=${sessions.length} or more, or leave it out.`,
  );
}
