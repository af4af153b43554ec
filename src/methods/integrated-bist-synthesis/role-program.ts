// The 0-1 program of section 5.3.2, which gives registers their test roles.
import type { Role } from '../../hls/design.js';
import { IntegerProgram, type Term } from '../../hls/scheduling/integer-program.js';
import { addedArea, PARULKAR, type Prices } from '../../hls/test-costs.js';

/**
 * As `printed`, it lets one generator drive both ports of a unit, and it prices a test register's whole area but a
 * plain one's not at all, so that it prefers one BILBO to a generator and a signature register.
 */
export type RoleProgramForm = 'printed' | 'corrected';

/** The registers that a unit reaches through multiplexers alone. A port with none, only constants, is exempt. */
export interface Surroundings {
  left: readonly number[];
  right: readonly number[];
  out: readonly number[];
}

export interface RoleSolution {
  roles: Role[];
  objective: number;
  optimal: boolean;
}

const MOST_NODES = 50;
/** Even the root of the search takes a second or so once about a hundred registers have a choice of role. */
const MOST_OPEN_REGISTERS = 64;
const TEST_ROLES = ['generator', 'signature', 'bilbo', 'cbilbo'] as const;

/** Coefficients, in the order of `TEST_ROLES`. */
const GENERATES = [1, 0, 1, 1];
const COMPACTS = [0, 1, 1, 1];
const JOBS_AT_ONCE = [1, 1, 1, 2];

interface Row {
  registers: readonly number[];
  coefficients: readonly number[];
  least: number;
}

export function objectiveOf(
  widths: readonly number[],
  roles: readonly Role[],
  form: RoleProgramForm,
  prices: Prices = PARULKAR,
): number {
  return roles.reduce((sum, role, register) => sum + priceOf(role, widths[register], form, prices), 0);
}

/** Undefined if the program is too large to try. */
export async function solveRoles(
  widths: readonly number[],
  units: readonly Surroundings[],
  form: RoleProgramForm,
  prices: Prices = PARULKAR,
): Promise<RoleSolution | undefined> {
  const rows = units.flatMap((unit) => rowsOf(unit, form));
  const roles = forcedRoles(widths.length, rows);
  const open = rows.filter((row) => !holds(row, roles));
  if (new Set(open.flatMap(({ registers }) => registers)).size > MOST_OPEN_REGISTERS) return undefined;
  const price = (role: Role, register: number): number => priceOf(role, widths[register], form, prices);
  const optimal = open.length === 0 || (await settle(roles, open, price));
  return { roles, objective: objectiveOf(widths, roles, form, prices), optimal };
}

function priceOf(role: Role, width: number, form: RoleProgramForm, prices: Prices): number {
  return form === 'printed' && role !== 'plain'
    ? prices.register(role, width)
    : addedArea(prices, role, width);
}

function rowsOf({ left, right, out }: Surroundings, form: RoleProgramForm): Row[] {
  const rows: Row[] = [{ registers: out, coefficients: COMPACTS, least: 1 }];
  for (const port of [left, right].filter(({ length }) => length > 0)) {
    rows.push({ registers: port, coefficients: GENERATES, least: 1 });
    rows.push({ registers: [...new Set([...port, ...out])], coefficients: JOBS_AT_ONCE, least: 2 });
  }
  const both = [...new Set([...left, ...right])];
  if (form === 'corrected' && left.length > 0 && right.length > 0 && both.length > 1)
    rows.push({ registers: both, coefficients: GENERATES, least: 2 });
  return rows;
}

function worth(role: Role, coefficients: readonly number[]): number {
  return coefficients[TEST_ROLES.findIndex((each) => each === role)] ?? 0;
}

function holds({ registers, coefficients, least }: Row, roles: readonly Role[]): boolean {
  return registers.reduce((sum, register) => sum + worth(roles[register], coefficients), 0) >= least;
}

function canStandIn(role: Role, other: Role): boolean {
  return [GENERATES, COMPACTS, JOBS_AT_ONCE].every((each) => worth(role, each) >= worth(other, each));
}

/** The least roles that the rows of one register allow. Before any merger, that is the whole solution. */
function forcedRoles(count: number, rows: readonly Row[]): Role[] {
  const roles = new Array<Role>(count).fill('plain');
  for (const { registers, coefficients, least } of rows.filter((row) => row.registers.length === 1)) {
    const [register] = registers;
    roles[register] = TEST_ROLES.find(
      (role) => canStandIn(role, roles[register]) && worth(role, coefficients) >= least,
    )!;
  }
  return roles;
}

/** Raises the roles until the rows hold. False if the search stopped at its limit. */
async function settle(
  roles: Role[],
  rows: readonly Row[],
  price: (role: Role, register: number) => number,
): Promise<boolean> {
  const program = new IntegerProgram();
  const columns = new Map<number, number[]>();
  for (const register of new Set(rows.flatMap(({ registers }) => registers))) {
    const own = TEST_ROLES.map((role) =>
      program.variable(0, Number(canStandIn(role, roles[register])), price(role, register)),
    );
    columns.set(register, own);
    const sum = (sign: number): Term[] => own.map((column) => [column, sign]);
    program.atMost(sum(1), 1);
    if (roles[register] !== 'plain') program.atMost(sum(-1), -1);
  }
  for (const { registers, coefficients, least } of rows) {
    const terms = registers.flatMap((register) =>
      columns.get(register)!.map((column, role): Term => [column, -coefficients[role]]),
    );
    program.atMost(
      terms.filter(([, coefficient]) => coefficient < 0),
      -least,
    );
  }
  const { values, complete } = await program.minimise(Infinity, MOST_NODES);
  for (const [register, own] of columns)
    roles[register] = values ? (TEST_ROLES[own.findIndex((column) => values[column])] ?? 'plain') : 'cbilbo';
  return complete;
}
