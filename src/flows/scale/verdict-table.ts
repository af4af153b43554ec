import type { Place } from '../../diagnostics/diagnostic.js';
import { isDetected, Status, STATUS_CODES } from '../../faults/status.js';
import { cellOf } from '../../faults/universe.js';
import type { FaultVerdict } from '../../formats/fault-list.js';
import type { Connectivity } from '../../netlist/connectivity.js';
import type { Scope } from '../../netlist/netlist.js';
import type { Escape, HasVerdicts } from '../coverage-result.js';
import type { Part } from './part.js';
import { asInts, packSections, unpackSections } from './sections.js';

interface Header {
  modules: Scope[];
  files: string[];
}

/** The tables of whole numbers, with an entry for each fault. The sites' names and the signatures follow as text. */
const COLUMNS = [
  /** How far its position among all the shards' faults is past the last one's. */
  'gap',
  /** Twice its status, plus its stuck value. */
  'code',
  'firstPattern',
  'module',
  /** For an escape, where it was written. Files count from 1, and 0 is unknown. */
  'file',
  'line',
  'column',
  'siteBytes',
  'signatureBytes',
] as const;

type Columns = Record<(typeof COLUMNS)[number], Int32Array>;

const COMPRESSION = 3;

/** All that a merge needs of a shard's faults, so that it needs no design. */
export function packVerdicts(result: HasVerdicts, part: Part, connectivity: Connectivity): Buffer {
  const { ledger, positions, modules } = part;
  const columns = Object.fromEntries(
    COLUMNS.map((name) => [name, new Int32Array(positions.length)]),
  ) as Columns;
  const moduleOf = moduleFinder(connectivity, modules);
  const [sites, signatures] = [new TextTable(), new TextTable()];
  const files = new Map<string, number>();
  const escapes = result.escapes()[Symbol.iterator]() as Iterator<Escape, never>;
  let row = 0;
  for (const verdict of result.verdicts()) {
    const fault = ledger.faults[row];
    columns.gap[row] = positions[row] - (row > 0 ? positions[row - 1] : 0);
    columns.code[row] = 2 * Status[verdict.status] + verdict.stuckAt;
    columns.firstPattern[row] = ledger.firstPatternOf(fault);
    columns.module[row] = moduleOf(fault);
    columns.siteBytes[row] = sites.add(verdict.site);
    columns.signatureBytes[row] = signatures.add(verdict.signatures?.join(' ') ?? '');
    const place = isDetected(Status[verdict.status]) ? undefined : escapes.next().value.place;
    if (place) {
      if (!files.has(place.file)) files.set(place.file, files.size + 1);
      columns.file[row] = files.get(place.file)!;
      columns.line[row] = place.line ?? 0;
      columns.column[row] = place.column ?? 0;
    }
    row++;
  }
  const header: Header = { modules, files: [...files.keys()] };
  return packSections(header, [...Object.values(columns), sites.bytes(), signatures.bytes()], COMPRESSION);
}

/** One shard's faults, by row. */
export class VerdictTable {
  readonly positions: Int32Array;
  readonly modules: Scope[];
  private readonly files: string[];
  private readonly columns: Columns;
  private readonly siteAt: (row: number) => string;
  private readonly signaturesAt: (row: number) => string;

  constructor(packed: Uint8Array) {
    const { header, tables } = unpackSections<Header>(packed);
    ({ modules: this.modules, files: this.files } = header);
    this.columns = Object.fromEntries(COLUMNS.map((name, index) => [name, asInts(tables[index])])) as Columns;
    this.positions = runningSum(this.columns.gap);
    this.siteAt = textReader(tables[COLUMNS.length], this.columns.siteBytes);
    this.signaturesAt = textReader(tables[COLUMNS.length + 1], this.columns.signatureBytes);
  }

  status(row: number): number {
    return this.columns.code[row] >> 1;
  }

  firstPattern(row: number): number {
    return this.columns.firstPattern[row];
  }

  module(row: number): number {
    return this.columns.module[row];
  }

  verdict(row: number): FaultVerdict {
    const verdict: FaultVerdict = this.named(row);
    const signatures = this.signaturesAt(row);
    if (verdict.status === 'DS') verdict.pattern = this.firstPattern(row);
    if (signatures) verdict.signatures = signatures.split(' ');
    return verdict;
  }

  escape(row: number): Escape {
    const [file, line, column] = [this.columns.file[row], this.columns.line[row], this.columns.column[row]];
    const place: Place | undefined =
      file > 0
        ? { file: this.files[file - 1], ...(line > 0 && { line }), ...(column > 0 && { column }) }
        : undefined;
    return { ...this.named(row), instance: this.modules[this.module(row)].path, place };
  }

  private named(row: number): Pick<FaultVerdict, 'site' | 'stuckAt' | 'status'> {
    const stuckAt = this.columns.code[row] & 1 ? 1 : 0;
    return { site: this.siteAt(row), stuckAt, status: STATUS_CODES[this.status(row)] };
  }
}

/** Gives a fault's index in `modules`. Escaped names can give two instances one path; such keep their order. */
function moduleFinder(connectivity: Connectivity, modules: readonly Scope[]): (fault: number) => number {
  const { scopes, cellScope } = connectivity.netlist;
  const key = ({ path, module }: Scope): string => JSON.stringify([path, module]);
  const indices = new Map<string, number[]>();
  modules.forEach((scope, index) => indices.get(key(scope))?.push(index) ?? indices.set(key(scope), [index]));
  const moduleOfScope = scopes.map((scope) => {
    const same = indices.get(key(scope)) ?? [-1];
    return same.length > 1 ? same.shift()! : same[0];
  });
  return (fault) => {
    const cell = cellOf(connectivity, fault);
    return moduleOfScope[cell < 0 ? 0 : cellScope[cell]];
  };
}

/** Millions of short texts, end to end. */
class TextTable {
  private buffer = Buffer.alloc(1 << 12);
  private length = 0;

  /** Returns its length in bytes. */
  add(text: string): number {
    const needed = this.length + 3 * text.length;
    if (needed > this.buffer.length) this.buffer = Buffer.concat([this.bytes()], 2 * needed);
    const written = this.buffer.write(text, this.length);
    this.length += written;
    return written;
  }

  bytes(): Buffer {
    return this.buffer.subarray(0, this.length);
  }
}

function textReader(table: Uint8Array, lengths: Int32Array): (row: number) => string {
  const [bytes, ends] = [Buffer.from(table.buffer), runningSum(lengths)];
  return (row) => bytes.toString('utf8', row > 0 ? ends[row - 1] : 0, ends[row]);
}

/** In place. */
function runningSum(values: Int32Array): Int32Array {
  for (let index = 1; index < values.length; index++) values[index] += values[index - 1];
  return values;
}
