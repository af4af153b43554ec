import { grouped } from '../diagnostics/wording.js';
import type { Findings } from '../hls/design.js';

export type Table = NonNullable<Findings['tables']>[number];

/** Those that have rows, each cut to its first few. */
export function shownTables(tables: readonly Table[], mostRows: number): Table[] {
  return tables
    .filter(({ rows }) => rows.length > 0)
    .map(({ title, columns, rows }) => ({
      title: titled(title, mostRows, rows.length),
      columns,
      rows: rows.slice(0, mostRows),
    }));
}

export function titled(title: string, shown: number, all: number): string {
  return shown < all ? `${title}: ${shown} of ${grouped(all)}` : title;
}

/** To two places. */
export function rounded(value: number): number {
  return Math.round(100 * value) / 100;
}
