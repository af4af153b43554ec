// The steps of a Collatz sequence, up to a limit, and its peak.
export function collatz(n: word): { steps: u6; peak: word } {
  let steps: u6 = 0;
  let peak: word = n;
  while (n > 1 && steps < 40) {
    n = n & 1 ? n * 3 + 1 : n >> 1;
    if (n > peak) peak = n;
    steps++;
  }
  return { steps, peak };
}
