// The mergers of chapter 8, which join what is easy to control with what is easy to observe.
import { Analysis, type Metrics } from '../../testability/analysis.js';
import { graphOf } from '../../testability/graph.js';
import { type Mergers, poolsBy } from './mergers.js';
import { analysisOptionsOf } from './metric-options.js';
import type { Node, Pair } from './nodes.js';

/** The analyses of one synthesis, spread evenly over its rounds, may have this many nodes in all. */
const ANALYSIS_WORK = 15_000;
/** Divided by the square of the nodes, the ITMs of one round. */
const ITM_WORK = 600_000;

export function mergeByMetrics(mergers: Mergers): void {
  const { settings, context, firstSize } = mergers;
  const interval = Math.ceil(firstSize ** 2 / ANALYSIS_WORK);
  const mostItms = Math.max(2 * settings.shortlist, Math.floor(ITM_WORK / firstSize ** 2));
  let view = new View(mergers);
  for (let round = 1; ; round++) {
    const { draft } = mergers;
    const pools = [...poolsBy(draft.units, ({ type }) => type), [draft.registers] as const];
    const merit = (pair: Pair): number =>
      balance(view.of(pair[0]), view.of(pair[1])) - Number(closesLoop(pair));
    let pairs = mergers.shortlist(pools, settings.isImproved ? mostItms + 1 : settings.shortlist, merit);
    if (settings.isImproved) {
      if (pairs.length > mostItms)
        context.limitReached('only the best balanced pairs had their ITM worked out');
      const changes = new Map(pairs.slice(0, mostItms).map((pair) => [pair, view.change(pair)]));
      pairs = [...changes.keys()]
        .sort((a, b) => changes.get(a)! - changes.get(b)!)
        .slice(0, settings.shortlist);
    }
    if (!mergers.mergeCheapest(pairs, (pair) => mergers.price(pair))) return;
    if (round % interval === 0 || mergers.draft !== draft) view = new View(mergers);
    else context.limitReached('testability was analysed afresh in only some rounds of mergers');
  }
}

/** What the merged node's CC·CO gains on the better of the two, if it takes the best of each. It lies from 0 to 1. */
export function balance(a: Metrics, b: Metrics): number {
  return Math.max(a.cc, b.cc) * Math.max(a.co, b.co) - Math.max(a.cc * a.co, b.cc * b.co);
}

/** True if one feeds the other through a single node, so that the merged node would feed itself. */
function closesLoop([a, b]: Pair): boolean {
  const feeds = (from: Node, to: Node): boolean => {
    for (const between of from.outputs) if (between.outputs.has(to)) return true;
    return false;
  };
  return feeds(a, b) || feeds(b, a);
}

/** A draft's testability at one moment. */
class View {
  private readonly analysis: Analysis;
  private readonly values: number;
  private readonly known: Map<Node, Metrics> = new Map();

  constructor({ draft, context }: Mergers) {
    const { machine, binding } = draft.bound();
    this.analysis = new Analysis(graphOf(machine, binding), analysisOptionsOf(context));
    this.values = machine.values.length;
  }

  of(node: Node): Metrics {
    if (!this.known.has(node)) this.known.set(node, this.analysis.node(this.numberOf(node)));
    return this.known.get(node)!;
  }

  /** The ITM. */
  change([a, b]: Pair): number {
    return this.analysis.merger(this.numberOf(a), this.numberOf(b));
  }

  private numberOf({ type, members }: Node): number {
    return members[0] + (type ? this.values : 0);
  }
}
