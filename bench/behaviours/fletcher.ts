// Fletcher's two running sums over a pair of masked words, folded into one check.
let low: word = 0;
let high: word = 0;

export function fletcher(first: word, second: word, mask: word): word {
  const middle = low + (first & mask);
  low = middle + (second & mask);
  high = high + middle + low;
  return high ^ low;
}
