// A reconstruction of the fourth-order parallel IIR filter of Dey and Potkonjak, from their description and not their
// drawing: 8 multiplies, 7 adds and three separate loops, two of first order and one of second. The coefficients are stand-ins.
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
