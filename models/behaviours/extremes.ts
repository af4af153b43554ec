// The range of three samples, and the widest range so far.
let widest: word = 0;

export function extremes(a: word, b: word, c: word): { range: word; record: word } {
  let low: word = a < b ? a : b;
  let high: word = a < b ? b : a;
  if (c < low) low = c;
  if (c > high) high = c;
  const range: word = high - low;
  if (range > widest) widest = range;
  return { range, record: widest };
}
