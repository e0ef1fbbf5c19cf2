import { turn } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { isWall, numberOf, type Site, type Sites } from "./sites.ts";

/** A disc that touches three sites. Its centre is measured from the corner `anchor`. */
export interface Disc {
  readonly anchor: number;
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** Two walls whose half turn has a smaller sine are nearly in line, and call for formulas that do not divide by it. */
const SLIGHT = 0.01;

/** Through three corners that are not in line. */
export function circumdisc(points: readonly Vec2[], a: number, b: number, c: number): Disc {
  const bx = points[b][0] - points[a][0];
  const by = points[b][1] - points[a][1];
  const cx = points[c][0] - points[a][0];
  const cy = points[c][1] - points[a][1];
  // Measured from the corner that faces a long side, a tiny side is not lost in rounding.
  const toB = bx * bx + by * by;
  const toC = cx * cx + cy * cy;
  const across = (points[c][0] - points[b][0]) ** 2 + (points[c][1] - points[b][1]) ** 2;
  if (2 * across < Math.max(toB, toC)) return circumdisc(points, b, c, a);
  const scale = 0.5 / turn(points[c], points[a], points[b]);
  const x = scale * (toB * cy - toC * by);
  const y = scale * (toC * bx - toB * cx);
  return { anchor: a, x, y, radius: Math.sqrt(x * x + y * y) };
}

/** The disc that touches a wall and two more sites, in anticlockwise order. Its radius is not finite if there is none. */
export function tangentDisc(sites: Sites, wall: number, right: Site, left: Site): Disc {
  const p = numberOf(right);
  const q = numberOf(left);
  if (!isWall(right)) return isWall(left) ? byCornerAndWall(sites, wall, p, q, -1) : byCorners(sites, wall, p, q);
  if (!isWall(left)) return byCornerAndWall(sites, wall, q, p, 1);
  const apart = sites.halfSine(p, q);
  return apart < sites.halfSine(wall, p) && apart < sites.halfSine(wall, q)
    ? byWalls(sites, p, q, wall)
    : byWalls(sites, wall, p, q);
}

/** How far the disc's centre lies ahead of a corner, in the direction of a wall. */
export function centreAhead(sites: Sites, wall: number, corner: number, disc: Disc): number {
  return sites.ahead(wall, corner, disc.anchor) + sites.ux[wall] * disc.x + sites.uy[wall] * disc.y;
}

/** Grows as a disc that touches both sites moves on between them. Between two corners, it is 0 where they are nearest. */
export function progress(sites: Sites, right: Site, left: Site, disc: Disc): number {
  const p = numberOf(right);
  const q = numberOf(left);
  if (isWall(right) && isWall(left))
    return centreAhead(sites, p, p, disc) * sites.halfSine(p, q) - disc.radius * sites.halfCosine(p, q);
  if (isWall(right) || isWall(left)) {
    const ahead = isWall(right) ? centreAhead(sites, p, q, disc) : -centreAhead(sites, q, p, disc);
    // Along a narrow parabola, only the radius changes by more than rounding.
    return ahead + Math.sign(ahead) * disc.radius;
  }
  const { x, y } = sites;
  return (y[q] - y[p]) * (x[disc.anchor] - x[p] + disc.x) - (x[q] - x[p]) * (y[disc.anchor] - y[p] + disc.y);
}

/**
 * The discs that touch a wall and a corner at height h above it have their centres on a parabola: w √h ahead of the
 * corner, with the radius (w² + h) / 2. In terms of w, nothing is special about a corner on the wall's line.
 */
function onParabola({ ux, uy }: Sites, wall: number, corner: number, h: number, w: number): Disc {
  const ahead = w * Math.sqrt(h);
  const above = (w * w - h) / 2;
  const x = ahead * ux[wall] - above * uy[wall];
  return { anchor: corner, x, y: ahead * uy[wall] + above * ux[wall], radius: above + h };
}

function byCorners(sites: Sites, wall: number, right: number, left: number): Disc {
  const h = Math.max(sites.height(wall, right), 0);
  const other = Math.max(sites.height(wall, left), 0);
  const run = sites.ahead(wall, right, left);
  const rise = sites.ux[wall] * (sites.y[left] - sites.y[right]) - sites.uy[wall] * (sites.x[left] - sites.x[right]);
  const first = Math.sqrt(h) * run;
  const second = Math.sqrt(other * (run * run + rise * rise));
  // Two forms of one root of a quadratic. Each is used where its terms do not cancel.
  const w = run >= 0 ? (first + second) / -rise : (run * run + other * rise) / (first - second);
  return onParabola(sites, wall, right, h, w);
}

/** `sign` is 1 if the other wall comes before the corner, going anticlockwise, and -1 if it comes after. */
function byCornerAndWall(sites: Sites, wall: number, corner: number, other: number, sign: number): Disc {
  const h = Math.max(sites.height(wall, corner), 0);
  const sine = sites.halfSine(wall, other);
  const cosine = sites.halfCosine(wall, other);
  const first = -cosine * Math.sqrt(h);
  const second = sign * Math.sqrt(Math.max(sites.height(other, corner), 0));
  const w =
    sine < SLIGHT && first * second < 0
      ? (sine * h - 2 * offsetOf(sites, wall, other, corner)) / (first - second)
      : (first + second) / sine;
  return onParabola(sites, wall, corner, h, w);
}

function byWalls(sites: Sites, wall: number, right: number, left: number): Disc {
  const sinRight = sites.halfSine(wall, right);
  const cosRight = sites.halfCosine(wall, right);
  const offRight = offsetOf(sites, wall, right, wall);
  const sinLeft = sites.halfSine(wall, left);
  const cosLeft = sites.halfCosine(wall, left);
  const offLeft = offsetOf(sites, wall, left, wall);
  const determinant = Math.max(cosRight * sinLeft - cosLeft * sinRight, 0);
  const ahead = (offRight * sinLeft - offLeft * sinRight) / determinant;
  const radius = (offLeft * cosRight - offRight * cosLeft) / determinant;
  const { ux, uy } = sites;
  return { anchor: wall, x: ahead * ux[wall] - radius * uy[wall], y: ahead * uy[wall] + radius * ux[wall], radius };
}

/**
 * A disc of radius r that touches both walls, with its centre u ahead of the corner, has r sin + u cos equal to this,
 * for half the turn between the walls. For neighbours it needs no division, so they may be exactly in line.
 */
function offsetOf(sites: Sites, wall: number, other: number, corner: number): number {
  const cosine = sites.halfCosine(wall, other);
  const end = cosine > 0 ? sites.next[wall] : wall;
  const height = sites.height(other, end);
  return cosine * sites.ahead(wall, corner, end) + (height === 0 ? 0 : height / (2 * sites.halfSine(wall, other)));
}
