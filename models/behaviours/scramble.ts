// A round of a hash, of additions, logic and shifts.
let left: word = 3;
let right: word = 9;

export function scramble(data: word, key: word, turn: u2): word {
  const mixed: word = ((right << 2) ^ (right >> 3)) + (data & key);
  const next: word = left ^ (mixed + (key >> turn));
  left = right | (data & 6);
  right = next;
  return next - left;
}
