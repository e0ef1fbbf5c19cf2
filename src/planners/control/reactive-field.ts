import { expectObject } from "../../errors/expect.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { attract, repel } from "../../math/potentials.ts";
import { clamp } from "../../math/scalar.ts";
import { FIELD_OPTIONS, type FieldLaws, type FieldOptions, lawsOf } from "../../planning/field-options.ts";
import { readOptions } from "../../planning/planner.ts";
import { choiceOption } from "../../planning/planner-options.ts";
import { freeArc, turned } from "./arcs.ts";
import {
  type Command,
  type ControllerOptions,
  type Observation,
  Placement,
  readPlace,
  readSettings,
  type Settings,
} from "./controller.ts";
import { Sweep } from "./scan.ts";

export interface ReactiveOptions extends ControllerOptions, FieldOptions {
  /** A unicycle, the default, drives forward and turns. A holonomic disc moves in any direction, and never turns. */
  readonly drive?: "unicycle" | "holonomic";
}

export interface ReactiveInput extends Observation {
  /** x, y. */
  readonly goal: ArrayLike<number>;
}

export interface ReactiveController {
  step(input: ReactiveInput): Command;
}

/** The default range, in units of the radius plus the margin. */
const RANGE = 2;
/** A point belongs to a nearer piece unless it stands out of that piece's tangent by this share of the range. */
const ROUGHNESS = 0.1;
/** Below this share of the top speed, the robot is at a local minimum. */
const AT_REST = 1 / 256;
/** A unicycle turns off its error of heading at this rate, per second. */
const TURN_GAIN = 3;

/**
 * The reactive potential field (Khatib, 1986): the force of the goal and of the obstacles in the scan is the velocity.
 * A unicycle drives at the part of that velocity that lies ahead, and turns towards it (De Luca and Oriolo, 1994).
 */
export function createReactiveField(options: ReactiveOptions): ReactiveController {
  const settings = readSettings(options, ["drive", ...Object.keys(FIELD_OPTIONS)]);
  const holonomic = choiceOption(["unicycle", "holonomic"], "").read(options.drive, "drive") === "holonomic";
  const ofField = Object.fromEntries(Object.entries(options).filter(([name]) => name in FIELD_OPTIONS));
  const { period, maxTurnRate, tolerance } = settings;
  const keep = settings.radius + settings.margin;
  const laws = lawsOf(readOptions(FIELD_OPTIONS, ofField, "the controller"), RANGE * keep);
  const halt = (status: Command["status"]): Command => ({ status, speed: 0, lateralSpeed: 0, turnRate: 0 });

  return {
    step(input) {
      expectObject(input, "the input of a step");
      const goal = new Placement(input.pose).toRobot(readPlace(input.goal, "goal"));
      const sweep = new Sweep(input.scan, settings.sensorPose);
      if (Math.hypot(...goal) <= tolerance) return halt("arrived");
      const velocity = sweep.blind ? undefined : velocityOf(sweep, goal, laws, settings);
      if (!velocity) return halt("stuck");

      const [bearing, wanted] = [Math.atan2(velocity[1], velocity[0]), Math.hypot(...velocity)];
      const safe = (points: readonly number[], speed: number, curvature: number): number =>
        freeArc(points, keep, curvature, Math.min(speed * period, Math.max(0, sweep.horizon - keep))) / period;
      if (holonomic) {
        const share = safe(turned(sweep.hits, -bearing), wanted, 0) / wanted;
        if (share === 0) return halt("stuck");
        return { status: "moving", speed: share * velocity[0], lateralSpeed: share * velocity[1], turnRate: 0 };
      }
      const turnRate = clamp(Math.min(TURN_GAIN, 1 / period) * bearing, -maxTurnRate, maxTurnRate);
      const ahead = Math.max(0, velocity[0]);
      // Where its arc is not free, it turns on the spot.
      const speed = ahead > 0 && safe(sweep.hits, ahead, turnRate / ahead) >= (1 - 1e-9) * ahead ? ahead : 0;
      return speed === 0 && Math.abs(bearing) < AT_REST
        ? halt("stuck")
        : { status: "moving", speed, lateralSpeed: 0, turnRate };
    },
  };
}

/** The force as a velocity, slowed until one period of it does not overshoot. Nothing at a local minimum. */
function velocityOf(sweep: Sweep, goal: Vec2, laws: FieldLaws, settings: Settings): Vec2 | undefined {
  const { maxSpeed, period, radius, margin, tolerance } = settings;
  const { range } = laws.repulsion;
  const keep = radius + margin;
  const pieces = piecesOf(sweep.hits, keep + range, ROUGHNESS * range);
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
  const least = AT_REST * maxSpeed * Math.min(1, attract(laws.attraction, Math.hypot(...goal)).slope / laws.pull);
  for (let speed = maxSpeed * Math.min(1, strength / laws.pull); speed > least; speed /= 2) {
    const velocity: Vec2 = [(speed * x) / strength, (speed * y) / strength];
    const [nextX, nextY] = forceAt(period * velocity[0], period * velocity[1]);
    if (nextX * x + nextY * y > 0) return velocity;
  }
  return undefined;
}

/** The nearest point of each convex piece within reach. A piece is all that lies behind the tangent at that point. */
function piecesOf(hits: readonly number[], reach: number, roughness: number): Vec2[] {
  let left: Vec2[] = [];
  for (let i = 0; i < hits.length; i += 2)
    if (hits[i] ** 2 + hits[i + 1] ** 2 < reach * reach) left.push([hits[i], hits[i + 1]]);
  left.sort((a, b) => a[0] ** 2 + a[1] ** 2 - b[0] ** 2 - b[1] ** 2);
  const pieces: Vec2[] = [];
  while (left.length > 0) {
    const [x, y] = left[0];
    const distance = Math.hypot(x, y);
    pieces.push(left[0]);
    left = left.filter((point) => point[0] * x + point[1] * y < distance * (distance - roughness) && point !== left[0]);
  }
  return pieces;
}
