// Smooths a reading, and switches with hysteresis.
let smooth: word = 0;
let heating: u1 = 0;

export function thermostat(reading: word, wanted: word, band: u3): { on: u1; error: word } {
  smooth = smooth - (smooth >> 2) + (reading >> 2);
  if (smooth + band < wanted) heating = 1;
  else if (smooth > wanted + band) heating = 0;
  return { on: heating, error: heating ? (wanted - smooth) * 3 : 0 };
}
