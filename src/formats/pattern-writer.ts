import { type Block, BLOCK_WORDS, type Planes } from '../stimulus/block.js';
import type { Columns } from '../stimulus/columns.js';

const LETTERS = Buffer.from('01x');
const LOW_BITS = 0x01010101;
const ZEROS = 0x30 * LOW_BITS;
const FROM_ZERO_TO_X = 0x78 - 0x30;

/** As comments, which HOPE and Atalanta skip. It is left out if a name would not read back as one word. */
export function patternHeader({ inputs, outputs }: Columns): string {
  if ([...inputs, ...outputs].some((name) => /[\s,]/.test(name))) return '';
  return `* inputs: ${inputs.join(' ')}\n* outputs: ${outputs.join(' ')}\n`;
}

/** The block's first `count` patterns, each with its responses. */
export function* patternLines(
  columns: Columns,
  block: Block,
  responses: Planes,
  count: number,
): Iterable<string> {
  const inputs = new FieldText(block.inputs, columns.inputs.length);
  const outputs = new FieldText(responses, columns.outputs.length);
  for (let pattern = 0; pattern < count; pattern++)
    yield `${block.first + pattern + 1}: ${inputs.row(pattern)} ${outputs.row(pattern)}\n`;
}

/** One pattern, from `Logic` values. */
export function patternLine(number: number, inputs: Uint8Array, responses: Uint8Array): string {
  const text = (values: Uint8Array): string =>
    Buffer.from(values.map((value) => LETTERS[value])).toString('latin1');
  return `${number}: ${text(inputs)} ${text(responses)}\n`;
}

/** Spells out planes eight rows and four columns at a time. The rows must be asked for in order. */
class FieldText {
  private readonly stride: number;
  private readonly text: Buffer;
  private readonly view: DataView;

  constructor(
    private readonly planes: Planes,
    private readonly width: number,
  ) {
    this.stride = 4 * Math.ceil(width / 4);
    this.text = Buffer.from(new ArrayBuffer(8 * this.stride));
    this.view = new DataView(this.text.buffer);
  }

  row(pattern: number): string {
    if (pattern % 8 === 0) this.spell(pattern);
    const start = (pattern % 8) * this.stride;
    return this.text.toString('latin1', start, start + this.width);
  }

  private spell(pattern: number): void {
    const { planes, width, stride, view } = this;
    for (let first = 0; first < width; first += 4) {
      let ones = 0;
      let unknown = 0;
      for (let column = Math.min(first + 4, width) - 1; column >= first; column--) {
        const word = column * BLOCK_WORDS + (pattern >> 5);
        ones = (ones << 8) | ((planes.ones[word] >>> pattern) & 0xff);
        unknown = (unknown << 8) | ((planes.unknown[word] >>> pattern) & 0xff);
      }
      ones &= ~unknown;
      for (let row = 0; row < 8; row++) {
        const chars = ZEROS + ((ones >>> row) & LOW_BITS) + ((unknown >>> row) & LOW_BITS) * FROM_ZERO_TO_X;
        view.setInt32(row * stride + first, chars, true);
      }
    }
  }
}
