// A signed ratio and a remainder, with divisors as wide as their dividends.
export function ratio(a: i8, b: i8, n: word, m: word): { quotient: i8; rest: word } {
  const rest: word = n % (m | 1);
  return { quotient: b === 0 ? a : (a + 3) / b, rest };
}
