import { groups } from '../../../hls/binding.js';
import type { Source } from '../../../hls/data-path.js';
import { distinctBits } from '../../../hls/embeddings.js';
import type { Testability } from '../../../testability/analysis.js';
import type { UntestedDesign } from '../../method.js';

/** Where a test cuts the data path, beside its pads. A test module is a test register on a line that has none. */
export interface Cuts {
  /** The boundary registers. */
  registers: Set<number>;
  /** The ports that a test module drives, as twice the unit plus the side. */
  ports: Set<number>;
  /** The units whose results a test module takes, in place of any boundary register. */
  results: Set<number>;
}

/** Heuristic 1: the least CC·CO first, and among equals the most SC + SO. */
export function leastTestable(testability: Testability, registers: number): number[] {
  return Array.from({ length: registers }, (_, register) => ({ register, ...testability.register(register) }))
    .sort((a, b) => a.cc * a.co - b.cc * b.co || b.sc + b.so - (a.sc + a.so) || a.register - b.register)
    .map(({ register }) => register);
}

/** The register whose bits a source carries, if it carries any. */
export function registerIn(source: Source): number | undefined {
  return source.from === 'register' && distinctBits(source.wiring) > 0 ? source.index : undefined;
}

export function portSources({ machine, binding, dataPath }: UntestedDesign, task: number): Source[] {
  const state = machine.tasks[task].states[0];
  return dataPath.units[binding.unitOf[task]].ports.map(({ sources, select }) => sources[select.get(state)!]);
}

/** By unit, the task that drives most of it from two registers, or comes nearest to that. */
export function leadingTasks(design: UntestedDesign): number[] {
  const merit = (task: number): number => {
    const sources = portSources(design, task);
    const bits = sources.map((source) => (source.from === 'constant' ? 0 : distinctBits(source.wiring)));
    const registers = new Set(sources.flatMap((source) => registerIn(source) ?? []));
    return registers.size + 1 - 1 / (1 + bits[0] + bits[1]);
  };
  return groups(design.binding.unitOf).map((own) => own.reduce((a, b) => (merit(b) > merit(a) ? b : a)));
}

/** These registers, and a test module on each port that no register can serve, as it has only constants or squares. */
export function firstCuts(design: UntestedDesign, registers: readonly number[]): Cuts {
  const ports = leadingTasks(design).flatMap((task, unit) => {
    const [left, right] = portSources(design, task).map(registerIn);
    return [left === undefined, right === undefined || right === left].flatMap((isBare, side) =>
      isBare ? 2 * unit + side : [],
    );
  });
  return { registers: new Set(registers), ports: new Set(ports), results: new Set() };
}
