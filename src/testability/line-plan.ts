import { ControlPaths } from './control-paths.js';
import { linesAt, type TestabilityGraph } from './graph.js';
import { cyclesOf } from './digraph.js';
import { orderWithFeedbackCut } from './ordering.js';

export interface Sweep {
  /** The lines, in the order in which they are worked out. */
  order: readonly number[];
  /** By line, its place in that order. A line draws only on those before it. */
  rank: Int32Array;
}

/** What the analysis needs of a graph that no merger changes. */
export interface LinePlan {
  paths: ControlPaths;
  /** By node, its own lines. */
  entering: readonly (readonly number[])[];
  leaving: readonly (readonly number[])[];
  forward: Sweep;
  backward: Sweep;
  /** The lines of each loop of the data path. */
  loops: readonly (readonly number[])[];
  /** The lines that the indicator is taken over: all but constants and what leads nowhere. */
  counted: readonly number[];
}

export function planOf(graph: TestabilityGraph): LinePlan {
  const { nodes, lines, successors } = graph;
  const paths = new ControlPaths(graph);
  const [entering, leaving] = [linesAt(graph, 'to'), linesAt(graph, 'from')];
  const before = lines.map(({ from }) => entering[from]);
  const after = lines.map(({ to }) => leaving[to]);
  const loops = cyclesOf(after);
  const loopOf = Int32Array.from(lines.keys());
  for (const loop of loops) for (const line of loop) loopOf[line] = loop[0];

  // A state reads before it writes, and the outputs are read when the call is over.
  const times = lines.map(({ to, state }) =>
    nodes[to].kind === 'output' ? 2 * successors.length : 2 * state + Number(nodes[to].kind === 'register'),
  );
  const inTime = [...lines.keys()].sort((a, b) => times[a] - times[b]);
  const isInput = (line: number): boolean => nodes[lines[line].from].kind === 'input';
  const isOutput = (line: number): boolean => ['output', 'condition'].includes(nodes[lines[line].to].kind);
  const forward = sweepOf(orderWithFeedbackCut(before, after, inTime, loopOf, isInput));
  const backward = sweepOf(orderWithFeedbackCut(after, before, inTime.toReversed(), loopOf, isOutput));

  const isSeen = new Uint8Array(lines.length);
  for (const line of backward.order) {
    const { to, state } = lines[line];
    const { kind } = nodes[to];
    const shows = (next: number): boolean =>
      isSeen[next] === 1 && (kind === 'unit' || paths.between(state, lines[next].state) !== undefined);
    isSeen[line] = Number(isOutput(line) || after[line].some(shows));
  }
  const counted = [...lines.keys()].filter((line) => isSeen[line] === 1 && lines[line].carried > 0);
  return { paths, entering, leaving, forward, backward, loops, counted };
}

function sweepOf(order: readonly number[]): Sweep {
  const rank = new Int32Array(order.length);
  order.forEach((line, place) => (rank[line] = place));
  return { order, rank };
}
