import type { Dependences, Frame } from '../../hls/scheduling/frames.js';
import { dependentsOf } from './flow-graph.js';

/** Comp(v, w), the chance that two operations of one type can share a unit. */
export type Compatibility = (frames: readonly Frame[], v: number, w: number) => number;

export function mobility({ earliest, latest }: Frame): number {
  return latest - earliest + 1;
}

/** The steps that are open to both. */
export function overlap(a: Frame, b: Frame): number {
  return Math.max(0, Math.min(a.latest, b.latest) - Math.max(a.earliest, b.earliest) + 1);
}

export function compatibilityIn(graph: Dependences): Compatibility {
  const dependents = dependentsOf(graph);
  return (frames, v, w) => {
    const shared = overlap(frames[v], frames[w]);
    if (shared === 0 || dependents[v].has(w) || dependents[w].has(v)) return 1;
    return 1 - shared / (mobility(frames[v]) * mobility(frames[w]));
  };
}

/** The flexibility cost: how far the sum of Comp falls as the frames narrow. */
export function flexibilityLost(
  { types }: Dependences,
  comp: Compatibility,
  before: readonly Frame[],
  after: readonly Frame[],
): number {
  const narrowed = after.map((frame, v) => mobility(frame) < mobility(before[v]));
  let lost = 0;
  for (let v = 0; v < types.length; v++) {
    if (!narrowed[v]) continue;
    for (let w = 0; w < types.length; w++)
      if (types[w] === types[v] && (w > v || !narrowed[w])) lost += comp(before, v, w) - comp(after, v, w);
  }
  return lost;
}
