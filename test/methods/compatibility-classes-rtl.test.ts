import { describe, expect, test } from 'vitest';
import { Random } from '../../src/atpg/sequential/random.js';
import { constraintsOf } from '../../src/flows/synth-options.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { selfTestOf } from '../../src/hls/self-test.js';
import { writeRtl } from '../../src/hls/verilog/rtl.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { methodNamed } from '../../src/methods/table.js';
import { file, folder } from '../support/files.js';
import { runIcarus } from '../support/icarus.js';
import { hasIcarus } from '../support/outside.js';
import { example, SETTINGS } from '../support/synthesis.js';

const SCALE = Number(process.env.FAULTLINE_TEST_SCALE ?? 1);

const designOf = (path, settings = {}, options = {}) =>
  synthesise(readBehaviour(path, { width: 8, warn() {} }), [methodNamed('compatibility-classes')], {
    constraints: constraintsOf(settings),
    options,
    limitReached() {},
  });

/** Many operations at once, so that units look alike, though their widths, wirings and functions may differ. */
function wideBehaviour(seed) {
  const random = new Random(BigInt(seed));
  const inputs = ['a', 'b', 'c', 'd', 'e', 'f'];
  const operators = random.pick([
    ['+', '*'],
    ['+', '-', '*'],
    ['&', '^', '+'],
    ['/', '%', '-'],
    ['<', '===', '*'],
  ]);
  const values = [...inputs];
  const operand = () => {
    const name = random.pick(values);
    return random.pick([name, name, name, name, name, `(${name} >> 1)`, `(${name} as u5)`]);
  };
  const lines = Array.from({ length: 12 }, (_, index) => {
    const right = random.below(8) ? operand() : '3';
    const line = `const t${index} = (${operand()} ${random.pick(operators)} ${right}) as u${random.pick([8, 8, 12])};`;
    if (index % 4 === 3) values.push(`t${index - 2}`, `t${index - 1}`, `t${index}`);
    return line;
  });
  return `export function wide(${inputs.map((name) => `${name}: u8`).join(', ')}) {
    ${lines.join('\n')}
    return { ${lines.map((_, index) => `t${index}`).join(', ')} };
  }`;
}

/** By session, `test_done` and then the comparators' flags, from an unknown state and with unknown inputs. */
function flagsInIcarus(design, injection = '') {
  const selfTest = selfTestOf(design, 12);
  const { files, names, flags, ports } = writeRtl(design, selfTest);
  const path = folder(Object.fromEntries(files));
  const select = ports.find(({ name }) => name === 'test_session');
  const sessions = selfTest.sessions.map(
    ({ clocks }, index) => `session = ${index}; go = 1; @(negedge clk) go = 0;
      repeat (${clocks}) @(negedge clk);
      $display("%b", {dut.test_done${flags.map((flag) => `, dut.${flag}`).join('')}});`,
  );
  const bench = `module bench;
    reg clk = 0, go = 0;
    reg [${(select?.width ?? 1) - 1}:0] session;
    ${names.top} dut (.clk(clk), .rst(1'b0), .test_mode(1'b1), .test_start(go)${select ? ', .test_session(session)' : ''});
    always #5 clk = !clk;
    initial begin
      ${injection}
      ${sessions.join('\n')}
      $finish;
    end endmodule`;
  return runIcarus(
    bench,
    [...files.keys()].map((name) => path(name)),
  );
}

const trips = (lines) => lines.some((line) => !/^10*$/.test(line));
const withProgram = (design, changes) => ({
  ...design,
  test: { ...design.test, program: { ...design.test.program, ...changes } },
});

/** The registers that lose a signature, by generating or taking a seed after they have compacted in a session. */
function spoiled(slots) {
  const compacted = new Set();
  return slots.flatMap(({ steps, reseeds }) => {
    const { registers } = steps.at(-1);
    const generating = registers
      .filter(({ action }) => action === 'generate')
      .map(({ register }) => register);
    const lost = [...reseeds, ...generating].filter((register) => compacted.has(register));
    for (const { register, action } of registers) if (action === 'compact') compacted.add(register);
    return lost;
  });
}

describe.skipIf(!hasIcarus)('in Icarus', () => {
  test('no fault-free comparator trips, no signature is lost, and no unit has one stream on both ports', async () => {
    const seen = { comparators: 0, twins: 0, sessions: 0, neededSeeds: 0, cbilbos: 0 };
    for (let seed = 1; seed <= 24 * SCALE; seed++) {
      const source = wideBehaviour(seed);
      const { latency, pipelined } = SETTINGS[seed % SETTINGS.length];
      const design = await designOf(file('wide.ts', source), { latency, pipelined }, { 'tabu-patience': 2 });
      const { program, sessions, roles } = design.test;
      const { registers } = selfTestOf(design);
      expect(trips(flagsInIcarus(design)), source).toBe(false);
      expect(program.sessions.flatMap(spoiled), source).toEqual([]);
      for (const { left, right } of sessions.flat())
        expect(registers.get(left).polynomial, source).not.toBe(registers.get(right).polynomial);
      seen.comparators += program.comparators.length;
      seen.twins += program.twins.length;
      seen.sessions += sessions.length - 1;
      const unseeded = program.sessions.map((slots) => slots.map(({ steps }) => ({ steps })));
      seen.neededSeeds ||= Number(trips(flagsInIcarus(withProgram(design, { sessions: unseeded }))));
      seen.cbilbos += roles.filter((role) => role === 'cbilbo').length;
    }
    expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(0);
  });

  test('a comparator does trip without the twins, and on a fault in any member', async () => {
    const design = await designOf(example('ar_filter'));
    const { comparators } = design.test.program;
    expect(trips(flagsInIcarus(design))).toBe(false);
    expect(trips(flagsInIcarus(withProgram(design, { twins: [] })))).toBe(true);
    for (const unit of comparators.flat()) {
      const stuck = `force dut.${design.dataPath.units[unit].name}_result[3] = 1'b0;`;
      expect(trips(flagsInIcarus(design, stuck))).toBe(true);
    }
  });
});
