import { groups, NO_REGISTER } from '../../hls/binding.js';
import type { DataPath } from '../../hls/data-path.js';
import type { Lifetimes } from '../../hls/lifetimes.js';
import type { Machine } from '../../hls/machine.js';
import type { Occupant } from './annealing.js';
import type { Flow } from './flows.js';

export type Direction = 'read' | 'write';

/** A register model, as places for the annealer. They are numbered from 0, a file's ports together. */
export interface Storage {
  occupants: Occupant[];
  fileOf: number[];
  /** False if the places are ports. */
  areRegisters: boolean;
  /** The occupant whose place a value is read from or written to in a state. */
  occupantFor(value: number, direction: Direction, state: number): number;
}

/** Each value occupies a register for its lifetime. It may move to any that is wide enough already. */
export function singleRegisters(
  { values }: Machine,
  { states }: Lifetimes,
  { registers }: DataPath,
): Storage {
  const places = [...registers.keys()];
  const occupantOf = values.map(() => NO_REGISTER);
  const occupants = registers.flatMap((register, place) =>
    register.values.map((value) => ({ value, place })),
  );
  occupants.forEach(({ value }, index) => (occupantOf[value] = index));
  return {
    occupants: occupants.map(({ value, place }) => ({
      place,
      slots: states[value],
      choices: places.filter((each) => registers[each].width >= values[value].width),
      siblings: [],
    })),
    fileOf: places,
    areRegisters: true,
    occupantFor: (value) => occupantOf[value],
  };
}

/** A use of a port. Reads of one value that overlap in time are one use, so a held operand never changes its port. */
interface Access {
  item: number;
  slots: number[];
}

/**
 * Files that each have `ports` read ports and as many write ports, as few as first fit finds. Every read and write
 * occupies a port for its states. Values to which `itemOf` gives one number are kept in one file.
 */
export function registerFiles(flows: readonly Flow[], itemOf: readonly number[], ports: number): Storage {
  const accesses = accessesOf(flows, itemOf);
  const byItem = groups(accesses.map(({ item }) => item));
  const placeOf = accesses.map(() => 0);
  const taken: Set<number>[] = [];
  const freePort = (file: number, access: number): number | undefined =>
    Array.from({ length: ports }, (_, port) => file + port).find((place) =>
      accesses[access].slots.every((slot) => !taken[place]?.has(slot)),
    );
  for (const own of Object.values(byItem).sort((a, b) => b.length - a.length)) {
    let file = 0;
    while (own.some((access) => freePort(file, access) === undefined)) file += ports;
    while (taken.length < file + ports) taken.push(new Set());
    for (const access of own) {
      placeOf[access] = freePort(file, access)!;
      for (const slot of accesses[access].slots) taken[placeOf[access]].add(slot);
    }
  }
  const choices = [...taken.keys()];
  return {
    occupants: accesses.map(({ item, slots }, index) => ({
      place: placeOf[index],
      slots,
      choices,
      siblings: byItem[item],
    })),
    fileOf: choices.map((place) => place - (place % ports)),
    areRegisters: false,
    occupantFor: (value, direction, state) =>
      byItem[itemOf[value]].find((access) => accesses[access].slots.includes(slotOf(direction, state)))!,
  };
}

/** A place stands for a read port and the write port of the same number, which have slots of their own. */
function slotOf(direction: Direction, state: number): number {
  return 2 * state + Number(direction === 'write');
}

function accessesOf(flows: readonly Flow[], itemOf: readonly number[]): Access[] {
  const byItem: Access[][] = [];
  const add = (value: number, direction: Direction, states: readonly number[]): void => {
    const [item, slots] = [itemOf[value], states.map((state) => slotOf(direction, state))];
    const earlier = byItem[item] ?? [];
    const overlapping = earlier.filter((access) => access.slots.some((slot) => slots.includes(slot)));
    const joined = new Set([...slots, ...overlapping.flatMap((access) => access.slots)]);
    byItem[item] = [
      ...earlier.filter((access) => !overlapping.includes(access)),
      { item, slots: [...joined] },
    ];
  };
  for (const { read, to, states } of flows) {
    if (read.from === 'value') add(read.index, 'read', states);
    if (to.kind === 'value') add(to.index, 'write', states);
  }
  return byItem.flat();
}
