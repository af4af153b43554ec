import { describe, expect, test } from 'vitest';
import { file } from '../support/files.js';
import { forceSample } from '../support/forcing.js';
import { hasIcarus } from '../support/outside.js';

const CLOCKING = `module clocking(input clk, input clk2, input rst_n, input set, input en, input [1:0] d, output [3:0] y, output z);
  reg s1, s2, a, b, c, e;
  always @(posedge clk or negedge rst_n) if (!rst_n) {s2, s1} <= 0; else {s2, s1} <= {s1, 1'b1};
  always @(posedge clk or negedge s2) if (!s2) a <= 0; else if (en) a <= d[0] ^ b;
  always @(negedge clk or posedge set) if (set) b <= 1; else b <= a ^ d[1];
  always @(posedge clk2) c <= en ? b : a & d[0];
  always @(negedge clk2) if (d[1]) e <= c ^ a ^ d[1];
  assign y = {a, b, c, e};
  assign z = a ^ d[1];
endmodule`;

describe.skipIf(!hasIcarus)('faults forced in Icarus', () => {
  test.each(['x', '0'])(
    'every fault, with both edges, two clocks and a reset synchroniser, from %s',
    async (init) => {
      const options = {
        design: file('clocking.v', CLOCKING),
        random: 120,
        weight: { set: 0.1, rst_n: 0.9 },
        init,
      };
      const { ours, icarus } = await forceSample(options, Infinity);
      expect(ours).toEqual(icarus);
      expect(ours.verdicts.length).toBeGreaterThan(100);
    },
  );
});
