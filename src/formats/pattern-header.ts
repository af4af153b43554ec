import { type Place, refuse } from '../diagnostics/diagnostic.js';
import { listed, quoted } from '../diagnostics/wording.js';
import { type Columns, NameIndex } from '../stimulus/columns.js';

type Side = 'inputs' | 'outputs';

const LABEL = /^(?<comment>[#*]+|\/\/)?\s*(?<primary>primary\s+)?(?<side>in|out)puts?\s*:(?<names>.*)$/is;
const COMMENT = /^(?:[#*]|\/\/)/;

/** What a top-up that adds no pattern says in its file, as a comment. */
export const NOTHING_TO_ADD = 'No pattern is needed: the test that was topped up leaves nothing to add.';

/** Collects the lines before a pattern file's first vector, which may name its columns. */
export class PatternHeader {
  /** The columns in the order in which the file has them, if it says. */
  readonly order: Partial<Record<Side, Set<number>>> = {};
  /** True if a comment says that the file is such a top-up. */
  addsNothing = false;
  private place?: Place;
  /** Atalanta lists the names on the lines after the label, up to the next comment. */
  private continuing?: Side;
  private readonly indices: Partial<Record<Side, NameIndex>> = {};

  constructor(private readonly columns: Columns) {}

  /** Takes a line, or returns false if it is meant as a vector. */
  accept(line: string, place: Place): boolean {
    const text = line.trim();
    this.addsNothing ||= text === `* ${NOTHING_TO_ADD}`;
    const label = LABEL.exec(text)?.groups;
    if (label) {
      const side = label.side.toLowerCase() === 'in' ? 'inputs' : 'outputs';
      const names = split(label.names);
      this.continuing = label.primary && names.length === 0 ? side : undefined;
      if (!label.comment || this.mostlyKnown(side, names)) this.add(side, names, place);
      return true;
    }
    if (COMMENT.test(text)) this.continuing = undefined;
    if (COMMENT.test(text) || text === '') return true;
    const names = split(text);
    if (this.continuing && !text.includes(': ')) {
      this.add(this.continuing, names, place);
      return true;
    }
    const looksLikeVector = /^\d+\s*:/.test(text) || (names.length <= 2 && /^[01x_\s]*$/i.test(text));
    if (looksLikeVector || this.order.inputs || !this.mostlyKnown('inputs', names.slice(0, 1), true))
      return false;
    const divider = names.findIndex(
      (name) => name === '|' || (!this.knows('inputs', name) && this.knows('outputs', name)),
    );
    this.add('inputs', divider < 0 ? names : names.slice(0, divider), place);
    if (divider >= 0)
      this.add(
        'outputs',
        names.slice(divider).filter((name) => name !== '|'),
        place,
      );
    return true;
  }

  /** Every input needs a value from somewhere. */
  checkComplete(held: (column: number) => boolean): void {
    const named = this.order.inputs;
    const missing = this.columns.inputs.filter((_, column) => named && !named.has(column) && !held(column));
    if (missing.length === 0) return;
    const remedy = 'Add a column for each, or give it a value with --hold NAME=VALUE.';
    refuse('missing-column', `the header leaves out ${listed(missing)}`, remedy, this.place);
  }

  private index(side: Side): NameIndex {
    return (this.indices[side] ??= new NameIndex(this.columns[side]));
  }

  private knows(side: Side, name: string): boolean {
    return (
      this.index(side).find(name).length > 0 || (side === 'inputs' && this.columns.clocks.includes(name))
    );
  }

  /** Tells a header in a comment from a remark such as `# inputs: 5`. */
  private mostlyKnown(side: Side, names: string[], mayBeNumber: boolean = false): boolean {
    if (!mayBeNumber && names.length === 1 && /^\d+$/.test(names[0])) return false;
    return 2 * names.filter((name) => this.knows(side, name)).length >= names.length;
  }

  private add(side: Side, names: string[], place: Place): void {
    if (names.length === 0) return;
    const order = (this.order[side] ??= new Set());
    if (side === 'inputs') this.place ??= place;
    for (const name of names) {
      const found = this.index(side).find(name, order);
      if (found.length === 0 && this.columns.clocks.includes(name)) {
        const remedy = 'Remove its column: each vector is one whole cycle, in which every clock pulses.';
        refuse('clock-column', `the header names ${quoted(name)}, which is a clock`, remedy, place);
      }
      if (found.length === 0) {
        const cause = `the header names ${quoted(name)}, which is not among the design's ${side} or scanned flip-flops`;
        refuse('unknown-column', cause, `Use these names: ${listed(this.columns[side])}.`, place);
      }
      for (const column of found) {
        if (order.has(column)) {
          refuse(
            'repeated-column',
            `the header names ${quoted(this.columns[side][column])} twice`,
            'Name it once.',
            place,
          );
        }
        order.add(column);
      }
    }
  }
}

function split(names: string): string[] {
  return names.split(/[\s,]+/).filter(Boolean);
}
