import { compatibilityIn } from '../bets/compatibility.js';
import { edgeName, entersDelay, type FlowEdge, NONE } from '../bets/flow-graph.js';
import { mayShare } from '../bets/scan-variables.js';
import { deflected, isFeasible, type Setting, sitesOf, type Version } from './deflections.js';
import { flowEdgeOf, plannedRegisters, type Timed, timed } from './scan-sharing.js';

/** A loop that sharing units could form: its d edges, and how many c edges close it. */
interface PossibleLoop {
  edges: FlowEdge[];
  shared: number;
}

/** Operations of a lower Comp are unlikely to share a unit. */
const LEAST_COMPATIBILITY = 0.5;
/** In attempts, times the square of the edges. */
const MOST_WORK = 1e6;

/**
 * The behaviour after each deflection that could keep a loop from forming, because its input fits a scan register that
 * the loop's own variables do not. It takes the shortest loop first, and passes over those that no deflection helps.
 */
export async function versionsAgainstLoops(first: Version, setting: Setting): Promise<Version[]> {
  const versions = [first];
  let own = timed(first.behaviour, setting);
  // Variables go by name, which outlasts the renumbering that each deflection brings.
  const planned = plannedRegisters(own);
  const registers = planned
    .filter(([variable]) => !entersDelay(own.graph, variable))
    .map((held) => new Set(held.map((variable) => edgeName(own.graph, variable))));
  const spent = new Set(planned.flat().map((variable) => edgeName(own.graph, variable)));
  const roomFor = ({ graph, frames }: Timed, variable: FlowEdge): Set<string> | undefined =>
    registers.find((held) =>
      graph.edges.every(
        (other) => !held.has(edgeName(graph, other)) || mayShare(graph, frames, variable, other),
      ),
    );

  let attempts = Math.ceil(MOST_WORK / (own.graph.edges.length + 1) ** 2);
  while (versions.at(-1)!.deflections.length < setting.mostDeflections) {
    const [last, { graph }] = [versions.at(-1)!, own];
    const loop = shortestPossibleLoop(own, (edge) => !spent.has(edgeName(graph, edge)));
    if (!loop) break;
    if (attempts-- <= 0) {
      setting.context.limitReached('the search for deflections that prevent loops stopped at its limit');
      break;
    }
    // With no loop in the flow graph, the first that sharing forms brings the first scan register.
    if (registers.length === 0) registers.push(new Set());
    const cuttable = loop.edges.find((edge) => roomFor(own, edge));
    spent.add(edgeName(graph, cuttable ?? loop.edges[0]));
    if (cuttable) {
      roomFor(own, cuttable)!.add(edgeName(graph, cuttable));
      continue;
    }
    for (const site of sitesOf(last.behaviour, setting)) {
      const edge = flowEdgeOf(last.behaviour, graph, site.edge);
      if (!edge || !loop.edges.includes(edge)) continue;
      const next = deflected(last, site, loop.shared > 1 ? 'false loop' : 'assignment loop');
      const after = timed(next.behaviour, setting);
      const [input] = after.graph.inputs[next.index];
      const register = roomFor(after, input);
      if (!register || !(await isFeasible(next.behaviour, 0, setting))) continue;
      register.add(edgeName(after.graph, input));
      for (const each of [input, ...after.graph.reads[next.index]]) spent.add(edgeName(after.graph, each));
      versions.push(next);
      own = after;
      break;
    }
  }
  return versions.slice(1);
}

/** The shortest cycle of the form c d+ or (c d+)(c d+)+ that passes through two types of unit, and so can be no self-loop. */
function shortestPossibleLoop(
  { graph, frames }: Timed,
  isOpen: (edge: FlowEdge) => boolean,
): PossibleLoop | undefined {
  const { types, producers, inputs } = graph;
  const comp = compatibilityIn(graph);
  const leaving = types.map((): FlowEdge[] => []);
  for (const edge of inputs.flat())
    if (producers[edge.from] !== NONE && isOpen(edge)) leaving[producers[edge.from]].push(edge);
  const fellows = types.map((type, v) =>
    [...types.keys()].filter(
      (w) => w !== v && types[w] === type && comp(frames, v, w) >= LEAST_COMPATIBILITY,
    ),
  );
  let best: PossibleLoop | undefined;
  const isShorter = (loop: PossibleLoop): boolean =>
    !best || loop.edges.length + loop.shared < best.edges.length + best.shared;
  for (const [start, type] of types.entries()) {
    for (const first of leaving[start].filter(({ to }) => types[to] !== type)) {
      const paths = new Map<number, PossibleLoop>([[first.to, { edges: [first], shared: 0 }]]);
      for (const [at, { edges, shared }] of paths) {
        if (!isShorter({ edges, shared: shared + 1 })) continue;
        if (fellows[at].includes(start)) best = { edges, shared: shared + 1 };
        for (const from of [at, ...fellows[at]]) {
          for (const edge of leaving[from])
            if (!paths.has(edge.to))
              paths.set(edge.to, { edges: [...edges, edge], shared: shared + Number(from !== at) });
        }
      }
    }
  }
  return best;
}
