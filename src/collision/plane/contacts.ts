import { comparePoints, crosses, isSame, liesOn, turn } from "../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import type { Wall } from "./walls.ts";

/**
 * A point's path may touch walls if some path right beside it touches none. That one passes each contact on the left
 * or on the right, and cannot change hands while it runs along a wall. A set of hands is a sum of these bits.
 */
export const LEFT = 1;
export const RIGHT = 2;
const BOTH = LEFT | RIGHT;

/** A wall, as seen from a point on it. */
interface Ray {
  readonly towards: Vec2;
  readonly wall: Wall;
}

export function raysAt(point: Vec2, walls: readonly Wall[]): Ray[] {
  const rays: Ray[] = [];
  for (const wall of walls) {
    if (!liesOn(point, wall.from, wall.to)) continue;
    for (const towards of [wall.from, wall.to]) if (!isSame(towards, point)) rays.push({ towards, wall });
  }
  return rays;
}

/** Whether b lies in the very direction of a, seen from a point. */
export function isAligned(point: Vec2, a: Vec2, b: Vec2): boolean {
  return turn(point, a, b) === 0 && comparePoints(point, a) > 0 === comparePoints(point, b) > 0;
}

/**
 * The owner of the walls that enclose a place: an endlessly small step from `point` towards another, and a far smaller
 * one to the given hand. It lies on no wall, so the crossings of a ray decide. `walls` are those that the ray may meet.
 */
export function ownerAround(
  point: Vec2,
  towards: Vec2,
  hand: number,
  walls: readonly Wall[],
): Wall["owner"] | undefined {
  const leftward = hand === LEFT ? 1 : -1;
  const rise = towards[1] - point[1] || leftward * (towards[0] - point[0]);
  const isAbove = (end: Vec2): boolean => (end[1] === point[1] ? rise < 0 : end[1] > point[1]);
  const odd = new Set<Wall["owner"]>();
  for (const { from, to, owner } of walls) {
    if (isAbove(from) === isAbove(to)) continue;
    const alike = comparePoints(from, to) > 0 === comparePoints(point, towards) > 0;
    const side = turn(from, to, point) || turn(from, to, towards) || (alike ? leftward : -leftward);
    if (side > 0 === isAbove(to) && !odd.delete(owner)) odd.add(owner);
  }
  return odd.values().next().value;
}

/**
 * Follows a path from a to b, and round the corner there if it goes on to `next`. Returns the hands on which it can go
 * on, or the walls that stop it. Precondition: a is not b, nor is b `next`.
 */
export function follow(
  a: Vec2,
  b: Vec2,
  next: Vec2 | undefined,
  given: number,
  walls: readonly Wall[],
): number | Wall[] {
  const touched: Wall[] = [];
  const contacts: Vec2[] = [];
  for (const wall of walls) {
    if (Math.sign(turn(a, b, wall.from)) * Math.sign(turn(a, b, wall.to)) > 0) continue;
    if (crosses(a, b, wall.from, wall.to)) return [wall];
    const ends = [wall.from, wall.to].filter((end) => liesOn(end, a, b));
    if (ends.length > 0 || liesOn(b, wall.from, wall.to)) touched.push(wall);
    for (const end of ends) if (!isSame(end, a) && !isSame(end, b)) contacts.push(end);
  }
  const sense = Math.sign(comparePoints(b, a));
  contacts.sort((one, other) => sense * comparePoints(one, other));

  let hands = given;
  for (const [i, contact] of contacts.entries()) {
    if (i > 0 && isSame(contact, contacts[i - 1])) continue;
    const rays = raysAt(contact, touched);
    hands = pass(a, contact, b, hands, rays);
    if (hands === 0) return rays.map(({ wall }) => wall);
  }
  if (!next) return hands;
  const rays = raysAt(b, touched);
  return pass(a, b, next, hands, rays) || rays.map(({ wall }) => wall);
}

/** The hands on which a path can leave a point where walls meet it. */
function pass(from: Vec2, point: Vec2, to: Vec2, given: number, rays: readonly Ray[]): number {
  const bend = turn(from, point, to);
  const returns = isAligned(point, from, to);
  let hands = returns && given !== BOTH ? BOTH - given : given;
  let alongWall = false;
  for (const { towards } of rays) {
    if (isAligned(point, to, towards)) alongWall = true;
    else if (!returns && !isAligned(point, from, towards)) {
      const [leftBefore, leftAfter] = [turn(from, point, towards) > 0, turn(point, to, towards) > 0];
      hands &= (bend > 0 ? leftBefore && leftAfter : leftBefore || leftAfter) ? RIGHT : LEFT;
    }
  }
  return hands === 0 || alongWall ? hands : BOTH;
}
