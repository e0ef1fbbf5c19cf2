import { type Ball, moveBall } from "../geometry/ball.ts";
import { invert } from "../math/transform.ts";
import { length3 } from "../math/vec3.ts";
import type { Rig } from "./rig.ts";

/** No point of a body moves faster than `length` times this frame's joint rate, on account of that joint. */
export interface Lever {
  readonly frame: number;
  readonly length: number;
  /** 1 for a joint that turns, 0 for one that slides. */
  readonly turns: number;
}

/** What bounds the motion of a body against one frame, in every state within the limits. */
export interface Leverage {
  /** In order from that frame to the body. */
  readonly levers: readonly Lever[];
  /** The body never leaves this ball, which is fixed in that frame. */
  readonly range: Ball;
}

/** Bounds and proofs hold this far beyond a joint's limits, since paths are checked with some tolerance. */
export const OVERTRAVEL = 1e-3;

/** The leverage against frame `fixed` of anything within `ball`, which rides on frame `moving`. */
export function leverageOf(rig: Rig, fixed: number, moving: number, ball: Ball): Leverage {
  const levers: Lever[] = [];
  let range = ball;
  for (const { frame, outward } of rig.route(fixed, moving).reverse()) {
    const { origin, slides, floats, coordinate, multiplier, offset } = rig.frames[frame];
    if (!outward) range = moveBall(range, invert(origin));
    const [x, y, z] = range.centre;
    if (slides) {
      const { lower, upper } = rig.space.axes[coordinate];
      const middle = (multiplier * (lower + upper)) / 2 + offset;
      const stroke = Math.abs(multiplier) * ((upper - lower) / 2 + OVERTRAVEL);
      range = { centre: [x, y, outward ? z + middle : z - middle], radius: range.radius + stroke };
    } else if (floats) {
      range = { centre: [0, 0, 0], radius: range.radius + length3(x, y, z) };
    } else {
      range = { centre: [0, 0, z], radius: range.radius + length3(x, y, 0) };
    }
    levers.unshift({ frame, length: slides ? 1 : range.radius, turns: slides ? 0 : 1 });
    if (outward) range = moveBall(range, origin);
  }
  return { levers, range };
}

/**
 * An upper bound on the acceleration of every point of the body, while the joints move at constant rates.
 * The velocity that joint j gives a point turns with j itself, and with each turning joint before j, twice over.
 */
export function bendOf({ levers }: Leverage, rates: Float64Array): number {
  let bend = 0;
  let turning = 0;
  for (const { frame, length, turns } of levers) {
    const rate = Math.abs(rates[frame]);
    bend += rate * length * (2 * turning + rate * turns);
    turning += rate * turns;
  }
  return bend;
}

/** An upper bound on the speed of every point of the body. */
export function speedOf({ levers }: Leverage, rates: Float64Array): number {
  let speed = 0;
  for (const { frame, length } of levers) speed += Math.abs(rates[frame]) * length;
  return speed;
}
