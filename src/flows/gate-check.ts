import type { Span } from '../bist/schedule.js';
import { SpanStimulus } from '../bist/span-stimulus.js';
import { injectionsOf } from '../faults/injections.js';
import { beatsOf, type Call } from '../hls/calls.js';
import type { Preset } from '../hls/presets.js';
import type { Rtl } from '../hls/verilog/rtl.js';
import { type Logic, X } from '../netlist/logic.js';
import type { Netlist } from '../netlist/netlist.js';
import { simulate, type SimulationOptions } from '../sim/simulate.js';
import { valueAt } from '../stimulus/block.js';
import { heldColumns, type Holds } from '../stimulus/holds.js';
import { setUpTest } from './test-setup.js';

/** Makes the calls on the gates, from X. It returns the first output that differs from the interpreter's, X included. */
export async function firstMismatch(
  netlist: Netlist,
  { names, ports, registers, overlap }: Rtl,
  calls: readonly Call[],
  presets: readonly Preset[],
  options: SimulationOptions,
): Promise<string | undefined> {
  const { columns, expansion, initial } = setUpTest(netlist, { clock: 'clk' });
  const byName = (own: string[], values: bigint[]): Holds =>
    Object.fromEntries(own.map((name, at) => [name, values[at]]));
  const testInputs = ports.filter(({ name, direction }) => direction === 'input' && name.startsWith('test_'));
  const idle = { ...Object.fromEntries(testInputs.map(({ name }) => [name, 0])), rst: 0, start: 0 };
  const outputs = { ...columns, inputs: columns.outputs };
  const spans: Span[] = [];
  const expected: Map<number, Logic>[] = [];
  const run = (cycles: number, inputs: Holds, responses: Holds): void => {
    spans.push({ cycles, inputs: heldColumns(columns, { ...idle, ...inputs }) });
    const bits = heldColumns(outputs, responses);
    for (let cycle = 0; cycle < cycles; cycle++) expected.push(bits);
  };
  run(1, { rst: 1 }, {});
  for (const beat of beatsOf(calls, overlap?.restarts ?? false)) {
    const responses = beat.outputs ? { ...byName(names.outputs, beat.outputs), done: 1 } : { done: 0 };
    run(beat.clocks, { ...byName(names.inputs, beat.inputs), start: Number(beat.start) }, responses);
  }

  const start = Uint8Array.from(initial);
  // An unknown state of the controller could load anything during the reset, so a preset needs it idle from the start.
  expansion.unscanned.forEach((cell, bit) => {
    const [, path, index = 0] = /^(.*?)(?:\[(\d+)\])?$/.exec(netlist.cellNames[cell])!;
    const preset = presets.find(({ register }) => registers[register] === path.replace('/', '.'));
    if (preset) start[bit] = Number((preset.value >> BigInt(index)) & 1n);
    else if (presets.length > 0 && path.endsWith('/state') && !registers.includes(path.replace('/', '.')))
      start[bit] = 0;
  });

  let mismatch: string | undefined;
  const job = {
    circuit: expansion.circuit,
    injections: injectionsOf(expansion, new Int32Array(0)),
    initial: start,
  };
  await simulate(job, new SpanStimulus(spans, columns.inputs.length), {
    ...options,
    alwaysRunGood: true,
    onGoodRun({ first }, { responses }, count) {
      for (let cycle = 0; cycle < count; cycle++) {
        for (const [column, value] of expected[first + cycle]) {
          const found = valueAt(responses, column, cycle);
          if (found !== value)
            mismatch ??= `${columns.outputs[column]} is ${found === X ? 'x' : found} in cycle ${first + cycle + 1}`;
        }
      }
    },
  });
  options.signal?.throwIfAborted();
  return mismatch;
}
