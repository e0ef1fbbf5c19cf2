import type { StoredPath } from "../formats/stored-path.ts";
import { type AnyProblem, type GivenProblem, kindOf, type OpenProblem, withEndsOf, withRobot } from "./any-problem.ts";
import { arcsFault } from "./car/arcs-fault.ts";
import { CarStage } from "./car/car-stage.ts";
import { lengthOf } from "./grids/cell-path.ts";
import { voxelPathFault } from "./grids/check-voxels.ts";
import type { GridProblem } from "./grids/grid-problem.ts";
import { geoOriginOf, inMetres, rowInMetres } from "./plane/degrees.ts";
import { touchingPathFault } from "./plane/plane-query.ts";
import type { Problem } from "./problem.ts";
import { readCoordinates } from "./staging/coordinates.ts";
import { readFreedom } from "./staging/ends.ts";
import { expectWaypoints, readRows, readStates } from "./staging/path-rows.ts";
import { pathFault, writtenLengthOf } from "./staging/stage.ts";
import { stageProblem } from "./staging/stages.ts";
import { anyWorldOf } from "./staging/surroundings.ts";
import { isTask } from "./tasks/task-problem.ts";
import { taskNamed } from "./tasks/tasks.ts";
import { TeamClock } from "./teams/team-clock.ts";
import { TimedSetup } from "./time/timed-setup.ts";
import { checkControls } from "./vehicles/check-controls.ts";
import type { Verdict } from "./verdict.ts";

/**
 * Judges a path from any planner: it runs from the problem's start to a goal, keeps within the limits, and is proven
 * free along its whole length. Motions are straight lines through the values as written, with no wrapping.
 * In a problem of your own they are those of its space, and are tested at its resolution.
 * A car drives one arc between two waypoints, within its turning radius and its gears.
 * A vehicle's controls are replayed. Among moving obstacles a path needs times, and must keep to the speed limit.
 * A team's path need have no times, but any that it has must keep to the members' speed limits.
 * A path that says `touching` may touch obstacles, but not cross them, unless the problem has constraints.
 */
export function checkPath(given: GivenProblem | OpenProblem, path: StoredPath): Verdict {
  const kind = kindOf(given as GivenProblem);
  expectWaypoints(path);
  if (isTask(given)) return taskNamed(given.task).check(given, path);
  if (kind === "voxel") {
    const points = readRows(path, ["x", "y", "z"]);
    const reason = voxelPathFault(given as GridProblem, points);
    return reason ? { valid: false, reason } : { valid: true, certified: true, length: lengthOf(points) };
  }
  const problem = withRobot(given as GivenProblem);
  if (kind === "vehicle" || (kind === "car" && path.controls !== undefined))
    return checkControls(inMetres(problem) as Problem, path, (names) => rowsInMetres(problem, path, names));
  const isRound = (kind === "point" || kind === "disc") && anyWorldOf(problem as Problem).bounds?.min.length !== 3;
  const isOpen = problem.start === undefined || problem.goal === undefined;
  const ends = isOpen ? withEndsOf(problem, readRows(path, path.names ?? ["x", "y"])) : problem;
  const [measured, touching] = [inMetres(ends), isRound && path.touching === true];
  if (kind === "team") return judgeTeam(measured as Problem, path);
  const { world, maxSpeed } = measured as Problem;
  const isTimed = world?.moves || (maxSpeed !== undefined && path.times !== undefined);
  return isTimed ? judgeInTime(measured as Problem, path, touching) : judge(measured, path, touching);
}

function judgeTeam(problem: Problem, path: StoredPath): Verdict {
  const clock = new TeamClock(problem);
  const verdict = judge(problem, path, false);
  if (!verdict.valid || path.times === undefined) return verdict;
  const { coordinates } = readFreedom(problem);
  const states = readRows(path, coordinates.names).map((row) => readCoordinates(row, coordinates, "a waypoint"));
  const reason = clock.fault(states, path.times);
  return reason ? { valid: false, reason } : verdict;
}

function judgeInTime(problem: Problem, path: StoredPath, touching: boolean): Verdict {
  const setup = new TimedSetup(problem);
  const verdict = judge(setup.still, path, touching);
  if (!verdict.valid) return verdict;
  const rows = rowsInMetres(problem, path, readFreedom(setup.still).coordinates.names);
  const reason = setup.pathFault(
    rows.map((row) => Float64Array.from(row)),
    path.times,
  );
  return reason ? { valid: false, reason } : verdict;
}

function judge(problem: AnyProblem, path: StoredPath, touching: boolean): Verdict {
  const { stage, start, goals, region } = stageProblem(problem);
  const rows = rowsInMetres(problem, path, stage.names);
  const states = readStates(rows, stage);
  const end = states[states.length - 1];

  const early = stage.mismatch(states[0], start);
  if (early) return { valid: false, reason: `the path does not begin at the start: ${early}` };
  const late = goals.map((goal) => stage.mismatch(end, goal));
  if (!late.includes(undefined) && !region?.contains(end)) {
    return {
      valid: false,
      reason: `the path does not end at a goal: ${late[0] ?? region?.explain?.(end) ?? "it ends outside the region"}`,
    };
  }

  if (touching && !stage.domain.constraints) {
    const reason = touchingPathFault(problem, rows, path.onCorners === true);
    return reason ? { valid: false, reason } : { valid: true, certified: true, length: lengthOf(rows), touching };
  }
  const reason =
    pathFault(stage, states) ??
    (stage instanceof CarStage && path.arcs !== undefined && arcsFault(stage, states, path.arcs));
  if (reason) return { valid: false, reason };
  return { valid: true, certified: stage.certified, length: writtenLengthOf(stage, states) };
}

function rowsInMetres(problem: AnyProblem, path: StoredPath, names: readonly string[]): number[][] {
  const origin = geoOriginOf(problem);
  return readRows(path, names).map((row) => (origin ? rowInMetres(origin, row) : row));
}
