import type { Interrupt } from "../../collision/checker.ts";
import { expectKeys, expectNumbers, expectSize, isList } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { brief } from "../../math/scalar.ts";
import { restFault, restsHalfway } from "../../planners/sampling/strips/rest.ts";
import {
  expectStrip,
  type FullStrip,
  leastTestedApart,
  segmentsNearerThan,
  stripTree,
} from "../../robots/strips/strip.ts";
import type { State } from "../../spaces/space.ts";
import { Recent } from "../../structures/recent.ts";
import type { Setup } from "../problem.ts";
import { Robot } from "../robot.ts";
import { readFreedom } from "../staging/ends.ts";
import { RobotStage } from "../staging/robot-stage.ts";
import { writtenLengthOf } from "../staging/stage.ts";
import { worldOf } from "../staging/surroundings.ts";
import { TASK_KEYS } from "../tasks/task-problem.ts";
import type { FlexibleProblem } from "./strip-problem.ts";
import { bendsOf, joulesOf, SHAPE_KEYS } from "./strip-shape.ts";

export const FLEXIBLE_KEYS = ["strip", "world", "maxEnergy", "start", "goal"];

const REST_FAULTS = {
  unbalanced: "the strip is not at rest in this shape",
  snaps: "this shape is not stable, so the strip would snap into another",
  buckles:
    "this shape is not stable for a round rod, which would buckle out of its plane; a strip with a width would not",
};

const robots = new Recent<string, Robot>();

/** A strip as a chain of links on a moving base, with faults in words. Its start and goal have not been tested. */
export class StripStage {
  readonly strip: FullStrip;
  readonly setup: Setup;
  readonly chain: RobotStage;
  /** Where the bends begin in a row. */
  readonly poseSize: number;
  readonly maxEnergy: number;
  readonly start: State;
  readonly goal: State;

  constructor(problem: FlexibleProblem, interrupt?: Interrupt) {
    expectKeys(problem, [...TASK_KEYS, ...FLEXIBLE_KEYS], "the problem");
    this.strip = expectStrip(problem.strip);
    this.maxEnergy = expectSize(problem.maxEnergy, "maxEnergy");
    this.setup = setupOf(this.strip, problem);
    const { coordinates, held } = readFreedom(this.setup);
    this.chain = new RobotStage(this.setup, coordinates, held, interrupt);
    this.poseSize = coordinates.names.length - coordinates.joints.length;
    this.start = this.readEnd(problem.start, "start");
    this.goal = this.readEnd(problem.goal, "goal");
  }

  energyOf(row: State): number {
    return joulesOf(this.strip, row.subarray(this.poseSize));
  }

  fault(row: State): string | undefined {
    const energy = this.energyOf(row);
    if (energy > this.maxEnergy)
      return `the bending energy is ${brief(energy)}, which is above maxEnergy (${this.maxEnergy})`;
    const rest = restFault(row.subarray(this.poseSize), this.poseSize > 3 && this.strip.width === undefined);
    return this.chain.limitFault(row) ?? (rest && REST_FAULTS[rest]) ?? this.chain.contactFault(row);
  }

  /** The energy is convex in the bends, so it is highest at an end. Precondition: neither end has a fault. */
  motionFault(from: State, to: State): string | undefined {
    if (restsHalfway(from.subarray(this.poseSize), to.subarray(this.poseSize))) return this.chain.motionFault(from, to);
    return "halfway, the strip is not at rest; the waypoints must be closer together";
  }

  lengthOf(rows: readonly State[]): number {
    return writtenLengthOf(this.chain, rows);
  }

  private readEnd(given: FlexibleProblem["start"], what: string): State {
    if (isList(given)) return this.chain.readState(given, what);
    expectKeys(given, ["pose", ...SHAPE_KEYS], what);
    const pose = expectNumbers(given.pose, this.poseSize, `${what}: pose`);
    return this.chain.readState([...pose, ...bendsOf(this.strip, given, what)], what);
  }
}

function setupOf(strip: FullStrip, problem: FlexibleProblem): Setup {
  const world = worldOf(problem as unknown as Setup);
  if (!world.bounds) throw new InputError("world: a strip needs bounds, to know where it may go");
  if (world.allowed.length > 0) throw new InputError("world: a strip may touch nothing, so leave out allowed");
  if (world.geoOrigin) throw new InputError("world: a strip needs a map in metres, not in degrees");
  const inSpace = world.bounds.min.length === 3;
  if (!inSpace && strip.width !== undefined)
    throw new InputError("strip: the bounds are in the plane, so it has no width");
  const apart = leastTestedApart(strip, (problem.maxEnergy * strip.length) / strip.stiffness);
  const robot = robots.get(JSON.stringify({ ...strip, stiffness: 1, apart, inSpace }), () => {
    const exemptions = segmentsNearerThan(apart, strip.segments).map((links) => ({
      links,
      reason: "adjacent" as const,
    }));
    return Robot.compile(inSpace ? "urdf" : "chain", stripTree(strip), [], "simd", exemptions);
  });
  // A turn counts by half the length of the strip that it swings.
  const swung = robot.joints.map((_, k) => (strip.length * Math.max(0.5, strip.segments - k)) / (2 * strip.segments));
  const weights = [...world.bounds.min.map(() => 1), strip.length / 2, ...swung];
  return { robot, world, mobile: inSpace ? "floating" : "planar", weights };
}
