// A strip among polygons, worked out from the manual. It shares no code with the library.
import { segmentGap } from "./oracle-outlines.js";

/** The joints of a row: x, y, heading, and the bends. */
export function jointsOf({ length }, [x, y, heading, ...bends]) {
  const piece = length / (bends.length - 1);
  const joints = [[x, y]];
  let angle = heading;
  for (const bend of bends.slice(0, -1)) {
    angle += bend;
    const [px, py] = joints.at(-1);
    joints.push([px + piece * Math.cos(angle), py + piece * Math.sin(angle)]);
  }
  return joints;
}

/** The trapezoid rule on the squared curvature. */
export function joulesOf({ length, stiffness = 1 }, bends) {
  const piece = length / (bends.length - 1);
  const spans = bends.map((_, k) => (k % (bends.length - 1) === 0 ? piece / 2 : piece));
  return bends.reduce((sum, bend, k) => sum + (stiffness / 2) * (bend / spans[k]) ** 2 * spans[k], 0);
}

/** The least distance from a line through some points to the sides of polygons. */
export function gapTo(polygons, points) {
  let least = Infinity;
  for (const ring of polygons)
    for (let i = 0; i < ring.length; i++)
      for (let k = 1; k < points.length; k++)
        least = Math.min(least, segmentGap(points[k - 1], points[k], ring[i], ring[(i + 1) % ring.length]));
  return least;
}

/** The first fault of a path that begins outside the polygons, if it has one. */
export function stripFault({ strip, maxEnergy }, polygons, waypoints, steps = 10) {
  for (let i = 1; i < waypoints.length; i++) {
    for (let step = 0; step <= steps; step++) {
      const row = waypoints[i].map((value, k) => value + ((waypoints[i - 1][k] - value) * step) / steps);
      if (joulesOf(strip, row.slice(3)) > maxEnergy + 1e-9) return `too much energy before waypoint ${i + 1}`;
      if (gapTo(polygons, jointsOf(strip, row)) <= (strip.thickness ?? 0) / 2)
        return `a contact before waypoint ${i + 1}`;
    }
  }
  return undefined;
}
