import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lower } from '../../src/index.js';
import { ROOT } from '../support/cli.js';
import { folder } from '../support/files.js';

const LIBRARY = readdirSync(`${ROOT}lib`).map((name) => `${ROOT}lib/${name}`);

test('mapped to gates, a plain register is smallest, then LFSR, MISR, BILBO and CBILBO', async () => {
  const ports = 'input clk, a, b, c, e, s, input [7:0] d, output [7:0] q, g, output o';
  const bodies = [
    'reg [7:0] r; always @(posedge clk) if (e) r <= d; assign q = r;',
    "faultline_lfsr #(8, 9'h163) r (clk, a, 8'h5a, e, q);",
    "faultline_misr #(8, 9'h163) r (clk, a, e, d, q);",
    "faultline_bilbo #(8, 9'h163) r (clk, a, b, c, e, s, d, q, o);",
    "faultline_cbilbo #(8, 9'h163) r (clk, a, b, e, s, d, q, g, o);",
  ];
  const areas = [];
  for (const body of bodies) {
    const unused = [
      ...(/g, o/.test(body) ? [] : ['assign g = 0;']),
      ...(/o\);/.test(body) ? [] : ['assign o = 0;']),
    ].join(' ');
    const path = folder({ 'top.v': `module top(${ports}); ${body} ${unused} endmodule` });
    areas.push(
      (await lower({ design: [path('top.v'), ...LIBRARY], top: 'top', out: path('gates.v') })).netlist.area,
    );
  }
  expect(areas).toEqual([...new Set(areas)].sort((a, b) => a - b));
});
