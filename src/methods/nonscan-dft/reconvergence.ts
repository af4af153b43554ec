import { type Feed, RESULT, type UnitGraph } from './unit-graph.js';

/**
 * The equal-weight reconvergent regions of weight one: the pairs of a signal and a unit, such that the signal reaches
 * both ports by separate paths of one register each.
 */
export function reconvergencesOf({ design, feeds }: UnitGraph): number {
  /** The signals that are a feed's source, or that direct points put in its place. */
  const rootsOf = (feed: Feed): number[] => {
    const own = signalOf(feed);
    if (own === undefined) return [];
    const direct = own < 0 ? [] : feeds[own][RESULT].filter(({ point }) => point?.site === 'unit');
    return [own, ...direct.flatMap(rootsOf)];
  };
  let count = 0;
  for (const unit of design.dataPath.units.keys()) {
    const [left, right] = feeds[unit].map((port) => port.filter(({ register }) => register !== undefined));
    const leftByRoot = new Map<number, Feed[]>();
    for (const feed of left)
      for (const root of rootsOf(feed)) leftByRoot.set(root, [...(leftByRoot.get(root) ?? []), feed]);
    const forks = new Set<number>();
    for (const feed of right)
      for (const root of rootsOf(feed)) {
        const own = signalOf(feed);
        const partsAtRoot = (other: Feed): boolean =>
          other.register !== feed.register && (own === root || own !== signalOf(other));
        if (leftByRoot.get(root)?.some(partsAtRoot)) forks.add(root);
      }
    count += forks.size;
  }
  return count;
}

/** A node's number, or below 0 an input's. */
function signalOf({ node, source }: Feed): number | undefined {
  return source.from === 'input' ? -1 - source.index : node;
}
