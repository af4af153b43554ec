// Users' golden results depend on every bit of this file's output. docs/stimulus.md defines it.
import type { Logic } from '../netlist/logic.js';
import { applyHolds, type Block, BLOCK_PATTERNS, BLOCK_WORDS, type Stimulus, wordMask } from './block.js';

export interface RandomColumn {
  name: string;
  /** The chance of a 1. */
  weight?: number;
  /** For a reset, the level at which it acts. */
  resetLevel?: 0 | 1;
}

export const RESET_PATTERNS = 4;
export const WEIGHT_STEPS = 1 << 16;

const RESET_BURST_PATTERNS = 16;
const GOLDEN_RATIO = 0x9e3779b9;

export class RandomStimulus implements Stimulus {
  /** Two words for each column. */
  private readonly keys: Int32Array;
  private position = 0;

  constructor(
    private readonly columns: readonly RandomColumn[],
    private readonly holds: ReadonlyMap<number, Logic>,
    seed: bigint,
    readonly length: number,
  ) {
    const keys = (this.keys = new Int32Array(2 * columns.length));
    const prefix = `${seed}:`;
    for (let column = 0; column < columns.length; column++)
      setKey(keys, 2 * column, prefix + columns[column].name);
  }

  /** `position` is the first pattern of a block, from 0. */
  seek(position: number): void {
    this.position = position;
  }

  read(block: Block): void {
    block.first = this.position;
    block.count = Math.min(BLOCK_PATTERNS, this.length - this.position);
    block.hasUnknown = false;
    if (block.count === 0) return;
    this.position += block.count;
    const firstWord = block.first / 32;
    const { ones } = block.inputs;
    for (let column = 0; column < this.columns.length; column++) {
      const { weight, resetLevel } = this.columns[column];
      const a = this.keys[2 * column];
      const b = this.keys[2 * column + 1];
      if (weight === undefined && resetLevel === undefined) {
        fillPlain(ones, column * BLOCK_WORDS, a, b, firstWord);
        continue;
      }
      const threshold = Math.round((weight ?? 0.5) * WEIGHT_STEPS);
      for (let word = 0; word < BLOCK_WORDS; word++) {
        const index = firstWord + word;
        let bits = weight === undefined ? randomWord(a, b, index, 0) : weightedWord(a, b, index, threshold);
        if (resetLevel !== undefined) {
          const free = weight !== undefined ? -1 : resetBurst(index);
          const active = ((resetLevel ? bits : ~bits) & free) | wordMask(RESET_PATTERNS, index);
          bits = resetLevel ? active : ~active;
        }
        ones[column * BLOCK_WORDS + word] = bits;
      }
    }
    applyHolds(block, this.holds);
  }

  estimateLength(): number {
    return this.length;
  }

  close(): void {}
}

/** MurmurHash3's finaliser (Appleby, public domain): a bijection in which every bit affects every other. */
function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

function setKey(keys: Int32Array, at: number, text: string): void {
  // A string of ASCII is its own UTF-8.
  const bytes = /[^ -~]/.test(text) ? Buffer.from(text).toString('latin1') : text;
  let a = 1;
  let b = 2;
  for (let index = 0; index < bytes.length; index++) {
    a = mix((a + b + bytes.charCodeAt(index)) | 0);
    b = mix((b + a + GOLDEN_RATIO) | 0);
  }
  keys[at] = a;
  keys[at + 1] = b;
}

/** Nearly every column is this, and V8 optimises a small function soonest. */
function fillPlain(ones: Int32Array, at: number, a: number, b: number, firstWord: number): void {
  for (let word = 0; word < BLOCK_WORDS; word++) ones[at + word] = mix((mix((firstWord + word) ^ a) + b) | 0);
}

function randomWord(a: number, b: number, index: number, round: number): number {
  return mix(mix(index ^ a) + b + Math.imul(round, GOLDEN_RATIO));
}

/** Reads round 0 to 15 as a 16-bit number, high bit first, and gives 1 where it is among the top `threshold`. */
function weightedWord(a: number, b: number, index: number, threshold: number): number {
  if (threshold === WEIGHT_STEPS) return -1;
  let bits = 0;
  for (let round = 15; round >= 0; round--) {
    const random = randomWord(a, b, index, round);
    bits = (threshold >> (15 - round)) & 1 ? bits | random : bits & random;
  }
  return bits;
}

/**
 * A reset is let loose after 64 patterns, 1,024, 16,384 and so on. Its faults show only when it must clear
 * known state, while the ever longer gaps leave counters time to run.
 */
function resetBurst(index: number): number {
  for (let start = 64 / 32; start <= index; start *= 16)
    if (start === index) return wordMask(RESET_BURST_PATTERNS, 0);
  return 0;
}
