// A signed controller in fixed point, which drops the low bits of its products.
let integral: i12 = 0;
let last: i8 = 0;

export function pid(wanted: i8, actual: i8, gain: i4): i8 {
  const error: i8 = wanted - actual;
  integral += error;
  const slope: i8 = error - last;
  last = error;
  return (((error as i12) * gain + (integral >> 2) + (slope as i12) * 5) >> 4) as i8;
}
