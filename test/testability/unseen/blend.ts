// Blends two pixels under a mask, and keeps a checksum.
let checksum: u8 = 1;

export function blend(a: word, b: word, alpha: u4, mask: word): { pixel: word; check: u8 } {
  const mixed: word = a + (((b - a) * alpha) >> 2);
  const pixel: word = (mixed & mask) | (a & ~mask);
  checksum = (checksum + (pixel as u8)) ^ (checksum >> 3);
  return { pixel, check: checksum };
}
