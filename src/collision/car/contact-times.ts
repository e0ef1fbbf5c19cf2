// When a point that circles a centre first meets a line or a disc.
//
// The point starts with velocity v, which turns at the rate w. Time is counted as u = 2 tan(wt / 2) / w, in which the
// point has moved by (u v + w u² v⊥ / 2) / (1 + w² u² / 4). Both meetings are then roots of quadratics, with no
// trigonometry and no centre, so a slight curve and a straight line are as exact as a tight turn.

/** The time u for a time t. Precondition: less than half a turn. */
export function warped(time: number, rate: number): number {
  return rate === 0 ? time : (2 * Math.tan((rate * time) / 2)) / rate;
}

export function unwarped(u: number, rate: number): number {
  return rate === 0 ? u : (2 * Math.atan((rate * u) / 2)) / rate;
}

/** When a u² + b u + c falls through 0. Negative or NaN if that is not to come. */
function falling(a: number, b: number, c: number): number {
  const root = Math.sqrt(b * b - 4 * a * c);
  return b > 0 ? (-b - root) / (2 * a) : (2 * c) / (root - b);
}

/** The point is `gap` above a level line, with the speeds `rise` away from it and `run` to the right. */
export function timeToLine(gap: number, run: number, rise: number, rate: number): number {
  return falling((rate * (gap * rate + 2 * run)) / 4, rise, gap);
}

/**
 * The lesser of `limit` and the time at which a point at x, y comes down to the height `keep` over the segment from the
 * origin to `length` on the x axis. 0 if it is nearer already.
 */
export function timeToSide(
  x: number,
  y: number,
  run: number,
  rise: number,
  rate: number,
  length: number,
  keep: number,
  limit: number,
): number {
  if (y <= keep && y >= 0 && x >= 0 && x <= length) return 0;
  const u = timeToLine(y - keep, run, rise, rate);
  if (!(u >= 0 && u < limit)) return limit;
  const half = (rate * u) / 2;
  const landing = x + (u * (run - half * rise)) / (1 + half * half);
  return landing >= 0 && landing <= length ? u : limit;
}

/** The same for a disc about the origin. */
export function timeToDisc(
  x: number,
  y: number,
  vx: number,
  vy: number,
  rate: number,
  radius: number,
  limit: number,
): number {
  const excess = x * x + y * y - radius * radius;
  if (excess <= 0) return 0;
  // The discriminant is written so that it keeps its digits for a disc that is tiny beside its distance.
  const speed = vx * vx + vy * vy;
  const across = y * vx - x * vy;
  const bent = across + (rate * excess) / 2;
  const spare = speed * radius * radius - bent * bent;
  if (spare < 0) return limit;
  const along = x * vx + y * vy;
  const root = Math.sqrt(spare);
  const u = along > 0 ? (-along - root) / (speed + rate * (across + (rate * excess) / 4)) : excess / (root - along);
  return u >= 0 && u < limit ? u : limit;
}
