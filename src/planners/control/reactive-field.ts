import { expectObject } from "../../errors/expect.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { attract, repel } from "../../math/potentials.ts";
import { clamp } from "../../math/scalar.ts";
import { FIELD_OPTIONS, type FieldLaws, lawsOf, type PotentialFieldOptions } from "../../planning/field-options.ts";
import { choiceOption, readOptions } from "../../planning/planner-options.ts";
import { freeArc, turned, within } from "./arcs.ts";
import {
  type ControllerOptions,
  type Observation,
  Placement,
  readPlace,
  readSettings,
  type Settings,
  type VelocityCommand,
} from "./controller.ts";
import { Sweep } from "./scan.ts";

export interface ReactiveFieldOptions extends ControllerOptions, PotentialFieldOptions {
  /** A unicycle, the default, drives forward and turns. A holonomic disc moves in any direction, and never turns. */
  readonly drive?: "unicycle" | "holonomic";
}

interface ReactiveInput extends Observation {
  /** x, y. */
  readonly goal: ArrayLike<number>;
}

export interface ReactiveFieldController {
  step(input: ReactiveInput): VelocityCommand;
}

/** The default range, in units of the radius plus the margin. */
const RANGE = 2;
/** A point belongs to a nearer piece unless it stands out of that piece's tangent by this share of the range. */
const ROUGHNESS = 0.1;
/** A velocity that overshoots even at this share of itself marks a local minimum. */
const LEAST_SPEED = 1 / 256;
/** A unicycle turns off its error of heading at this rate, per second. */
const TURN_GAIN = 3;
/** It is stuck once it has stayed in one place for as long as it takes to drive this many times its radius and margin. */
const PATIENCE = 8;
/** The way is open where the robot can move at this share of the speed that it would with no obstacle. */
const OPEN = 0.5;

type Motion = Omit<VelocityCommand, "status">;

const REST: Motion = { speed: 0, lateralSpeed: 0, turnRate: 0 };

/**
 * The reactive potential field (Khatib, 1986): the force of the goal and of the obstacles in the scan is the velocity.
 * A unicycle drives at the part of that velocity that lies ahead, and turns towards it (De Luca and Oriolo, 1994).
 */
export function createReactiveField(options: ReactiveFieldOptions): ReactiveFieldController {
  const settings = readSettings(options, ["drive", ...Object.keys(FIELD_OPTIONS)]);
  const holonomic = choiceOption(["unicycle", "holonomic"], "").read(options.drive, "drive") === "holonomic";
  const ofField = Object.fromEntries(Object.entries(options).filter(([name]) => name in FIELD_OPTIONS));
  const { period, maxSpeed, maxTurnRate, tolerance } = settings;
  const keep = settings.radius + settings.margin;
  const laws = lawsOf(readOptions(FIELD_OPTIONS, ofField, "the controller"), RANGE * keep);
  const patience = (PATIENCE * keep) / maxSpeed + (holonomic ? 0 : Math.PI / maxTurnRate);
  /** x and y of the robot and of the goal, when either last got anywhere, and the time since then. */
  let [anchor, lingered] = [[Infinity], 0];

  return {
    step(input) {
      expectObject(input, "the input of a step");
      const placement = new Placement(input.pose);
      const place = readPlace(input.goal, "goal");
      const sweep = new Sweep(input.scan, settings.sensorPose);
      const goal = placement.toRobot(place);
      const toGoal = Math.hypot(...goal);
      if (toGoal <= tolerance) return { status: "arrived", ...REST };

      const places = [...placement.position, ...place];
      const moved = anchor.some((at, i) => Math.abs(places[i] - at) > Math.min(keep, toGoal) / 4);
      [anchor, lingered] = moved ? [places, 0] : [anchor, lingered + period];
      const velocity = sweep.blind ? undefined : velocityOf(sweep, goal, laws, settings);
      const unhindered = maxSpeed * Math.min(1, attract(laws.attraction, toGoal).slope / laws.pull);
      // A robot that dithers is stuck too, until the way opens.
      const slid = velocity ? slide(velocity, sweep, settings) : REST;
      const open = Math.hypot(slid.speed, slid.lateralSpeed) > OPEN * unhindered;
      if (lingered > patience && !open) return { status: "stuck", ...REST };
      return { status: "moving", ...(velocity && !holonomic ? steer(velocity, sweep, settings) : slid) };
    },
  };
}

function slide([x, y]: Vec2, sweep: Sweep, settings: Settings): Motion {
  const share = freeShare(turned(sweep.hits, -Math.atan2(y, x)), sweep, Math.hypot(x, y), 0, settings);
  return { speed: share * x, lateralSpeed: share * y, turnRate: 0 };
}

/** Where its arc is mostly blocked, it turns on the spot. */
function steer([x, y]: Vec2, sweep: Sweep, settings: Settings): Motion {
  const { period, maxTurnRate } = settings;
  const turnRate = clamp(Math.min(TURN_GAIN, 1 / period) * Math.atan2(y, x), -maxTurnRate, maxTurnRate);
  const share = x > 0 ? freeShare(sweep.hits, sweep, x, turnRate / x, settings) : 0;
  return share < OPEN ? { ...REST, turnRate } : { speed: share * x, lateralSpeed: 0, turnRate: share * turnRate };
}

/** Of one period's motion along an arc. */
function freeShare(points: number[], sweep: Sweep, speed: number, curvature: number, settings: Settings): number {
  const [keep, length] = [settings.radius + settings.margin, speed * settings.period];
  return freeArc(points, keep, curvature, clamp(sweep.horizon - keep, 0, length)) / length;
}

/** The force as a velocity, slowed until one period of it does not overshoot. Nothing at a local minimum. */
function velocityOf(sweep: Sweep, goal: Vec2, laws: FieldLaws, settings: Settings): Vec2 | undefined {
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
