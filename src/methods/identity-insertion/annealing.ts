import { Random } from '../../stimulus/xorshift.js';

/** Something that is given a place: a task a unit, a value a register, or a read or write a port of a file. */
export interface Occupant {
  place: number;
  /** No two occupants of a place have a slot in common. */
  slots: readonly number[];
  /** The places that it may have, its own among them. */
  choices: readonly number[];
  /** The occupants that must be in the same file. */
  siblings: readonly number[];
  /** For a task, whether its operands are exchanged, and whether they may be. */
  isSwapped?: boolean;
  commutes?: boolean;
}

/** Transfers share a connection if they have the same two places, port and wiring. */
export interface Transfer {
  from: number;
  to: number;
  /** Which operand it is, if it goes to a task. Otherwise 0. */
  operand: number;
  /** A number for which bit goes where. */
  wiring: number;
  /** True if it needs no connection when both ends have one place. */
  canStay: boolean;
}

export interface Layout {
  occupants: readonly Occupant[];
  transfers: readonly Transfer[];
  /** By place, the first port of its file, or itself if it is not a port. */
  fileOf: readonly number[];
}

/** By occupant. */
export interface Placement {
  placeOf: Int32Array;
  swapped: Uint8Array;
}

/** In connections. A move that adds one is taken about one time in twenty at the start, and hardly ever at the end. */
const [FIRST_TEMPERATURE, LAST_TEMPERATURE] = [0.35, 0.12];
const TEMPERATURES = 20;
const NOBODY = -1;

/** The placement of fewest connections that simulated annealing comes upon, which is never worse than the layout's own. */
export function annealed(layout: Layout, moves: number, seed: number): Placement {
  const annealer = new Annealer(layout, new Random(BigInt(seed)));
  const movable = [...layout.occupants.keys()].filter((index) => {
    const { choices, commutes } = layout.occupants[index];
    return choices.length > 1 || commutes;
  });
  let [best, least] = [annealer.placement(), annealer.connections];
  for (let stage = 0; stage < TEMPERATURES && movable.length > 0; stage++) {
    const temperature =
      FIRST_TEMPERATURE * (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** (stage / (TEMPERATURES - 1));
    for (let move = 0; move < moves / TEMPERATURES; move++) {
      annealer.tryMove(movable[move % movable.length], temperature);
      if (annealer.connections < least) [best, least] = [annealer.placement(), annealer.connections];
    }
  }
  return best;
}

/** A move takes an occupant to another place, and whatever is then in the way to the first: a Kempe chain. So all are legal. */
class Annealer {
  connections = 0;
  private readonly placeOf: Int32Array;
  private readonly swapped: Uint8Array;
  /** By place and slot. */
  private readonly owners: Int32Array[];
  /** By wiring and source, then by sink, how many transfers use the connection. */
  private readonly users: (Int32Array | undefined)[];
  private readonly transfersOf: Transfer[][];
  /** By occupant and place, 1 if it is among the choices. */
  private readonly allowed: Uint8Array[];
  /** The move in hand: its occupants, and by occupant the place that it would take, or `NOBODY`. */
  private readonly chain: Int32Array;
  private length = 0;
  private readonly otherPlace: Int32Array;

  constructor(
    private readonly layout: Layout,
    private readonly random: Random,
  ) {
    const { occupants, transfers, fileOf } = layout;
    this.placeOf = Int32Array.from(occupants, ({ place }) => place);
    this.swapped = Uint8Array.from(occupants, ({ isSwapped }) => Number(isSwapped ?? false));
    this.chain = new Int32Array(occupants.length);
    this.otherPlace = new Int32Array(occupants.length).fill(NOBODY);
    const slotCount = occupants.reduce((most, { slots }) => Math.max(most, ...slots), 0) + 1;
    this.owners = fileOf.map(() => new Int32Array(slotCount).fill(NOBODY));
    occupants.forEach(({ place }, index) => this.own(index, place, index));
    const wirings = transfers.reduce((most, { wiring }) => Math.max(most, wiring), 0) + 1;
    this.users = new Array<undefined>(wirings * fileOf.length).fill(undefined);
    this.allowed = occupants.map(({ choices }) => {
      const allowed = new Uint8Array(fileOf.length);
      for (const place of choices) allowed[place] = 1;
      return allowed;
    });
    this.transfersOf = occupants.map(() => []);
    for (const transfer of transfers) {
      for (const end of new Set([transfer.from, transfer.to])) this.transfersOf[end].push(transfer);
      this.use(transfer, 1);
    }
  }

  placement(): Placement {
    return { placeOf: this.placeOf.slice(), swapped: this.swapped.slice() };
  }

  tryMove(first: number, temperature: number): void {
    const { chain, placeOf, otherPlace, random } = this;
    const { choices, commutes } = this.layout.occupants[first];
    const target = random.pick(choices);
    const stays = target === placeOf[first];
    if (stays && !commutes) return;
    const swaps = commutes && (stays || random.word() < 0) ? 1 : 0;
    if (this.gather(first, target)) {
      const before = this.connections;
      this.exchange(swaps);
      const rise = this.connections - before;
      if (rise > 0 && random.fraction() >= Math.exp(-rise / temperature)) this.exchange(swaps);
      else {
        for (let at = 0; at < this.length; at++) this.own(chain[at], otherPlace[chain[at]], NOBODY);
        for (let at = 0; at < this.length; at++) this.own(chain[at], placeOf[chain[at]], chain[at]);
      }
    }
    for (let at = 0; at < this.length; at++) otherPlace[chain[at]] = NOBODY;
  }

  /** Finds the chain, and says whether each of its occupants may move. Between files, each port keeps its number. */
  private gather(first: number, target: number): boolean {
    const { layout, chain, placeOf, otherPlace } = this;
    const { occupants, fileOf } = layout;
    const changesFile = fileOf[target] !== fileOf[placeOf[first]];
    const shift = changesFile ? fileOf[target] - fileOf[placeOf[first]] : target - placeOf[first];
    this.length = 0;
    this.join(first, shift);
    for (let at = 0; at < this.length; at++) {
      const occupant = chain[at];
      const place = otherPlace[occupant];
      if (!this.allowed[occupant][place]) return false;
      const { slots, siblings } = occupants[occupant];
      for (const slot of slots) this.join(this.owners[place][slot], placeOf[occupant] - place);
      if (changesFile) for (const sibling of siblings) this.join(sibling, place - placeOf[occupant]);
    }
    return true;
  }

  private join(occupant: number, shift: number): void {
    if (occupant === NOBODY || this.otherPlace[occupant] !== NOBODY) return;
    this.otherPlace[occupant] = this.placeOf[occupant] + shift;
    this.chain[this.length++] = occupant;
  }

  /** Makes the move, or takes it back. */
  private exchange(swaps: number): void {
    const { chain, placeOf, otherPlace } = this;
    for (let at = 0; at < this.length; at++) {
      const occupant = chain[at];
      const place = placeOf[occupant];
      for (const transfer of this.transfersOf[occupant]) this.use(transfer, -1);
      placeOf[occupant] = otherPlace[occupant];
      otherPlace[occupant] = place;
      if (at === 0) this.swapped[occupant] ^= swaps;
      for (const transfer of this.transfersOf[occupant]) this.use(transfer, 1);
    }
  }

  private use({ from, to, operand, wiring, canStay }: Transfer, change: number): void {
    const source = this.placeOf[from];
    if (canStay && source === this.placeOf[to]) return;
    const places = this.owners.length;
    const users = (this.users[wiring * places + source] ??= new Int32Array(2 * places));
    const sink = 2 * this.placeOf[to] + (operand ^ this.swapped[to]);
    if (users[sink] === 0 || users[sink] + change === 0) this.connections += change;
    users[sink] += change;
  }

  private own(occupant: number, place: number, owner: number): void {
    for (const slot of this.layout.occupants[occupant].slots) this.owners[place][slot] = owner;
  }
}
