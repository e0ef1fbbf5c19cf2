// How far a link is from a target, by quaternions and with no code of the library's.
import {
  carried,
  chain,
  HOME,
  inner,
  inverse,
  lengthOf,
  minus,
  mix,
  outer,
  product,
  times,
  turned,
  unit,
  ZERO,
} from "./oracle-math.ts";

const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const conjugate = ([x, y, z, w]) => [-x, -y, -z, w];

function rotationVectorOf([x, y, z, w]) {
  const sine = Math.hypot(x, y, z);
  return sine === 0 ? ZERO : times([x, y, z], ((w < 0 ? -2 : 2) * Math.atan2(sine, Math.abs(w))) / sine);
}

export function angleBetween(a, b) {
  return Math.atan2(lengthOf(outer(a, b)), inner(a, b));
}

/** One number for each tolerance of a target: first those of its position, then those of its turn. */
export function missesOf(target, placeOf) {
  const { link, relativeTo, point = ZERO, position, normal, along, orientation, direction, axis = Z } = target;
  const seen = chain(inverse(relativeTo ? placeOf(relativeTo) : HOME), placeOf(link));
  const misses = [];
  if (position) {
    const offset = minus(carried(seen, point), position);
    if (Array.isArray(target.tolerance)) misses.push(...offset);
    else misses.push(normal ? inner(offset, unit(normal)) : lengthOf(along ? outer(offset, unit(along)) : offset));
  }
  if (direction) misses.push(angleBetween(turned(seen.orientation, axis), direction));
  if (orientation) {
    const vector = rotationVectorOf(product(seen.orientation, conjugate(orientation)));
    const [x, y, z] = [X, Y, Z].map((one) => turned(product(conjugate(orientation), seen.orientation), one));
    if (!Array.isArray(target.angleTolerance)) misses.push(lengthOf(vector));
    else if (target.angles === "rotation-vector") misses.push(...vector);
    else misses.push(Math.atan2(-z[1], z[2]), Math.asin(z[0]), Math.atan2(-y[0], x[0]));
  }
  return misses.map(Math.abs);
}

/** The places of a robot's links in one state of a result. */
export function placesIn(robot, names, state) {
  const values = Object.fromEntries(names.map((name, i) => [name, state[i]]));
  return (link) => robot.linkPose(link, values);
}

export function densely(waypoints, steps = 30) {
  const between = (to, k) => Array.from({ length: steps }, (_, step) => mix(waypoints[k], to, (step + 1) / steps));
  return [waypoints[0], ...waypoints.slice(1).flatMap(between)];
}

/** The greatest of each miss among some states. */
export function worstMisses(target, robot, names, states) {
  const all = states.map((state) => missesOf(target, placesIn(robot, names, state)));
  return all.reduce((worst, misses) => worst.map((value, i) => Math.max(value, misses[i])));
}
