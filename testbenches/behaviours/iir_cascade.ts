// The fourth-order IIR cascade of Potkonjak, Dey and Roy, rebuilt from their counts: 9 multiplies, 8 adds and 4 delays.
// It runs in 6 steps on 2 adders and 3 multipliers. The coefficients are stand-ins.
let d1: word = 0;
let d2: word = 0;
let d3: word = 0;
let d4: word = 0;

export function iir_cascade(x: word): word {
  const p = d1 * 3 + d2 * 5;
  const w = x * 37 + p;
  const u = w + (d1 * 7 + d2 * 11);
  const q = d3 * 13 + d4 * 19;
  const z = u + q;
  const y = z + (d3 * 23 + d4 * 29);
  d2 = d1;
  d1 = w;
  d4 = d3;
  d3 = z;
  return y;
}
