// A signed multiply and accumulate that saturates, on three widths.
let total: i12 = 0;

export function saturate(a: i6, b: i4, clear: u1): i8 {
  if (clear) total = 0;
  total += (a as i12) * b;
  if (total > 127) return 127;
  if (total < -128) return -128;
  return total as i8;
}
