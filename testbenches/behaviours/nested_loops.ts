// Raises `base` to a power of up to 7. The inner loop multiplies, by shifts and adds.
export function nested_loops(base: word, exponent: u3): word {
  let power: word = 1;
  while (exponent !== 0) {
    let addend = power;
    power = 0;
    for (let rest = base; rest !== 0; rest >>= 1) {
      if (rest as u1) power += addend;
      addend <<= 1;
    }
    exponent--;
  }
  return power;
}
