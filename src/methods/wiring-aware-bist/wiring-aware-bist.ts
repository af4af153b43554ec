// Mohamed, Peng and Eles, "A Heuristic for Wiring-Aware Built-In Self-Test Synthesis".
import { bitSource } from '../../bist/xor-networks.js';
import type { TestHardware } from '../../hls/design.js';
import type { SearchContext } from '../../hls/units.js';
import { packSessions } from '../../testability/symbolic/packing.js';
import { testHardwareFor } from '../../testability/symbolic/program.js';
import { testGraphOf } from '../../testability/symbolic/test-graph.js';
import type { Method, UntestedDesign } from '../method.js';
import { choiceOf, type ChoiceOption, numberOf } from '../options.js';
import { testFigures } from '../test-figures.js';
import { OPERANDS } from '../test-operands.js';
import { Floorplan } from './area.js';
import { Enhancement } from './enhancement.js';
import { findingsOf } from './findings.js';
import { Layout } from './moves.js';
import { potentialsOf, unitPotential } from './potentials.js';

const WIRE_PRICE = {
  name: 'wire-price',
  summary: "Multiplies the wires' area when moves are compared; 0 is blind to wiring",
  least: 0,
  most: 1000,
  isWhole: false,
  fallback: 1,
};
const REPAIR_ORDER: ChoiceOption<'potential' | 'random'> = {
  name: 'repair-order',
  summary: 'The order in which units are made controllable, and observable',
  choices: ['potential', 'random'],
};
const REPAIR_SEED = {
  name: 'repair-seed',
  summary: 'The seed of a random repair order',
  least: 1,
  most: 1_000_000,
  isWhole: true,
  fallback: 1,
};
const REDUNDANT_MOVES: ChoiceOption<'prune' | 'keep'> = {
  name: 'redundant-moves',
  summary: 'Whether moves that later ones have made needless are taken back',
  choices: ['prune', 'keep'],
};

export const wiringAwareBist: Method = {
  name: 'wiring-aware-bist',
  summary: 'Repairs each untestable unit by the move of least area, wires included (Mohamed, Peng and Eles)',
  options: [WIRE_PRICE, REPAIR_ORDER, REPAIR_SEED, REDUNDANT_MOVES, OPERANDS],
  addTest,
  followsSchedule: true,
  figures: testFigures,
};

function addTest(design: UntestedDesign, context: SearchContext): TestHardware {
  const { behaviour, dataPath } = design;
  const graph = testGraphOf(design);
  const byTask = potentialsOf(behaviour);
  const [controllability, observability] = [byTask.controllability, byTask.observability].map((own) =>
    graph.tasksOf.map((tasks) => unitPotential(own, tasks)),
  );
  const random = bitSource(BigInt(numberOf(context, REPAIR_SEED)));
  const inOrder = (potentials: number[]): number[] => {
    const ranks =
      choiceOf(context, REPAIR_ORDER) === 'random' ? potentials.map(() => Number(random(32))) : potentials;
    return [...ranks.keys()].sort((a, b) => ranks[b] - ranks[a]);
  };

  const layout = new Layout(dataPath, new Floorplan(dataPath, context), numberOf(context, WIRE_PRICE));
  const enhancement = new Enhancement(graph, layout, { operands: choiceOf(context, OPERANDS) });
  enhancement.makeControllable(inOrder(controllability));
  enhancement.makeObservable(inOrder(observability));
  enhancement.makeTestable();
  if (choiceOf(context, REDUNDANT_MOVES) === 'prune') enhancement.prune();
  if (enhancement.limited)
    context.limitReached('the search for test paths stopped early, so cheaper moves may do');
  if (enhancement.narrowed)
    context.limitReached("the search for moves was narrowed to each unit's own registers and connections");

  // The paper puts no limit on test time, so first fit will do.
  const { analysis } = enhancement;
  const { sessions } = packSessions(analysis, graph.tasksOf, { effort: 0 });
  return {
    ...testHardwareFor(graph, analysis.points, sessions),
    findings: findingsOf(enhancement, { controllability, observability }),
  };
}
