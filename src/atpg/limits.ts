import type { SearchLimits } from './generator.js';

const BACKTRACKS = 16;
const CONFLICTS = 50_000;

/** What one fault may cost before it is aborted. */
export function searchLimits(effort: number): SearchLimits {
  return { backtracks: BACKTRACKS, conflicts: Math.floor(CONFLICTS * effort) };
}
