import type { DataPath } from '../../hls/data-path.js';
import type { SearchContext } from '../../hls/units.js';
import { cyclesOf, type Digraph, reachedFrom, withoutVertices } from '../../testability/digraph.js';
import { registerGraph } from '../../testability/register-graph.js';
import { loopCutters } from '../scan.js';

/**
 * The registers to scan in the finished data path: those chosen, and the fewest that cut any loop that they miss, less
 * those that turn out to cut none. If that is above the limit, the busiest of them.
 */
export function rechecked(
  dataPath: DataPath,
  chosen: readonly number[],
  limit: number,
  context: SearchContext,
): number[] {
  const graph = registerGraph(dataPath);
  const scanned = new Set([...chosen, ...loopCutters(dataPath, context, chosen)]);
  const unscanned = graph.map((next, register) => (scanned.has(register) ? [] : next));
  for (const register of [...scanned].sort(
    (a, b) => dataPath.registers[b].width - dataPath.registers[a].width,
  )) {
    if (reachedFrom(unscanned, graph[register]).has(register)) continue;
    scanned.delete(register);
    unscanned[register] = graph[register];
  }
  if (scanned.size <= limit) return [...scanned];

  const kept: number[] = [];
  while (kept.length < limit) {
    const traffic = trafficOnLoops(withoutVertices(graph, kept));
    const busiest = [...scanned].reduce((a, b) => (traffic[b] > traffic[a] ? b : a));
    scanned.delete(busiest);
    kept.push(busiest);
  }
  return kept;
}

/** By vertex, the product of its edges in and out that lie on loops. */
function trafficOnLoops(graph: Digraph): number[] {
  const [into, outOf] = [graph.map(() => 0), graph.map(() => 0)];
  for (const component of cyclesOf(graph)) {
    const members = new Set(component);
    for (const from of component) {
      for (const to of graph[from].filter((each) => members.has(each))) {
        outOf[from]++;
        into[to]++;
      }
    }
  }
  return into.map((count, vertex) => count * outOf[vertex]);
}
