import { expectCount, expectKeys } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import type { StoredPath } from "../formats/stored-path.ts";
import { TURN } from "../math/scalar.ts";
import type { Configuration } from "../robots/configuration.ts";
import { isTargetGoal } from "../robots/targets.ts";
import type { State } from "../spaces/space.ts";
import { firstFailing } from "../structures/bisect.ts";
import { FIRST_START, firstStartOf, type Problem, type Setup } from "./problem.ts";
import { listGoals, readEnds } from "./staging/ends.ts";
import { expectWaypoints, readRows, readStates } from "./staging/path-rows.ts";
import type { RobotStage } from "./staging/robot-stage.ts";
import { writtenLengthOf } from "./staging/stage.ts";
import { readStance, stageAt } from "./staging/stance.ts";

/** A path that begins where the robot is. */
interface Stretch {
  readonly names: string[];
  readonly waypoints: number[][];
  readonly length: number;
}

/** `passed` is the number of the path's waypoints that lie behind the robot. */
export type Outlook =
  | { readonly valid: true; readonly certified: boolean; readonly passed: number; readonly rest: Stretch }
  | { readonly valid: false; readonly reason: string; readonly passed: number; readonly free: Stretch };

/** A blocked motion is free up to one of this many steps along it. */
const STEPS = 256;
/** Places on a path that are nearer than an earlier one by less than this share of the space's extent are not preferred. */
const TIE = 1e-6;
/** Each round of the search along a motion keeps two thirds of it. */
const ROUNDS = 45;

/**
 * Judges what is left of a path, in the world as it is now: from where the robot is `at`, straight to the next waypoint,
 * and on to the end. The robot's place on the path is the nearest one after the `passed` waypoints.
 */
export function checkAhead(
  setup: Setup | Problem,
  path: StoredPath,
  options: { readonly at: Configuration; readonly passed?: number },
): Outlook {
  expectKeys(options, ["at", "passed"], "the options");
  expectWaypoints(path);
  const { stage, state } = stageAt(setup, options.at);
  const states = readStates(readRows(path, stage.names), stage);
  const known = expectCount(options.passed ?? 0, "passed");
  if (known > states.length) throw new InputError(`passed is ${known}, but the path has ${states.length} waypoints`);
  const { passed, place } = locate(stage, states, state, known);
  const rest = [state, ...states.slice(passed).map((waypoint) => sameTurns(stage, waypoint, place, state))];

  const blocked = (reason: string, free: readonly State[]): Outlook => ({
    valid: false,
    reason,
    passed,
    free: stretchOf(stage, free),
  });
  const here = stage.limitFault(state) ?? stage.contactFault(state);
  if (here) return blocked(`where the robot is: ${here}`, []);
  for (let next = 1; next < rest.length; next++) {
    const [from, to] = [rest[next - 1], rest[next]];
    const beyond = stage.limitFault(to);
    if (beyond) return blocked(`waypoint ${passed + next}: ${beyond}`, rest.slice(0, next));
    const fault = stage.motionFault(from, to);
    if (!fault) continue;
    const stop = (step: number): State => stage.stop(from, to, step / STEPS);
    const last = firstFailing(1, STEPS, (step) => !stage.blockedLeg(from, stop(step))) - 1;
    const free = [...rest.slice(0, next), ...(last > 0 ? [stop(last)] : [])];
    return blocked(`on the way to waypoint ${passed + next}: ${fault}`, free);
  }
  return { valid: true, certified: stage.certified, passed, rest: stretchOf(stage, rest) };
}

/**
 * The same problem from where the robot is. Its goals and constraints keep their meaning, though they may speak of the
 * start or leave joints unnamed.
 */
export function startingAt(problem: Problem, at: Configuration): Problem {
  const { start, goals } = readEnds(problem);
  const { coordinates, held, state } = readStance(problem, at);
  const resumedAt = [...state];
  const lists = goals.map((goal) => [...goal]);
  const pinned = listGoals<unknown>(problem.goal).map((goal) => (isTargetGoal(goal) ? goal : lists.shift()));
  return {
    ...problem,
    ...(coordinates.joints.length > 0 && { group: problem.group ?? coordinates.joints }),
    hold: Object.fromEntries([...held].filter(([name]) => !coordinates.names.includes(name))),
    start: resumedAt,
    goal: goals.length === 0 ? problem.goal : ((pinned.length === 1 ? pinned[0] : pinned) as Problem["goal"]),
    [FIRST_START]: { state: firstStartOf(problem) ?? start, resumedAt },
  };
}

/** The place on a path that is nearest to a state, and how many waypoints come before it. */
function locate(
  stage: RobotStage,
  path: readonly State[],
  state: State,
  known: number,
): { passed: number; place: State } {
  const { space } = stage.rig;
  const first = Math.max(known - 1, 0);
  let best = { passed: known, place: path[first], apart: space.distance(path[first], state) };
  for (let next = first + 1; next < path.length; next++) {
    const [from, to] = [path[next - 1], path[next]];
    const enough = best.apart - TIE * space.extent;
    const detour = space.distance(from, state) + space.distance(state, to) - stage.writtenLength(from, to);
    if (detour / 2 >= enough) continue;
    const apartAt = (share: number): number => space.distance(stage.stop(from, to, share), state);
    let [low, high] = [0, 1];
    for (let round = 0; round < ROUNDS; round++) {
      const third = (high - low) / 3;
      if (apartAt(low + third) <= apartAt(high - third)) high -= third;
      else low += third;
    }
    if (apartAt(high) < enough) best = { passed: next, place: stage.stop(from, to, high), apart: apartAt(high) };
  }
  // The robot has left the first waypoint, wherever it is, and is done with one that it stands on. The last always stays.
  const reached = best.passed === 0 || (best.passed < path.length && !stage.mismatch(state, path[best.passed]));
  return { place: best.place, passed: Math.min(best.passed + Number(reached), path.length - 1) };
}

/** An encoder may count the whole turns of a continuous joint otherwise than the path does, where the robot is at `place`. */
function sameTurns(stage: RobotStage, waypoint: State, place: State, state: State): State {
  const { axes } = stage.rig.space;
  return waypoint.map((value, i) => (axes[i].wraps ? value + TURN * Math.round((state[i] - place[i]) / TURN) : value));
}

function stretchOf(stage: RobotStage, states: readonly State[]): Stretch {
  const length = writtenLengthOf(stage, states);
  return { names: [...stage.names], waypoints: states.map((state) => [...state]), length };
}
