import { CarChecker } from "../../collision/car/car-checker.ts";
import { Footprint } from "../../collision/car/footprint.ts";
import { Sides } from "../../collision/car/sides.ts";
import { touchesText } from "../../collision/contact-words.ts";
import { fingerprintOf } from "../../collision/fingerprint.ts";
import { flatten } from "../../collision/flat-world.ts";
import type { Bounds } from "../../collision/world.ts";
import { InputError } from "../../errors/input-error.ts";
import { brief, TURN, wrapAngle } from "../../math/scalar.ts";
import { traceArcs } from "../../paths/car/trace-arcs.ts";
import type { Solution } from "../../planning/result.ts";
import type { Domain } from "../../planning/search.ts";
import type { CarModel } from "../../robots/model.ts";
import { hasConstraints } from "../../robots/targets.ts";
import { type Arc, drive, lengthOfArcs, merged } from "../../spaces/arcs.ts";
import { CarSpace } from "../../spaces/car-space.ts";
import type { Path, State } from "../../spaces/space.ts";
import { Steering } from "../../spaces/steering.ts";
import type { Setup } from "../problem.ts";
import { type Coordinates, readCoordinates } from "../staging/coordinates.ts";
import { Limits } from "../staging/limits.ts";
import { LIMIT_TOLERANCE, type Stage } from "../staging/stage.ts";
import { worldOf } from "../staging/surroundings.ts";
import { SPACING, type WrittenMotion, writtenMotion } from "./written-motion.ts";

/** The margin for rounding, as a share of the car's size. */
const MARGIN = 1e-6;
/** Radians, between two waypoints. */
const MOST_TURN = 0.05;
/** Radians. A larger heading has too few digits left for a proof. */
const MOST_HEADING = 1e6;
const MOST_WAYPOINTS = 5e6;

/** A car in a flat world. States are in the world's frame, and a goal of two numbers leaves the heading free. */
export class CarStage implements Stage {
  readonly names: readonly string[];
  readonly domain: Domain;
  readonly certified = true;
  readonly steering: Steering;
  /** For planners. It keeps enough room that the straight lines between waypoints are free, as well as the arcs. */
  readonly checker: CarChecker;
  /** The most that waypoints on a turn may lie apart for that. */
  private readonly spacing: number;
  readonly margin: number;
  /** For states and paths that come from outside. */
  private readonly judge: CarChecker;
  private readonly limits: Limits;
  private readonly padding: number;

  /** The room that planners keep is never more than the `ends` have. */
  constructor(
    setup: Setup,
    private readonly coordinates: Coordinates,
    ends: readonly State[] = [],
  ) {
    if (hasConstraints(setup)) throw new InputError("a car takes no constraints");
    const { compiled } = setup.robot;
    const { outline, turningRadius: radius, reverse } = compiled.model.car as CarModel;
    const given = worldOf(setup);
    const world = flatten(given);
    if (!world)
      throw new InputError(
        "a car needs a flat world: polygons, circles or a grid, with no solids in space and nothing that moves",
      );
    const [sides, footprint] = [Sides.of(world), Footprint.of(outline)];
    const { min, max } = world.bounds as Bounds;
    const space = new CarSpace(new Steering(radius, reverse), min, max);
    this.names = coordinates.names;
    this.steering = space.steering;
    this.limits = new Limits(this.names, space.axes, () => LIMIT_TOLERANCE);
    this.padding = world.padding;
    this.margin = Math.max(MARGIN * footprint.size, 8 * sides.grain);
    this.judge = new CarChecker(sides, footprint, this.padding + 3 * this.margin, LIMIT_TOLERANCE + sides.grain);

    // A chord of length s lies within s² / 8r of its arc.
    let sag = Math.min(SPACING, MOST_TURN * radius) ** 2 / (8 * radius);
    for (const end of ends.filter(({ length }) => length === 3)) {
      const spare = (this.judge.nearest(this.local(end), this.judge.keep + 2 * sag)?.gap ?? Infinity) - this.judge.keep;
      if (spare > 0) sag = Math.min(sag, spare / 2);
    }
    this.spacing = Math.min(Math.sqrt(8 * radius * (sag + this.margin)), MOST_TURN * radius);
    this.checker = new CarChecker(sides, footprint, this.judge.keep + sag, sides.grain + 1e-4 * this.margin);

    const certify = (from: State, to: State): boolean =>
      this.checker.drives(this.local(from), this.steering.shortest(from, to));
    const isFree = (state: State): boolean => this.checker.isFree(this.local(state));
    this.domain = {
      space,
      checker: { isFree, looksFree: certify, certify, certifyQuickly: certify },
      directed: !reverse,
      straight: true,
      fingerprint: () =>
        fingerprintOf(compiled.model, compiled.rigged([], new Map(), coordinates.layout).rig, new Map(), given),
    };
  }

  /** In the checker's frame. */
  local(state: State): State {
    const [x, y] = this.judge.sides.origin;
    if (Math.abs(state[2]) > MOST_HEADING)
      throw new InputError(`a heading must be within ${MOST_HEADING} radians of 0, got ${brief(state[2])}`);
    const local = state.slice();
    local[0] -= x;
    local[1] -= y;
    if (state.length === 3) local[2] = wrapAngle(state[2]);
    return local;
  }

  inWorld(local: State): State {
    const [x, y] = this.judge.sides.origin;
    return Float64Array.of(local[0] + x, local[1] + y, local[2]);
  }

  readState(value: unknown, what: string): State {
    return readCoordinates(value, this.coordinates, what);
  }

  forCallback(state: State): number[] {
    return this.limits.within(state);
  }

  limitFault(state: State): string | undefined {
    return this.limits.fault(state);
  }

  clampToLimits(state: State, what: string, notes: string[]): void {
    this.limits.clamp(state, what, notes);
  }

  contactFault(state: State): string | undefined {
    if (state.length === 2)
      return this.checker.posesAt(this.local(state)).length > 0 ? undefined : "the car fits there at no heading";
    const name = this.contact(state);
    return name === undefined ? undefined : touchesText("robot", name, this.padding);
  }

  /** The obstacle that the car touches, if any. */
  contact(state: State): string | undefined {
    return this.judge.nearest(this.local(state), this.judge.keep)?.name;
  }

  clearance(state: State): number {
    const nearest = this.judge.nearest(this.local(state), Number.MAX_VALUE);
    return Math.max((nearest?.gap ?? Infinity) - this.padding, 0);
  }

  motionFault(from: State, to: State): string | undefined {
    const motion = this.written(from, to);
    return typeof motion === "string" ? motion : this.faultAlong(from, motion.arcs, motion.miss);
  }

  /** Why a curve is not free with `spare` to spare. Precondition: `from` is free. */
  faultAlong(from: State, arcs: readonly Arc[], spare = 0): string | undefined {
    const checker = this.judge.keeping(this.padding + this.margin + spare);
    const pose = this.local(from);
    for (const { curvature, length } of arcs) {
      const free = checker.reach(pose, curvature, length);
      drive(pose, curvature, Math.sign(length) * free, pose);
      if (free === Math.abs(length)) continue;
      const name = checker.nearest(pose, checker.keep + this.margin)?.name;
      return name === undefined ? "the car leaves the bounds" : touchesText("robot", name, this.padding);
    }
    return undefined;
  }

  /** The heading may be off by `spareTurn` more than usual. */
  mismatch(state: State, expected: State, spareTurn = 0): string | undefined {
    const offBy = (i: number): number => (i === 2 ? wrapAngle(state[i] - expected[i]) : state[i] - expected[i]);
    const i = expected.findIndex((_, i) => Math.abs(offBy(i)) > LIMIT_TOLERANCE + (i === 2 ? spareTurn : 0));
    return i < 0 ? undefined : `${this.names[i]} is off by ${brief(offBy(i), 3)}`;
  }

  arcsOf(path: Path): Arc[] {
    return merged(path.slice(1).flatMap((to, i) => this.steering.shortest(path[i], to)));
  }

  toWaypoints(path: Path): number[][] {
    return this.solutionOf(path[0], this.arcsOf(path), path[path.length - 1]).waypoints;
  }

  lengthOf(path: Path): number {
    return lengthOfArcs(this.arcsOf(path));
  }

  /** Headings carry on from the start's, so the last may differ from the goal's by whole turns. */
  solutionOf(start: State, curve: readonly Arc[], goal: State): Omit<Solution, "goalIndex"> {
    const length = lengthOfArcs(curve);
    if (length > MOST_WAYPOINTS * SPACING)
      throw new InputError(`a path of length ${brief(length, 3)} needs too many waypoints; a car's world is in metres`);
    const first = this.local(start);
    const turns = start[2] - first[2];
    // Rounding must not carry two waypoints more than the spacing apart.
    const most = SPACING - Math.min(this.margin, SPACING / 2);
    const traced = traceArcs(first, curve, ({ curvature }) => Math.min(most, curvature === 0 ? most : this.spacing));
    const waypoints = traced.poses.map((pose) => {
      const [x, y, heading] = this.inWorld(pose);
      return [x, y, heading + turns];
    });
    waypoints[0] = [...start];
    const last = Math.max(waypoints.length - 1, 1);
    const reached = waypoints[waypoints.length - 1][2];
    const heading = goal.length === 3 ? goal[2] + TURN * Math.round((reached - goal[2]) / TURN) : reached;
    waypoints[last] = [goal[0], goal[1], heading];
    const arcs = traced.arcs.map((arc) => ({ ...arc, heading: waypoints[arc.waypoint][2] }));
    return { waypoints, arcs, length, certified: true };
  }

  /** Precondition: the motion has no fault. */
  writtenLength(from: State, to: State): number {
    return lengthOfArcs((this.written(from, to) as WrittenMotion).arcs);
  }

  private written(from: State, to: State): WrittenMotion | string {
    const turnGrain = 4 * Number.EPSILON * (Math.abs(from[2]) + TURN) * this.steering.radius;
    return writtenMotion(this.steering, from, to, 2 * this.judge.sides.grain + 1e-2 * this.margin + turnGrain);
  }
}
