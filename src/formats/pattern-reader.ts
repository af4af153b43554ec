import { type Place, refuse } from '../diagnostics/diagnostic.js';
import { counted, grouped, listed, quoted } from '../diagnostics/wording.js';
import type { Logic } from '../netlist/logic.js';
import {
  applyHolds,
  type Block,
  BLOCK_PATTERNS,
  MOST_PATTERNS,
  newPlanes,
  type Stimulus,
} from '../stimulus/block.js';
import type { Columns } from '../stimulus/columns.js';
import { PatternHeader } from './pattern-header.js';
import { type Lines, openLines, PlainLines, streamedLines } from './pattern-lines.js';
import { PatternMemory } from './pattern-memory.js';
import { VectorPacker } from './vector-packer.js';

const [LF, SPACE, HASH, STAR, SLASH, COLON] = [...'\n #*/:'].map((char) => char.charCodeAt(0));
const LONGEST_NUMBER = 12;
const LAYOUT = 'A line is an optional number and colon, the inputs, then optionally the expected outputs.';

/**
 * Streams a pattern file. docs/stimulus.md has the format. The kernel takes the lines that hold only a number and
 * values. It leaves any other to `readLine`, which can read them all and gives every diagnostic.
 */
export class PatternFile implements Stimulus {
  private readonly header: PatternHeader;
  /** Made at the first vector, once the header is known. */
  private inputs?: VectorPacker;
  private outputs?: VectorPacker;
  private position = 0;
  private endLine = 0;

  private constructor(
    private readonly file: string,
    private lines: Lines,
    private readonly memory: PatternMemory,
    private readonly columns: Columns,
    private readonly holds: ReadonlyMap<number, Logic>,
  ) {
    this.header = new PatternHeader(columns);
  }

  static async open(file: string, columns: Columns, holds: ReadonlyMap<number, Logic>): Promise<PatternFile> {
    const memory = new PatternMemory(columns);
    return new PatternFile(file, await openLines(file, memory.text), memory, columns, holds);
  }

  async read(block: Block): Promise<void> {
    block.first = this.position;
    block.count = 0;
    block.lines ??= new Int32Array(BLOCK_PATTERNS);
    while (block.count < BLOCK_PATTERNS) {
      if (this.takeRun(block)) continue;
      if (!this.lines.advance()) {
        if (!(await this.refill())) break;
      } else if (!this.takeCopy(block)) this.readLine(block);
    }
    this.position += block.count;
    if (this.position === 0) this.refuseEmpty();
    if (this.position > MOST_PATTERNS) {
      refuse(
        'too-many-patterns',
        `a test has at most ${grouped(MOST_PATTERNS)} vectors`,
        'Split the file.',
        this.place(),
      );
    }
    this.flush(block);
    applyHolds(block, this.holds);
  }

  estimateLength(): number {
    return Math.round(this.position / this.lines.fractionRead());
  }

  close(): Promise<void> {
    return this.lines.close();
  }

  private refuseEmpty(): never {
    const [cause, remedy] = this.header.addsNothing
      ? [
          'the file holds no vectors, because atpg --top-up had none to add',
          'Grade the test that was topped up.',
        ]
      : ['the file holds no vectors', LAYOUT];
    refuse('no-patterns', cause, remedy, { file: this.file });
  }

  private async refill(): Promise<boolean> {
    const { lines } = this;
    if (await lines.refill()) return true;
    if (!(lines instanceof PlainLines && lines.isStuck)) return false;
    await lines.close();
    this.lines = await streamedLines(this.file, lines.line);
    return true;
  }

  /** Gives the kernel the lines that were read into its memory. False if it took none. */
  private takeRun(block: Block): boolean {
    const { lines } = this;
    if (!(lines instanceof PlainLines) || !this.inputs || this.endLine) return false;
    const { row, at } = this.memory.packLines(lines.next, lines.limit, block.count);
    if (row === block.count) return false;
    lines.next = at;
    const numbers = block.lines!;
    while (block.count < row) numbers[block.count++] = ++lines.line;
    return true;
  }

  /** Offers the kernel the current line, if that came by way of a pipe or a decoder. */
  private takeCopy(block: Block): boolean {
    const { bytes, start, end, line } = this.lines;
    const { text } = this.memory;
    if (bytes === text || !this.inputs || this.endLine || end - start >= text.length) return false;
    text[bytes.copy(text, 0, start, end)] = LF;
    if (this.memory.packLines(0, end - start + 1, block.count).row === block.count) return false;
    block.lines![block.count++] = line;
    return true;
  }

  private readLine(block: Block): void {
    const { end } = this.lines;
    const inputs = this.inputs ?? this.readHeaderLine();
    let at = this.skipBlanks(this.lines.start);
    if (!inputs || this.endsAt(at)) return;
    if (end - at < 8 && /^end$/i.test(this.lines.text().trim())) {
      this.endLine = this.lines.line;
      return;
    }
    if (this.endLine)
      refuse(
        'syntax',
        `a vector follows the END on line ${this.endLine}`,
        'Remove one or the other.',
        this.place(),
      );

    at = this.skipNumber(at);
    const row = block.count;
    const fieldEnd = inputs.width === 0 ? at : this.fieldEnd(at);
    const found = this.pack(inputs, at, fieldEnd, row);
    if (found !== inputs.width) this.refuseWidth('inputs', found, inputs.width);
    at = this.skipBlanks(fieldEnd);
    if (!this.endsAt(at)) this.readExpected(block, at);
    else this.outputs?.markUnknown(0, row);
    block.lines![block.count++] = this.lines.line;
  }

  private readHeaderLine(): VectorPacker | undefined {
    if (this.header.accept(this.lines.text(), this.place())) return undefined;
    this.header.checkComplete((column) => this.holds.has(column));
    return (this.inputs = this.packer('inputs'));
  }

  private packer(side: 'inputs' | 'outputs'): VectorPacker {
    const named = this.header.order[side];
    const width = named?.size ?? this.columns[side].length;
    // What the scanned flip-flops capture may be left out.
    const shortWidth = named || side === 'inputs' ? width : width - this.columns.scanned;
    return new VectorPacker(this.memory, this.memory[side], named && [...named], width, shortWidth);
  }

  private readExpected(block: Block, start: number): void {
    const row = block.count;
    if (!this.outputs) {
      this.outputs = this.packer('outputs');
      for (let earlier = 0; earlier < row; earlier++) this.outputs.markUnknown(0, earlier);
    }
    const { width, shortWidth } = this.outputs;
    const end = this.fieldEnd(start);
    const found = this.pack(this.outputs, start, end, row);
    if (found !== width && found !== shortWidth) this.refuseWidth('outputs', found, width);
    this.outputs.markUnknown(found, row);
    const rest = this.skipBlanks(end);
    if (!this.endsAt(rest))
      refuse('syntax', 'there is a third field after the expected outputs', LAYOUT, this.place(rest));
  }

  private pack(packer: VectorPacker, start: number, end: number, row: number): number {
    const found = packer.pack(this.lines.bytes, start, end, row);
    if (found >= 0) return found;
    const [char] = this.lines.bytes.toString('utf8', ~found, ~found + 4);
    refuse(
      'bad-value',
      `a vector holds ${quoted(char)}`,
      `Write only 0, 1 and x. ${LAYOUT}`,
      this.place(~found),
    );
  }

  private flush(block: Block): void {
    if (block.hasUnknown) block.inputs.unknown.fill(0);
    block.hasUnknown = this.inputs!.flush(block.inputs);
    if (!this.outputs) return;
    block.expected ??= newPlanes(this.columns.outputs.length);
    this.outputs.markAbsent(block.expected.unknown);
    this.outputs.flush(block.expected);
  }

  private skipBlanks(at: number): number {
    while (at < this.lines.end && this.lines.bytes[at] <= SPACE) at++;
    return at;
  }

  private skipNumber(start: number): number {
    const { bytes, end } = this.lines;
    let at = start;
    while (at < end && at < start + LONGEST_NUMBER && bytes[at] >= 0x30 && bytes[at] <= 0x39) at++;
    at = this.skipBlanks(at);
    return at > start && at < end && bytes[at] === COLON ? this.skipBlanks(at + 1) : start;
  }

  private fieldEnd(at: number): number {
    while (!this.endsAt(at) && this.lines.bytes[at] > SPACE) at++;
    return at;
  }

  /** True at the end of the line or the start of a comment. */
  private endsAt(at: number): boolean {
    const { bytes, end } = this.lines;
    return (
      at >= end ||
      bytes[at] === HASH ||
      bytes[at] === STAR ||
      (bytes[at] === SLASH && bytes[at + 1] === SLASH)
    );
  }

  private place(at?: number): Place {
    return {
      file: this.file,
      line: this.lines.line,
      ...(at !== undefined && { column: at - this.lines.start + 1 }),
    };
  }

  private refuseWidth(side: 'inputs' | 'outputs', found: number, width: number): never {
    const { scanned, clocks } = this.columns;
    const subject = side === 'inputs' ? 'the vector has' : 'the expected outputs have';
    const cause = `wrong width: ${subject} ${counted(found, 'bit')}, but ${grouped(width)} ${width === 1 ? 'is' : 'are'} needed`;
    if (this.header.order[side])
      refuse('wrong-width', cause, 'Give one bit for each column of the header.', this.place());
    const ports = this.columns[side].slice(0, width - scanned);
    const parts = [`Give one bit for each of the ${grouped(ports.length)} ${side} (${listed(ports)})`];
    if (side === 'inputs' && clocks.length > 0) parts.push(`with none for the clock ${listed(clocks)}`);
    if (scanned > 0) parts.push(`then for the ${counted(scanned, 'scanned flip-flop')}`);
    const hint =
      scanned === 0 && found > width + clocks.length ? ' Vectors that load flip-flops need --scan.' : '';
    refuse('wrong-width', cause, `${parts.join(', ')}.${hint}`, this.place());
  }
}
