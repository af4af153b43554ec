import type { UnitEmbedding } from '../../hls/design.js';
import type { EmbeddingRole } from '../../hls/test-costs.js';
import { type Transistors, transistorsFor } from './transistors.js';

export interface SessionPlan {
  roles: EmbeddingRole[];
  sessions: UnitEmbedding[][];
  /** False if the search stopped at its limit. */
  isOptimal: boolean;
  /** False if more sessions would have changed nothing. */
  wantsSessions: boolean;
}

/** In embeddings priced and sessions tried. */
const WORK_LIMIT = 100_000;
/** One colouring may take this many steps for each unit. */
const COLOURING_LIMIT = 50;

/**
 * The generators and the order of tests that make the registers cheapest within k sessions. All of a unit's
 * candidates have the same signature register, and no register is that of more than k units.
 */
export function planSessions(
  candidates: readonly (readonly UnitEmbedding[])[],
  widths: readonly number[],
  k: number,
  prices: Transistors = transistorsFor({}),
): SessionPlan {
  return new Search(candidates, widths, k, prices).run();
}

/** A unit's generators, with the roles that they would then have. */
interface Move {
  embedding: UnitEmbedding;
  left: EmbeddingRole;
  right: EmbeddingRole;
  price: number;
}

class Search {
  private readonly roles: EmbeddingRole[];
  private readonly chosen: (UnitEmbedding | undefined)[];
  /** By register, the units that it compacts. */
  private readonly compacted: number[][];
  /** By register, the number of units that it could generate for. */
  private readonly popularity: number[];
  private best?: { roles: EmbeddingRole[]; chosen: UnitEmbedding[]; sessionOf: number[]; price: number };
  private work: number = 0;
  private isOptimal: boolean = true;
  private wantsSessions: boolean;

  constructor(
    private readonly candidates: readonly (readonly UnitEmbedding[])[],
    private readonly widths: readonly number[],
    private readonly k: number,
    private readonly prices: Transistors,
  ) {
    this.compacted = widths.map((): number[] => []);
    this.popularity = widths.map(() => 0);
    candidates.forEach((own, unit) => {
      this.compacted[own[0].signature].push(unit);
      for (const register of new Set(own.flatMap(({ left, right }) => [left, right])))
        this.popularity[register]++;
    });
    this.roles = this.compacted.map(({ length }) => (length > 0 ? 'signature' : 'plain'));
    this.chosen = candidates.map(() => undefined);
    this.wantsSessions = this.compacted.some(({ length }) => length === k);
  }

  run(): SessionPlan {
    const inTurn = this.candidates.map(([{ signature }], unit) => this.compacted[signature].indexOf(unit));
    this.branch([...this.candidates.keys()], 0, inTurn);
    const { roles, chosen } = this.best!;
    let { sessionOf } = this.best!;
    for (let fewer = Math.max(...sessionOf); fewer > Math.max(...inTurn); fewer--) {
      const shorter = this.coloured(chosen, roles, fewer);
      if (!shorter) break;
      sessionOf = shorter;
    }
    const numbers = [...new Set(sessionOf)];
    const sessions = numbers.map((session) => chosen.filter((_, unit) => sessionOf[unit] === session));
    const { isOptimal, wantsSessions } = this;
    return { roles: leastRoles(sessions, roles.length), sessions, isOptimal, wantsSessions };
  }

  private branch(units: readonly number[], price: number, sessionOf: number[]): void {
    const { roles, chosen } = this;
    const offers = units.map((unit) => ({ unit, ...this.offerFor(unit) }));
    // A unit that costs nothing and rules out no session needs no branch.
    for (const { unit, free } of offers) chosen[unit] = free;
    const open = offers.filter(({ free }) => !free).sort((a, b) => b.least - a.least);
    if (open.length === 0) {
      this.best = { roles: [...roles], chosen: [...chosen] as UnitEmbedding[], sessionOf, price };
      return;
    }
    const [unit, ...rest] = open.map((each) => each.unit);
    for (const move of this.movesOf(unit)) {
      if (this.best && price + move.price >= this.best.price) break;
      if (this.best && this.work > WORK_LIMIT) {
        this.isOptimal = false;
        break;
      }
      const { left, right } = move.embedding;
      const before = [roles[left], roles[right]];
      [roles[left], roles[right], chosen[unit]] = [move.left, move.right, move.embedding];
      for (const each of rest) chosen[each] = undefined;
      const clashes = this.testedApart(move.embedding, roles).some(
        (other) => sessionOf[other] === sessionOf[unit],
      );
      const order = clashes ? this.coloured(chosen, roles, this.k) : sessionOf;
      if (order) this.branch(rest, price + move.price, order);
      else this.wantsSessions = true;
      [roles[left], roles[right]] = before;
    }
  }

  private offerFor(unit: number): { least: number; free?: UnitEmbedding } {
    const serves = (register: number): boolean =>
      this.roles[register] === 'generator' || this.roles[register] === 'cbilbo';
    const rise = (register: number): number => this.rise(register, this.rolesFor(register, unit)[0]);
    let least = Infinity;
    for (const embedding of this.candidates[unit]) {
      this.work++;
      if (serves(embedding.left) && serves(embedding.right)) return { least: 0, free: embedding };
      least = Math.min(least, rise(embedding.left) + rise(embedding.right));
    }
    return { least };
  }

  /** The cheapest first, and of those the ones whose registers most units could share. */
  private movesOf(unit: number): Move[] {
    const moves: Move[] = [];
    for (const embedding of this.candidates[unit])
      for (const left of this.rolesFor(embedding.left, unit))
        for (const right of this.rolesFor(embedding.right, unit))
          moves.push({
            embedding,
            left,
            right,
            price: this.rise(embedding.left, left) + this.rise(embedding.right, right),
          });
    this.work += moves.length;
    const merit = ({ embedding: { left, right } }: Move): number =>
      this.popularity[left] + this.popularity[right];
    return moves.sort((a, b) => a.price - b.price || merit(b) - merit(a));
  }

  /** The roles in which a register could generate for a unit. A BILBO needs a session in which it does not compact. */
  private rolesFor(register: number, unit: number): readonly EmbeddingRole[] {
    const compacted = this.compacted[register];
    if (compacted.length === 0) return ['generator'];
    const mustDoBoth =
      this.roles[register] === 'cbilbo' || compacted.length >= this.k || compacted.includes(unit);
    return mustDoBoth ? ['cbilbo'] : ['bilbo', 'cbilbo'];
  }

  private rise(register: number, role: EmbeddingRole): number {
    const width = this.widths[register];
    return this.prices.register(role, width) - this.prices.register(this.roles[register], width);
  }

  /** The units whose responses a unit's generators cannot compact while they generate. */
  private testedApart({ left, right }: UnitEmbedding, roles: readonly EmbeddingRole[]): number[] {
    return [left, right].flatMap((register) => (roles[register] === 'bilbo' ? this.compacted[register] : []));
  }

  /** By unit, one of so many sessions, if there is such an order. The unit with fewest sessions left goes first. */
  private coloured(
    chosen: readonly (UnitEmbedding | undefined)[],
    roles: readonly EmbeddingRole[],
    sessions: number,
  ): number[] | undefined {
    const apart = this.candidates.map(([{ signature }], unit) =>
      this.compacted[signature].filter((other) => other !== unit),
    );
    chosen.forEach((embedding, unit) => {
      for (const other of embedding ? this.testedApart(embedding, roles) : []) {
        apart[unit].push(other);
        apart[other].push(unit);
      }
    });
    const sessionOf = chosen.map(() => -1);
    const closedBy = chosen.map(() => new Int32Array(sessions));
    const closed = chosen.map(() => 0);
    const close = (unit: number, session: number, change: 1 | -1): void => {
      for (const other of apart[unit]) {
        if (closedBy[other][session] === (change === 1 ? 0 : 1)) closed[other] += change;
        closedBy[other][session] += change;
      }
    };
    let stepsLeft = COLOURING_LIMIT * chosen.length;
    const extend = (used: number): boolean => {
      let unit = -1;
      sessionOf.forEach((session, each) => {
        if (session >= 0) return;
        if (unit < 0 || (closed[each] - closed[unit] || apart[each].length - apart[unit].length) > 0)
          unit = each;
      });
      if (unit < 0) return true;
      this.work += chosen.length;
      for (let session = 0; session < Math.min(used + 1, sessions); session++) {
        if (closedBy[unit][session] > 0) continue;
        if (stepsLeft-- <= 0) return (this.isOptimal = false);
        close(unit, (sessionOf[unit] = session), 1);
        if (extend(Math.max(used, session + 1))) return true;
        close(unit, session, -1);
        sessionOf[unit] = -1;
      }
      return false;
    };
    return extend(0) ? sessionOf : undefined;
  }
}

/** A search that was cut short may have paid for a CBILBO that its sessions do not need. */
function leastRoles(sessions: readonly (readonly UnitEmbedding[])[], registers: number): EmbeddingRole[] {
  const roles = new Array<EmbeddingRole>(registers).fill('plain');
  for (const { signature } of sessions.flat()) roles[signature] = 'signature';
  for (const session of sessions) {
    const compacting = new Set(session.map(({ signature }) => signature));
    for (const register of session.flatMap(({ left, right }) => [left, right])) {
      if (compacting.has(register)) roles[register] = 'cbilbo';
      else if (roles[register] === 'plain') roles[register] = 'generator';
      else if (roles[register] === 'signature') roles[register] = 'bilbo';
    }
  }
  return roles;
}
