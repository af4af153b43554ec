// A weighted mean, and what the division leaves over.
export function mean(a: word, b: word, p: u4, q: u4): { whole: word; rest: word } {
  const sum: word = a * p + b * q;
  const weight: word = (p as word) + q;
  return { whole: sum / weight, rest: sum % 7 };
}
