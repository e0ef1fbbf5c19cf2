import { expectObject } from "../../errors/expect.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { attract } from "../../math/potentials.ts";
import { clamp } from "../../math/scalar.ts";
import { FIELD_OPTIONS, lawsOf, type PotentialFieldOptions } from "../../planning/field-options.ts";
import { choiceOption, readOptions } from "../../planning/planner-options.ts";
import { freeArc, turned } from "./arcs.ts";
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
import { velocityOf } from "./scan-force.ts";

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
