// Whether the sides of a case found the same. Each check takes the rounds, and gives a `text` and whether it `holds`.

/** Every side that has a count must have the same one, and the same signatures. */
export function sameCounts(rounds) {
  const results = rounds.flatMap(Object.values).filter(({ count }) => count);
  const [first] = results;
  const other = results.find(
    ({ count, signatures }) => count !== first.count || signatures !== first.signatures,
  );
  if (other) return { holds: false, text: `${first.count} DIFFERS from ${other.count}, or a signature does` };
  return { holds: true, text: first ? `${first.count}, agreed` : '' };
}

export const testCounts = ({ patterns, redundant, aborted }) =>
  `${patterns} patterns, ${redundant} redundant, ${aborted} aborted`;

/** A fault that the peer aborted may be redundant or not, so its counts only bound ours. */
export const redundantWithin = (peer) => (rounds) => {
  const isWithin = ({ [peer]: theirs, ours }) =>
    ours.redundant >= theirs.redundant && ours.redundant <= theirs.redundant + theirs.aborted;
  const outside = rounds.find((round) => !isWithin(round));
  const { [peer]: theirs, ours } = outside ?? rounds[0];
  const verdict = outside ? 'the redundant counts DISAGREE' : 'consistent';
  return { holds: !outside, text: `theirs ${testCounts(theirs)}; ours ${testCounts(ours)}; ${verdict}` };
};
