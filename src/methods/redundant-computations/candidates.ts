import type { Behaviour } from '../../hls/behaviour.js';
import type { UnitLibrary, UnitType } from '../../hls/units.js';
import { type Edge, edgesThatFit } from '../identity.js';
import {
  endsOf,
  mobilityOf,
  registerEstimator,
  surelyApart,
  type TimedGraph,
  withCandidate,
} from './register-estimate.js';

/** A block as one round sees it. */
export interface Site {
  block: number;
  graph: TimedGraph;
  /** The operations that are not added identities. */
  originals: readonly number[];
}

/** Two operations whose units will find it hard to share test registers. */
export interface Bottleneck {
  site: Site;
  pair: readonly [number, number];
  estimate: number;
}

export interface Placement {
  type: UnitType;
  edge: Edge;
  mobilityLost: number;
}

export interface Candidate extends Placement {
  /** Cost(T) of the thesis. */
  estimate: number;
}

/** Task 1: the open pairs of largest estimate, in falling order, among those that begin with one of the `firsts`. */
export function bottlenecksOf(
  site: Site,
  most: number,
  isOpen: (a: number, b: number) => boolean = () => true,
  firsts: number = site.originals.length,
): Bottleneck[] {
  const { graph, originals } = site;
  const estimateOf = registerEstimator(graph);
  const worst: Bottleneck[] = [];
  originals.slice(0, firsts).forEach((a, index) => {
    for (const b of originals.slice(index + 1)) {
      if (!surelyApart(graph, a, b)) continue;
      const estimate = estimateOf(a, b);
      if ((worst.length === most && estimate <= worst[most - 1].estimate) || !isOpen(a, b)) continue;
      worst.splice(worst.findLastIndex((each) => each.estimate >= estimate) + 1, 0, {
        site,
        pair: [a, b],
        estimate,
      });
      worst.length = Math.min(worst.length, most);
    }
  });
  return worst;
}

/** Every place for an identity of this type that keeps the latency. */
export function placementsOf(
  behaviour: Behaviour,
  { block, graph, originals }: Site,
  type: UnitType,
  library: UnitLibrary,
): Placement[] {
  const mobility = mobilityOf(graph, originals);
  return edgesThatFit(behaviour, block, type, library, graph.steps).map((edge) => ({
    type,
    edge,
    mobilityLost: mobility - mobilityOf(withCandidate(graph, edge, type), originals),
  }));
}

/** Task 2: the placements by their estimates for a pair. Ties go to fewer new wires, and then to the smaller unit. */
export function ranked(
  { site: { graph }, pair }: Bottleneck,
  placements: readonly Placement[],
  areaOf: (type: UnitType) => number,
): Candidate[] {
  const added = graph.types.length;
  const readBy = (type: UnitType, value: number): boolean =>
    graph.readersOf(value).some((reader) => graph.types[reader] === type);
  // The identity's own port is a new input unless its type reads the value anyway, and so may be its reader's.
  const newInputs = ({ type, edge }: Placement): number =>
    Number(!readBy(type, endsOf(edge)[0])) + Number(edge.reader.kind === 'operation');
  return placements
    .map((placement) => {
      const estimateOf = registerEstimator(withCandidate(graph, placement.edge, placement.type));
      const other = pair.filter((operation) => graph.types[operation] !== placement.type);
      const partners = other.length > 0 ? other : pair;
      const estimate = Math.max(...partners.map((operation) => estimateOf(added, operation)));
      return { ...placement, estimate, inputs: newInputs(placement) };
    })
    .sort((a, b) => a.estimate - b.estimate || a.inputs - b.inputs || areaOf(a.type) - areaOf(b.type));
}
