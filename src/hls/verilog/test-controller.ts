import { bitsFor } from '../../formats/verilog-text.js';
import type { SelfTestSetup } from '../self-test.js';
import { decimal, instance, moduleText, range, slice } from './text.js';

/** `functionBits` is the width of a count that takes multifunction units through their functions, or 0. */
export function testControllerModule(
  name: string,
  { cycles, pace }: SelfTestSetup,
  sessions: number,
  functionBits: number,
): string {
  const [countWidth, selectWidth] = [bitsFor(cycles + 1), bitsFor(sessions)];
  const chosen = (session: number): string =>
    sessions > 1 ? ` && test_session == ${decimal(selectWidth, session)}` : '';
  return moduleText(
    `The test controller. A pulse of test_start seeds the test registers, which then step ${cycles} times.`,
    name,
    [
      'input  wire clk',
      'input  wire test_mode',
      'input  wire test_start',
      ...(sessions > 1 ? [`input  wire ${range(selectWidth)}test_session`] : []),
      'output wire test_done',
      'output wire test_seed',
      'output wire test_step',
      `output wire ${range(sessions)}test_active`,
      ...(functionBits > 0 ? [`output reg  ${range(functionBits)}test_op`] : []),
    ],
    [
      '  wire running = test_mode && !test_start;',
      '  wire due, finished;',
      '',
      ...(pace > 1 ? [`  // A pattern is held for ${pace} clocks, which the slowest unit needs.`] : []),
      instance('faultline_bist_controller', { CHAIN_LENGTH: pace - 1, COUNT_WIDTH: countWidth }, 'counter', {
        clk: 'clk',
        start: 'test_seed',
        patterns: decimal(countWidth, cycles),
        shift: '',
        capture: 'due',
        absorb: '',
        done: 'finished',
      }),
      '',
      '  assign test_seed = test_mode && test_start;',
      '  assign test_step = running && due;',
      '  assign test_done = running && finished;',
      ...Array.from(
        { length: sessions },
        (_, session) =>
          `  assign ${slice('test_active', sessions, session, session)} = running${chosen(session)};`,
      ),
      ...(functionBits > 0
        ? [
            '',
            '  always @(posedge clk)',
            '    if (test_seed) test_op <= 0;',
            "    else if (test_step) test_op <= test_op + 1'b1;",
          ]
        : []),
    ],
  );
}
