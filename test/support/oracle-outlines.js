// Segments and rings of corners, for the oracles of the plane. It shares no code with the library.

/** The corners, counter-clockwise. */
export function rectangle(left, bottom, right, top) {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

export function sidesOf(rings) {
  const sides = [];
  for (const ring of rings) for (let i = 0; i < ring.length; i++) sides.push([ring[i], ring[(i + 1) % ring.length]]);
  return sides;
}

/** Above 0 where `c` lies to the left of the line from `a` to `b`. */
export function cross(a, b, c) {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

export function segmentsCross(a, b, c, d) {
  return cross(a, b, c) * cross(a, b, d) < 0 && cross(c, d, a) * cross(c, d, b) < 0;
}

/** From a point to the segment from `a` to `b`. */
export function pointGap(p, a, b) {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const share = Math.max(0, Math.min(1, ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((p[0] - a[0] - share * dx) ** 2 + (p[1] - a[1] - share * dy) ** 2);
}

export function segmentGap(a, b, c, d) {
  if (segmentsCross(a, b, c, d)) return 0;
  return Math.min(pointGap(a, c, d), pointGap(b, c, d), pointGap(c, a, b), pointGap(d, a, b));
}

/** By the even-odd rule. */
export function sidesHold(sides, point) {
  let inside = false;
  for (const { 0: a, 1: b } of sides)
    if (a[1] > point[1] !== b[1] > point[1] && cross(a, b, point) > 0 === b[1] > a[1]) inside = !inside;
  return inside;
}
