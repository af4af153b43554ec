// The sum and the count of a number's digits in a small base.
export function digits(n: word, base: u3): { sum: word; count: u5 } {
  const radix: word = (base as word) + 2;
  let sum: word = 0;
  let count: u5 = 0;
  while (n !== 0) {
    sum += n % radix;
    n = n / radix;
    count++;
  }
  return { sum, count };
}
