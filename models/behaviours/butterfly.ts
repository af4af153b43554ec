// The butterfly of a fast Fourier transform, whose multipliers have no constant operand.
export function butterfly(ar: word, ai: word, br: word, bi: word, wr: word, wi: word) {
  const tr: word = br * wr - bi * wi;
  const ti: word = br * wi + bi * wr;
  return { xr: ar + tr, xi: ai + ti, yr: ar - tr, yi: ai - ti };
}
