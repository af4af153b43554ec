// Gives gain * floor(sqrt(x)) + offset. The first loop subtracts odd numbers, and the second adds the gains.
export function cascaded_loops(x: word, gain: word, offset: word): word {
  let odd: word = 1;
  while (x >= odd) {
    x -= odd;
    odd += 2;
  }
  for (let root = odd >> 1; root !== 0; root--) offset += gain;
  return offset;
}
