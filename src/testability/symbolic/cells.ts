// What a test path needs of the hardware is a list of claims: a cell, which stands for one control of a unit or register
// in one clock, and its setting. Paths can run together exactly if they agree on every cell that both claim.
import type { Source } from '../../hls/data-path.js';

/** Cells and their settings, alternating. No setting is 0, which marks a free cell. */
export type Claims = readonly number[];

/** A register's mode, which lasts all session: a path that loaded a generator or a MISR would destroy its sequence. */
export const [STORES, GENERATES, COMPACTS] = [1, 2, 3];
/** For a register at the end of a clock. Any other setting there, or at a port, is a source's number. */
export const HOLDS = 1;
/** For a unit's function: all of them, a pattern each. */
export const IN_TURN = -1;

const FIRST_SOURCE = 2;
const [CELLS_OF_UNIT, SESSION_CELLS_OF_REGISTER] = [3, 2];

export class Cells {
  private readonly sources: Source[] = [];
  private readonly byText = new Map<string, number>();
  private readonly byIdentity = new WeakMap<Source, number>();

  constructor(
    private readonly units: number,
    readonly clocks: number,
  ) {}

  count(registers: number): number {
    return this.mode(registers);
  }

  port(unit: number, port: number, clock: number): number {
    return (unit * this.clocks + clock) * CELLS_OF_UNIT + port;
  }

  /** Its setting is `IN_TURN`, or one more than the function's index. */
  function(unit: number, clock: number): number {
    return this.port(unit, 2, clock);
  }

  mode(register: number): number {
    return this.port(this.units, 0, 0) + register * (this.clocks + SESSION_CELLS_OF_REGISTER);
  }

  /** Its setting is one more than the task whose response the register compacts. */
  observed(register: number): number {
    return this.mode(register) + 1;
  }

  edge(register: number, clock: number): number {
    return this.mode(register) + SESSION_CELLS_OF_REGISTER + clock;
  }

  /** Equal sources have one number. */
  numberOf(source: Source): number {
    let number = this.byIdentity.get(source);
    if (number !== undefined) return number;
    const text =
      source.from === 'constant'
        ? `${source.value} ${source.width}`
        : `${source.from} ${source.index} ${source.wiring.join()}`;
    number = this.byText.get(text) ?? this.sources.push(source) - 1 + FIRST_SOURCE;
    this.byText.set(text, number);
    this.byIdentity.set(source, number);
    return number;
  }

  sourceOf(number: number): Source {
    return this.sources[number - FIRST_SOURCE];
  }
}

/** The cells' settings, with a trail by which a search takes its claims back. */
export class Board {
  readonly settings: Int32Array;
  private readonly trail: number[] = [];

  constructor(cells: number) {
    this.settings = new Int32Array(cells);
  }

  get mark(): number {
    return this.trail.length;
  }

  /** After a refusal, those before the conflict still stand, until `undo`. */
  claim(claims: Claims): boolean {
    const { settings, trail } = this;
    for (let at = 0; at < claims.length; at += 2) {
      const cell = claims[at];
      if (settings[cell] === claims[at + 1]) continue;
      if (settings[cell] !== 0) return false;
      settings[cell] = claims[at + 1];
      trail.push(cell);
    }
    return true;
  }

  undo(mark: number): void {
    while (this.trail.length > mark) this.settings[this.trail.pop()!] = 0;
  }
}
