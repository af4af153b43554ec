import type { Register } from './data-path.js';
import type { Role } from './design.js';

/** The area that each role adds to one bit of a plain register. A role never costs less than one that it can stand in for. */
export type RoleCosts = Readonly<Record<Role, number>>;

/**
 * From the 16-bit areas of Parulkar (1998), Table 3.1, in that library's cell units. It has no scan, dual or
 * circular register. Each is priced here as a generator, since all add about one multiplexer to each bit.
 */
export const PARULKAR_COSTS: RoleCosts = {
  plain: 0,
  scan: 6,
  generator: 6,
  signature: 6,
  bilbo: 16,
  cbilbo: 33,
  dual: 6,
  circular: 6,
};

/** What one more input adds to one bit of a multiplexer, as Tables 6.6 and 6.7 of the same thesis imply. */
export const MULTIPLEXER_INPUT_COST = 6;

export function testArea(
  registers: readonly Pick<Register, 'width'>[],
  roles: readonly Role[],
  costs: RoleCosts = PARULKAR_COSTS,
): number {
  return registers.reduce((sum, { width }, index) => sum + width * costs[roles[index]], 0);
}
