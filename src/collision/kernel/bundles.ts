import { type Ball, enclosingBall } from "../../geometry/ball.ts";
import { TURN } from "../../math/scalar.ts";
import { distance } from "../../math/vec3.ts";
import { OVERTRAVEL } from "../../robots/levers.ts";
import type { LinkBody, Pair } from "../body.ts";
import { NEVER } from "../checker.ts";
import type { RiggedRobot } from "../rigged-robot.ts";

/** The most exact tests to spend on showing that two links never meet. */
const MOST_STEPS = 100;

/** The links that ride on one moving frame. One ball stands for them all until something comes near. */
export interface Bundle {
  readonly frame: number;
  readonly links: readonly LinkBody[];
  /** Holds the links, and the centres of their spheres. */
  readonly ball: Ball;
  /** Its pairs with other links that can meet, in one list for each of those. */
  readonly pairs: readonly (readonly Pair[])[];
}

/** The tips come first. */
export function bundlesOf(robot: RiggedRobot): Bundle[] {
  const frames = new Set(robot.movers.map(({ body }) => body.frame));
  const pairs = robot.pairs.filter((pair) => !neverMeet(robot, pair));
  return [...frames].map((frame) => {
    const links = robot.bodies.filter((body) => body.frame === frame);
    const own = pairs.filter(({ moving }) => moving.frame === frame);
    return {
      frame,
      links,
      ball: links.length === 1 ? links[0].ball : enclosingBall(links.flatMap(({ spheres }) => spheres)),
      pairs: [...new Set(own.map(({ fixed }) => fixed))].map((body) => own.filter(({ fixed }) => fixed === body)),
    };
  });
}

/** True only if that is proven: by their reach or, with one joint between them, by a sweep of its whole range. */
function neverMeet({ motion, exact, rig, margin }: RiggedRobot, pair: Pair): boolean {
  const { range, levers } = pair.leverage;
  if (distance(range.centre, pair.fixed.ball.centre) > range.radius + pair.fixed.ball.radius + 2 * margin) return true;
  if (levers.length > 1) return false;
  const [{ frame }] = levers;
  const { coordinate, multiplier, offset, slides } = rig.frames[frame];
  const { lower, upper } = rig.space.axes[coordinate];
  const stroke = Math.min(Math.abs(multiplier) * (upper - lower + 2 * OVERTRAVEL), slides ? Infinity : TURN);
  const middle = (multiplier * (lower + upper)) / 2 + offset;
  if (!Number.isFinite(stroke + middle)) return false;
  motion.moveOne(frame, middle - stroke / 2, stroke);
  exact.add(pair, 0, 1);
  return exact.run(MOST_STEPS, NEVER);
}
