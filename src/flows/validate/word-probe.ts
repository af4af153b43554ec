// The probe of a behaviour's operations and decisions, which needs no gates.
import { resultWidth } from '../../hls/behaviour.js';
import { readBehaviour } from '../../hls/front/read-behaviour.js';
import { IDLE, type Machine, successorsOf } from '../../hls/machine.js';
import { decisionsOf } from '../../methods/control-flow/decisions.js';
import { loopsOf } from '../../methods/control-flow/loops.js';
import { scheduleMachine } from '../../methods/synthesise.js';
import { resultMetrics, taskFlows, useOf } from '../../testability/operation-flow.js';
import { type StatementGraph, statementGraph } from '../../testability/statements/graph.js';
import { randomness, transparency } from '../../testability/unit-metrics.js';
import { measureWords, type WordMeasures } from '../../testability/word-measures.js';
import type { Observation, Probed } from './observations.js';

/** N calls cannot show more than log₂ N bits of entropy, and loops on wide words seldom end. */
const WIDEST_WORD = 8;

export async function probeWords({
  result,
  built: { design },
  settings,
  skip,
}: Probed): Promise<Observation[]> {
  const { behaviour, top, seed = 1 } = settings;
  const machine =
    result.width <= WIDEST_WORD
      ? design.machine
      : await scheduleMachine(readBehaviour(behaviour, { width: WIDEST_WORD, top, warn: () => {} }), {
          constraints: design.constraints,
          limitReached: () => {},
        });
  const graph = statementGraph(machine);
  const measures = measureWords(machine, BigInt(seed));
  const [metrics, flows] = [resultMetrics(machine), taskFlows(graph)];
  if (measures.tasks.some(({ entropy }) => entropy === undefined))
    skip(
      'some results are too wide, or too rarely made, for their entropy to be counted',
      'randomness',
      'cc',
    );
  const operations = machine.tasks.flatMap((task, index): Observation[] => {
    const { sensitivity, ...measured } = measures.tasks[index];
    const { depth, height } = flows[index];
    const name = `${task.name} (${task.operator})`;
    return [
      {
        subject: 'operation',
        name,
        estimates: { ...metrics[index], randomness: randomness(useOf(task)) },
        quantities: { ...measured, depth, height },
      },
      ...sensitivity.map((share, port): Observation => ({
        subject: 'operand',
        name: `${['left', 'right'][port]} of ${name}`,
        estimates: { transparency: transparency(useOf(task), port) },
        quantities: { sensitivity: share, resultBits: resultWidth(task) },
      })),
    ];
  });
  return [...operations, ...decisionsIn(graph, measures, skip)];
}

function decisionsIn(graph: StatementGraph, { branches }: WordMeasures, skip: Probed['skip']): Observation[] {
  const decisions = decisionsOf(graph, loopsOf(graph.branches));
  if (decisions.length === 0) skip('the behaviour has no branch or loop', 'kControllability');
  const distances = distancesIn(graph.machine);
  return decisions.flatMap(({ states, text, k }): Observation[] => {
    const total = (way: number, key: 'calls' | 'clocks'): number =>
      states.reduce((sum, state) => sum + (branches.get(state)?.[way][key] ?? 0), 0);
    const clocksToDecide = Math.max(...[0, 1].map((way) => total(way, 'clocks') / total(way, 'calls')));
    if (Number.isNaN(clocksToDecide)) {
      skip('random calls take some decisions only one way', 'kControllability');
      return [];
    }
    const statesBefore = Math.min(...states.map((state) => distances.get(state)!));
    return [
      {
        subject: 'decision',
        name: `${text} in ${graph.machine.states[states[0]].name}`,
        estimates: { kControllability: k },
        quantities: { clocksToDecide, statesBefore },
      },
    ];
  });
}

/** By state, the fewest clocks from the start of a call. */
function distancesIn({ states }: Machine): Map<number, number> {
  const distances = new Map([[IDLE, 0]]);
  for (const [state, distance] of distances)
    for (const next of successorsOf(states[state]))
      if (!distances.has(next)) distances.set(next, distance + 1);
  return distances;
}
