import type { Behaviour } from '../../hls/behaviour.js';
import { type Frame, framesOf } from '../../hls/scheduling/frames.js';
import { cellPrices, PARULKAR, typeArea, widestOperation } from '../../hls/test-costs.js';
import { Random } from '../../stimulus/xorshift.js';
import {
  componentsOf,
  entersDelay,
  type FlowEdge,
  type FlowGraph,
  flowGraphOf,
  loopingEdges,
} from '../bets/flow-graph.js';
import {
  mayShare,
  normalised,
  packed,
  selectScanVariables,
  type Sharing,
  sharesFile,
} from '../bets/scan-variables.js';
import { mayBeDisjoint } from '../bets/spans.js';
import type { Edge } from '../identity.js';
import {
  deflected,
  isFeasible,
  type Purpose,
  type Setting,
  type Site,
  siteNamed,
  sitesOf,
  variableName,
  type Version,
} from './deflections.js';

/** A behaviour as `bets` will see it. */
export interface Timed {
  graph: FlowGraph;
  frames: readonly Frame[];
}

/** The weights of |Y| and |X − Y| in HSE, and what a deflection takes off it for a unit as large as a register. */
const W1 = 10;
const W2 = 1;
const HARDWARE_COST = 1;
/** In tentative deflections, times the square of the edges. */
const MOST_WORK = 3e6;

export function timed(behaviour: Behaviour, { capacity, context }: Setting): Timed {
  const graph = flowGraphOf(behaviour, context.constraints.library, capacity.steps[0]);
  return { graph, frames: framesOf(graph, graph.steps)! };
}

/** |Y| and |X − Y|: the variables that could share a scan register with this one and cut a loop that it does not, and the rest that could. */
export function sharersOf(
  { graph, frames }: Timed,
  variable: FlowEdge,
  looping: readonly FlowEdge[],
): [number, number] {
  const sharers = graph.edges.filter((other) => mayShare(graph, frames, variable, other));
  if (sharers.length === 0) return [0, 0];
  const uncut = uncutBy(graph, variable, looping);
  const cutters = sharers.filter((other) => uncut.has(other)).length;
  return [cutters, sharers.length - cutters];
}

/** The scan registers that this paper's HSE plans for the loops of the flow graph, by their variables. */
export function plannedRegisters(own: Timed): FlowEdge[][] {
  return packed(
    own.graph,
    own.frames,
    selected(own, () => 0),
  );
}

/** The behaviour after each deflection that removes a bottleneck between the variables that would be scanned. */
export async function versionsForSharing(original: Version, setting: Setting): Promise<Version[]> {
  const own = timed(original.behaviour, setting);
  if (plannedRegisters(own).length < 2) return [];
  const best = await bestDeflections(original, own, setting);
  const chosen = selected(own, (variable) => best.get(variable)?.hse ?? 0);
  const versions = [original];
  for (const { from, to, operand } of chosen) {
    const variable = own.graph.edges.find(
      (each) => each.from === from && each.to === to && each.operand === operand,
    )!;
    const [needed, last] = [best.get(variable), versions.at(-1)!];
    if (!needed || last.deflections.length >= setting.mostDeflections) continue;
    const { edge, type } = needed.site;
    const site = siteNamed(last.behaviour, variableName(original.behaviour, edge), type, setting);
    const next = site && deflected(last, site, needed.purpose);
    if (next && (await isFeasible(next.behaviour, 0, setting))) versions.push(next);
  }
  return versions.slice(1);
}

/** The edge of the flow graph that an edge of the behaviour is, unless it leads to an output. */
export function flowEdgeOf({ blocks }: Behaviour, graph: FlowGraph, { reader }: Edge): FlowEdge | undefined {
  if (reader.kind === 'condition') return undefined;
  if (reader.kind === 'operation')
    return graph.inputs[reader.index].find(({ operand }) => operand === reader.operand);
  const delay = graph.types.length + blocks[0].assignments[reader.index].variable;
  return graph.edges.find(({ to }) => to === delay);
}

/** By variable, its highest nHSE and the deflection that gives it, where that is above its HSE. */
async function bestDeflections(
  original: Version,
  own: Timed,
  setting: Setting,
): Promise<Map<FlowEdge, { hse: number; site: Site; purpose: Purpose }>> {
  const { graph, frames } = own;
  const looping = componentsOf(graph, loopingEdges(graph)).flat();
  const before = new Map(looping.map((variable) => [variable, hseOf(own, variable, looping)]));
  const mean = [...before.values()].reduce((sum, hse) => sum + hse / before.size, 0);
  const needy = looping
    .filter((v) => !entersDelay(graph, v) && before.get(v)! <= Math.max(mean, W1))
    .map((v) => ({ v, uncut: uncutBy(graph, v, looping) }));
  const best = new Map<FlowEdge, { hse: number; site: Site; purpose: Purpose }>();
  const [prices, width] = [cellPrices(setting.context), widestOperation(original.behaviour.blocks[0])];
  let work = 0;
  for (const site of sitesOf(original.behaviour, setting)) {
    const w = flowEdgeOf(original.behaviour, graph, site.edge);
    if (!w) continue;
    // w is in Z(v). For B1 it must go through the type that v enters, and for B2 any type will split its lifetime.
    const partner = needy.find(({ v, uncut }) => {
      if (!uncut.has(w)) return false;
      const isApart = mayBeDisjoint(graph, frames, v, w);
      return sharesFile(graph, v, w) ? !isApart : isApart && graph.types[v.to] === site.type;
    });
    if (!partner) continue;
    if ((work += graph.edges.length ** 2) > MOST_WORK) {
      setting.context.limitReached(
        'the search for deflections that let scan variables share stopped at its limit',
      );
      break;
    }
    const purpose = sharesFile(graph, partner.v, w) ? 'bottleneck B2' : 'bottleneck B1';
    const { behaviour, index } = deflected(original, site, purpose);
    if (!(await isFeasible(behaviour, 0, setting))) continue;
    const after = timed(behaviour, setting);
    const moved = (node: number): number => node + Number(node >= index);
    const stillLooping = componentsOf(after.graph, loopingEdges(after.graph)).flat();
    const size = typeArea(prices, site.type, width) / PARULKAR.register('plain', width);
    for (const u of looping) {
      // Either piece of the split variable can stand for it.
      const pieces = stillLooping.filter(({ from, to, operand }) =>
        u === w
          ? from === index || to === index
          : from === moved(u.from) && to === moved(u.to) && operand === u.operand,
      );
      const hse =
        Math.max(...pieces.map((piece) => hseOf(after, piece, stillLooping))) - HARDWARE_COST * size;
      if (hse > (best.get(u)?.hse ?? before.get(u)!)) best.set(u, { hse, site, purpose });
    }
  }
  return best;
}

/** Selects as `bets` does, but by this paper's HSE, or by `raised` where that is higher. */
function selected(own: Timed, raised: (variable: FlowEdge) => number): FlowEdge[] {
  const sharing: Sharing = (component, others) => {
    const looping = [...component, ...others];
    return normalised(component.map((variable) => Math.max(raised(variable), hseOf(own, variable, looping))));
  };
  return selectScanVariables(own.graph, { sharing, alpha: 0.5, noise: 0, atDelays: false }, new Random(1n));
}

function hseOf(own: Timed, variable: FlowEdge, looping: readonly FlowEdge[]): number {
  const [cutters, rest] = sharersOf(own, variable, looping);
  return W1 * cutters + W2 * rest;
}

function uncutBy(graph: FlowGraph, variable: FlowEdge, looping: readonly FlowEdge[]): Set<FlowEdge> {
  return new Set(
    componentsOf(
      graph,
      looping.filter((edge) => edge !== variable),
    ).flat(),
  );
}
