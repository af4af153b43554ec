// A fourth-order IIR filter in parallel form: a reconstruction of Dey and Potkonjak's 4IIRpar, whose drawing was not
// available. Like theirs, it has three separate loops, here two of first order and one of second, and 16 units if none
// is shared: 8 multiplies, 7 adds and a transfer. The coefficients are stand-ins.
let a: word = 0;
let b: word = 0;
let c1: word = 0;
let c2: word = 0;

export function iir_parallel(x: word): word {
  const a0 = x + a * 3;
  const b0 = x + b * 5;
  const c0 = x + (c1 * 7 + c2 * 11);
  const y = a0 * 13 + b0 * 19 + (c0 * 23 + c1 * 29);
  a = a0;
  b = b0;
  c2 = c1;
  c1 = c0;
  return y;
}
