// The testability moves, and what a set of them adds to a data path.
import { leastTestWidth } from '../../hls/self-test.js';
import { isDeepStrictEqual } from 'node:util';
import type { DataPath, Multiplexer } from '../../hls/data-path.js';
import type { EmbeddingRole } from '../../hls/test-costs.js';
import { joined } from '../../testability/symbolic/goals.js';
import type { TestPoints } from '../../testability/symbolic/test-points.js';
import type { Floorplan } from './area.js';

/** Where a unit can be enhanced. The first two are its ports' numbers. */
export const [LEFT, RIGHT, OUTPUT] = [0, 1, 2];
const TERMINALS = 3;

/** `concurrent` lets a register that generates and compacts do both at once. */
export type Ability = 'generate' | 'compact' | 'concurrent';
export type Conversion = { kind: Ability; register: number };
export type TestConnection = { kind: 'connect'; register: number; unit: number; terminal: number };
export type Move = Conversion | TestConnection;

export interface AddedArea {
  registers: number;
  multiplexers: number;
  wires: number;
}

/** What stays the same while moves are tried. Past the data path's registers, each terminal has a spare one to add. */
export class Layout {
  readonly widths: number[];
  private readonly leastTestWidth: number;
  private readonly existing = new Map<string, boolean>();

  /** `wirePrice` multiplies the wires' area in the cost. */
  constructor(
    readonly dataPath: DataPath,
    readonly floorplan: Floorplan,
    readonly wirePrice: number,
  ) {
    const own = dataPath.registers.map(({ width }) => width);
    this.widths = [
      ...own,
      ...dataPath.units.flatMap(({ width, resultWidth }) => [width, width, resultWidth]),
    ];
    this.leastTestWidth = leastTestWidth(own);
  }

  spareFor(unit: number, terminal: number): number {
    return this.dataPath.registers.length + TERMINALS * unit + terminal;
  }

  isSpare(register: number): boolean {
    return register >= this.dataPath.registers.length;
  }

  bitsAt(unit: number, terminal: number): number {
    return this.widths[this.spareFor(unit, terminal)];
  }

  areaAs(kind: EmbeddingRole, register: number): number {
    const [{ prices }, width] = [this.floorplan, this.widths[register]];
    if (kind !== 'plain') return prices.register(kind, Math.max(width, this.leastTestWidth));
    return this.isSpare(register) ? 0 : prices.register(kind, width);
  }

  /** The multiplexer that a connection enters. A spare register has none yet. */
  entered({ register, unit, terminal }: TestConnection): Multiplexer | undefined {
    const { units, registers } = this.dataPath;
    return terminal === OUTPUT ? registers.at(register)?.input : units[unit].ports[terminal];
  }

  /** True if the data path has this very connection, so that the test only selects it at another time. */
  exists(connection: TestConnection): boolean {
    const key = keyOf(connection);
    let exists = this.existing.get(key);
    if (exists === undefined) {
      const { register, unit, terminal } = connection;
      const [bits, width] = [this.bitsAt(unit, terminal), this.widths[register]];
      const [from, index] =
        terminal === OUTPUT ? (['unit', unit] as const) : (['register', register] as const);
      const wanted = terminal === OUTPUT ? [bits, width] : [width, bits];
      exists = (this.entered(connection)?.sources ?? []).some(
        (source) =>
          source.from === from &&
          source.index === index &&
          isDeepStrictEqual(source, joined(from, index, wanted[0], wanted[1])),
      );
      this.existing.set(key, exists);
    }
    return exists;
  }

  wiresOf({ register, unit, terminal }: TestConnection): number {
    const bits = this.bitsAt(unit, terminal);
    if (!this.isSpare(register)) return this.floorplan.priceWires(unit, register, bits);
    const beside = Math.floor((register - this.dataPath.registers.length) / TERMINALS);
    const area = this.floorplan.prices.register('plain', this.widths[register]);
    return this.floorplan.priceWiresToNew(unit, beside, area, bits);
  }
}

/** A data path with some moves made. */
export class Enhanced {
  private readonly made: ReadonlySet<string>;
  private readonly addedInputs = new Map<string, number>();

  constructor(
    readonly layout: Layout,
    readonly moves: readonly Move[] = [],
  ) {
    this.made = new Set(moves.map(keyOf));
    for (const move of moves) if (move.kind === 'connect') this.enter(move, this.addedInputs);
  }

  has(move: Move): boolean {
    return this.made.has(keyOf(move));
  }

  /** Those of the moves that are still to be made, each once. */
  missing(moves: readonly Move[]): Move[] {
    return [...new Map(moves.map((move) => [keyOf(move), move]))].flatMap(([key, move]) =>
      this.made.has(key) ? [] : move,
    );
  }

  with(moves: readonly Move[]): Enhanced {
    return new Enhanced(this.layout, [...this.moves, ...this.missing(moves)]);
  }

  /** A conversion takes with it the moves that need it. */
  without(move: Move): Enhanced {
    const needs = (other: Move): boolean =>
      other.register === move.register &&
      (other.kind === 'connect'
        ? move.kind === abilityAt(other.terminal)
        : other.kind === 'concurrent' && move.kind !== 'connect');
    const kept = this.moves.filter((other) => keyOf(other) !== keyOf(move) && !needs(other));
    return new Enhanced(this.layout, kept);
  }

  /** What further moves would add. */
  areaOf(further: readonly Move[]): AddedArea {
    const { layout } = this;
    const { prices } = layout.floorplan;
    const moves = this.missing(further);
    const area = { registers: 0, multiplexers: 0, wires: 0 };
    for (const register of new Set(moves.map((move) => move.register))) {
      const [before, after] = [this.kindOf(register, []), this.kindOf(register, moves)];
      area.registers += layout.areaAs(after, register) - layout.areaAs(before, register);
    }
    const entered = new Map<string, number>();
    for (const move of moves) {
      if (move.kind !== 'connect' || layout.exists(move)) continue;
      const own = layout.entered(move)?.sources.length ?? 0;
      const inputs = own + (this.addedInputs.get(multiplexerOf(move)) ?? 0) + this.enter(move, entered);
      const width =
        move.terminal === OUTPUT ? layout.widths[move.register] : layout.bitsAt(move.unit, move.terminal);
      area.multiplexers += prices.multiplexer(inputs, width) - prices.multiplexer(inputs - 1, width);
      area.wires += layout.wiresOf(move);
    }
    return area;
  }

  /** The paper compares whole designs' areas. With the placement fixed, they differ by this. */
  costOf(further: readonly Move[]): number {
    const { registers, multiplexers, wires } = this.areaOf(further);
    return registers + multiplexers + this.layout.wirePrice * wires;
  }

  /** Counts a connection among its multiplexer's added inputs, and gives their number. */
  private enter(connection: TestConnection, counts: Map<string, number>): number {
    const key = multiplexerOf(connection);
    const count = (counts.get(key) ?? 0) + Number(!this.layout.exists(connection));
    counts.set(key, count);
    return count;
  }

  private kindOf(register: number, further: readonly Move[]): EmbeddingRole {
    const can = (kind: Ability): boolean =>
      this.has({ kind, register }) ||
      further.some((move) => move.kind === kind && move.register === register);
    if (can('generate') && can('compact')) return can('concurrent') ? 'cbilbo' : 'bilbo';
    return can('generate') ? 'generator' : can('compact') ? 'signature' : 'plain';
  }
}

/** The moves as the analysis takes them. `numberOf` gives a register's number there, which differs for a spare one. */
export function testPointsOf(
  layout: Layout,
  moves: readonly Move[],
): { points: TestPoints; numberOf: (register: number) => number } {
  const spares = [...new Set(moves.map(({ register }) => register).filter((each) => layout.isSpare(each)))];
  const numberOf = (register: number): number =>
    layout.isSpare(register) ? layout.dataPath.registers.length + spares.indexOf(register) : register;
  const able = (ability: Ability): number[] =>
    moves.filter(({ kind }) => kind === ability).map(({ register }) => numberOf(register));
  const connections = moves
    .filter((move) => move.kind === 'connect')
    .map(({ register, unit, terminal }) => ({ register: numberOf(register), unit, port: terminal }));
  const points = {
    generators: able('generate'),
    compactors: able('compact'),
    concurrent: able('concurrent'),
    addedRegisters: spares.map((register) => layout.widths[register]),
    inputs: connections.filter(({ port }) => port !== OUTPUT),
    outputs: connections.filter(({ port }) => port === OUTPUT),
  };
  return { points, numberOf };
}

export function abilityAt(terminal: number): Ability {
  return terminal === OUTPUT ? 'compact' : 'generate';
}

function keyOf(move: Move): string {
  return move.kind === 'connect'
    ? `${move.register} ${move.unit} ${move.terminal}`
    : move.kind + move.register;
}

function multiplexerOf({ register, unit, terminal }: TestConnection): string {
  return terminal === OUTPUT ? `${register}` : `${unit} ${terminal}`;
}
