import { cellPrices, type Costed, inputArea } from '../../hls/test-costs.js';
import { type Copy, type Draft, unitAt } from './draft.js';
import { NONE } from './flow-graph.js';

/** In the paper's order. */
const REGISTER = 4;
const LOCAL_WIRE = 5;
const GLOBAL_WIRE = 6;
/** For each wire that the file has already. */
const CONGESTION = 0.5;
/** Small enough to break only ties. */
const REUSE = 0.1;

/** What multiplies the costs of wires. A model prices a wire as the multiplexer input that it ends in. */
export function wireScaleFor(context: Costed, width: number): number {
  if (!context.costs) return 1;
  const prices = cellPrices(context);
  return (REGISTER * inputArea(prices, width)) / Math.max(1, prices.register('plain', width)) / LOCAL_WIRE;
}

/** Costs the registers and wires that a trial adds to a draft. `changed` are the copies that the new operation reads and writes. */
export function resourceCostOver(
  before: Draft,
  wireScale: number,
): (after: Draft, changed: readonly Copy[]) => number {
  const registers: number[] = [];
  const wires: Set<number>[] = [];
  const reuse: number[] = [];
  return (after, changed) => {
    let cost = 0;
    changed.forEach((copy, index) => {
      const { file } = copy;
      const isEarlier = (other: Copy, at: number): boolean => at < index && other.file === file;
      registers[file] ??= before.registersFor(before.files[file]);
      if (!changed.some(isEarlier))
        cost += REGISTER * (after.registersFor(after.files[file]) - registers[file]);
      const source = after.sourceOf(copy);
      wires[file] ??= wiresInto(before, file);
      if (source === NONE || wires[file].has(source)) return;
      if (changed.some((other, at) => isEarlier(other, at) && after.sourceOf(other) === source)) return;
      reuse[index] ??= reusability(before, copy);
      cost += wireScale * (wireCost(source, file) + CONGESTION * wires[file].size - REUSE * reuse[index]);
    });
    return cost;
  };
}

/** The cost of all a draft's registers and wires. */
export function resourcesOf(draft: Draft, wireScale: number): number {
  let [registers, wires] = [0, 0];
  draft.files.forEach((copies, file) => {
    registers += draft.registersFor(copies);
    for (const source of wiresInto(draft, file)) wires += wireCost(source, file);
  });
  return REGISTER * registers + wireScale * wires;
}

function wiresInto(draft: Draft, file: number): Set<number> {
  return new Set(draft.files[file].map((copy) => draft.sourceOf(copy)).filter((source) => source !== NONE));
}

function wireCost(source: number, file: number): number {
  return source === unitAt(file) ? LOCAL_WIRE : GLOBAL_WIRE;
}

/** The share of the operations that are unbound, and could use a wire between the same types of unit as this copy's. */
function reusability({ graph, unitOf }: Draft, { node, readers }: Copy): number {
  const { types, inputs, producers } = graph;
  const isAlike = (operation: number): boolean =>
    types[operation] === types[readers[0]] &&
    inputs[operation].some(
      ({ from }) => producers[from] !== NONE && types[producers[from]] === types[producers[node]],
    );
  return unitOf.filter((unit, operation) => unit === NONE && isAlike(operation)).length / types.length;
}
