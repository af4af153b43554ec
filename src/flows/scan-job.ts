import { CircuitBuilder, Op } from '../netlist/circuit.js';
import type { ScanChain } from '../netlist/scan-chains.js';
import type { Job } from '../sim/engine.js';
import { withoutState } from '../sim/stateless.js';
import { scanPlaces } from '../stimulus/scan-protocol.js';
import type { TestSetup } from '../stimulus/test-setup.js';

/**
 * The job as these chains can load and unload it, with its columns and faults as they were. A flip-flop on no chain
 * is X, those of one stage all follow the first one's column, and every response that is not shifted out is X.
 */
export function throughChains(job: Job, setup: TestSetup, chains: readonly ScanChain[]): Job {
  const { inputPorts, outputPorts, scanned, unscanned } = setup.expansion;
  // Shifting comes between any two patterns, so no latch remembers the last.
  const stateless = withoutState(job, unscanned.length);
  const stages = chains.flatMap((chain) => chain.stages);
  if (stages.length === scanned.length) return stateless;

  const { op, faninStart, fanin, inputs, observed } = stateless.circuit;
  const places = scanPlaces(setup);
  const loadedFrom = new Map<number, [op: Op, column: number]>();
  for (const stage of stages) {
    const [first] = stage;
    const column = inputPorts.length + places.get(first.cell)!;
    for (const { cell, parity } of stage)
      loadedFrom.set(cell, [parity === first.parity ? Op.BUF : Op.NOT, column]);
  }

  // New sources go first, and the old ones become gates that read them.
  const gates = new CircuitBuilder();
  const moved = (gate: number): number => gate + inputs;
  for (let column = 0; column < inputs; column++) gates.add(Op.SOURCE);
  inputPorts.forEach((_, column) => gates.add(Op.BUF, [column]));
  for (const cell of scanned) {
    const from = loadedFrom.get(cell);
    gates.add(from?.[0] ?? Op.UNKNOWN, from && [from[1]]);
  }
  const addedEdges = gates.fanin.length;
  for (let gate = inputs; gate < op.length; gate++)
    gates.add(op[gate] as Op, Array.from(fanin.subarray(faninStart[gate], faninStart[gate + 1]), moved));
  const hidden = gates.add(Op.UNKNOWN);
  const unloaded = new Set(stages.map((stage) => stage.at(-1)!.cell));
  const responses = observed.map((gate, column) =>
    column < outputPorts.length || unloaded.has(scanned[column - outputPorts.length]) ? moved(gate) : hidden,
  );
  const line = job.injections.line.map((each) => (each >= 0 ? moved(each) : each - addedEdges));
  return {
    ...stateless,
    circuit: gates.build(inputs, responses, []),
    injections: { ...job.injections, line },
  };
}
