import type { Circuit, Injections } from '../netlist/circuit.js';
import type { Lists } from '../netlist/int-list.js';
import type { Block, Planes } from '../stimulus/block.js';

/** What is simulated. */
export interface Job {
  circuit: Circuit;
  injections: Injections;
  /** By state bit, its `Logic` value at the start, in every machine. */
  initial: Uint8Array;
  /** Keeps simulating detected faults, so that `finalState` can be asked of any. */
  keepDetected?: boolean;
  /** Asks for signatures. The circuit must have no state, and no fault is dropped. */
  compaction?: Compaction;
}

/** A MISR that starts at 0 and takes in the responses. */
export interface Compaction {
  /** With its top term. */
  polynomial: bigint;
  width: number;
  patterns: number;
  clocksPerPattern: number;
  /** By response column, in which of a pattern's clocks it enters, and at which bits. */
  taps: { clock: number; bits: number[] }[];
}

export const SIGNATURE_WORDS = 4;

/** What the engines find, by fault. Shared between threads. */
export interface Verdicts {
  /** The first pattern, from 1, whose good and faulty responses were known and opposite; 0 for none. */
  firstDetected: Int32Array;
  /** 1 if a response was X where the good one was known. It means nothing for a detected fault. */
  possiblyDetected: Uint8Array;
  /** With compaction, the bits in which the signature differs from the golden one, and those that are X. */
  signatureErrors: Int32Array;
  signatureUnknowns: Int32Array;
}

/** A run part-way, from which either engine can go on, with any number of threads. */
export interface Snapshot extends Verdicts {
  patterns: number;
  /**
   * By fault, how its machine's state differs from the fault-free one: `2 * bit` if just one of them has a 1 there,
   * and `2 * bit + 1` if just one has a 0.
   */
  states: Lists;
}

/** The fault-free machine over one block. */
export interface GoodRun {
  responses: Planes;
  /** The state bits at the start of each cycle. */
  states: Planes;
}

/** The main thread's own work while the workers begin a round. */
export type Meanwhile = () => Promise<void>;

/** Blocks arrive in order, and each must pass through `runGood` first if the circuit has state. */
export interface Engine {
  /** False if a `Snapshot` cannot hold all that it keeps, so that a run must start again. */
  readonly canResume: boolean;
  /** How many blocks the next `simulate` should get: always 1 if the circuit has state. */
  batchSize(): number;
  /** Starts any workers that are sure to be wanted, so that they come up while the fault-free machine runs. */
  warmUp?(): Promise<void>;
  /** The result is overwritten by the next call. */
  runGood(block: Block): GoodRun;
  /**
   * Now and then, and at the end, yields the count of patterns whose verdicts are complete. Skips `from` of them.
   * It may call `meanwhile` once, while other threads are at work.
   */
  simulate(
    blocks: readonly Block[],
    from: number,
    meanwhile?: Meanwhile,
  ): AsyncIterable<number> | Iterable<number>;
  /** As in a `Snapshot`, at the last count yielded. */
  saveStates(): Lists;
  /** Sets the states for the next `simulate`. */
  restoreStates(states: Lists): void;
  /** The `Logic` values of the state bits from `first` on, in a faulty machine or else the fault-free one. */
  finalState(first: number, fault?: number): Uint8Array;
  close(): Promise<void> | void;
}

export function sharedInts(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * length));
}

export function newVerdicts({ injections, compaction }: Job): Verdicts {
  const faults = injections.start.length - 1;
  const signatureWords = compaction ? SIGNATURE_WORDS * faults : 0;
  return {
    firstDetected: sharedInts(faults),
    possiblyDetected: new Uint8Array(new SharedArrayBuffer(faults)),
    signatureErrors: sharedInts(signatureWords),
    signatureUnknowns: sharedInts(signatureWords),
  };
}

/** One fault's entry in a table of signatures, whose words are lowest first. */
export function signatureAt(table: Int32Array, fault: number): bigint {
  const words = table.subarray(SIGNATURE_WORDS * fault, SIGNATURE_WORDS * (fault + 1));
  return words.reduceRight((value, word) => (value << 32n) | BigInt(word >>> 0), 0n);
}
