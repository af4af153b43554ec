// The forms of a job on which tests are searched for and faults proved. Each keeps the faults' numbers, unless it says not.
import { Op, reachesResponse, withMoreSources } from '../netlist/circuit.js';
import { specialise } from '../netlist/specialise.js';
import type { Job } from '../sim/engine.js';
import { clockFaults, someInjections } from '../sim/split.js';

export function faultsOf({ injections }: Job): Int32Array {
  return new Int32Array(injections.start.length - 1).map((_, fault) => fault);
}

/** With only these faults, numbered in this order. */
export function withFaults(job: Job, faults: Int32Array): Job {
  return { ...job, injections: someInjections(job.injections, faults) };
}

export interface Part {
  job: Job;
  /** By fault of the part, its number in the whole. */
  faults: Int32Array;
}

/**
 * The faults that leave the clocks' levels alone, on the smaller circuit that they need, and then any others.
 * Under full scan with clock gates, the first part has no state.
 */
export function partsOf(job: Job): [Part] | [Part, Part] {
  if (!job.circuit.hasClockLogic || job.circuit.next.length === 0) return [{ job, faults: faultsOf(job) }];
  const onClock = clockFaults(job);
  const [lean, whole] = [0, 1].map((side): Part => {
    const faults = faultsOf(job).filter((fault) => onClock[fault] === side);
    const { circuit, injections } = specialise(job.circuit, withFaults(job, faults).injections);
    return { job: { circuit, injections, initial: job.initial.subarray(0, circuit.next.length) }, faults };
  });
  return whole.faults.length > 0 ? [lean, whole] : [lean];
}

/**
 * One cycle in which the state and each use of an X are free inputs, and all state that matters is observed.
 * A fault that nothing detects here never makes the two machines differ, from any state and whatever an X really is.
 */
export function withAllFree(job: Job): Job {
  const { op, fanin, inputs, observed, next } = job.circuit;
  const isUnknown = (gate: number): boolean => op[gate] === Op.UNKNOWN;
  const added = fanin.reduce((count, gate) => count + Number(isUnknown(gate)), 0);
  if (added + next.length === 0) return job;
  const sources = inputs + next.length;
  const moved = (gate: number): number => (gate < sources ? gate : gate + added);
  let spare = sources;
  const gates = withMoreSources(job.circuit, added, (gate) => (isUnknown(gate) ? spare++ : moved(gate)));
  const matters = reachesResponse(job.circuit);
  const responses = [...observed, ...next.filter((_, bit) => matters[inputs + bit])];
  return {
    circuit: gates.build(sources + added, responses.map(moved), []),
    injections: { ...job.injections, line: job.injections.line.map(moved) },
    initial: new Uint8Array(0),
  };
}
