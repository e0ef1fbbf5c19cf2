import type { PlaneScene } from "cfree/draw";
import { clamp } from "../core/numbers.ts";

export type Point = readonly [number, number];
export type Line = readonly Point[];
export type Box = PlaneScene["extent"];
export type Outline = PlaneScene["obstacles"][number]["outlines"][number];

/** A turn about the origin, and then a shift. */
export type Placement = readonly [x: number, y: number, angle: number];

export const IN_PLACE: Placement = [0, 0, 0];

export function placed([x, y, angle]: Placement, [along, across]: Point): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x + cos * along - sin * across, y + sin * along + cos * across];
}

/** The inverse of `placed`. */
export function seenFrom([x, y, angle]: Placement, point: Point): Point {
  return placed([0, 0, -angle], minus(point, [x, y]));
}

export function minus(a: Point, b: Point): Point {
  return [a[0] - b[0], a[1] - b[1]];
}

/** The same angle, from -π to π. */
export function wrapped(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

/** By the even-odd rule. */
export function isInside(rings: readonly Line[], [x, y]: Point): boolean {
  const crossings = rings.flatMap(sidesOf).filter(([a, b]) => {
    return a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
  });
  return crossings.length % 2 === 1;
}

/** Whether a point is in one of the outlines, or within `reach` of one. */
export function isNear(outlines: readonly Outline[], point: Point, reach: number): boolean {
  return outlines.some(
    ({ rings, radius, holed }) =>
      (holed ? isInside(rings, point) : rings.some((ring) => isInside([ring], point))) ||
      rings.flatMap(sidesOf).some(([a, b]) => distanceToSide(a, b, point) <= radius + reach),
  );
}

function sidesOf(ring: Line): [Point, Point][] {
  return ring.map((corner, i) => [corner, ring[(i + 1) % ring.length]]);
}

function distanceToSide(a: Point, b: Point, point: Point): number {
  const [[dx, dy], [px, py]] = [minus(b, a), minus(point, a)];
  const share = clamp((px * dx + py * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.hypot(px - share * dx, py - share * dy);
}
