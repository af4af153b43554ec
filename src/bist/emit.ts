import { identifier, legalName } from '../formats/verilog-names.js';
import { verilogNames, writeVerilog } from '../formats/verilog-writer.js';
import { X } from '../netlist/logic.js';
import { typeOf } from '../netlist/netlist.js';
import type { TestSetup } from '../stimulus/test-setup.js';
import { architectureOf } from './architecture.js';
import { type BenchPlan, writeSelfTestBench } from './bench-verilog.js';
import { degreeOf } from './gf2.js';
import { selfTestFiles } from './headers.js';
import { type SessionOutcome, widthOf } from './outcome.js';
import type { Plan } from './plan.js';
import { insertScan } from './scan-insertion.js';
import type { Probe, ScheduledSession } from './schedule.js';
import { concatenation, declaredPorts, libraryFile, stemOf } from '../formats/verilog-text.js';
import { writeWrapper } from './wrapper-verilog.js';

/** By file name, its text. */
export type Emission = Map<string, Iterable<string>>;

/** The design with test hardware added. `setup` has every flip-flop scanned. */
export function emitAddedTest(setup: TestSetup, plan: Plan, outcomes: SessionOutcome[]): Emission {
  const { netlist } = setup.connectivity;
  const stem = stemOf(netlist.name);
  const top = `${stem}_bist`;
  const architecture = architectureOf(plan, setup);
  const core = insertScan(setup, architecture, `${stem}_core`);
  const { text, library, clocks, test, selectWidth } = writeWrapper(top, setup, core, architecture, plan);

  const width = widthOf(outcomes[0]);
  const ports = declaredPorts(core.netlist).filter(({ bits }) => bits[0] < netlist.ports.length);
  const input = (bit: number): string => (setup.clocks.ports.includes(bit) ? 'clock' : "1'bx");
  const bench: BenchPlan = {
    module: top,
    declarations: [
      `reg start;`,
      ...(test.select ? [`reg [${selectWidth - 1}:0] session;`] : []),
      'wire done;',
      `wire [${width - 1}:0] signature;`,
    ],
    connections: [
      ...ports.map(({ identifier: port, direction, bits }) => {
        const values = bits.map(input);
        return `.${port}(${direction === 'output' ? '' : values.includes('clock') ? concatenation(values) : `${bits.length}'bx`})`;
      }),
      ...(setup.clocks.ports.length === 0 ? [`.${clocks[0]}(clock)`] : []),
      `.${test.mode}(1'b1)`,
      `.${test.start}(start)`,
      ...(test.select ? [`.${test.select}(session)`] : []),
      `.${test.done}(done)`,
      `.${test.signature}(signature)`,
    ],
    sessions: outcomes.map(({ clocks: cycles }, index) => ({
      spans: [
        { cycles: 1, assignments: `${test.select ? `session = ${index}; ` : ''}start = 1;` },
        { cycles, assignments: 'start = 0;' },
      ],
      signature: 'signature',
      done: 'done',
    })),
  };

  let low = width;
  const embeddedPlan: Plan = {
    registers: plan.registers.map((register) =>
      register.role === 'signature'
        ? {
            ...register,
            signal: [`${test.signature}[${low - 1}:${(low -= degreeOf(register.polynomial!))}]`],
          }
        : register,
    ),
    chains: architecture.chains.length || undefined,
    sessions: plan.sessions.map((session, index) => ({ ...session, clocks: outcomes[index].clocks })),
    embedded: {
      top,
      core: netlist.name,
      start: { [test.start]: 1 },
      done: test.done,
      select: test.select,
      hold: { [test.mode]: 1 },
    },
  };
  return new Map([
    [`${top}.v`, [text]],
    [`${stem}_core.v`, writeVerilog(core.netlist)],
    ...library.map(libraryFile).map(([name, source]): [string, string[]] => [name, [source]]),
    ...commonFiles(stem, `${top}_tb`, bench, embeddedPlan, outcomes),
  ]);
}

/** The gates of a design that tests itself, with a bench that follows the plan. */
export function emitEmbeddedTest(
  setup: TestSetup,
  plan: Plan,
  schedule: ScheduledSession[],
  outcomes: SessionOutcome[],
): Emission {
  const { connectivity, expansion } = setup;
  const known = expansion.unscanned.flatMap((cell, bit) =>
    setup.initial[bit] === X ? [] : [[cell, setup.initial[bit] as 0 | 1] as const],
  );
  const netlist = { ...connectivity.netlist, initial: new Map(known) };
  const stem = stemOf(netlist.name);
  const names = verilogNames(netlist);
  const { inputPorts, outputPorts } = expansion;
  const wires = new Map([
    ...inputPorts.map((port, column) => [port, `inputs[${column}]`] as const),
    ...outputPorts.map((port, column) => [port, `outputs[${column}]`] as const),
  ]);
  const probed = ({ terminal }: Probe): string => {
    if (terminal >= netlist.pinNet.length) return wires.get(terminal - netlist.pinNet.length)!;
    const cell = connectivity.pinCell[terminal];
    return `dut.${names.instances[cell]}.${identifier(legalName(typeOf(netlist, cell).pins[terminal - netlist.pinStart[cell]].name))}`;
  };
  const bench: BenchPlan = {
    module: names.module,
    declarations: [
      `reg [0:${Math.max(0, inputPorts.length - 1)}] inputs;`,
      `wire [0:${Math.max(0, outputPorts.length - 1)}] outputs;`,
    ],
    connections: [
      ...(names.clock ? [`.${names.clock}(clock)`] : []),
      ...declaredPorts(netlist).map(
        ({ identifier: port, bits }) =>
          `.${port}(${concatenation(bits.map((bit) => wires.get(bit) ?? 'clock'))})`,
      ),
    ],
    sessions: schedule.map(({ prelude, run, registers, done }) => ({
      spans: [...prelude, run].map(({ cycles, inputs }) => ({
        cycles,
        assignments: `inputs = ${inputPorts.length || 1}'b${inputPorts.map((_, column) => '01x'[inputs.get(column) ?? X]).join('') || 'x'};`,
      })),
      signature: concatenation(registers.flatMap(({ probes }) => probes.map(probed))),
      done: done && probed(done),
    })),
  };
  return new Map([
    [`${stem}_gates.v`, writeVerilog(netlist)],
    ...commonFiles(stem, `${stem}_tb`, bench, plan, outcomes),
  ]);
}

function commonFiles(
  stem: string,
  benchName: string,
  bench: BenchPlan,
  plan: Plan,
  outcomes: SessionOutcome[],
): Emission {
  return new Map([
    [`${benchName}.v`, [writeSelfTestBench(benchName, bench, outcomes)]],
    ...selfTestFiles(stem, plan, outcomes),
  ]);
}
