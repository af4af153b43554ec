// Three stages of an all-zero lattice filter, whose first coefficient is an input.
let b0: word = 0;
let b1: word = 0;
let b2: word = 0;

export function lattice(x: word, k: word): word {
  const f1 = x + k * b0;
  const g1 = b0 + k * x;
  const f2 = f1 + 5 * b1;
  const g2 = b1 + 5 * f1;
  const f3 = f2 - 9 * b2;
  b0 = x;
  b1 = g1;
  b2 = g2;
  return f3;
}
