// Raises a word to a power by squaring.
export function power(base: word, exponent: word): word {
  let product: word = 1;
  while (exponent !== 0) {
    if (exponent as u1) product *= base;
    base *= base;
    exponent >>= 1;
  }
  return product;
}
