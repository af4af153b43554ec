/** a1 to a6 of a1 + a2·x + a3·y + a4·x² + a5·x·y + a6·y². */
export type Quadratic = readonly number[];

const termsAt = (x: number, y: number): number[] => [1, x, y, x * x, x * y, y * y];

export function quadraticAt(a: Quadratic, x: number, y: number): number {
  return a[0] + a[1] * x + a[2] * y + a[3] * x * x + a[4] * x * y + a[5] * y * y;
}

/** The partial derivatives by x and by y. */
export function quadraticSlopes(a: Quadratic, x: number, y: number): [number, number] {
  return [a[1] + 2 * a[3] * x + a[4] * y, a[2] + a[4] * x + 2 * a[5] * y];
}

/** Solves the normal equations. They are positive definite on a grid of at least 3 by 3, so no pivot is sought. */
export function fitQuadratic(points: readonly { x: number; y: number; z: number }[]): Quadratic {
  const samples = points.map(({ x, y, z }) => [...termsAt(x, y), z]);
  const size = samples[0].length - 1;
  const rows = Array.from({ length: size }, (_, row) =>
    samples[0].map((_, column) => samples.reduce((sum, sample) => sum + sample[row] * sample[column], 0)),
  );
  for (let pivot = 0; pivot < size; pivot++) {
    const scaled = rows[pivot].map((entry) => entry / rows[pivot][pivot]);
    rows.forEach((row, index) => {
      rows[index] = index === pivot ? scaled : row.map((entry, at) => entry - row[pivot] * scaled[at]);
    });
  }
  return rows.map((row) => row[size]);
}
