import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError, refuse } from '../../src/diagnostics/diagnostic.js';
import { writeBench } from '../../src/formats/bench-writer.js';
import { readLiberty } from '../../src/formats/liberty-reader.js';
import { writeModel } from '../../src/formats/verilog-model-writer.js';
import { writeVerilog } from '../../src/formats/verilog-writer.js';
import { readType, writeType } from '../../src/formats/yosys-json-cell.js';
import { writeYosysJson } from '../../src/formats/yosys-json-writer.js';
import { connect } from '../../src/netlist/connectivity.js';
import { file } from '../support/files.js';
import { seeded } from '../support/random-netlist.js';
import { LEVEL_CELLS, LEVEL_DESIGN } from './gate-samples.js';
import { joined, liberty, randomDesign, read, readFiles, VENDOR_CELLS } from './netlist-tools.js';

const ROUNDS = Number(process.env.FAULTLINE_FUZZ_ROUNDS ?? 1500);

const INSERTS = [
  ...'(){}[];:,.#=\'"\\`*/!&~?\n0',
  '(*',
  '*)',
  '/*',
  '99999999999',
  '`ifdef A',
  '`endif',
  "4'bz",
];
INSERTS.push('module', 'endmodule', 'inout', 'constructor', '__proto__', 'é');
INSERTS.push('parameter', 'defparam', 'pullup', 'tri0', 'bufif1', '[1:0]', '`WIDE', '`include "mutant"');

const HIERARCHICAL = `\`timescale 1ns/1ps
  module dff (CK, R, Q, D); input CK, R, D; output Q; reg Q;
    always @(posedge CK or negedge R) if (!R) Q <= 0; else Q <= D; endmodule
  module half (input [1:0] i, output [0:1] o); HA h (.A(i[0]), .B(i[1]), .S(o[0]), .CO(o[1]), .VDD(p)); endmodule
  (* top = 1 *) module top (clk, a, y); input clk; input [3:0] a; output [2:0] y; wire [1:0] s; supply1 one;
    half u (a[3:2], s), v (.i({2{a[0]}}), .o()); nand #1 (n, s[0], one, 1'b1); dff \\r[0] (clk, a[1], q, n);
    FL_DFF #(.INIT(1'b0)) f (.CK(clk), .D(q), .Q(y[2])); TAP t (); assign y[1:0] = {q, 1'b0};
  endmodule`;

/** Tries mutants of the text, and counts those that `use` takes and those that it refuses. */
function fuzz(text, seed, use) {
  const random = seeded(seed).below;
  const path = file('mutant', text);
  expect(use(path)).toBeTruthy();
  const tally = { taken: 0, refused: 0 };
  const original = text.match(/\w+|\s+|[^]/g);
  for (let round = 0; round < ROUNDS; round++) {
    const tokens = [...original];
    for (let edits = 1 + random(3); edits > 0; edits--) {
      const at = random(tokens.length + 1);
      const from = random(original.length);
      const inserted = [
        [],
        [INSERTS[random(INSERTS.length)]],
        [original[from]],
        original.slice(from, from + 12),
      ];
      tokens.splice(at, random(50) === 0 ? Infinity : random(3), ...inserted[random(4)]);
    }
    writeFileSync(path, tokens.join(''));
    try {
      if (use(path)) tally.taken++;
    } catch (error) {
      if (!(error instanceof InputError))
        throw new Error(`Crashed on:\n${tokens.join('')}`, { cause: error });
      tally.refused++;
    }
  }
  expect(Math.min(tally.taken, tally.refused)).toBeGreaterThan(ROUNDS / 100);
}

test('only diagnostics come out of the Liberty reader', () => {
  fuzz(
    `library (l) { /* c */ table (t) { index ("1, 2"); } ${VENDOR_CELLS} ${LEVEL_CELLS} }`,
    1,
    readLiberty,
  );
});

test.each(['a hierarchy', 'our own output'])('only diagnostics come out of mutants of %s', (kind) => {
  const library = liberty(VENDOR_CELLS);
  const ours = () =>
    writeVerilog(read(randomDesign(1, [library.get('DFFSR'), library.get('HA')]), { library }));
  fuzz(kind === 'a hierarchy' ? HIERARCHICAL : joined(ours()), 2, (path) => {
    const netlist = readFiles([path], { library });
    return netlist && connect(netlist) && joined(writeVerilog(netlist)) && writeBench(netlist, () => {});
  });
});

test.each(['latches and buses', 'our own output of them'])(
  'only diagnostics come out of mutants of %s',
  (kind) => {
    const library = liberty(LEVEL_CELLS);
    const ours = () => joined(writeVerilog(read(LEVEL_DESIGN, { library })));
    fuzz(kind === 'latches and buses' ? LEVEL_DESIGN : ours(), 3, (path) => {
      const netlist = readFiles([path], { library, blackbox: true });
      return netlist && connect(netlist) && joined(writeVerilog(netlist)) && joined(writeYosysJson(netlist));
    });
  },
);

test('a cell type that a JSON file states is either sound or ignored', () => {
  fuzz(decodeURIComponent(writeType(liberty(LEVEL_CELLS).get('LAT'))), 4, (path) => {
    const type = readType(encodeURIComponent(readFileSync(path, 'utf8'))) ?? refuse('ignored', '', '');
    return writeModel(type, 'm');
  });
});
