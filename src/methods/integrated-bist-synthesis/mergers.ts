import { addedArea, cellPrices, type Prices } from '../../hls/test-costs.js';
import type { SearchContext } from '../../hls/units.js';
import type { Draft } from './draft.js';
import { HardwareCost } from './hardware-cost.js';
import { IdentitySearch } from './identities.js';
import { collisions, mayInterleave } from './merge-sort.js';
import { bar, driversOf, type Node, type Pair } from './nodes.js';
import { solveRoles } from './role-program.js';
import { dualsOf, embed, embedAfresh, type JobPrice, releaseOf } from './roles.js';
import type { Settings } from './settings.js';

/** Divided by the first draft's nodes, the pairs that one choice may rank. */
const PAIR_WORK = 50_000;
const FEWEST_PAIRS = 50;
/** The role programs of one synthesis, spread evenly over its rounds, may have this many registers in all. */
const ROLE_WORK = 2_400;

/** Nodes that may pair with each other, or if there are two lists, with those of the other. */
export type Pool = readonly [readonly Node[], (readonly Node[])?];

export function poolsBy(nodes: readonly Node[], keyOf: (node: Node) => unknown): Pool[] {
  return [...new Set(nodes.map(keyOf))].map((key) => [nodes.filter((node) => keyOf(node) === key)]);
}

/** A draft, with the steps that all three algorithms take on it and the bounds on their work. */
export class Mergers {
  readonly figures = {
    unitMergers: 0,
    registerMergers: 0,
    identityOperations: 0,
    rolePrograms: 0,
    roleRepairs: 0,
  };
  readonly firstSize: number;
  readonly prices: Prices;
  private readonly cost: HardwareCost;
  private readonly identities: IdentitySearch;
  private roleCredit: number = Infinity;

  constructor(
    public draft: Draft,
    readonly settings: Settings,
    readonly context: SearchContext,
  ) {
    this.firstSize = draft.units.length + draft.registers.length;
    this.prices = cellPrices(context);
    this.cost = new HardwareCost(this.prices);
    this.identities = new IdentitySearch(context);
  }

  /** The `count` pairs of highest merit that can be merged. Among equals, the cheaper come first. */
  shortlist(pools: readonly Pool[], count: number, merit: (pair: Pair) => number): Pair[] {
    if (!this.cost.plan([...this.draft.units, ...this.draft.registers]))
      this.context.limitReached('wires were priced only once the nodes were few enough to place');
    for (;;) {
      const ranked = this.candidates(pools).map((pair) => ({ pair, merit: merit(pair), cost: NaN }));
      if (ranked.length === 0) return [];
      const costOf = (each: (typeof ranked)[number]): number => (each.cost ||= this.cost.change(each.pair));
      const found: Pair[] = [];
      while (found.length < count && ranked.length > 0) {
        const best = ranked.reduce((a, b) => ((b.merit - a.merit || costOf(a) - costOf(b)) > 0 ? b : a));
        ranked.splice(ranked.indexOf(best), 1);
        if (this.draft.stepsAdded(best.pair) === undefined) bar(best.pair);
        else found.push(best.pair);
      }
      if (found.length > 0) return found;
    }
  }

  /** ΔH. */
  areaAdded(pair: Pair): number {
    const { type, width } = pair[0];
    const released = type
      ? (releaseOf(pair).bitsFreed * addedArea(this.prices, 'generator', width)) / width
      : 0;
    return this.cost.change(pair) - released;
  }

  /** The estimate of ΔE in section 7.4. The improved versions know that weakly sequential operations cost no step. */
  stepsEstimated([a, b]: Pair): number {
    const { timing } = this.draft;
    const found = collisions(timing, a.uses, b.uses);
    if (!a.type || !this.settings.isImproved) return found.length;
    return found.filter(([x, y]) => timing.relation(x.from!.event, y.from!.event) !== 'weakly sequential')
      .length;
  }

  /** α·ΔE + β·ΔH. */
  price(pair: Pair): number {
    return this.settings.stepWeight * this.stepsEstimated(pair) + this.areaAdded(pair);
  }

  /** Merges the cheapest of some pairs. False if there is none. */
  mergeCheapest(pairs: readonly Pair[], price: (pair: Pair) => number = () => 0): boolean {
    if (pairs.length === 0) return false;
    const prices = pairs.map(price);
    const pair = pairs[prices.indexOf(Math.min(...prices))];
    if (this.settings.isImproved && pair[0].type && this.isSparedByIdentity(pair)) return true;
    this.figures[pair[0].type ? 'unitMergers' : 'registerMergers']++;
    this.cost.merge(pair);
    this.draft.merge(pair);
    return true;
  }

  /** Adds an identity operation that rids one of these units of a dual register. False if none does. */
  rescue(units: readonly Node[], apart?: Pair): boolean {
    const rescued = this.identities.rescue(this.draft, units, apart);
    if (!rescued) return false;
    this.draft = rescued;
    this.figures.identityOperations++;
    return true;
  }

  /** Solves the role program, unless this round has not earned it. Roles then stay as mergers have left them. */
  async assignRolesInRound(): Promise<void> {
    this.roleCredit += ROLE_WORK / this.firstSize;
    if (this.roleCredit >= this.draft.registers.length) return this.assignRoles();
    this.context.limitReached('the role program was solved in only some rounds of mergers');
  }

  /** The program's BILBOs and CBILBOs become dual. A unit that its roles do not really embed gets the missing ones. */
  async assignRoles(): Promise<void> {
    const { units, registers } = this.draft;
    const numbers = new Map(registers.map((register, index) => [register, index]));
    const numbered = (nodes: Iterable<Node>): number[] => [...nodes].map((node) => numbers.get(node)!);
    this.roleCredit = 0;
    const solution = await solveRoles(
      registers.map(({ width }) => width),
      units.map((unit) => ({
        left: numbered(driversOf(unit, 0)),
        right: numbered(driversOf(unit, 1)),
        out: numbered(unit.outputs),
      })),
      this.settings.roleProgram,
      this.prices,
    );
    if (!solution)
      return this.context.limitReached(
        'a role program was too large, so the roles stayed as mergers had left them',
      );
    const { roles, optimal } = solution;
    if (!optimal) this.context.limitReached('a role program stopped early, so cheaper roles may do');
    const lacks: JobPrice = (register, job) => {
      const role = roles[numbers.get(register)!];
      return Number(role === 'plain' || role === (job === 'generates' ? 'signature' : 'generator'));
    };
    for (const unit of units) embed(unit, undefined);
    this.figures.roleRepairs = units.filter((unit) => embedAfresh(unit, lacks) > 0).length;
    this.figures.rolePrograms++;
  }

  /** Section 7.6.1: where a merger would add a step, an identity operation does its work for the test. */
  private isSparedByIdentity(pair: Pair): boolean {
    const incomplete = pair.filter((unit) => dualsOf(unit).length > 0);
    return incomplete.length > 0 && this.draft.stepsAdded(pair)! > 0 && this.rescue(incomplete, pair);
  }

  /** If there are too many pairs, those of the fullest nodes are taken. */
  private candidates(pools: readonly Pool[]): Pair[] {
    const most = Math.max(FEWEST_PAIRS, PAIR_WORK / this.firstSize);
    return pools.flatMap(([nodes, partners]) => {
      const pairs: Pair[] = [];
      const sorted = nodes.toSorted((a, b) => b.members.length - a.members.length);
      for (const [index, a] of sorted.entries()) {
        for (const b of partners ?? sorted.slice(index + 1)) {
          if (a.barred.has(b)) continue;
          if (!mayInterleave(this.draft.timing, a.uses, b.uses)) bar([a, b]);
          else if (pairs.length < most) pairs.push([a, b]);
          else {
            this.context.limitReached('some mergers were chosen among only a part of the possible pairs');
            return pairs;
          }
        }
      }
      return pairs;
    });
  }
}
