import { isDeepStrictEqual } from 'node:util';
import { COMMUTATIVE } from '../../hls/behaviour.js';
import type { DataPath, Source } from '../../hls/data-path.js';
import { busyStates, type Read } from '../../hls/machine.js';
import type { Bound } from '../method.js';
import type { Layout, Occupant, Transfer } from './annealing.js';
import { bitsOf } from './connections.js';
import { type Flow, isPlainCopy } from './flows.js';
import type { Storage } from './storage.js';

/**
 * The storage's occupants and places come first, then the tasks and the units, then the inputs, constants and outputs,
 * which never move. Nor do the tasks, unless `movesTasks`.
 */
export function layoutOf(
  bound: Bound & { dataPath: DataPath },
  flows: readonly Flow[],
  storage: Storage,
  movesTasks: boolean,
): Layout {
  const { machine, binding, dataPath } = bound;
  const [firstTask, firstUnit] = [storage.occupants.length, storage.fileOf.length];
  const fileOf = [...storage.fileOf, ...dataPath.units.map((_, unit) => firstUnit + unit)];
  const occupants = [
    ...storage.occupants,
    ...machine.tasks.map(({ operator, instance }, task): Occupant => {
      const units = movesTasks && instance === undefined ? unitsFor(bound, task) : [binding.unitOf[task]];
      return {
        place: firstUnit + binding.unitOf[task],
        slots: busyStates(machine.tasks[task]),
        choices: units.map((unit) => firstUnit + unit),
        siblings: [],
        isSwapped: binding.swapped[task],
        commutes: movesTasks && COMMUTATIVE.has(operator),
      };
    }),
  ];
  const terminal = memoised(() => {
    const place = fileOf.push(fileOf.length) - 1;
    return occupants.push({ place, slots: [], choices: [place], siblings: [] }) - 1;
  });
  const wiringNumber = memoised((count) => count);

  const transfers = flows.map((flow): Transfer => {
    const { read, to, states } = flow;
    // What a unit's port takes is extended as that unit needs.
    let carried: Read | Source = read;
    if (to.kind === 'task') {
      const { ports } = dataPath.units[binding.unitOf[to.index]];
      const { sources, select } = ports[to.operand ^ Number(binding.swapped[to.index])];
      carried = sources[select.get(states[0])!];
    }
    const from = (): number => {
      if (read.from === 'value') return storage.occupantFor(read.index, 'read', states[0]);
      if (read.from === 'task') return firstTask + read.index;
      return terminal(read.from === 'constant' ? 'constants' : `input ${read.index}`);
    };
    const into = (): number => {
      if (to.kind === 'value') return storage.occupantFor(to.index, 'write', states[0]);
      return to.kind === 'task' ? firstTask + to.index : terminal(`output ${to.index}`);
    };
    return {
      from: from(),
      to: into(),
      operand: to.kind === 'task' ? to.operand : 0,
      wiring: wiringNumber(bitsOf(carried)),
      canStay: storage.areRegisters && isPlainCopy(machine, flow),
    };
  });
  return { occupants, transfers, fileOf };
}

/** The units that have a task's function and width already, so that moving it saves wires and adds no logic. */
function unitsFor(
  { machine, binding, dataPath: { units } }: Bound & { dataPath: DataPath },
  task: number,
): number[] {
  const { type, states } = machine.tasks[task];
  const own = units[binding.unitOf[task]];
  const needed = own.functions[own.select.get(states[0])!];
  return [...units.keys()].filter(
    (unit) =>
      units[unit].width >= type.width &&
      units[unit].functions.some((each) => isDeepStrictEqual(each, needed)),
  );
}

/** Gives each key a number once. `make` is told how many keys came before. */
function memoised(make: (count: number) => number): (key: string) => number {
  const numbers = new Map<string, number>();
  return (key) => numbers.get(key) ?? numbers.set(key, make(numbers.size)).get(key)!;
}
