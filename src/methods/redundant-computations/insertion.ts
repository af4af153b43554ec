import type { Behaviour } from '../../hls/behaviour.js';
import { cellPrices, typeArea, widestOperation } from '../../hls/test-costs.js';
import type { SearchContext, UnitType } from '../../hls/units.js';
import { identityOn, type Splice, withIdentity } from '../identity.js';
import {
  type Bottleneck,
  bottlenecksOf,
  type Candidate,
  type Placement,
  placementsOf,
  ranked,
  type Site,
} from './candidates.js';
import { type Capacity, fits, mayFit } from '../capacity.js';
import { mobilityOf, timedGraphOf } from './register-estimate.js';

export interface Insertion {
  /** The identity's name. */
  name: string;
  type: UnitType;
  /** The names of the two operations that it is meant to help. */
  pair: readonly string[];
  estimateBefore: number;
  estimateAfter: number;
}

/** The behaviour after some identities. */
export interface Version {
  behaviour: Behaviour;
  insertions: readonly Insertion[];
  mobility: number;
}

export interface StoppingRule {
  mostIdentities: number;
  /** As a share of the original's. */
  leastMobility: number;
}

/** Work is counted in steps of estimates and schedules. This much takes about a second. */
const WORK_LIMIT = 60_000_000;
/** What a pair's estimate takes beyond its steps, a candidate's beyond its operations, and a bound for each operation. */
const PAIR_WORK = 16;
const CANDIDATE_WORK = 1_000;
const BOUND_WORK = 200;
/** The pairs that are ranked at a time. */
const BATCH = 128;

/** The original, and then the behaviour after each identity that section 7.5 of the thesis adds. */
export async function versionsOf(
  original: Behaviour,
  capacity: Capacity,
  { mostIdentities, leastMobility }: StoppingRule,
  context: SearchContext,
): Promise<Version[]> {
  const search = new Search(capacity, context);
  const versions: Version[] = [];
  let [behaviour, insertions] = [original, [] as Insertion[]];
  for (;;) {
    const sites = sitesOf(behaviour, insertions, capacity, context);
    const mobility = sites.reduce((sum, { graph, originals }) => sum + mobilityOf(graph, originals), 0);
    versions.push({ behaviour, insertions, mobility });
    if (insertions.length >= mostIdentities || mobility < leastMobility * versions[0].mobility) break;
    const next = await search.next(behaviour, sites);
    if (!next) break;
    [behaviour, insertions] = [next.behaviour, [...insertions, next.insertion]];
  }
  if (search.isCutShort)
    context.limitReached('the search for identity operations stopped early, so more may help');
  return versions;
}

function sitesOf(
  behaviour: Behaviour,
  insertions: readonly Insertion[],
  { steps }: Capacity,
  { constraints }: SearchContext,
): Site[] {
  const added = new Set(insertions.map(({ name }) => name));
  return behaviour.blocks.map(({ operations }, block) => ({
    block,
    graph: timedGraphOf(behaviour, block, constraints.library, steps[block]),
    originals: [...operations.keys()].filter((index) => !added.has(operations[index].name)),
  }));
}

function namesOf({ blocks }: Behaviour, { block }: Site, operations: readonly number[]): string[] {
  return operations.map((operation) => blocks[block].operations[operation].name);
}

function keyOf({ block }: Site, { name }: UnitType): string {
  return `${block} ${name}`;
}

class Search {
  isCutShort: boolean = false;
  private work: number = 0;
  /** An identity leaves its pair's own estimate as it was, so a pair is taken only once. */
  private readonly taken: Set<string> = new Set();
  /** For this round, by block and type. One that does not fit is struck out. */
  private placements: Map<string, Set<Placement>> = new Map();

  constructor(
    private readonly capacity: Capacity,
    private readonly context: SearchContext,
  ) {}

  /** Relieves the worst pair that any identity can. */
  async next(
    behaviour: Behaviour,
    sites: readonly Site[],
  ): Promise<{ behaviour: Behaviour; insertion: Insertion } | undefined> {
    this.placements = new Map();
    for (const bottleneck of this.bottlenecks(behaviour, sites)) {
      const { site, pair, estimate } = bottleneck;
      const names = namesOf(behaviour, site, pair);
      this.taken.add(names.join());
      const found = await this.best(behaviour, bottleneck);
      if (!found || found.estimate >= estimate) continue;
      const { name } = found.behaviour.blocks[site.block].operations[found.index];
      const insertion = {
        name,
        type: found.type,
        pair: names,
        estimateBefore: estimate,
        estimateAfter: found.estimate,
      };
      return { behaviour: found.behaviour, insertion };
    }
    return undefined;
  }

  /** The pairs not yet taken, worst first, until the work runs out. */
  private *bottlenecks(behaviour: Behaviour, sites: readonly Site[]): Generator<Bottleneck> {
    const worstOf = (site: Site): Bottleneck[] => {
      const { length } = site.originals;
      const rowWork = length * (site.graph.steps + PAIR_WORK);
      const firsts = Math.min(length, Math.ceil(WORK_LIMIT / rowWork));
      if (firsts < length) this.isCutShort = true;
      this.work += (firsts * rowWork) / 2;
      const hasPlace = (operation: number): boolean =>
        this.placements.get(keyOf(site, site.graph.types[operation]))?.size !== 0;
      const isOpen = (a: number, b: number): boolean =>
        (hasPlace(a) || hasPlace(b)) && !this.taken.has(namesOf(behaviour, site, [a, b]).join());
      return bottlenecksOf(site, BATCH, isOpen, firsts);
    };
    while (this.spend(0)) {
      const batch = sites.flatMap(worstOf).sort((a, b) => b.estimate - a.estimate);
      if (batch.length === 0) return;
      for (const bottleneck of batch.slice(0, BATCH)) if (this.spend(0)) yield bottleneck;
    }
  }

  /** Of the identities that fit and lose least mobility, the one of least estimate. */
  private async best(
    behaviour: Behaviour,
    bottleneck: Bottleneck,
  ): Promise<(Candidate & Splice) | undefined> {
    const { site, pair } = bottleneck;
    const { block, graph } = site;
    const { length } = graph.types;
    const types = new Set(pair.map((operation) => graph.types[operation]));
    const all = [...types].flatMap((type) => [...this.placementsFor(behaviour, site, type)]);
    const [prices, width] = [cellPrices(this.context), widestOperation(behaviour.blocks[block])];
    for (const lost of [...new Set(all.map(({ mobilityLost }) => mobilityLost))].sort((a, b) => a - b)) {
      const tier = all.filter(({ mobilityLost }) => mobilityLost === lost);
      this.work += tier.length * (length + CANDIDATE_WORK);
      for (const candidate of ranked(bottleneck, tier, (type) => typeArea(prices, type, width))) {
        if (!this.spend(BOUND_WORK * length)) return undefined;
        const { type, edge } = candidate;
        const splice = withIdentity(behaviour, edge, identityOn(behaviour, type)!);
        const trial = [
          splice.behaviour.blocks[block],
          graph.steps,
          this.capacity.units,
          this.context,
        ] as const;
        if (mayFit(...trial)) {
          this.work += length * length * graph.steps;
          if (await fits(...trial)) return { ...candidate, ...splice };
        }
        const own = this.placementsFor(behaviour, site, type);
        own.delete(tier.find((each) => each.edge === edge && each.type === type)!);
      }
    }
    return undefined;
  }

  private placementsFor(behaviour: Behaviour, site: Site, type: UnitType): Set<Placement> {
    const key = keyOf(site, type);
    if (!this.placements.has(key)) {
      const isAffordable = this.spend(2 * site.graph.types.length ** 2);
      const { library } = this.context.constraints;
      this.placements.set(key, new Set(isAffordable ? placementsOf(behaviour, site, type, library) : []));
    }
    return this.placements.get(key)!;
  }

  /** False once the limit is passed. */
  private spend(work: number): boolean {
    this.work += work;
    if (this.work > WORK_LIMIT) this.isCutShort = true;
    return this.work <= WORK_LIMIT;
  }
}
