import { counted, grouped, listed, printable } from '../diagnostics/wording.js';
import type { PartialScanResult } from '../flows/partial-scan.js';
import { designRows } from './design-text.js';
import { table } from './table.js';

const MOST_NAMED = 12;

/** The result as the terminal report. */
export function partialScanText(result: PartialScanResult): string {
  const { design, netlist, scan, lowerBound, cutSelfLoops, written } = result;
  const proof = lowerBound === scan.length ? 'No fewer can' : `At least ${grouped(lowerBound)} are needed`;
  const leaving = cutSelfLoops ? 'no loop' : 'only self-loops';
  const rows = [
    ...designRows(design, netlist),
    scan.length > 0
      ? [
          'Scan',
          `${grouped(scan.length)} of ${counted(netlist.flipFlops, 'flip-flop')}, leaving ${leaving}. ${proof}.`,
        ]
      : [
          'Scan',
          `none, since the design has ${cutSelfLoops ? 'no loop' : 'no loop of two flip-flops or more'}`,
        ],
    ...(scan.length > 0 ? [['Flip-flops', listed(scan, MOST_NAMED)]] : []),
    ...written.map((path) => ['Written', printable(path)]),
  ];
  return `${table(rows, 2).join('\n')}\n`;
}
