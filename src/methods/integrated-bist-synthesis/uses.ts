// When units and registers are taken, in terms that hold under any schedule. The events are the starts of the
// machine's tasks, and then the last step of each block. The idle state counts as one more block.
import { liveValues } from '../../hls/lifetimes.js';
import { IDLE, type Machine, type Read, successorsOf, type Task } from '../../hls/machine.js';
import { occupancy } from '../../hls/units.js';

/** So many steps after an event. */
export interface Moment {
  event: number;
  offset: number;
}

/** An operation's hold on its unit, or one lifetime of a value within a block. */
export interface Use {
  block: number;
  /** Absent if the value is there as the block begins. */
  from?: Moment;
  /** The next use can begin once all of these have come. Absent if the value outlives the block. */
  until?: Moment[];
}

export interface Events {
  /** By event. */
  blockOf: number[];
  /** By event, its step in the machine, counted from the start of its block. */
  steps: number[];
  /** By task. */
  unitUses: Use[];
  /** By value, in order. */
  registerUses: Use[][];
  /** The data dependences, and those that keep each task within its block. */
  arcs: [before: number, after: number, lag: number][];
}

export function eventsOf(machine: Machine): Events {
  const { tasks, states, values, blockSteps } = machine;
  const lengths = [...blockSteps, 1];
  const firstStates = [IDLE + 1];
  for (const length of blockSteps) firstStates.push(firstStates.at(-1)! + length);
  firstStates[blockSteps.length] = IDLE;
  const blockAt = (state: number): number =>
    firstStates.findIndex((first, block) => first <= state && state < first + lengths[block]);
  const blockOf = [...tasks.map((task) => blockAt(task.states[0])), ...lengths.keys()];
  const steps = [
    ...tasks.map((task, index) => task.states[0] - firstStates[blockOf[index]]),
    ...lengths.map((length) => length - 1),
  ];
  const unitUses = tasks.map(({ unitType }, event) => ({
    block: blockOf[event],
    from: { event, offset: 0 },
    until: [{ event, offset: occupancy(unitType) }],
  }));

  const live = liveValues(machine);
  const registerUses = values.map((): Use[] => []);
  const arcs: Events['arcs'] = [];
  lengths.forEach((length, block) => {
    const [first, last] = [firstStates[block], tasks.length + block];
    const current = new Map<number, Use>();
    const begin = (value: number, from?: Moment): void => {
      const use = { block, from, until: from ? [{ ...from, offset: from.offset + 1 }] : [] };
      current.set(value, use);
      registerUses[value].push(use);
    };
    const take = (read: Read, moment: Moment): void => {
      if (read.from === 'constant' || read.from === 'input') return;
      const { from, until } = current.get(read.from === 'task' ? tasks[read.index].result : read.index)!;
      until!.push(moment);
      if (from && moment.event !== last) arcs.push([from.event, moment.event, from.offset + 1]);
    };
    for (const value of live[first]) begin(value);

    const own = [...tasks.keys()].filter((task) => blockOf[task] === block);
    const lastRead = ({ unitType }: Task): number => occupancy(unitType) - 1;
    const { copies, exit } = states[first + length - 1];
    const closing = [...copies.map(({ read }) => read), ...(exit.kind === 'branch' ? [exit.condition] : [])];
    const close = (isBypass: boolean): void => {
      for (const read of closing)
        if ((read.from === 'task') === isBypass) take(read, { event: last, offset: 0 });
    };
    for (let state = first; state < first + length; state++) {
      for (const event of own.filter((task) => tasks[task].states[0] === state))
        for (const read of tasks[event].operands) take(read, { event, offset: lastRead(tasks[event]) });
      if (state === first + length - 1) close(false);
      for (const event of own.filter((task) => tasks[task].states.at(-1) === state)) {
        const offset = tasks[event].unitType.latency - 1;
        begin(tasks[event].result, { event, offset });
        arcs.push([event, last, offset]);
      }
    }
    close(true);
    for (const { value } of copies) begin(value, { event: last, offset: 0 });
    for (const next of successorsOf(states[first + length - 1]))
      for (const value of live[next]) current.get(value)!.until = undefined;
  });
  return { blockOf, steps, unitUses, registerUses, arcs };
}
