import { expectAwaited, expectKeys, isList } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import type { Configuration } from "../robots/configuration.ts";
import type { JointValues } from "../robots/kinematics.ts";
import type { PointGoal } from "../robots/point-targets.ts";
import { baseNames } from "../robots/rig.ts";
import type { State } from "../spaces/space.ts";
import { type Coordinates, coordinatesOf, mobileBaseOf, readCoordinates } from "./coordinates.ts";
import type { GoalRegion } from "./custom-problem.ts";
import { isRegion } from "./custom-region.ts";
import { isPointGoal, type Placing, readPlacings } from "./point-goal.ts";
import { PROBLEM_KEYS, type Problem, type Setup } from "./problem.ts";
import { expectRobot } from "./robot.ts";

/** What a robot's setup plans, and where the rest stays. */
export interface Freedom {
  readonly coordinates: Coordinates;
  /** Values for the joints that are not planned. It may hold others too. */
  readonly held: JointValues;
}

/** A problem's coordinates, start and goals as numbers. */
export interface Ends extends Freedom {
  readonly start: State;
  /** One of a car has no heading if any will do. */
  readonly goals: readonly State[];
  /** Of a goal of points. */
  readonly placings?: readonly Placing[];
}

const NO_VALUES: JointValues = new Map();

/** What messages call a goal. */
export function goalLabel(index: number, count: number): string {
  return count === 1 ? "goal" : `goal ${index + 1}`;
}

function expectSetup(setup: Setup, what: string): void {
  expectAwaited(setup, what);
  expectKeys(setup, PROBLEM_KEYS, what);
  expectRobot(setup.robot);
}

/** A whole problem gives what its planner would see. */
export function readFreedom(setup: Setup | Problem): Freedom {
  expectSetup(setup, "the setup");
  if ("goal" in setup) return readEnds(setup);
  const { robot, group, hold = {} } = setup;
  const joints = group === undefined ? robot.names.active : robot.names.group(group);
  return {
    coordinates: coordinatesOf(setup, mobileBaseOf(setup), joints),
    held: robot.names.values(hold, group, "hold"),
  };
}

export function readEnds(problem: Problem): Ends {
  expectSetup(problem, "the problem");
  const { robot, group, hold } = problem;
  const base = mobileBaseOf(problem);
  const ofBase = baseNames(base, robot.compiled.model.joints.length > 0);
  const read = (configuration: Configuration, what: string): ArrayLike<unknown> | JointValues =>
    isList(configuration) ? configuration : robot.names.values(configuration, group, what, ofBase);

  const givenStart = read(problem.start, "start");
  const goalList = listGoals<Configuration>(problem.goal);
  const givenGoals = goalList.map((goal, i) => read(goal, goalLabel(i, goalList.length)));
  const joints = group === undefined ? (namedBy(givenGoals, ofBase) ?? robot.names.active) : robot.names.group(group);
  const coordinates = coordinatesOf(problem, base, joints);
  const { names } = coordinates;

  let held = hold === undefined ? NO_VALUES : robot.names.values(hold, group, "hold");
  if (!isList(givenStart)) held = held.size > 0 ? new Map([...held, ...givenStart]) : givenStart;
  const missing = (name: string): never => {
    throw new InputError(`start gives no value for the planned joint "${name}"`);
  };
  const start = readCoordinates(
    isList(givenStart) ? givenStart : names.map((name) => held.get(name) ?? missing(name)),
    coordinates,
    "start",
  );

  const goals = givenGoals.map((goal, index) => {
    const what = goalLabel(index, givenGoals.length);
    const isPlace = robot.type === "car" && (isList(goal) ? goal.length === 2 : !goal.has("heading"));
    const given = isPlace ? { ...coordinates, names: names.slice(0, 2) } : coordinates;
    if (isList(goal)) return readCoordinates(goal, given, what);
    robot.names.expectHeld(goal, names, held, what);
    return readCoordinates(
      given.names.map((name, i) => goal.get(name) ?? start[i]),
      given,
      what,
    );
  });
  if (robot.type === "car" && isPointGoal(problem.goal))
    throw new InputError("goal: a car takes no points; give [x, y] to leave its heading free");
  const placings = isPointGoal(problem.goal) ? readPlacings(problem.goal, robot) : undefined;
  return { coordinates, held, start, goals, placings };
}

/** The goals that are given one by one. A region has none, nor has a goal of points. */
export function listGoals<Goal>(goal: Goal | readonly Goal[] | GoalRegion | PointGoal): readonly Goal[] {
  if (isRegion(goal) || isPointGoal(goal)) return [];
  if (Array.isArray(goal) && goal.some(isPointGoal))
    throw new InputError("goal: points cannot be one of a list of goals");
  if (typeof goal === "function") throw new InputError("goal is a function; for a region, give { contains(state) }");
  if (Array.isArray(goal) && goal.some(isRegion))
    throw new InputError("goal: a region cannot be one of a list; let its contains() accept the other goals too");
  if (Array.isArray(goal) && goal.length === 0) throw new InputError("goal is an empty list");
  const several = Array.isArray(goal) && goal.every((entry) => typeof entry !== "number");
  return several ? goal : [goal as Goal];
}

/** The joints that the goals name, if all of them go by names. */
function namedBy(
  goals: readonly (ArrayLike<unknown> | JointValues)[],
  ofBase: readonly string[],
): string[] | undefined {
  const names: string[] = [];
  for (const goal of goals) {
    if (isList(goal)) return undefined;
    for (const name of goal.keys()) if (!names.includes(name) && !ofBase.includes(name)) names.push(name);
  }
  return goals.length > 0 ? names : undefined;
}
