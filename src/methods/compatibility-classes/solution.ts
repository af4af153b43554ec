import type { Role } from '../../hls/design.js';
import { addedArea, type EmbeddingRole } from '../../hls/test-costs.js';
import { formClasses } from './classes.js';
import { LATCH } from './costs.js';
import type { ClassProblem, Generators } from './modules.js';
import { type ClassTest, scheduleClasses, type TestSchedule } from './schedule.js';

/** All that follows from a choice of generators. */
export interface Solution extends TestSchedule {
  generators: Generators;
  twins: number[][];
  /** By register. */
  roles: Role[];
  /** The gates added to registers, and those of the comparators, in two-input NANDs. */
  area: number;
}

export function solutionOf(problem: ClassProblem, generators: Generators): Solution {
  const { classes, twins } = formClasses(problem, generators);
  const schedule = scheduleClasses(problem, classes);
  const { registers, types, prices } = problem;
  const jobs = rolesIn(schedule.tests);
  const roles = new Array<Role>(registers.length).fill('plain');
  let area = 0;
  for (const [register, role] of jobs) {
    roles[register] = role;
    area += addedArea(prices, role, registers[register].width);
  }
  for (const stream of twins) {
    const widest = Math.max(...stream.map((register) => registers[register].width));
    for (const register of stream) {
      const role = jobs.get(register)!;
      area += prices.register(role, widest) - prices.register(role, registers[register].width);
    }
  }
  for (const { members, type } of classes)
    if (members.length > 1) area += LATCH + (members.length - 1) * prices.unit('eq', types[type].resultWidth);
  return { ...schedule, generators, twins, roles, area };
}

function rolesIn(tests: readonly ClassTest[]): Map<number, EmbeddingRole> {
  const roles = new Map<number, EmbeddingRole>();
  for (const { tested } of tests) for (const register of tested.generators) roles.set(register, 'generator');
  for (const { tested, signature } of tests) {
    const role = roles.get(signature);
    if (tested.generators.includes(signature)) roles.set(signature, 'cbilbo');
    else if (role === 'generator') roles.set(signature, 'bilbo');
    else roles.set(signature, role ?? 'signature');
  }
  return roles;
}
