import { MODEL_NAMES } from '../../formats/verilog-model-reader.js';
import { verilogNames } from '../../formats/verilog-writer.js';
import { typeOf } from '../../netlist/netlist.js';
import type { PinPattern, ScanProtocol } from '../../stimulus/scan-protocol.js';
import type { TestSetup } from '../../stimulus/test-setup.js';
import { type BenchBody, bitsOf, rangeOf, TO_STROBE } from './frame.js';
import { loadedRegister } from './storage-models.js';

/** What a tester does with the STIL file, cycle for cycle: each load unloads the pattern before it. */
export function shiftedBody(setup: TestSetup, protocol: ScanProtocol, test: Iterable<PinPattern>): BenchBody {
  const { netlist } = setup.connectivity;
  const { inputPorts, outputPorts } = setup.expansion;
  const { chains, shifting } = protocol;
  const shifts = chains.reduce((most, { stages }) => Math.max(most, stages.length), 0);
  const responses = outputPorts.map((port) => netlist.ports[port].name);
  const [drives, measures]: string[][] = [[], []];
  let cells = 0;
  for (const { scanIn, scanOut, stages } of chains) {
    // A short chain's bits go in last, and come out first.
    const idle = shifts - stages.length;
    const [load, unload] = [`load[${cells - idle} + shift]`, `seen[${responses.length} + shift]`];
    drives.push(
      `${idle > 0 ? `if (shift >= ${idle}) ` : ''}inputs[${inputPorts.indexOf(scanIn)}] = ${load};`,
    );
    measures.push(
      `${idle > 0 ? `if (shift < ${stages.length}) ` : ''}${unload} = outputs[${outputPorts.indexOf(scanOut)}];`,
    );
    for (const stage of stages.slice().reverse())
      responses.push(`${netlist.cellNames[stage.at(-1)!.cell]} at ${netlist.ports[scanOut].name}`);
    cells += stages.length;
  }

  const resting = shifting.map((value, column) =>
    setup.clocks.ports.includes(inputPorts[column]) ? 0 : value,
  );
  const range = rangeOf(responses.length);
  const item = `  reg ${range}seen, awaited;
  reg captured = 1'b0;

  task load_unload(input ${rangeOf(cells)}load);
    integer shift;
    begin
      inputs = ${bitsOf(resting)};
      ${TO_STROBE} pulse;
      inputs = ${bitsOf(shifting)};
\`ifdef PARALLEL_LOAD
      if (checked >= ${protocol.chainTests}) exchange(load);
      else
\`endif
      for (shift = 0; shift < ${shifts}; shift = shift + 1) begin
        ${[...drives, TO_STROBE, ...measures, 'pulse;'].join('\n        ')}
      end
      if (captured) check(seen, awaited);
    end
  endtask

  // A clock pulses if its bit of the vector is 1.
  task capture(input ${rangeOf(inputPorts.length)}vector, input ${range}expected);
    begin
      inputs = vector;
      ${TO_STROBE}
      seen[0:${outputPorts.length - 1}] = outputs;
      pulse;
      awaited = expected;
      captured = 1'b1;
    end
  endtask`;

  function* patterns(): Iterable<string> {
    for (const { inputs, outputs, loads, unloads } of test) {
      yield `load_unload(${bitsOf(joined(loads))});`;
      yield `capture(${bitsOf(inputs)}, ${bitsOf(joined([outputs, ...unloads]))});`;
    }
    const last = chains.map(({ scanIn, stages }) =>
      new Uint8Array(stages.length).fill(shifting[inputPorts.indexOf(scanIn)]),
    );
    yield `load_unload(${bitsOf(joined(last))});`;
  }
  const comment =
    'It uses only the pins and really shifts, so it also runs on your own netlist and cell models.\n' +
    '// With the gates that are written beside it, -DPARALLEL_LOAD shifts only to test the chains, which is much quicker.';
  return {
    comment,
    responses,
    items: [item, ...exchangeLines(setup, protocol, cells)],
    patterns: patterns(),
  };
}

/** Shifting costs a cycle for each cell of each pattern, so once the chains are tested it may be skipped. */
function exchangeLines(setup: TestSetup, { chains }: ScanProtocol, cells: number): string[] {
  const { netlist } = setup.connectivity;
  const { instances } = verilogNames(netlist);
  const outputs = setup.expansion.outputPorts.length;
  const stages = chains.flatMap(({ stages, parity }) =>
    stages.map((stage) => ({ stage, inverts: parity })).reverse(),
  );
  const sign = (parity: number): string => (parity ? '~' : '');
  const unloads = stages.map(({ stage, inverts }, at) => {
    const { cell, parity } = stage.at(-1)!;
    return `seen[${outputs + at}] = ${sign(parity ^ inverts)}dut.${instances[cell]}.${MODEL_NAMES.state};`;
  });
  const loads = stages.flatMap(({ stage }, at) =>
    stage.map(
      ({ cell, parity }) =>
        `dut.${instances[cell]}.${loadedRegister(typeOf(netlist, cell))} = ${sign(parity)}load[${at}];`,
    ),
  );
  return [
    '\n`ifdef PARALLEL_LOAD',
    '  // Unloads and loads every chain at once, inside the models that are written beside this bench.',
    `  task exchange(input ${rangeOf(cells)}load);`,
    '    begin',
    ...[...unloads, ...loads, TO_STROBE].map((statement) => `      ${statement}`),
    '    end',
    '  endtask',
    '`endif',
  ];
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  return Buffer.concat(parts);
}
