// Judges a car's result by dense sampling. It shares no code with the library, and the benchmark uses it too.
import { rectangle, segmentsCross, sidesHold, sidesOf } from "./oracle-outlines.js";

/** By the centre of the circle, where the library goes by the chord. */
export function poseAfter([x, y, heading], curvature, length) {
  const turn = curvature * length;
  if (Math.abs(turn) < 1e-6) {
    const course = heading + turn / 2;
    return [x + length * Math.cos(course), y + length * Math.sin(course), heading + turn];
  }
  const end = heading + turn;
  return [
    x + (Math.sin(end) - Math.sin(heading)) / curvature,
    y - (Math.cos(end) - Math.cos(heading)) / curvature,
    end,
  ];
}

/** In position or in heading, whichever is more. Whole turns do not count, nor does a heading that one of them lacks. */
export function poseGap(one, other) {
  const turn = one.length > 2 && other.length > 2 ? 2 * Math.abs(Math.sin((one[2] - other[2]) / 2)) : 0;
  return Math.max(Math.hypot(one[0] - other[0], one[1] - other[1]), turn);
}

function overlap(one, other) {
  const crosses = (mine) => other.some((theirs) => segmentsCross(mine[0], mine[1], theirs[0], theirs[1]));
  return one.some(crosses) || sidesHold(one, other[0][0]) || sidesHold(other, one[0][0]);
}

/**
 * The first thing that is wrong with a solved result. The arcs are replayed from the start in steps of `step`, and so are
 * the straight lines between the waypoints. `obstacles` are lists of corners.
 */
export function driveFault({ car, obstacles, bounds, start, goal }, { waypoints, arcs, length }, step = 0.01) {
  const near = ([x, y, ...rest]) => [x - start[0], y - start[1], ...rest];
  const tolerance = 1e-7 + 1e-15 * Math.hypot(start[0], start[1]);
  const reach = Math.max(...car.polygon.map((corner) => Math.hypot(...corner)));
  const things = obstacles.map((given) => {
    const ring = given.map(near);
    const size = Math.max(...ring.map(([x, y]) => Math.hypot(x - ring[0][0], y - ring[0][1])));
    return { sides: sidesOf([ring]), anchor: ring[0], range: size + reach };
  });
  const [min, max] = [near(bounds.min), near(bounds.max)];
  const isFree = ([x, y, heading]) => {
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
    const body = sidesOf([car.polygon.map(([u, v]) => [x + cos * u - sin * v, y + sin * u + cos * v])]);
    const inside = [x, y].every((value, i) => value >= min[i] - tolerance && value <= max[i] + tolerance);
    const hit = ({ sides, anchor, range }) => Math.hypot(x - anchor[0], y - anchor[1]) <= range && overlap(body, sides);
    return inside && !things.some(hit);
  };

  if (String(waypoints[0]) !== String(start)) return "it does not begin at the start";
  const last = waypoints.at(-1);
  if (last[0] !== goal[0] || last[1] !== goal[1] || poseGap(last, goal) > 1e-12) return "it does not end at the goal";
  if (Math.abs(arcs.reduce((sum, arc) => sum + Math.abs(arc.length), 0) - length) > 1e-9) return "its length is wrong";
  let pose = near(start);
  for (const [i, arc] of arcs.entries()) {
    if (Math.abs(arc.curvature) * car.turningRadius > 1 + 1e-12) return `arc ${i} is too tight`;
    if (arc.length < 0 && car.reverse === false) return `arc ${i} goes backward`;
    if (Math.abs(arc.heading - pose[2]) > 1e-9) return `arc ${i} has the wrong heading`;
    const pieces = (arcs[i + 1]?.waypoint ?? waypoints.length - 1) - arc.waypoint;
    if (!(Math.abs(arc.length) / pieces <= 0.1)) return `the waypoints of arc ${i} are too far apart`;
    const steps = Math.ceil(Math.abs(arc.length) / pieces / step);
    for (let piece = 0; piece < pieces; piece++) {
      const [from, to] = [0, 1].map((end) => near(waypoints[arc.waypoint + piece + end]));
      if (Math.hypot(to[0] - from[0], to[1] - from[1]) > 0.1) return `the waypoints of arc ${i} are too far apart`;
      const at = (share) => poseAfter(pose, arc.curvature, (arc.length * (piece + share)) / pieces);
      if (at(1).some((value, axis) => Math.abs(value - to[axis]) > tolerance)) return `a waypoint is off arc ${i}`;
      for (let k = 0; k <= steps; k++) {
        if (!isFree(at(k / steps))) return `arc ${i} is not free`;
        if (!isFree(from.map((value, axis) => value + (k / steps) * (to[axis] - value))))
          return `a chord of arc ${i} is not free`;
      }
    }
    pose = poseAfter(pose, arc.curvature, arc.length);
  }
  return poseGap(pose, near(goal)) > tolerance ? "the arcs do not end at the goal" : undefined;
}

export function gearChangesOf({ arcs }) {
  return arcs.filter(({ length }, i) => i > 0 && length * arcs[i - 1].length < 0).length;
}

/** A TPCAP case, read apart from the library. */
export function parkingScene(text) {
  const numbers = text.split(",").map(Number);
  const [start, goal, [count]] = [3, 3, 1].map((size) => numbers.splice(0, size));
  const obstacles = numbers.splice(0, count).map((size) => Array.from({ length: size }, () => numbers.splice(0, 2)));
  const corner = (pick, margin) => [0, 1].map((i) => pick(start[i], goal[i]) + margin);
  const polygon = rectangle(-0.929, -0.971, 3.76, 0.971);
  const car = { type: "car", polygon, turningRadius: 2.8 / Math.tan(0.75), reverse: true };
  return { car, obstacles, bounds: { min: corner(Math.min, -12), max: corner(Math.max, 12) }, start, goal };
}

/**
 * Pairs of poses and a turning radius. One in four is general. The others lie a few pieces apart, of which many are
 * empty, tiny, or a quarter or half of a circle, or else have round numbers. `driven` is the length of those pieces.
 */
export function posePairs(count, reverse, random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const within = (most) => most * (2 * random() - 1);
  return Array.from({ length: count }, (_, i) => {
    const radius = pick([0.3, 1, 1, 3.006, 25]);
    const span = radius * pick([0.01, 1, 3, 10]);
    const from = [within(span), within(span), within(10)];
    if (i % 4 === 0) return { radius, from, to: [within(span), within(span), within(10)], driven: Infinity };
    if (i % 4 === 1) {
      const round = () => [
        pick([0, 1, 2, 4]) * radius,
        pick([-2, 0, 1, 2]) * radius,
        (pick([-2, -1, 0, 1, 2, 4]) * Math.PI) / 2,
      ];
      return { radius, from: round(), to: round(), driven: Infinity };
    }
    let [to, driven] = [from, 0];
    for (let pieces = pick([0, 1, 1, 2, 2, 3, 4, 5]); pieces > 0; pieces--) {
      const length = radius * pick([1e-3, Math.PI / 2, Math.PI, random(), random(), 3 * random()]);
      to = poseAfter(to, pick([-1, 0, 1]) / radius, reverse ? pick([-1, 1]) * length : length);
      driven += length;
    }
    return { radius, from, to, driven };
  });
}
