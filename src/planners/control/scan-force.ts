import type { Vec2 } from "../../geometry/polygon.ts";
import { attract, repel } from "../../math/potentials.ts";
import { clamp } from "../../math/scalar.ts";
import type { FieldLaws } from "../../planning/field-options.ts";
import { within } from "./arcs.ts";
import type { Settings } from "./controller.ts";
import type { Sweep } from "./scan.ts";

/** A point belongs to a nearer piece unless it stands out of that piece's tangent by this share of the range. */
const ROUGHNESS = 0.1;
/** A velocity that overshoots even at this share of itself marks a local minimum. */
const LEAST_SPEED = 1 / 256;

/** The force as a velocity, slowed until one period of it does not overshoot. Nothing at a local minimum. */
export function velocityOf(sweep: Sweep, goal: Vec2, laws: FieldLaws, settings: Settings): Vec2 | undefined {
  const { maxSpeed, period, radius, margin, tolerance } = settings;
  const { range } = laws.repulsion;
  const keep = radius + margin;
  const pieces = piecesOf(within(sweep.hits, keep + range), ROUGHNESS * range);
  const forceAt = (x: number, y: number): Vec2 => {
    const distance = Math.hypot(goal[0] - x, goal[1] - y);
    const pull = attract(laws.attraction, distance).slope / (distance || 1);
    let force: Vec2 = [pull * (goal[0] - x), pull * (goal[1] - y)];
    for (const [pieceX, pieceY] of pieces) {
      const apart = Math.hypot(pieceX - x, pieceY - y) || 1;
      // As the goal comes near, the range shrinks, so that the goal is reached even beside a wall.
      const push = repel(laws.repulsion, apart - keep, clamp(Math.hypot(...goal), tolerance, range)).slope / apart;
      force = [force[0] + push * (pieceX - x), force[1] + push * (pieceY - y)];
    }
    return force;
  };
  const [x, y] = forceAt(0, 0);
  const strength = Math.hypot(x, y);
  const full = maxSpeed * Math.min(1, strength / laws.pull);
  for (let speed = full; speed > LEAST_SPEED * full; speed /= 2) {
    const velocity: Vec2 = [(speed * x) / strength, (speed * y) / strength];
    const [nextX, nextY] = forceAt(period * velocity[0], period * velocity[1]);
    if (nextX * x + nextY * y > 0) return velocity;
  }
  return undefined;
}

/** The nearest point of each convex piece. A piece is all that lies behind the tangent at that point. */
function piecesOf(hits: readonly number[], roughness: number): Vec2[] {
  let left: Vec2[] = [];
  for (let i = 0; i < hits.length; i += 2) left.push([hits[i], hits[i + 1]]);
  left.sort((a, b) => a[0] ** 2 + a[1] ** 2 - b[0] ** 2 - b[1] ** 2);
  const pieces: Vec2[] = [];
  while (left.length > 0) {
    const [nearest] = left;
    const [x, y] = nearest;
    const distance = Math.hypot(x, y);
    pieces.push(nearest);
    left = left.filter((point) => point[0] * x + point[1] * y < distance * (distance - roughness) && point !== nearest);
  }
  return pieces;
}
