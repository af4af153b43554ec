import { refuse } from '../diagnostics/diagnostic.js';
import { grouped } from '../diagnostics/wording.js';
import { X } from '../netlist/logic.js';
import {
  type Block,
  BLOCK_PATTERNS,
  BLOCK_WORDS,
  MOST_PATTERNS,
  newPlanes,
  type Origin,
  type Planes,
  type Stimulus,
} from './block.js';

/** One pattern, as `Logic` values by column. Its arrays may be reused for the next. */
export interface Row {
  inputs: Uint8Array;
  expected: Uint8Array;
  /** How many responses can detect a fault. */
  observed: number;
  origin: Origin;
}

/** Packs patterns that come one at a time. */
export class RowStimulus implements Stimulus {
  private position = 0;

  constructor(
    private readonly rows: AsyncGenerator<Row>,
    readonly length?: number,
  ) {}

  async read(block: Block): Promise<void> {
    Object.assign(block, { first: this.position, count: 0, hasUnknown: false, observed: 0, origins: [] });
    for (const planes of [block.inputs, block.expected]) {
      planes?.ones.fill(0);
      planes?.unknown.fill(0);
    }
    while (block.count < BLOCK_PATTERNS) {
      const next = await this.rows.next();
      if (next.done) break;
      const { inputs, expected, observed, origin } = next.value;
      if (pack(inputs, block.inputs, block.count)) block.hasUnknown = true;
      pack(expected, (block.expected ??= newPlanes(expected.length)), block.count++);
      block.observed! += observed;
      block.origins!.push(origin);
    }
    this.position += block.count;
    if (this.position > MOST_PATTERNS)
      refuse('too-many-patterns', `a test has at most ${grouped(MOST_PATTERNS)} patterns`, 'Split the file.');
  }

  estimateLength(): number {
    return this.length ?? this.position;
  }

  async close(): Promise<void> {
    await this.rows.return(undefined);
  }
}

/** Returns true if any value is X. */
export function pack(values: Uint8Array, { ones, unknown }: Planes, pattern: number): boolean {
  let hasUnknown = false;
  for (let column = 0, word = pattern >> 5; column < values.length; column++, word += BLOCK_WORDS) {
    if (values[column] === 1) ones[word] |= 1 << pattern;
    else if (values[column] === X) {
      unknown[word] |= 1 << pattern;
      hasUnknown = true;
    }
  }
  return hasUnknown;
}
