import type { Role, UnitEmbedding } from './design.js';
import { addedArea, type EmbeddingRole, PARULKAR, type Prices } from './test-costs.js';

export type RegisterPrices = Pick<Prices<EmbeddingRole>, 'register'>;

export interface EmbeddingSearchOptions {
  prices?: RegisterPrices;
  /** By register, the roles that a method has already settled. The search may add to them. */
  given?: readonly Role[];
  /** The most embeddings that are priced, which bounds the time without making the result depend on it. */
  limit?: number;
}

export interface EmbeddingChoice {
  /** One from each list of candidates. */
  embeddings: UnitEmbedding[];
  area: number;
  /** False if the search stopped at its limit. */
  optimal: boolean;
}

const DEFAULT_LIMIT = 30_000_000;
/** What a node of the search costs beyond its pricing, counted in embeddings for each register. */
const NODE_WORK = 4;
const STALE_ROUNDS = 3;

/** A register's duties are bits, so that those for different units are joined by OR. */
const GENERATES = 1;
const COMPACTS = 2;
const BOTH_AT_ONCE = 7;
const ROLE_OF_DUTIES: readonly EmbeddingRole[] = [
  'plain',
  'generator',
  'signature',
  'bilbo',
  ...new Array<EmbeddingRole>(4).fill('cbilbo'),
];

type Duties = Uint8Array;

function assign(duties: Duties, { left, right, signature }: UnitEmbedding): void {
  duties[left] |= GENERATES;
  duties[right] |= GENERATES;
  duties[signature] |= signature === left || signature === right ? BOTH_AT_ONCE : COMPACTS;
}

function dutiesOf(
  embeddings: readonly (UnitEmbedding | undefined)[],
  registers: number,
  given: readonly Role[],
): Duties {
  const duties = new Uint8Array(registers);
  given.forEach(
    (role, register) =>
      (duties[register] = Math.max(
        0,
        ROLE_OF_DUTIES.findLastIndex((each) => each === role),
      )),
  );
  for (const embedding of embeddings) if (embedding) assign(duties, embedding);
  return duties;
}

/** By register, the least role that serves these embeddings. */
export function rolesOf(
  embeddings: readonly UnitEmbedding[],
  registers: number,
  given: readonly Role[] = [],
): Role[] {
  return Array.from(dutiesOf(embeddings, registers, given), (duties) => ROLE_OF_DUTIES[duties]);
}

/** The embeddings for which these roles are enough. */
export function servedBy(roles: readonly Role[], embeddings: readonly UnitEmbedding[]): UnitEmbedding[] {
  const duties = dutiesOf([], roles.length, roles);
  return embeddings.filter((embedding) => serves(duties, embedding));
}

/**
 * Picks one of each unit's candidates so that the roles cost least. It branches on whole embeddings, because
 * constraints on roles alone accept a BILBO where a CBILBO is needed.
 */
export function cheapestEmbeddings(
  candidates: readonly (readonly UnitEmbedding[])[],
  widths: readonly number[],
  { prices = PARULKAR, given = [], limit = DEFAULT_LIMIT }: EmbeddingSearchOptions = {},
): EmbeddingChoice {
  const search = new Search(candidates, widths, prices, given, limit);
  search.improveLocally();
  const optimal = search.branch(dutiesOf([], widths.length, given), [], [...candidates.keys()]);
  return { embeddings: search.best, area: search.bestArea, optimal };
}

interface Offer {
  unit: number;
  embedding: UnitEmbedding;
  price: number;
}

class Search {
  best: UnitEmbedding[] = [];
  bestArea: number = Infinity;
  private work: number = 0;
  /** By register and duties, what they add to it. */
  private readonly added: number[][];
  /** By unit, the registers that any of its candidates uses. */
  private readonly reach: number[][];
  /** By register, the number of units that it could serve. */
  private readonly popularity: number[];
  private readonly visited: Set<string> = new Set();

  constructor(
    private readonly candidates: readonly (readonly UnitEmbedding[])[],
    private readonly widths: readonly number[],
    prices: RegisterPrices,
    private readonly given: readonly Role[],
    private readonly limit: number,
  ) {
    this.added = widths.map((width) => ROLE_OF_DUTIES.map((role) => addedArea(prices, role, width)));
    this.reach = candidates.map((each) => [
      ...new Set(each.flatMap(({ left, right, signature }) => [left, right, signature])),
    ]);
    this.popularity = widths.map(() => 0);
    for (const register of this.reach.flat()) this.popularity[register]++;
  }

  /** Starts greedily. Then, register by register, it embeds the units afresh that use it, without it if they can. */
  improveLocally(): void {
    this.offer(this.completed([], -1));
    for (let stale = 0; stale < STALE_ROUNDS; stale++) {
      const before = this.bestArea;
      for (let register = 0; register < this.widths.length; register++) {
        if (this.work > this.limit / 2) return;
        const kept = this.best.map((each) => (uses(each, register) ? undefined : each));
        if (kept.includes(undefined)) this.offer(this.completed(kept, register));
      }
      if (this.bestArea < before) stale = -1;
    }
  }

  /** False if the limit cut it short. */
  branch(duties: Duties, chosen: UnitEmbedding[], units: readonly number[]): boolean {
    // The duties alone decide what the rest will cost, however they came about.
    const key = duties.join('');
    if (this.visited.has(key)) return true;
    this.visited.add(key);
    this.work += NODE_WORK * duties.length;

    const offers = units.map((unit) => this.cheapest(duties, unit, -1));
    for (const { unit, embedding } of offers) chosen[unit] = embedding;
    const open = offers
      .filter(({ embedding }) => !serves(duties, embedding))
      .sort((a, b) => b.price - a.price || this.candidates[a.unit].length - this.candidates[b.unit].length);
    if (open.length === 0) {
      this.offer([...chosen]);
      return true;
    }
    const area = this.area(duties);
    if (area + this.stillToPay(open) >= this.bestArea) return true;

    const [unit, ...rest] = open.map((each) => each.unit);
    const branches = this.candidates[unit]
      .map((embedding) => ({ embedding, price: this.price(duties, embedding) }))
      .sort((a, b) => a.price - b.price);
    for (const { embedding, price } of branches) {
      if (area + price >= this.bestArea) break;
      if (this.work > this.limit) return false;
      const next = duties.slice();
      assign(next, embedding);
      chosen[unit] = embedding;
      if (!this.branch(next, chosen, rest)) return false;
    }
    return true;
  }

  /** A lower bound: units with no register in common cannot share what they pay. */
  private stillToPay(offers: readonly Offer[]): number {
    const taken = new Uint8Array(this.widths.length);
    let sum = 0;
    for (const { unit, price } of offers) {
      if (this.reach[unit].some((register) => taken[register])) continue;
      for (const register of this.reach[unit]) taken[register] = 1;
      sum += price;
    }
    return sum;
  }

  /** Fills the gaps, the units with the fewest candidates first. */
  private completed(partial: readonly (UnitEmbedding | undefined)[], shunned: number): UnitEmbedding[] {
    const duties = dutiesOf(partial, this.widths.length, this.given);
    const chosen = [...partial] as UnitEmbedding[];
    const gaps = [...this.candidates.keys()]
      .filter((unit) => !partial[unit])
      .sort((a, b) => this.candidates[a].length - this.candidates[b].length);
    for (const unit of gaps) assign(duties, (chosen[unit] = this.cheapest(duties, unit, shunned).embedding));
    return chosen;
  }

  /** An equal area is taken too, so that the local search can cross a plateau. */
  private offer(embeddings: UnitEmbedding[]): void {
    const area = this.area(dutiesOf(embeddings, this.widths.length, this.given));
    if (area <= this.bestArea) [this.best, this.bestArea] = [embeddings, area];
  }

  /** Ties go to the registers that most units could share. */
  private cheapest(duties: Duties, unit: number, shunned: number): Offer {
    const { popularity } = this;
    const best = { unit, embedding: this.candidates[unit][0], price: Infinity };
    let bestMerit = -1;
    for (const embedding of this.candidates[unit]) {
      const price = this.price(duties, embedding);
      if (price > best.price || uses(embedding, shunned)) continue;
      if (price === 0 && serves(duties, embedding)) return { unit, embedding, price };
      const merit =
        popularity[embedding.left] + popularity[embedding.right] + popularity[embedding.signature];
      if (price < best.price || merit > bestMerit) {
        best.embedding = embedding;
        best.price = price;
        bestMerit = merit;
      }
    }
    return best.price === Infinity ? this.cheapest(duties, unit, -1) : best;
  }

  private price(duties: Duties, { left, right, signature }: UnitEmbedding): number {
    this.work++;
    if (signature === left)
      return this.rise(duties, left, BOTH_AT_ONCE) + this.rise(duties, right, GENERATES);
    if (signature === right)
      return this.rise(duties, left, GENERATES) + this.rise(duties, right, BOTH_AT_ONCE);
    return (
      this.rise(duties, left, GENERATES) +
      this.rise(duties, right, GENERATES) +
      this.rise(duties, signature, COMPACTS)
    );
  }

  private rise(duties: Duties, register: number, duty: number): number {
    const added = this.added[register];
    return added[duties[register] | duty] - added[duties[register]];
  }

  private area(duties: Duties): number {
    return this.added.reduce((sum, added, register) => sum + added[duties[register]], 0);
  }
}

function uses({ left, right, signature }: UnitEmbedding, register: number): boolean {
  return left === register || right === register || signature === register;
}

function serves(duties: Duties, { left, right, signature }: UnitEmbedding): boolean {
  const needed = signature === left || signature === right ? BOTH_AT_ONCE : COMPACTS;
  return (duties[left] & duties[right] & GENERATES) !== 0 && (duties[signature] & needed) === needed;
}
