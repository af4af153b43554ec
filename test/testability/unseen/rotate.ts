// A few rotations of a CORDIC, with signed shifts by the loop's counter.
export function rotate(x: i10, y: i10, angle: i8): { x2: i10; y2: i10 } {
  for (let step: u3 = 0; step < 4; step++) {
    const dx: i10 = y >> step;
    const dy: i10 = x >> step;
    if (angle < 0) {
      x += dx;
      y -= dy;
      angle += (32 as i8) >> step;
    } else {
      x -= dx;
      y += dy;
      angle -= (32 as i8) >> step;
    }
  }
  return { x2: x, y2: y };
}
