import { BLOCK_WORDS, type Planes } from '../stimulus/block.js';
import { type GraphFunctions, type GraphVariable, loadGraph } from './graph.js';
import { FIRST_SOURCE, Instance } from './instance.js';
import type { Program } from './program.js';

type Variable =
  | GraphVariable
  | 'values'
  | 'rails'
  | 'goodState'
  | 'live'
  | 'firstDetected'
  | 'findings'
  | 'findingCount'
  | 'faultList'
  | 'candidateVectors'
  | 'laneFault'
  | 'laneStateStart'
  | 'laneState'
  | 'laneDetected'
  | 'laneDisturbed'
  | 'modulus'
  | 'firstExponent'
  | 'exponents'
  | 'errorSignatures'
  | 'firstHit';

/** See `kernel/` for what each does. */
interface Functions extends GraphFunctions {
  reserveEngines(sites: number, mostSites: number): void;
  reserveSignatures(roots: number, exponents: number, largestExponent: number): void;
  settleTwoValued(): void;
  settleThreeValued(): void;
  runGoodMachine(cycles: number): void;
  dropDetected(count: number, first: number): number;
  beginBlock(patterns: number, withUnknown: boolean): void;
  gradeFaults(first: number, end: number): void;
  compact(count: number, patterns: number, patternsAfter: number, clocksPerPattern: number): void;
  recordHistory(): void;
  screenWindow(count: number, from: number, to: number, readsUnknown: boolean): void;
  simulateGroup(count: number, from: number, to: number, drop: boolean): void;
}

/** The WebAssembly kernel, loaded with a program. Its memory never grows afterwards. */
export class Kernel extends Instance<Functions, Variable> {
  private readonly rails: Int32Array;

  constructor(
    readonly program: Program,
    module?: WebAssembly.Module,
  ) {
    super(module);
    const { observed, sites, misr } = program;
    loadGraph(this, program, () => {
      this.call.reserveEngines(sites.length, program.mostSites);
      if (misr) this.call.reserveSignatures(observed.length, misr.exponents.length, misr.largestExponent);
    });
    if (misr)
      for (const table of ['modulus', 'firstExponent', 'exponents'] as const)
        this.table(table).set(misr[table]);
    this.rails = this.table('rails');
  }

  setGoodState(state: Uint8Array): void {
    const rails = this.goodState();
    for (let rail = 0; rail < rails.length; rail++) rails[rail] = state[rail >> 1] === 1 - (rail & 1) ? 1 : 0;
  }

  /** The two rails of each state bit in the fault-free machine, a byte each. */
  goodState(): Uint8Array {
    return this.bytes('goodState', 2 * this.program.next.length);
  }

  loadTwoValued(inputs: Planes): void {
    this.table('values').set(inputs.ones, FIRST_SOURCE * BLOCK_WORDS);
  }

  /** Sets the rails of the sources from number `first` on. */
  loadRails({ ones, unknown }: Planes, first: number): void {
    const { rails } = this;
    for (let start = 0; start < ones.length; start += BLOCK_WORDS) {
      const rail = 2 * ((FIRST_SOURCE + first) * BLOCK_WORDS + start);
      for (let word = 0; word < BLOCK_WORDS; word++) {
        rails[rail + word] = ones[start + word];
        rails[rail + BLOCK_WORDS + word] = ~(ones[start + word] | unknown[start + word]);
      }
    }
  }

  readRails(literals: Int32Array, { ones, unknown }: Planes): void {
    const { rails } = this;
    literals.forEach((literal, column) => {
      for (let word = 0; word < BLOCK_WORDS; word++) {
        const one = rails[literal * BLOCK_WORDS + word];
        ones[column * BLOCK_WORDS + word] = one;
        unknown[column * BLOCK_WORDS + word] = ~(one | rails[(literal ^ 1) * BLOCK_WORDS + word]);
      }
    });
  }
}
