import { cyclesOf, type Digraph } from '../../testability/digraph.js';
import { type Feed, RESULT, type UnitGraph } from './unit-graph.js';

/** How a node's result is set or seen: the edge that the value takes, and the one that holds a unit open for it. */
export interface Route {
  /** Infinity if there is no way. */
  level: number;
  data?: Feed;
  side?: Feed;
}

/** By node. */
export interface Levels {
  control: Route[];
  observation: Route[];
}

/** The sets of nodes that lie on loops with no node of level k or less. */
export type Violations = Record<keyof Levels, number[][]>;

const NO_ROUTE: Route = { level: Infinity };
/** The highest level of a source that may hold a unit open for an observed value. */
const MOST_SIDE_LEVEL = 1;

/** The paper's equations 1 and 2, relaxed from infinity to a fixed point. */
export function levelsOf(graph: UnitGraph): Levels {
  const control = graph.nodes.map(() => NO_ROUTE);
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (let node = 0; node < control.length; node++) {
      const route = controlRoute(graph.feeds[node], control);
      hasChanged ||= route.level < control[node].level;
      control[node] = route;
    }
  }
  return { control, observation: observationRoutes(graph, control) };
}

export function violationsAt(graph: UnitGraph, k: number, levels: Levels = levelsOf(graph)): Violations {
  return {
    control: cyclesOf(edgesAbove(graph, levels.control, k)),
    observation: cyclesOf(edgesAbove(graph, levels.observation, k)),
  };
}

/** The paper's LCM and LOM. */
export function loopMeasures({ control, observation }: Violations): { lcm: number; lom: number } {
  return { lcm: control.flat().length, lom: observation.flat().length };
}

/** The least k at which every loop is k-level controllable and observable, or Infinity. */
export function testabilityLevel(graph: UnitGraph): number {
  const levels = levelsOf(graph);
  const known = [0, ...[...levels.control, ...levels.observation].map(({ level }) => level)];
  const isMet = (k: number): boolean => {
    const { lcm, lom } = loopMeasures(violationsAt(graph, k, levels));
    return lcm + lom === 0;
  };
  return Math.min(...[...new Set(known)].filter(isMet));
}

/** The sets of nodes that lie on loops with each other, whatever their levels. */
export function loopsOf(graph: UnitGraph): number[][] {
  const unreached = graph.nodes.map(() => NO_ROUTE);
  return cyclesOf(edgesAbove(graph, unreached, 0));
}

/** Reversed, which leaves the loops as they are. */
function edgesAbove({ feeds }: UnitGraph, routes: readonly Route[], k: number): Digraph {
  return routes.map(({ level }, to) => {
    const sources: number[] = [];
    if (level <= k) return sources;
    for (const port of feeds[to])
      for (const { node } of port) if (node !== undefined && routes[node].level > k) sources.push(node);
    return sources;
  });
}

function controlRoute(ports: readonly Feed[][], control: readonly Route[]): Route {
  const direct = earliest(ports[RESULT], 'drives', control);
  let best: Route = direct ? { level: arrival(direct, control), data: direct } : NO_ROUTE;
  const consider = (data?: Feed, side?: Feed): void => {
    if (!data || !side) return;
    const level = Math.max(arrival(data, control), arrival(side, control));
    if (level < best.level || (level === best.level && isForked(best.data!, best.side)))
      best = { level, data, side };
  };
  for (const port of [0, 1]) {
    const [own, other] = [ports[port], ports[1 - port]];
    const data = earliest(own, 'drives', control);
    const side = data && earliest(other, 'opens', control);
    if (!side) continue;
    if (!isForked(data, side) && !shareRegister(data, side)) consider(data, side);
    else {
      consider(data, earliest(other, 'opens', control, data));
      consider(earliest(own, 'drives', control, side), side);
    }
  }
  return best;
}

function observationRoutes({ nodes, feeds }: UnitGraph, control: readonly Route[]): Route[] {
  const routes: Route[] = [...nodes.map(() => NO_ROUTE), { level: 0 }];
  const isEasy = ({ node, opens }: Feed): boolean =>
    opens !== undefined && (node === undefined || control[node].level <= MOST_SIDE_LEVEL);
  // A node is looked at again whenever its level falls.
  const open = new Set([nodes.length]);
  for (const to of open) {
    open.delete(to);
    feeds[to].forEach((own, port) => {
      const sides = port === RESULT ? undefined : feeds[to][1 - port].filter(isEasy);
      for (const data of own) {
        const level = routes[to].level + data.weight;
        if (!data.shows || level >= routes[data.node!].level) continue;
        const side = sides && earliest(sides, 'opens', control, data);
        if (sides && !side) continue;
        routes[data.node!] = { level, data, side };
        open.add(data.node!);
      }
    });
  }
  return routes.slice(0, -1);
}

/**
 * The able feed of least level, and never one through its partner's register. On a tie a constant is best, since it
 * needs nothing else, and a source that the partner uses is worst.
 */
function earliest(
  feeds: readonly Feed[],
  ability: 'drives' | 'opens',
  control: readonly Route[],
  partner?: Feed,
): Feed | undefined {
  let [best, least]: [Feed | undefined, number] = [undefined, Infinity];
  for (const feed of feeds) {
    if (!feed[ability] || (partner && shareRegister(feed, partner))) continue;
    const tie = feed.source.from === 'constant' ? 0 : isForked(feed, partner) ? 2 : 1;
    const rank = 3 * arrival(feed, control) + tie;
    if (rank >= least) continue;
    best = feed;
    least = rank;
  }
  return best;
}

function arrival({ node, weight }: Feed, control: readonly Route[]): number {
  return weight + (node === undefined ? 0 : control[node].level);
}

function shareRegister(a: Feed, b: Feed): boolean {
  return a.register === undefined ? b.register === undefined && isForked(a, b) : a.register === b.register;
}

function isForked({ source }: Feed, partner?: Feed): boolean {
  const other = partner?.source;
  return source.from !== 'constant' && other?.from === source.from && other.index === source.index;
}
