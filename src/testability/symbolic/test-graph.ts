// The test control data flow: the data path's transfers, each at its clock. A clock is a state's
// number, so a loop is taken once, and a read can be served by any earlier load that reaches it along some branch.
import type { Operator, Wiring } from '../../hls/behaviour.js';
import { groups } from '../../hls/binding.js';
import type { Source } from '../../hls/data-path.js';
import { busyStates, IDLE, successorsOf } from '../../hls/machine.js';
import { Cells } from './cells.js';
import type { BoundDesign } from './test-points.js';

/** A source as a port or a register hears it, from clock `first` to clock `last`. */
export interface Transfer {
  source: Source;
  first: number;
  last: number;
  /** For a register, the loads whose data it may hold by then. */
  loads: Load[];
  /** For a unit, the operation whose result it gives. */
  task?: number;
}

export interface Load {
  id: number;
  register: number;
  clock: number;
  /** There is none for an input, or for what the call before has left. */
  transfer?: Transfer;
  uses: Use[];
}

export type Use = { wiring: Wiring; last: number } & ({ task: number; port: number } | { load: Load });

export interface TimedOperation {
  operator: Operator;
  unit: number;
  /** An index into its unit's functions. */
  function: number;
  ports: [Transfer, Transfer];
  /** The clock in which its result is taken, and the loads that take it. */
  end: number;
  loads: Load[];
}

/** All that does not depend on the test points. */
export interface TestGraph {
  design: BoundDesign;
  /** By task. */
  operations: TimedOperation[];
  /** By unit. */
  tasksOf: number[][];
  cells: Cells;
}

export function testGraphOf(design: BoundDesign): TestGraph {
  const { machine, binding, dataPath } = design;
  const tasksOf = groups(binding.unitOf);
  const predecessors = machine.states.map((): number[] => []);
  machine.states.forEach((state, index) =>
    successorsOf(state).forEach((next) => predecessors[next].push(index)),
  );

  let count = 0;
  const loadsOf = dataPath.registers.map(({ input }, register) => {
    const clocks = [...new Set([IDLE, ...input.select.keys()])];
    return new Map(
      clocks.map((clock): [number, Load] => [clock, { id: count++, register, clock, uses: [] }]),
    );
  });
  const reaching = (register: number, clock: number): Load[] => {
    const found: Load[] = [];
    const seen = new Set(predecessors[clock]);
    for (const state of seen) {
      const load = loadsOf[register].get(state);
      if (!load) predecessors[state].forEach((earlier) => seen.add(earlier));
      else if (state < clock) found.push(load);
    }
    return found;
  };
  const transferOf = (source: Source, first: number, last: number): Transfer => ({
    source,
    first,
    last,
    loads: source.from === 'register' ? reaching(source.index, first) : [],
  });

  const operations = machine.tasks.map((own, task): TimedOperation => {
    const [unit, busy] = [binding.unitOf[task], busyStates(own)];
    const { ports, select } = dataPath.units[unit];
    const [left, right] = ports.map((multiplexer, port) => {
      const source = multiplexer.sources[multiplexer.select.get(busy[0])!];
      const transfer = transferOf(source, busy[0], busy.at(-1)!);
      if (source.from === 'register')
        for (const { uses } of transfer.loads)
          uses.push({ wiring: source.wiring, last: transfer.last, task, port });
      return transfer;
    });
    const end = own.states.at(-1)!;
    return {
      operator: own.operator,
      unit,
      function: select.get(busy[0])!,
      ports: [left, right],
      end,
      loads: [],
    };
  });

  dataPath.registers.forEach(({ input }, register) => {
    for (const [clock, selected] of input.select) {
      const [load, source] = [loadsOf[register].get(clock)!, input.sources[selected]];
      if (source.from === 'input') continue;
      load.transfer = transferOf(source, clock, clock);
      if (source.from === 'register')
        for (const { uses } of load.transfer.loads) uses.push({ wiring: source.wiring, last: clock, load });
      if (source.from !== 'unit') continue;
      load.transfer.task = tasksOf[source.index].find((task) => operations[task].end === clock)!;
      operations[load.transfer.task].loads.push(load);
    }
  });
  return { design, operations, tasksOf, cells: new Cells(dataPath.units.length, machine.states.length) };
}
