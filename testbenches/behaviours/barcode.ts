// Reads a line of samples from its low bit, where 1 is black. Each bar gives a bit of the code: 1 if it is
// at least `wide` samples across. A line with another number of bars than `bars` gives the code 0.
export function barcode(line: word, wide: word, bars: word): { code: word; valid: boolean } {
  let bits: word = 0;
  while (line !== 0) {
    let width: word = 0;
    while (line as u1) {
      width++;
      line >>= 1;
    }
    if (width !== 0) {
      bits <<= 1;
      if (width >= wide) bits |= 1;
      bars--;
    }
    line >>= 1;
  }
  if (bars !== 0) return { code: 0, valid: false };
  return { code: bits, valid: true };
}
