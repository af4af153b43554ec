import { type Binding, bindRegisters, type FiledRegister, NO_REGISTER } from '../../hls/binding.js';
import { dataPathOf } from '../../hls/data-path.js';
import type { Machine } from '../../hls/machine.js';
import type { BindingProblem, UntestedDesign } from '../method.js';
import { bindConventionally } from '../synthesise.js';
import { annealed, type Layout, type Placement } from './annealing.js';
import { type Flow, flowsOf, isPlainCopy } from './flows.js';
import { layoutOf } from './layout.js';
import { type Direction, registerFiles, singleRegisters, type Storage } from './storage.js';

export interface AllocationSettings {
  /** How many read ports a file has, and how many write ports. Without it the registers are single. */
  ports?: number;
  /** Multiplies the annealer's moves. */
  effort: number;
  seed: number;
}

const MOVES_PER_TRANSFER = 300;

/** Enough for about 150 operations. A larger design gets no more, so that it stays quick. */
const MOST_MOVES = 150_000;

/** Units, registers, files, ports and operand orders with few connections, by annealing from the conventional binding. */
export function allocate(problem: BindingProblem, settings: AllocationSettings): Binding {
  const { machine, lifetimes } = problem;
  const first = bindConventionally(problem);
  const dataPath = dataPathOf(machine, first);
  const flows = flowsOf(machine);
  const { ports } = settings;
  const storage = ports
    ? registerFiles(flows, [...machine.values.keys()], ports)
    : singleRegisters(machine, lifetimes, dataPath);
  const { placeOf, swapped } = placed(
    layoutOf({ machine, binding: first, dataPath }, flows, storage, true),
    settings,
  );

  const ofTasks = (all: Iterable<number>): number[] =>
    [...all].slice(storage.occupants.length, storage.occupants.length + machine.tasks.length);
  const unitOf = withoutGaps(ofTasks(placeOf));
  const homeOf = machine.values.map(() => NO_REGISTER);
  for (const { value, place } of usesOf(flows, storage, placeOf)) homeOf[value] = storage.fileOf[place];
  const registerOf = ports ? bindRegisters(machine, unitOf, lifetimes, homeOf) : withoutGaps(homeOf);
  const binding = { unitOf, registerOf, swapped: ofTasks(swapped).map(Boolean) };
  return ports ? { ...binding, files: filedRegisters(flows, storage, placeOf, registerOf) } : binding;
}

/** Groups the registers of a design that another method has bound into files, and changes nothing else. */
export function filesFor(design: UntestedDesign, settings: AllocationSettings): FiledRegister[] | undefined {
  if (!settings.ports) return undefined;
  const { registerOf } = design.binding;
  const flows = flowsOf(design.machine).filter((flow) => !staysPut(design.machine, registerOf, flow));
  const storage = registerFiles(flows, registerOf, settings.ports);
  const { placeOf } = placed(layoutOf(design, flows, storage, false), settings);
  return filedRegisters(flows, storage, placeOf, registerOf);
}

function placed(layout: Layout, { effort, seed }: AllocationSettings): Placement {
  return annealed(layout, effort * Math.min(MOST_MOVES, MOVES_PER_TRANSFER * layout.transfers.length), seed);
}

function staysPut(machine: Machine, registerOf: readonly number[], flow: Flow): boolean {
  const { read, to } = flow;
  return (
    read.from === 'value' && isPlainCopy(machine, flow) && registerOf[read.index] === registerOf[to.index]
  );
}

interface Use {
  value: number;
  direction: Direction;
  state: number;
  place: number;
}

function usesOf(flows: readonly Flow[], storage: Storage, placeOf: Int32Array): Use[] {
  return flows.flatMap(({ read, to, states }) => {
    const uses = (value: number, direction: Direction): Use[] =>
      states.map((state) => ({
        value,
        direction,
        state,
        place: placeOf[storage.occupantFor(value, direction, state)],
      }));
    return [
      ...(read.from === 'value' ? uses(read.index, 'read') : []),
      ...(to.kind === 'value' ? uses(to.index, 'write') : []),
    ];
  });
}

function filedRegisters(
  flows: readonly Flow[],
  storage: Storage,
  placeOf: Int32Array,
  registerOf: readonly number[],
): FiledRegister[] {
  const uses = usesOf(flows, storage, placeOf);
  const numbers = withoutGaps(uses.map(({ place }) => storage.fileOf[place]));
  const files: FiledRegister[] = [];
  uses.forEach(({ value, direction, state, place }, index) => {
    const filed = (files[registerOf[value]] ??= { file: numbers[index], read: new Map(), write: new Map() });
    filed[direction].set(state, place - storage.fileOf[place]);
  });
  return files;
}

/** Renumbers from 0, in the same order. */
function withoutGaps(numbers: readonly number[]): number[] {
  const used = [...new Set(numbers)].filter((each) => each !== NO_REGISTER).sort((a, b) => a - b);
  return numbers.map((each) => (each === NO_REGISTER ? each : used.indexOf(each)));
}
