import { type Diagnostic, refuse } from '../diagnostics/diagnostic.js';
import { grouped } from '../diagnostics/wording.js';
import { scanListLines } from '../formats/scan-list.js';
import { connect } from '../netlist/connectivity.js';
import { flipFlopsOf } from '../netlist/netlist.js';
import { withoutSelfLoops } from '../testability/digraph.js';
import { minimumFeedbackSet } from '../testability/feedback/feedback-set.js';
import { flipFlopGraph } from '../testability/flip-flop-graph.js';
import {
  collectWarnings,
  designFiles,
  type DesignOptions,
  type DesignSummary,
  loadDesign,
} from './design.js';
import { checkOptionTypes } from './option-types.js';
import { resultJson, withOutputFiles } from './output-files.js';
import { checkEffort } from './run-options.js';

export interface PartialScanOptions extends DesignOptions {
  /** A file for the list, as `scan` reads it. */
  out?: string;
  /** Also scans each flip-flop that feeds itself, which leaves no loop at all. */
  cutSelfLoops?: boolean;
  /** Scales the limit on the search. The default is 1. */
  effort?: number;
  json?: string;
}

/** What `partial-scan --json` writes. */
export interface PartialScanResult {
  schemaVersion: 1;
  design: string;
  /** The flip-flops to scan, in declaration order. */
  scan: string[];
  /** No fewer than this can cut the loops. It is their number, unless the search reached its limit. */
  lowerBound: number;
  cutSelfLoops: boolean;
  netlist: DesignSummary;
  written: string[];
  warnings: Diagnostic[];
}

/** Chooses the fewest flip-flops whose scanning leaves only self-loops. Bad input rejects with an `InputError`. */
export async function partialScan(options: PartialScanOptions): Promise<PartialScanResult> {
  checkOptionTypes(options);
  const { out, json, effort, cutSelfLoops = false } = options;
  checkEffort(effort);
  if (out === '-')
    refuse('usage', 'the list is not written to standard output', 'Name a file, or use --json -.');
  return withOutputFiles({ out, json }, [...designFiles(options), ...(options.lib ?? [])], async (files) => {
    const { warnings, warn } = collectWarnings(options);
    const { netlist, summary } = await loadDesign(options, warn);
    const graph = flipFlopGraph(connect(netlist));
    const { vertices, lowerBound, isMinimum } = minimumFeedbackSet(
      cutSelfLoops ? graph : withoutSelfLoops(graph),
      { effort },
    );
    if (!isMinimum) {
      const cause = `the search stopped at its limit, so fewer flip-flops may do, though not below ${grouped(lowerBound)}`;
      warn({
        code: 'search-limit',
        cause,
        remedy: 'The list does cut every loop. A higher --effort may shorten it.',
      });
    }
    const flipFlops = flipFlopsOf(netlist);
    const scan = vertices.map((vertex) => netlist.cellNames[flipFlops[vertex]]);
    const written = out === undefined ? [] : [out];
    const result: PartialScanResult = {
      schemaVersion: 1,
      design: netlist.name,
      scan,
      lowerBound,
      cutSelfLoops,
      netlist: summary,
      written,
      warnings,
    };
    files.out?.write(scanListLines(scan));
    files.json?.write([resultJson(result)]);
    return result;
  });
}
