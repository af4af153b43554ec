// Twice the signed area of a triangle, and whether its corners lie on one line.
export function orientation(
  ax: word,
  ay: word,
  bx: word,
  by: word,
  cx: word,
  cy: word,
): { twice: word; flat: boolean } {
  const twice = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
  return { twice, flat: twice === 0 };
}
