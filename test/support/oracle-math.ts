// Rigid motions as quaternions, where the library uses matrices.
import type { Origin, Place, Point, Turn } from "./oracle-description.ts";

export const ZERO: Point = [0, 0, 0];
export const HOME: Place = { position: ZERO, orientation: [0, 0, 0, 1] };

export const plus = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (a: Point, k: number): Point => [a[0] * k, a[1] * k, a[2] * k];
export const inner = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const lengthOf = (a: Point): number => Math.sqrt(inner(a, a));
export const apart = (a: Point, b: Point): number => lengthOf(minus(a, b));
export const unit = (a: Point): Point => times(a, 1 / lengthOf(a));

export function outer(a: Point, b: Point): Point {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function product(a: Turn, b: Turn): Turn {
  return [
    a[3] * b[0] + a[0] * b[3] + a[1] * b[2] - a[2] * b[1],
    a[3] * b[1] + a[1] * b[3] + a[2] * b[0] - a[0] * b[2],
    a[3] * b[2] + a[2] * b[3] + a[0] * b[1] - a[1] * b[0],
    a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2],
  ];
}

export function turnAbout(axis: Point, angle: number): Turn {
  const v = times(unit(axis), Math.sin(angle / 2));
  return [v[0], v[1], v[2], Math.cos(angle / 2)];
}

/** p + w t + v × t, where v and w are the parts of the quaternion and t = 2 v × p. */
export function turned(q: Turn, p: Point): Point {
  const x = 2 * (q[1] * p[2] - q[2] * p[1]);
  const y = 2 * (q[2] * p[0] - q[0] * p[2]);
  const z = 2 * (q[0] * p[1] - q[1] * p[0]);
  return [
    p[0] + x * q[3] + (q[1] * z - q[2] * y),
    p[1] + y * q[3] + (q[2] * x - q[0] * z),
    p[2] + z * q[3] + (q[0] * y - q[1] * x),
  ];
}

export function carried(place: Place, p: Point): Point {
  return plus(place.position, turned(place.orientation, p));
}

/** `b`, given in the frame `a`, in the frame that `a` is given in. */
export function chain(a: Place, b: Place): Place {
  return { position: carried(a, b.position), orientation: product(a.orientation, b.orientation) };
}

export function inverse({ position, orientation: q }: Place): Place {
  const orientation: Turn = [-q[0], -q[1], -q[2], q[3]];
  return { position: times(turned(orientation, position), -1), orientation };
}

export function placeOf({ xyz = ZERO, rpy = ZERO }: Origin): Place {
  const [roll, pitch, yaw] = [turnAbout([1, 0, 0], rpy[0]), turnAbout([0, 1, 0], rpy[1]), turnAbout([0, 0, 1], rpy[2])];
  return { position: xyz, orientation: product(yaw, product(pitch, roll)) };
}

export function mix(from: readonly number[], to: readonly number[], share: number): number[] {
  return from.map((value, i) => value + (to[i] - value) * share);
}
