import type { Behaviour } from '../../hls/behaviour.js';
import { NO_REGISTER } from '../../hls/binding.js';
import { lifetimesOf } from '../../hls/lifetimes.js';
import { buildMachine, type Machine } from '../../hls/machine.js';
import type { BlockSchedule, UnitLibrary } from '../../hls/units.js';
import type { Bound } from '../method.js';
import { NO_FILE, withRegisterFiles } from '../register-files.js';
import { type Draft, unitAt } from './draft.js';
import { birth } from './spans.js';

/** What writes a value: units, and other values. */
interface Writers {
  units: Set<number>;
  values: Set<number>;
}

/** The last step of phase 3: gives the values of each file their registers, and says which of those are scanned. */
export function bindDraft(
  behaviour: Behaviour,
  library: UnitLibrary,
  draft: Draft,
  given?: BlockSchedule,
): Bound & { scanned: number[] } {
  // A schedule may leave one of the allocated units unused.
  const used = [...new Set(draft.unitOf)].sort((a, b) => a - b);
  const unitOf = draft.unitOf.map((unit) => used.indexOf(unit));
  const { swapped } = draft;
  const { machine, fileOf } = withRegisterFiles(machineOf(behaviour, library, draft, given), unitOf, swapped);
  const writers = writersOf(machine, unitOf);
  const toScan = valuesToScan(machine, draft);
  const { states, conflicts } = lifetimesOf(machine);

  // Scan values go first, and then those that their own unit writes, so that each kind takes as few registers as it can.
  const rank = (value: number): number =>
    toScan.has(value) ? 0 : writers[value].units.has(unitAt(fileOf[value])) ? 1 : 2;
  const order = [...machine.values.keys()]
    .filter((value) => states[value].length > 0)
    .sort((a, b) => rank(a) - rank(b) || states[a][0] - states[b][0]);
  const isTransferred = new Set(writers.flatMap(({ values }) => [...values]));
  // The registers of a file all feed one unit, so sharing them adds no path between units. Sharing a transfer register could.
  const addsNoPath = (a: number, b: number): boolean =>
    !(isTransferred.has(a) || isTransferred.has(b)) || keyOf(writers[a]) === keyOf(writers[b]);
  const registers: number[][] = [];
  const registerOf = machine.values.map(() => NO_REGISTER);
  for (const value of order) {
    const [{ units }, file] = [writers[value], fileOf[value]];
    const fits = (held: number[]): boolean =>
      fileOf[held[0]] === file &&
      held.every((other) => !conflicts[value].has(other)) &&
      (file !== NO_FILE || held.every((other) => addsNoPath(value, other)));
    const merit = (held: number[]): number =>
      4 * Number(rank(value) === 1 && rank(held[0]) === 1) +
      2 * Number(held.some((other) => machine.values[other].width === machine.values[value].width)) +
      Number(held.some((other) => [...units].some((unit) => writers[other].units.has(unit))));
    let [held] = registers.filter(fits).sort((a, b) => merit(b) - merit(a));
    if (!held) registers.push((held = []));
    held.push(value);
    registerOf[value] = registers.indexOf(held);
  }
  const scanned = new Set([...toScan].map((value) => registerOf[value]));
  return { machine, binding: { unitOf, registerOf, swapped }, scanned: [...scanned] };
}

function machineOf(behaviour: Behaviour, library: UnitLibrary, draft: Draft, given?: BlockSchedule): Machine {
  const { graph, frames } = draft;
  const schedule = {
    start: frames.map(({ earliest }) => earliest),
    length: graph.steps,
    inPlace: given?.inPlace,
  };
  const inPlace = new Map<number, number>();
  buildMachine(behaviour, [schedule], library).tasks.forEach(({ result }, task) => {
    if (result >= behaviour.variables.length) return;
    const node = graph.types.length + result;
    const gainsByWaiting =
      graph.delays[node] && graph.reads[node].length > 0 && birth(graph, frames, task) < graph.steps;
    if (!gainsByWaiting || draft.isInPlace(node)) inPlace.set(task, result);
  });
  return buildMachine(behaviour, [{ ...schedule, inPlace }], library);
}

function writersOf({ tasks, states, values }: Machine, unitOf: readonly number[]): Writers[] {
  const writers = values.map(() => ({ units: new Set<number>(), values: new Set<number>() }));
  tasks.forEach(({ result }, task) => writers[result].units.add(unitOf[task]));
  for (const { value, read } of states.flatMap(({ copies }) => copies)) {
    if (read.from === 'task') writers[value].units.add(unitOf[read.index]);
    if (read.from === 'value') writers[value].values.add(read.index);
  }
  return writers;
}

function keyOf({ units, values }: Writers): string {
  return `${[...units].join()};${[...values].join()}`;
}

function valuesToScan({ tasks, states, values }: Machine, draft: Draft): Set<number> {
  const { graph, plan } = draft;
  const chosen = new Set<number>();
  for (const { from, to, operand } of graph.inputs.flat()) {
    const read = tasks[to].operands[operand];
    if (read.from === 'value' && draft.copyIn(draft.fileOf(to, operand), from)!.fate === 'scan')
      chosen.add(read.index);
  }
  // A delay that is written in the last step has no transfer register, so its own copies stand in.
  for (const delay of plan.cutDelays) {
    const copies = [...values.keys()].filter(
      (value) => (values[value].origin ?? value) === delay - tasks.length,
    );
    const read = states.at(-1)!.copies.find(({ value }) => copies.includes(value))?.read;
    for (const value of read?.from === 'value' ? [read.index] : copies) chosen.add(value);
  }
  return chosen;
}
