import { file } from '../support/files.js';

const AWKWARD = `module \\odd-name (input clk, clk2, rst_n, set, test_mode, input [0:1] d, output [4:1] y, output \\z+1 );
  reg s, a, b, c, e;
  always @(posedge clk or negedge rst_n) if (!rst_n) s <= 0; else s <= 1;
  always @(posedge clk or negedge s) if (!s) a <= 0; else if (test_mode) a <= d[0] ^ b;
  always @(negedge clk or posedge set) if (set) b <= 1; else b <= a ^ d[1];
  always @(posedge clk2) c <= test_mode ? b : a & d[0];
  always @(negedge clk2) if (d[1]) e <= c ^ a ^ d[0];
  assign y = {a, b, c, e};
  assign \\z+1 = a ^ d[1];
endmodule`;

const RICH_PLAN = JSON.stringify({
  schemaVersion: 1,
  registers: [
    { name: 'wide', role: 'generator', polynomial: '0x20009', feedback: 'external' },
    { name: 'narrow', role: 'generator', polynomial: '0x83', seed: 3, inputs: ['d'] },
    { name: 'rest', role: 'signature', polynomial: '0x13' },
    { name: 'some', role: 'signature', polynomial: '0x20000000000040001', outputs: ['y[2:1]'] },
  ],
  chains: 2,
  sessions: [
    { name: 'first', cycles: 9, hold: { test_mode: 1 } },
    { name: 'second', cycles: 20, seeds: { wide: '0x1234' } },
    { name: 'third', cycles: 5, hold: { d: '0b10' } },
  ],
});

export const BENCH =
  'INPUT(1)\nINPUT(clock)\nOUTPUT(q)\nOUTPUT(m)\nq = DFF(n)\np = DFF(q)\nn = NAND(1, clock, m)\nm = XOR(p, q)\n';
const ADDER = 'module add(input [2:0] a, b, output [3:0] sum);\n  assign sum = a + b;\nendmodule\n';

export const DESIGNS = {
  'RTL without state': () => ({ design: file('add.v', ADDER), cycles: 40, lfsr: 0x43, misr: 0x13 }),
  'a .bench with state': () => ({ design: file('9 odd.bench', BENCH), cycles: 12, misrWidth: 5 }),
  'both edges, two clocks and a rich plan': () => ({
    design: file('odd.v', AWKWARD),
    plan: file('plan.json', RICH_PLAN),
  }),
};

export const signaturesOf = ({ sessions }) => sessions.map(({ signature }) => signature);
export const onCells = (result) => [...result.verdicts()].filter(({ site }) => !/\/P[IO]$/.test(site));
