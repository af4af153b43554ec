// The kind of a triangle whose longest side is c: 0 for none, then other, obtuse, isosceles and equilateral.
export function triangle(a: word, b: word, c: word): u3 {
  if (a > c || b > c) return 0;
  if (a + b <= c) return 0;
  if (a === b) return b === c ? 4 : 3;
  if (a * a + b * b < c * c) return 2;
  return 1;
}
