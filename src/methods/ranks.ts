/** For a sort: the first place at which two lists of figures differ decides, and the lesser goes first. */
export function compareRanks(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((each, index) => each !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}

export function byRank(a: { rank: readonly number[] }, b: { rank: readonly number[] }): number {
  return compareRanks(a.rank, b.rank);
}
