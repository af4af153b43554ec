import type { Role } from '../../hls/design.js';
import { formClasses } from './classes.js';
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

type TestRole = 'generator' | 'signature' | 'bilbo' | 'cbilbo';

/** The mapped area that a role adds to a bit of an 8-bit register, in two-input NANDs of the generic library. */
const ROLE_AREA: Record<TestRole, number> = { generator: 3.5, signature: 4.5, bilbo: 5.75, cbilbo: 17.5 };
/** A bit of each input after a comparator's first, its latch, and a flip-flop that widens a twin. */
const [COMPARED_BIT, LATCH, SPARE_BIT] = [2.625, 12, 6.75];

export function solutionOf(problem: ClassProblem, generators: Generators): Solution {
  const { classes, twins } = formClasses(problem, generators);
  const schedule = scheduleClasses(problem, classes);
  const { registers, types } = problem;
  const jobs = rolesIn(schedule.tests);
  const roles = new Array<Role>(registers.length).fill('plain');
  let area = 0;
  for (const [register, role] of jobs) {
    roles[register] = role;
    area += registers[register].width * ROLE_AREA[role];
  }
  for (const stream of twins) {
    const widest = Math.max(...stream.map((register) => registers[register].width));
    for (const register of stream)
      area += (widest - registers[register].width) * (SPARE_BIT + ROLE_AREA[jobs.get(register)!]);
  }
  for (const { members, type } of classes)
    if (members.length > 1) area += LATCH + (members.length - 1) * types[type].resultWidth * COMPARED_BIT;
  return { ...schedule, generators, twins, roles, area };
}

function rolesIn(tests: readonly ClassTest[]): Map<number, TestRole> {
  const roles = new Map<number, TestRole>();
  for (const { tested } of tests) for (const register of tested.generators) roles.set(register, 'generator');
  for (const { tested, signature } of tests) {
    const role = roles.get(signature);
    if (tested.generators.includes(signature)) roles.set(signature, 'cbilbo');
    else if (role === 'generator') roles.set(signature, 'bilbo');
    else roles.set(signature, role ?? 'signature');
  }
  return roles;
}
