import { type Block, BLOCK_PATTERNS, type Stimulus } from './block.js';
import { pack } from './rows.js';

/** One pattern, as `Logic` values by input column. */
export type Vector = Uint8Array;

/** Patterns that are all in memory. */
export class VectorStimulus implements Stimulus {
  readonly length: number;
  private position = 0;

  constructor(private readonly vectors: readonly Vector[]) {
    this.length = vectors.length;
  }

  read(block: Block): void {
    block.first = this.position;
    block.count = Math.min(BLOCK_PATTERNS, this.length - this.position);
    block.hasUnknown = false;
    block.inputs.ones.fill(0);
    block.inputs.unknown.fill(0);
    for (let pattern = 0; pattern < block.count; pattern++)
      if (pack(this.vectors[this.position++], block.inputs, pattern)) block.hasUnknown = true;
  }

  estimateLength(): number {
    return this.length;
  }

  close(): void {}
}
