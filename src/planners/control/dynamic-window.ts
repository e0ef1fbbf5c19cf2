import { expectNumber, expectObject } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { freeArc, turned, within } from "./arcs.ts";
import {
  type ControllerOptions,
  type Observation,
  Placement,
  readPlace,
  readPositives,
  readSettings,
  type VelocityCommand,
} from "./controller.ts";
import { Course, readPath } from "./course.ts";
import { Detour, HALF_CELLS } from "./detour.ts";
import { Recollection } from "./recollection.ts";
import { Sweep } from "./scan.ts";
import { brake, chooseVelocity, type Limits, type Velocity } from "./window.ts";

export interface DynamicWindowOptions extends ControllerOptions {
  /** For speeding up and for braking, 1 by default. */
  readonly maxAcceleration?: number;
  /** 3 by default. */
  readonly maxTurnAcceleration?: number;
  /** How far about itself the robot looks for a way round. By default 12 times the radius plus the margin. */
  readonly lookahead?: number;
}

/** Give a `goal` or a `path`. */
interface DynamicWindowInput extends Observation {
  /** As measured. By default the last command, and at first rest. */
  readonly velocity?: Velocity;
  /** x, y. */
  readonly goal?: ArrayLike<number>;
  /** Waypoints to follow, such as a result's. The last is the goal. */
  readonly path?: readonly ArrayLike<number>[];
}

export interface DynamicWindowController {
  step(input: DynamicWindowInput): VelocityCommand;
}

/** The default lookahead, in units of the radius plus the margin. */
const LOOKAHEAD = 12;
/** The robot heads for a point of its route that is up to this many seconds away, and at least this many cells. */
const [AIM_TIME, AIM_CELLS] = [1, 5];
/** Seconds at rest, after which the robot counts as stuck. One noisy scan is no reason to give up. */
const PATIENCE = 1;
const SWERVES = [1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6].map((step) => (step * Math.PI) / 12);

/** The dynamic window approach (Fox, Burgard and Thrun, 1997), for a unicycle that drives forward. */
export function createDynamicWindow(options: DynamicWindowOptions): DynamicWindowController {
  const settings = readSettings(options, ["maxAcceleration", "maxTurnAcceleration", "lookahead"]);
  const keep = settings.radius + settings.margin;
  const usual = { maxAcceleration: 1, maxTurnAcceleration: 3, lookahead: LOOKAHEAD * keep };
  const { lookahead, ...accelerations } = readPositives(options, usual);
  return new DynamicWindow({ ...settings, ...accelerations }, lookahead);
}

class DynamicWindow implements DynamicWindowController {
  private readonly keep: number;
  private readonly cell: number;
  private readonly recollection: Recollection;
  private readonly detour: Detour;
  private course: Course | undefined = undefined;
  private last: Velocity = { speed: 0, turnRate: 0 };
  private waited = 0;

  constructor(
    private readonly limits: Limits,
    private readonly lookahead: number,
  ) {
    this.keep = limits.radius + limits.margin;
    this.cell = lookahead / HALF_CELLS;
    this.recollection = new Recollection(this.cell, 2 * lookahead);
    this.detour = new Detour(this.cell, this.keep);
  }

  step(input: DynamicWindowInput): VelocityCommand {
    expectObject(input, "the input of a step");
    const { limits, keep, cell } = this;
    const placement = new Placement(input.pose);
    const current = input.velocity === undefined ? this.last : readVelocity(input.velocity);
    const sweep = new Sweep(input.scan, limits.sensorPose);
    const course = this.courseOf(input, placement.position);
    const points = this.recollection.update(sweep, placement);

    const ahead = course.ahead(placement.position, this.lookahead, cell / 2);
    const goal = ahead[ahead.length - 1] === course.goal ? placement.toRobot(course.goal) : undefined;
    if (goal && Math.hypot(...goal) <= limits.tolerance) return this.command(brake(current, limits), true);
    const route = this.detour
      .route(placement.position, ahead, this.recollection.all())
      .map((point) => placement.toRobot(point));
    const aim = sweep.blind ? undefined : this.aimAlong(route, goal, points, current);
    if (!aim) return this.command(brake(current, limits), false);
    const room = Math.min(sweep.horizon - keep, aim === goal ? Math.hypot(...aim) : Infinity);
    return this.command(chooseVelocity(current, { points, aim, room }, limits), false);
  }

  private command({ speed, turnRate }: Velocity, atGoal: boolean): VelocityCommand {
    const resting = speed === 0 && turnRate === 0;
    this.last = { speed, turnRate };
    this.waited = resting && !atGoal ? this.waited + this.limits.period : 0;
    const status = resting && atGoal ? "arrived" : this.waited >= PATIENCE ? "stuck" : "moving";
    return { status, speed, lateralSpeed: 0, turnRate };
  }

  private courseOf({ goal, path }: DynamicWindowInput, position: Vec2): Course {
    if ((goal === undefined) === (path === undefined)) throw new InputError("a step needs either a goal or a path");
    if (goal !== undefined) return new Course([position, readPlace(goal, "goal")], 0);
    const waypoints = readPath(path);
    if (!this.course?.is(waypoints)) this.course = new Course(waypoints);
    return this.course;
  }

  /** The farthest point of the route's beginning that the robot could drive straight to. All is in the robot's frame. */
  private aimAlong(route: Vec2[], goal: Vec2 | undefined, points: number[], { speed }: Velocity): Vec2 | undefined {
    const { keep, cell } = this;
    const reach = Math.max(AIM_CELLS * cell, AIM_TIME * speed);
    const close = within(points, reach + keep);
    const isInSight = ([x, y]: Vec2, short = 0): boolean => {
      const distance = Math.hypot(x, y) - short;
      return freeArc(turned(close, -Math.atan2(y, x)), keep, 0, distance) >= distance;
    };
    if (goal && Math.hypot(...goal) <= reach && isInSight(goal, this.limits.tolerance / 2)) return goal;
    if (route.length < 2) return undefined;
    const beyond = route.findIndex((point) => Math.hypot(...point) > reach);
    const inSight = route.slice(0, beyond < 0 ? undefined : beyond).findLast((point) => isInSight(point));
    // The route is only as exact as its cells, so a robot that is close to something may have to edge round it.
    return (
      inSight ??
      SWERVES.map((angle) => turned(route[1], angle))
        .map(([x, y]): Vec2 => [x, y])
        .find((point) => isInSight(point))
    );
  }
}

function readVelocity(velocity: Velocity): Velocity {
  expectObject(velocity, "velocity");
  return {
    speed: expectNumber(velocity.speed, "velocity.speed"),
    turnRate: expectNumber(velocity.turnRate, "velocity.turnRate"),
  };
}
