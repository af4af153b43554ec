// Which variable to decide next: the most active, from a binary heap (VSIDS, as in Eén and Sörensson, 2003).
import { Ints, ints, reserve } from '../../../sim/kernel/memory';

const DECAY: f64 = 0.95;
const RESCALE_ABOVE: f64 = 1e100;
const ABSENT = -1;

let waiting = 0;
let heap: Ints = changetype<Ints>(0);
let position: Ints = changetype<Ints>(0);
let activity: StaticArray<f64> = changetype<StaticArray<f64>>(0);
let increment: f64 = 1;
let variables = 0;

export function reserveOrder(most: i32): void {
  heap = ints(most);
  position = ints(most);
  activity = changetype<StaticArray<f64>>(reserve(most, 8));
}

export function clearOrder(): void {
  waiting = 0;
  variables = 0;
  increment = 1;
}

export function addToOrder(variable: i32): void {
  variables = variable + 1;
  activity[variable] = 0;
  siftUp(variable, waiting++);
}

export function requeue(variable: i32): void {
  if (position[variable] == ABSENT) siftUp(variable, waiting++);
}

export function bump(variable: i32): void {
  activity[variable] += increment;
  if (position[variable] != ABSENT) siftUp(variable, position[variable]);
}

export function decay(): void {
  increment /= DECAY;
  if (increment < RESCALE_ABOVE) return;
  for (let variable = 0; variable < variables; variable++) activity[variable] /= RESCALE_ABOVE;
  increment /= RESCALE_ABOVE;
}

export function takeMostActive(): i32 {
  const best = heap[0];
  const last = heap[--waiting];
  let at = 0;
  for (let child = 1; child < waiting; child = 2 * at + 1) {
    if (child + 1 < waiting && activity[heap[child + 1]] > activity[heap[child]]) child++;
    if (activity[heap[child]] <= activity[last]) break;
    place(heap[child], at);
    at = child;
  }
  place(last, at);
  position[best] = ABSENT;
  return best;
}

function siftUp(variable: i32, at: i32): void {
  while (at > 0 && activity[heap[(at - 1) >> 1]] < activity[variable]) {
    place(heap[(at - 1) >> 1], at);
    at = (at - 1) >> 1;
  }
  place(variable, at);
}

function place(variable: i32, at: i32): void {
  heap[at] = variable;
  position[variable] = at;
}
