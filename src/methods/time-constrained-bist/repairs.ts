// A repair offers a unit many connections at once. One analysis then chooses among them, and the rest are withdrawn.
import type { TestEnvironment } from '../../testability/symbolic/analysis.js';
import type { TestGraph } from '../../testability/symbolic/test-graph.js';
import { registerWidths, type TestPoints } from '../../testability/symbolic/test-points.js';

export function withCompactor(points: TestPoints, register: number): TestPoints {
  return { ...points, compactors: [...new Set([...points.compactors, register])] };
}

/** The new register is the last. */
export function withNewRegister(
  graph: TestGraph,
  points: TestPoints,
  role: 'generators' | 'compactors',
  width: number,
): TestPoints {
  const register = registerWidths(graph.design, points).length;
  return {
    ...points,
    [role]: [...points[role], register],
    addedRegisters: [...points.addedRegisters, width],
  };
}

export function withInputs(
  points: TestPoints,
  unit: number,
  ports: readonly number[],
  registers: readonly number[],
): TestPoints {
  const offered = ports
    .flatMap((port) => registers.map((register) => ({ register, unit, port })))
    .filter(
      ({ register, port }) =>
        !points.inputs.some((each) => each.unit === unit && each.port === port && each.register === register),
    );
  return { ...points, inputs: [...points.inputs, ...offered] };
}

export function withOutputs(
  points: TestPoints,
  units: readonly number[],
  registers: readonly number[],
): TestPoints {
  const offered = [...new Set(units)]
    .flatMap((unit) => registers.map((register) => ({ unit, register })))
    .filter(
      ({ unit, register }) =>
        !points.outputs.some((each) => each.unit === unit && each.register === register),
    );
  return { ...points, outputs: [...points.outputs, ...offered] };
}

/** Keeps the connections that were there before the offer, and those that the environments take. */
export function withdrawn(
  offer: TestPoints,
  before: TestPoints,
  environments: readonly TestEnvironment[],
): TestPoints {
  const kept = new Set([
    ...before.inputs,
    ...before.outputs,
    ...environments.flatMap(({ connections }) => connections),
  ]);
  return {
    ...offer,
    inputs: offer.inputs.filter((each) => kept.has(each)),
    outputs: offer.outputs.filter((each) => kept.has(each)),
  };
}
