import type { Findings } from '../../hls/design.js';
import { criticalPath } from '../../hls/scheduling/frames.js';
import type { Costed } from '../../hls/test-costs.js';
import type { Method } from '../method.js';
import { AreaEstimator } from './area-estimate.js';
import { folded } from './fold.js';
import { withOperandsHeld } from './held-operands.js';
import { framesUnder, iterationBound, type Phasing, zeroPhases } from './phases.js';
import { GOAL, type Rephased, rephased } from './search.js';
import { type TimingGraph, timingGraphOf } from './timing-graph.js';

/** Potkonjak and Srivastava, "Behavioral Optimization Using the Manipulation of Timing Constraints", 1998. */
export const rephasing: Method = {
  name: 'rephasing',
  summary: 'Staggers the delays in time, so that iterations overlap in a shorter period or on fewer units',
  options: [GOAL],
  straightLineOnly: 'every sample must take the same number of steps for iterations to overlap',
  async transform(behaviour, context, _finish, report) {
    // Its own result has nothing left to overlap.
    if (behaviour.overlap) return behaviour;
    const graph = timingGraphOf(behaviour, context.constraints.library);
    const schedule = await rephased(graph, context);
    report(findingsOf(graph, schedule, context));
    return folded(graph, schedule);
  },
  editMachine: ({ machine }) => withOperandsHeld(machine),
};

function findingsOf(graph: TimingGraph, { phasing, needsPhases }: Rephased, context: Costed): Findings {
  const estimator = new AreaEstimator(graph, new Map(), context);
  const areaUnder = (own: Phasing): number | undefined => {
    const frames = framesUnder(graph, own);
    return frames && Math.round(estimator.estimate(frames, own).area);
  };
  const unphasedArea = needsPhases
    ? undefined
    : areaUnder({
        period: phasing.period,
        phases: zeroPhases(graph),
        latency: phasing.period,
      });
  const rows = [...graph.writerOf.keys()]
    .filter((delay) => phasing.phases[delay] !== 0)
    .map((delay) => [graph.behaviour.variables[delay].name, phasing.phases[delay]]);
  return {
    figures: {
      criticalPath: criticalPath(graph),
      iterationBound: iterationBound(graph),
      ...(unphasedArea !== undefined && { unphasedArea }),
      rephasedArea: areaUnder(phasing)!,
    },
    ...(rows.length > 0 && { tables: [{ title: 'Phases other than 0', columns: ['Delay', 'Phase'], rows }] }),
  };
}
