import { MODEL_NAMES } from '../../formats/verilog-model-reader.js';
import { verilogNames } from '../../formats/verilog-writer.js';
import { typeOf } from '../../netlist/netlist.js';
import type { TestSetup } from '../../stimulus/test-setup.js';
import type { Vector } from '../../stimulus/vectors.js';
import { type BenchBody, bitsOf, rangeOf, TO_STROBE } from './frame.js';
import { DEAF, loadedRegister } from './storage-models.js';

/** One cycle for each pattern, with any scanned flip-flops loaded and observed inside their models. */
export function directBody(
  setup: TestSetup,
  test: readonly { inputs: Vector; responses: Uint8Array }[],
): BenchBody {
  const { connectivity, clocks, expansion, columns } = setup;
  const { netlist } = connectivity;
  const { scanned } = expansion;
  const [inputs, outputs] = [expansion.inputPorts.length, expansion.outputPorts.length];
  const { instances } = verilogNames(netlist);
  const inside = (cell: number, name: string): string => `dut.${instances[cell]}.${name}`;
  // Only a derived clock can have an edge while the inputs are driven, and a scanned flip-flop ignores that.
  const deafen = (level: number): string[] =>
    scanned.filter((cell) => clocks.derived.has(cell)).map((cell) => `${inside(cell, DEAF)} = 1'b${level};`);
  const statements = [
    ...deafen(1),
    ...(inputs > 0 ? [`inputs = vector[0:${inputs - 1}];`] : []),
    ...scanned.map(
      (cell, at) => `${inside(cell, loadedRegister(typeOf(netlist, cell)))} = vector[${inputs + at}];`,
    ),
    TO_STROBE,
    ...(outputs > 0 ? [`seen[0:${outputs - 1}] = outputs;`] : []),
    ...deafen(0),
    'pulse;',
    ...scanned.map((cell, at) => `seen[${outputs + at}] = ${inside(cell, MODEL_NAMES.state)};`),
    'check(seen, expected);',
  ];
  const range = rangeOf(columns.outputs.length);
  function* patterns(): Iterable<string> {
    for (const { inputs: vector, responses } of test) yield `apply(${bitsOf(vector)}, ${bitsOf(responses)});`;
  }
  return {
    comment:
      scanned.length > 0
        ? 'Scan is virtual: it loads and observes flip-flops inside the models that are written beside it.'
        : 'It uses only the pins of the design.',
    responses: columns.outputs,
    items: [
      `  task apply(input ${rangeOf(columns.inputs.length)}vector, input ${range}expected);`,
      `    reg ${range}seen;`,
      '    begin',
      ...statements.map((statement) => `      ${statement}`),
      '    end',
      '  endtask',
    ],
    patterns: patterns(),
  };
}
