import { TURN } from "../math/scalar.ts";
import { LRL, LSL, LSR, ROUNDING, type Words } from "./words.ts";

/**
 * The words of Dubins (1957) that begin with a left turn, from the origin to a pose, for a car that only goes forward
 * and turns with a radius of 1. With their mirror images, one of them is the shortest path.
 */
export function addDubinsWords(words: Words, x: number, y: number, heading: number): void {
  const sin = Math.sin(heading);
  const cos = Math.cos(heading);
  // From the centre of the start's left circle to those of the goal's left and right circles.
  const [leftX, leftY, rightX, rightY] = [x - sin, y + cos - 1, x + sin, y - cos - 1];
  addTangent(words, leftX, leftY, heading, 1);
  addTangent(words, rightX, rightY, heading, -1);

  const apart = Math.sqrt(leftX * leftX + leftY * leftY);
  if (apart > 4) return;
  const middle = TURN - 2 * Math.asin(apart / 4);
  const first = Math.atan2(leftY, leftX) + middle / 2;
  words.add(LRL, around(first), middle, around(heading - first + middle), 0, 0);
}

/** A left turn, a straight line, and a turn to the side `last` on the circle whose centre is x, y from the first. */
function addTangent(words: Words, x: number, y: number, heading: number, last: number): void {
  const sideways = last - 1;
  const apart = Math.sqrt(x * x + y * y);
  if (apart < -sideways - ROUNDING) return;
  let straight = apart < ROUNDING - sideways ? 0 : Math.sqrt(apart * apart - sideways * sideways);
  let course = Math.atan2(y, x) - Math.atan2(sideways, straight);
  // Where a turn has no length, rounding could make a full circle of it.
  for (let end = 0; end < 2; end++) {
    const exact = end * heading;
    const along = x * Math.cos(exact) + y * Math.sin(exact);
    const across = y * Math.cos(exact) - x * Math.sin(exact);
    if (along < -ROUNDING || Math.abs(across - sideways) > ROUNDING) continue;
    straight = Math.max(along, 0);
    course = exact;
  }
  words.add(last > 0 ? LSL : LSR, around(course), straight, around(last * (heading - course)), 0, 0);
}

/** The equivalent angle from 0 to less than a full turn. */
export function around(angle: number): number {
  const within = angle - TURN * Math.floor(angle / TURN);
  return within > TURN - ROUNDING ? 0 : within;
}
