import { InputError } from "../../errors/input-error.ts";
import type { StoredPath } from "../../formats/stored-path.ts";
import { blendCorners, cornersOf } from "../../paths/timing/blend.ts";
import { proveBlend } from "../../paths/timing/prove-blend.ts";
import { quickestPhases } from "../../paths/timing/quickest.ts";
import { Schedule, type Trajectory } from "../../paths/timing/trajectory.ts";
import type { State } from "../../spaces/space.ts";
import { type GivenProblem, kindOf, type OpenProblem, withRobot } from "../any-problem.ts";
import { geoOriginOf } from "../plane/degrees.ts";
import { touchingPathFault } from "../plane/plane-query.ts";
import type { Problem, Setup } from "../problem.ts";
import { readFreedom } from "../staging/ends.ts";
import { expectWaypoints, readRows, readStates } from "../staging/path-rows.ts";
import { RobotStage } from "../staging/robot-stage.ts";
import { pathFault } from "../staging/stage.ts";
import { withSpeedLimits } from "../teams/team-clock.ts";
import { mergeTiming, readTiming, type TimingOptions } from "./timing-options.ts";

/**
 * The quickest motion along a path that keeps to the limits of velocity and acceleration. Its corners are blended where
 * the curve can be proven free. The path is proven again, so it may come from any planner; a faulty one is an error.
 */
export function timePath(
  given: GivenProblem | OpenProblem | Setup,
  path: StoredPath,
  options?: TimingOptions,
): Trajectory {
  const problem = expectTimeable(given as GivenProblem);
  const { robot } = problem;
  const { coordinates, held } = readFreedom(withoutOpenEnds(problem));
  const stage = new RobotStage(problem, coordinates, held);
  const settings = readTiming(mergeTiming(problem.timing, options), withSpeedLimits(problem), stage.names);
  expectWaypoints(path);
  const rows = readRows(path, stage.names);
  const states = stage.asMoved(readStates(rows, stage));
  const corners = cornersOf(states);

  // A path that touches its corners leaves no room to round them.
  const touching = path.touching === true && !stage.constraints && (robot.type === "point" || robot.type === "disc");
  const fault = touching
    ? touchingPathFault(problem, rows, path.onCorners === true)
    : pathFault(stage, corners, (k) => states.indexOf(corners[k]) + 1);
  if (fault) throw new InputError(`the path cannot be timed: ${fault}`);
  const { tubes, scales } = stage;
  const pieces = blendCorners(corners, touching ? 0 : settings.blend, (blend) => proveBlend(blend, tubes, scales));
  const schedule = new Schedule(quickestPhases(pieces, settings), states[0], corners[corners.length - 1]);
  const isFree = (from: State, to: State): boolean => !touching && !stage.blockedLeg(from, to);
  return {
    names: [...stage.names],
    duration: schedule.duration,
    certified: stage.certified,
    maxVelocity: [...settings.velocity],
    notes: settings.notes,
    at: (time) => schedule.at(time),
    sample: (rate = settings.rate) => schedule.sample(rate, isFree),
  };
}

/** Finds a mistake in the timing of a problem before any work is done. */
export function expectTiming(given: GivenProblem, options?: TimingOptions): void {
  const problem = expectTimeable(given);
  const { names } = readFreedom(withoutOpenEnds(problem)).coordinates;
  readTiming(mergeTiming(problem.timing, options), withSpeedLimits(problem), names);
}

/** A problem of coverage may have one end and not the other. */
function withoutOpenEnds(problem: Problem): Setup {
  const { start, goal, ...setup } = problem;
  return start === undefined || goal === undefined ? setup : problem;
}

/** Refuses a problem whose coordinates do not move in straight lines, in units that have limits. */
function expectTimeable(given: GivenProblem): Problem {
  const kind = kindOf(given);
  if (kind === "custom" || kind === "voxel")
    throw new InputError(`timing needs a robot in a world, not a ${kind} problem`);
  const problem = withRobot(given) as Problem;
  if (kind === "car" || kind === "vehicle")
    throw new InputError(
      `a ${kind} does not move in straight lines, so it cannot be timed; control-rrt gives it times`,
    );
  const tumbles = problem.robot.joints.some(({ type }) => type === "quaternion");
  if (kind === "rigid3d" || problem.mobile === "floating" || tumbles)
    throw new InputError("a body that turns freely in space cannot be timed, since a quaternion has no joint limits");
  if (geoOriginOf(problem)) throw new InputError("a path in longitude and latitude cannot be timed");
  return problem;
}
