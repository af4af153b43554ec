import type { Frame } from '../../hls/scheduling/frames.js';
import type { Random } from '../../stimulus/xorshift.js';
import { componentsOf, entersDelay, type FlowEdge, type FlowGraph, loopingEdges } from './flow-graph.js';
import { mayBeDisjoint } from './spans.js';

/** Scores a component's edges from 0 to 1, given the other components' edges and the variables chosen so far. */
export type Sharing = (component: FlowEdge[], others: FlowEdge[], chosen: FlowEdge[]) => number[];

export interface Selection {
  sharing: Sharing;
  /** The share of LCE in a variable's effectiveness. HSE has the rest. */
  alpha: number;
  /** The most that chance adds to a score, so that runs differ. */
  noise: number;
  /** True to cut only at delays, as Lee, Jha and Wolf do. */
  atDelays: boolean;
}

export interface ScanVariable extends FlowEdge {
  lce: number;
  hse: number;
}

/** The paper's quadratic number of rounds would be most of a run's work, and shorter walks make the runs differ more. */
const MOST_MOVES = 2000;

/** LCE, by edge of a component: how often tokens that walk at random cross it, as a share of the most. */
export function loopCuttingEffectiveness(component: readonly FlowEdge[], random: Random): number[] {
  const exits: number[][] = [];
  component.forEach(({ from }, index) => (exits[from] ??= []).push(index));
  const tokens = [...new Set(component.map(({ from }) => from))];
  const crossings = component.map(() => 0);
  const rounds = Math.min(tokens.length ** 2, Math.ceil(MOST_MOVES / tokens.length));
  for (let round = 0; round < rounds; round++) {
    for (let token = 0; token < tokens.length; token++) {
      const edge = random.pick(exits[tokens[token]]);
      crossings[edge]++;
      tokens[token] = component[edge].to;
    }
  }
  return normalised(crossings);
}

/** True if one register file could take both variables: they enter the same port of the same type of unit, or can be made to. */
export function sharesFile(graph: FlowGraph, a: FlowEdge, b: FlowEdge): boolean {
  if (entersDelay(graph, a) || entersDelay(graph, b) || graph.types[a.to] !== graph.types[b.to]) return false;
  return a.operand === b.operand || graph.commutes[a.to] || graph.commutes[b.to];
}

export function mayShare(graph: FlowGraph, frames: readonly Frame[], a: FlowEdge, b: FlowEdge): boolean {
  return sharesFile(graph, a, b) && mayBeDisjoint(graph, frames, a, b);
}

/** HSE: half for not overlapping the other scan variables, chosen or possible, and half for the variables that could reuse the register. */
export function hardwareSharingEffectiveness(graph: FlowGraph, frames: readonly Frame[]): Sharing {
  const reusers = new Map<FlowEdge, number>();
  const count = (edge: FlowEdge, among: readonly FlowEdge[]): number =>
    among.filter((other) => mayShare(graph, frames, edge, other)).length;
  return (component, others, chosen) => {
    for (const edge of component) if (!reusers.has(edge)) reusers.set(edge, count(edge, graph.edges));
    const reuse = normalised(component.map((edge) => reusers.get(edge)!));
    const apart = normalised(
      component.map((edge) => count(edge, others) / (others.length || 1) + count(edge, chosen)),
    );
    return component.map((_, index) => (apart[index] + reuse[index]) / 2);
  };
}

/** Deletes the most effective edge of each strongly connected component, until there is none. */
export function selectScanVariables(graph: FlowGraph, how: Selection, random: Random): ScanVariable[] {
  const chosen: ScanVariable[] = [];
  let components = componentsOf(graph, loopingEdges(graph));
  while (components.length > 0) {
    const left = components.flatMap((component, _, all) => {
      const lce = loopCuttingEffectiveness(component, random);
      const hse = how.sharing(component, all.filter((each) => each !== component).flat(), chosen);
      const scores = component.map((edge, index) =>
        how.atDelays && !entersDelay(graph, edge)
          ? -1
          : how.alpha * lce[index] + (1 - how.alpha) * hse[index] + how.noise * random.fraction(),
      );
      const best = scores.indexOf(Math.max(...scores));
      chosen.push({ ...component[best], lce: lce[best], hse: hse[best] });
      return component.toSpliced(best, 1);
    });
    components = componentsOf(graph, left);
  }
  return chosen;
}

/** The variables of each scan register, the fullest first. */
export function packed<Edge extends FlowEdge>(
  graph: FlowGraph,
  frames: readonly Frame[],
  variables: readonly Edge[],
): Edge[][] {
  const registers: Edge[][] = [];
  const readAt = ({ to }: Edge): number => frames[to]?.earliest ?? graph.steps;
  for (const variable of variables.toSorted((a, b) => readAt(a) - readAt(b))) {
    const free = registers.find((held) => held.every((other) => mayShare(graph, frames, variable, other)));
    if (free) free.push(variable);
    else registers.push([variable]);
  }
  return registers.sort((a, b) => b.length - a.length);
}

export function normalised(values: readonly number[]): number[] {
  const most = Math.max(...values);
  return values.map((value) => (most > 0 ? value / most : 0));
}
