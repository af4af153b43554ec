// A cyclic redundancy check, a bit at a time: logic and wiring inside a counted loop.
let remainder: word = 5;

export function crc(data: word): word {
  remainder ^= data;
  for (let bit: u3 = 0; bit < 4; bit++) {
    if (remainder & 1) remainder = (remainder >> 1) ^ 13;
    else remainder = remainder >> 1;
  }
  return remainder;
}
