import { NO_REGISTER } from '../../src/hls/binding.js';
import { lifetimesOf } from '../../src/hls/lifetimes.js';
import { behaviourOf, designOf, rebound } from '../hls/graphs.js';

/** Figures 1 and 4 of Mohamed, Peng and Eles (2002). Ex is as Yang (2006) lists it, with `u` as given. */
export const FIGURE_1 = behaviourOf(
  'V6 = V1 * V2; V7 = V3 * V4; V8 = V6 * V7; V9 = V8 + V5; V10 = V1 + V4; o9 := V9; o10 := V10',
  ['o9', 'o10'],
);
export const exWith = (u) =>
  behaviourOf(
    `a = ${u} * v; b = 3 * z; c = a * b; d = 5 - y; e = ${u} - c; f = b * d; x = e - f; w = z + v; ox := x; ow := w`,
    ['ox', 'ow'],
  );

/** One unit for each operation and one register for each value, as the paper counts. */
export async function unshared(behaviour, constraints) {
  const design = await designOf(behaviour, constraints);
  const { tasks } = design.machine;
  let count = 0;
  const registerOf = lifetimesOf(design.machine).states.map((own) =>
    own.length > 0 ? count++ : NO_REGISTER,
  );
  return rebound(design, { unitOf: [...tasks.keys()], registerOf, swapped: tasks.map(() => false) });
}

export const taskNamed = ({ machine }, name) => machine.tasks.findIndex((each) => each.name === name);
export const registerNamed = ({ machine, binding }, name) =>
  binding.registerOf[machine.values.findIndex((each) => each.name === name)];
