import { refuse } from '../diagnostics/diagnostic.js';
import { grouped, quoted } from '../diagnostics/wording.js';
import { CORRECT_STIL, type Statement, unquoted } from './stil-syntax.js';

export interface StilSignal {
  name: string;
  /** `In`, `Out`, `InOut`, `Supply` or `Pseudo`. */
  kind: string;
  line: number;
}

const KINDS = new Set(['In', 'Out', 'InOut', 'Supply', 'Pseudo']);
const MOST_SIGNALS = 1_000_000;
const TERM = /\/\/.*|\/\*[^]*?\*\/|"[^"]*"(?:\[[^\]]*\])?|[^\s"+()-]+|\S/g;

/** The spelling by which a signal is matched with a port: tools differ on whether they keep Verilog's escapes. */
export function plainName(name: string): string {
  return name.replace(/^\\|\s/g, '');
}

/** The same for a scan cell, whose path tools divide by dots or slashes. */
export function plainCellName(name: string): string {
  return name.replaceAll('\\', '').replaceAll('/', '.');
}

/** The signals of a STIL file, numbered in order, and the names for groups of them. */
export class StilSignals {
  readonly all: StilSignal[] = [];
  private readonly named = new Map<string, number[]>();

  constructor(private readonly file: string) {}

  addSignal({ words: [word, kind], block, line }: Statement): void {
    if (!KINDS.has(kind)) this.fail(`signal ${quoted(unquoted(word))} has no direction`, line);
    this.checkBase(block);
    for (const name of this.expand(word, line)) {
      this.define(name, [this.all.push({ name, kind, line }) - 1], line);
      this.checkSize(this.all.length, line);
    }
  }

  addGroup({ words, block, line }: Statement): void {
    if (words.length !== 3 || words[1] !== '=') this.fail("a group is written NAME = 'SIGNALS'", line);
    this.checkBase(block);
    this.define(unquoted(words[0]), this.find(words[2], line), line);
  }

  /** The signals of a name, a range, or an expression in single quotes. */
  find(word: string = '', line: number): number[] {
    if (!word.startsWith("'")) {
      const named = (name: string): number[] =>
        this.named.get(name) ?? this.fail(`no signal or group is named ${quoted(name)}`, line);
      return this.named.get(unquoted(word)) ?? this.expand(word, line).flatMap(named);
    }
    const outer: { signals: number[]; sign: string }[] = [];
    let [signals, sign]: [number[], string] = [[], '+'];
    for (const [term] of word.slice(1, -1).matchAll(TERM)) {
      if (term.startsWith('/')) continue;
      if (term === '+' || term === '-') sign = term;
      else if (term === '(') {
        outer.push({ signals, sign });
        [signals, sign] = [[], '+'];
      } else {
        const operand = term === ')' ? signals : this.find(term, line);
        if (term === ')') ({ signals, sign } = outer.pop() ?? this.fail("a ')' closes nothing", line));
        const removed = new Set(sign === '-' ? operand : []);
        if (sign === '-') signals = signals.filter((signal) => !removed.has(signal));
        else for (const signal of operand) signals.push(signal);
        this.checkSize(signals.length, line);
      }
    }
    if (outer.length > 0) this.fail("a '(' is not closed", line);
    return signals;
  }

  /** `a[1..0]` as `a[1]` and `a[0]`. */
  private expand(word: string, line: number): string[] {
    const match = /\[(\d{1,9})\.\.(\d{1,9})\]$/.exec(word);
    if (!match) return [unquoted(word)];
    const [base, left, right] = [unquoted(word.slice(0, match.index)), Number(match[1]), Number(match[2])];
    const length = Math.abs(left - right) + 1;
    this.checkSize(length, line);
    return Array.from({ length }, (_, step) => `${base}[${left + step * Math.sign(right - left)}]`);
  }

  private define(name: string, signals: number[], line: number): void {
    if (this.named.has(name) && this.named.get(name)!.join() !== signals.join())
      this.fail(`${quoted(name)} is defined twice`, line);
    this.named.set(name, signals);
  }

  private checkBase(attributes: Statement[] = []): void {
    const base = attributes.find(({ words }) => words[0] === 'Base');
    if (!base) return;
    const place = { file: this.file, line: base.line };
    refuse(
      'unsupported-stil',
      'hexadecimal and decimal data are not supported',
      'Write it without Base.',
      place,
    );
  }

  private checkSize(signals: number, line: number): void {
    if (signals <= MOST_SIGNALS) return;
    const cause = `a file or a group may have ${grouped(MOST_SIGNALS)} signals`;
    refuse('too-large', cause, CORRECT_STIL, { file: this.file, line });
  }

  private fail(cause: string, line: number): never {
    refuse('syntax', cause, CORRECT_STIL, { file: this.file, line });
  }
}
