import { extname } from 'node:path';
import { type Diagnostic, refuse, type Warn } from '../diagnostics/diagnostic.js';
import { writeBench } from '../formats/bench-writer.js';
import { writeVerilog } from '../formats/verilog-writer.js';
import { writeYosysJson } from '../formats/yosys-json-writer.js';
import { connect } from '../netlist/connectivity.js';
import type { Netlist } from '../netlist/netlist.js';
import {
  collectWarnings,
  designFiles,
  type DesignOptions,
  type DesignSummary,
  loadDesign,
} from './design.js';
import { checkOptionTypes } from './option-types.js';
import { resultJson, withOutputFiles } from './output-files.js';

export interface LowerOptions extends DesignOptions {
  /** The netlist to write. Its extension picks the format: `.v`, `.bench` or `.json`. */
  out: string;
  /** A file for the result. */
  json?: string;
}

export interface LowerResult {
  schemaVersion: 1;
  design: string;
  out: string;
  netlist: DesignSummary;
  warnings: Diagnostic[];
}

const WRITERS = new Map<string, (netlist: Netlist, warn: Warn) => Iterable<string>>([
  ['.v', writeVerilog],
  ['.bench', writeBench],
  ['.json', writeYosysJson],
]);

/** Writes a design as the gates that `grade` would grade. Bad input rejects with an `InputError`. */
export async function lower(options: LowerOptions): Promise<LowerResult> {
  checkOptionTypes(options);
  const { out, json } = options;
  const write = WRITERS.get(extname(out ?? '').toLowerCase());
  if (!write) {
    refuse(
      'usage',
      'cannot tell which format to write',
      'Give --out a name that ends in .v, .bench or .json.',
      out ? { file: out } : undefined,
    );
  }
  return withOutputFiles({ out, json }, [...designFiles(options), ...(options.lib ?? [])], async (files) => {
    const { warnings, warn } = collectWarnings(options);
    const { netlist, summary } = await loadDesign(options, warn);
    connect(netlist);
    files.out!.write(write(netlist, warn));
    const result: LowerResult = { schemaVersion: 1, design: netlist.name, out, netlist: summary, warnings };
    files.json?.write([resultJson(result)]);
    return result;
  });
}
