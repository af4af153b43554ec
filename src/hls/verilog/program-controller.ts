import { bitsFor } from '../../formats/verilog-text.js';
import type { TestProgram } from '../test-program.js';
import { decimal, moduleText, range, slice, wrapped } from './text.js';

/** By name, the widths of the controller's outputs. `opBits` is that of the count that takes units through their functions. */
export function programOutputs({ sessions }: TestProgram, opBits: number): Record<string, number> {
  const slots = Math.max(...sessions.map(({ length }) => length));
  const steps = Math.max(...sessions.map(([{ steps }]) => steps.length));
  return {
    test_seed: 1,
    test_active: sessions.length,
    ...(slots > 1 && { test_slot: slots, test_turn: 1 }),
    ...(steps > 1 && { test_at: steps }),
    ...(opBits > 0 && { test_op: opBits }),
  };
}

/** Three counters: the steps of a pattern, the patterns of a slot, and the slots of a session. */
export function programControllerModule(
  name: string,
  { sessions }: TestProgram,
  cycles: number,
  outputs: Record<string, number>,
): string {
  const { test_slot: slots = 1, test_at: steps = 1, test_op: opBits = 0 } = outputs;
  const widths = {
    slot: bitsFor(slots + 1),
    pattern: Math.max(bitsFor(cycles), opBits, 1),
    step: bitsFor(steps),
  };
  const selectWidth = bitsFor(sessions.length);
  const chosen = (session: number): string => `test_session == ${decimal(selectWidth, session)}`;
  const bySession = (wire: string, width: number, values: number[]): string => {
    const usual = values.at(-1)!;
    const others = values.flatMap((value, session) =>
      value === usual ? [] : `${chosen(session)} ? ${decimal(width, value)}`,
    );
    return wrapped(`  wire ${range(width)}${wire} = `, [...others, decimal(width, usual)], ' : ', ';');
  };
  const oneHot = (signal: string, condition: (index: number) => string): string[] =>
    Array.from(
      { length: outputs[signal] ?? 0 },
      (_, index) => `  assign ${slice(signal, outputs[signal], index, index)} = ${condition(index)};`,
    );
  const hasSteps = steps > 1;
  return moduleText(
    `The test controller. A pulse of test_start seeds the test registers, and each slot then applies ${cycles} patterns.`,
    name,
    [
      ...['clk', 'test_mode', 'test_start'].map((port) => `input  wire ${port}`),
      ...(sessions.length > 1 ? [`input  wire ${range(selectWidth)}test_session`] : []),
      'output wire test_done',
      ...Object.entries(outputs).map(([port, width]) => `output wire ${range(width)}${port}`),
    ],
    [
      `  reg ${range(widths.slot)}slot;`,
      `  reg ${range(widths.pattern)}pattern;`,
      ...(hasSteps
        ? [
            `  reg ${range(widths.step)}step;`,
            bySession(
              'last_step',
              widths.step,
              sessions.map(([own]) => own.steps.length - 1),
            ),
          ]
        : []),
      bySession(
        'slots',
        widths.slot,
        sessions.map(({ length }) => length),
      ),
      '  wire running = test_mode && !test_start;',
      '  wire busy = running && slot != slots;',
      `  wire pattern_ends = busy${hasSteps ? ' && step == last_step' : ''};`,
      `  wire slot_ends = pattern_ends && pattern == ${decimal(widths.pattern, cycles - 1)};`,
      '',
      '  assign test_seed = test_mode && test_start;',
      '  assign test_done = running && slot == slots;',
      ...oneHot('test_active', (session) => (sessions.length > 1 ? `busy && ${chosen(session)}` : 'busy')),
      ...oneHot('test_slot', (slot) => `slot == ${decimal(widths.slot, slot)}`),
      ...oneHot('test_turn', () => 'slot_ends'),
      ...oneHot('test_at', (step) => `step == ${decimal(widths.step, step)}`),
      ...(opBits > 0 ? [`  assign test_op = ${slice('pattern', widths.pattern, opBits - 1, 0)};`] : []),
      '',
      '  always @(posedge clk) begin',
      ...counter('slot', 'test_seed', 'slot_ends'),
      ...counter('pattern', 'test_seed || slot_ends', 'pattern_ends'),
      ...(hasSteps ? counter('step', 'test_seed || pattern_ends', 'busy') : []),
      '  end',
    ],
  );
}

function counter(name: string, clears: string, counts: string): string[] {
  return [`    if (${clears}) ${name} <= 0;`, `    else if (${counts}) ${name} <= ${name} + 1'b1;`];
}
