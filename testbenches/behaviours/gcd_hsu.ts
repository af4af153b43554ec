// A reconstruction of the GCD of Hsu, Rudnick and Patel, from their text. The first condition is a guess.
export function gcd_hsu(x: word, y: word): word {
  if (x === 0 || y === 0) return 0;
  while (x !== y) {
    if (x > y) x -= y;
    else y -= x;
  }
  return x;
}
