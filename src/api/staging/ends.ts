import { expectAwaited, expectKeys, isList } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { jointsBehind } from "../../robots/carriers.ts";
import type { Configuration } from "../../robots/configuration.ts";
import type { JointValues } from "../../robots/kinematics.ts";
import { baseNames } from "../../robots/rig.ts";
import { isTargetGoal } from "../../robots/targets.ts";
import type { State } from "../../spaces/space.ts";
import type { GoalRegion } from "../custom/custom-problem.ts";
import { isRegion } from "../custom/custom-region.ts";
import type { StartlessProblem } from "../problem.ts";
import { PROBLEM_KEYS, type Problem, type Setup } from "../problem.ts";
import { expectRobot } from "../robot.ts";
import { type CheckedTarget, readConstraints, readTargetGoal } from "../targets/read-target.ts";
import { withoutTask } from "../tasks/task-problem.ts";
import { type Coordinates, coordinatesOf, readCoordinates, readStart } from "./coordinates.ts";
import { goalLabel } from "./goal-faults.ts";
import { mobileBaseOf } from "./surroundings.ts";

/** What a robot's setup plans, and where the rest stays. */
export interface Freedom {
  readonly coordinates: Coordinates;
  /** Values for the joints that are not planned. It may hold others too. */
  readonly held: JointValues;
}

/** A goal of targets. `index` is its place among all of a problem's goals, and `what` its name in messages. */
export interface GoalOfTargets {
  readonly index: number;
  readonly what: string;
  readonly targets: readonly CheckedTarget[];
}

/** A problem's coordinates, start and goals as numbers. */
export interface Ends<Start = State> extends Freedom {
  readonly start: Start;
  /** Those that are configurations. One of a car has no heading if any will do. */
  readonly goals: readonly State[];
  readonly targetGoals: readonly GoalOfTargets[];
}

const NO_VALUES: JointValues = new Map();

function expectSetup(setup: Setup, what: string): void {
  expectAwaited(setup, what);
  expectKeys(withoutTask(setup), PROBLEM_KEYS, what);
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
  if (problem.start === undefined)
    throw new InputError("start must be joint values or the name of a state, got nothing");
  return endsOf(problem) as Ends;
}

/** Of a problem that may have no start. */
export function readGoals(problem: StartlessProblem): Ends<State | undefined> {
  expectSetup(problem, "the problem");
  return endsOf(problem);
}

function endsOf(problem: StartlessProblem): Ends<State | undefined> {
  const { robot, group, hold } = problem;
  const base = mobileBaseOf(problem);
  const ofBase = baseNames(base, robot.compiled.model.joints.length > 0);
  const read = (configuration: Configuration, what: string): ArrayLike<unknown> | JointValues =>
    isList(configuration) ? configuration : robot.names.values(configuration, group, what, ofBase);

  const givenStart = problem.start === undefined ? NO_VALUES : read(problem.start, "start");
  const configurations: { what: string; given: ArrayLike<unknown> | JointValues }[] = [];
  const targetGoals: GoalOfTargets[] = [];
  const listed = listGoals<unknown>(problem.goal);
  for (const [index, goal] of listed.entries()) {
    const what = goalLabel(index, listed.length);
    if (isTargetGoal(goal)) targetGoals.push({ index, what, targets: readTargetGoal(goal, robot, what) });
    else configurations.push({ what, given: read(goal as Configuration, what) });
  }
  const constraints = readConstraints(problem.constraints, robot);

  const usualJoints = (): readonly string[] | undefined => {
    const named = namedBy(
      configurations.map(({ given }) => given),
      ofBase,
    );
    if (targetGoals.length === 0) return configurations.length > 0 ? named : undefined;
    if (!named || isList(givenStart)) return undefined;
    const targets = [...targetGoals.flatMap((goal) => goal.targets), ...constraints];
    const joints = [...new Set([...named, ...jointsBehind(robot.compiled.model, targets)])];
    return joints.length > 0 || base ? joints : undefined;
  };
  const joints = group === undefined ? (usualJoints() ?? robot.names.active) : robot.names.group(group);
  const coordinates = coordinatesOf(problem, base, joints);
  const { names } = coordinates;

  let held = hold === undefined ? NO_VALUES : robot.names.values(hold, group, "hold");
  if (!isList(givenStart)) held = held.size > 0 ? new Map([...held, ...givenStart]) : givenStart;
  const start =
    problem.start === undefined ? undefined : readStart(isList(givenStart) ? givenStart : held, coordinates);

  if (robot.type === "car" && targetGoals.length > 0)
    throw new InputError("goal: a car takes no targets; give [x, y] to leave its heading free");
  const goals = configurations.map(({ what, given }) => {
    const isPlace = robot.type === "car" && (isList(given) ? given.length === 2 : !given.has("heading"));
    const fixed = isPlace ? { ...coordinates, names: names.slice(0, 2) } : coordinates;
    if (isList(given)) return readCoordinates(given, fixed, what);
    robot.names.expectHeld(given, names, held, what);
    return readCoordinates(
      fixed.names.map((name, i) => given.get(name) ?? start?.[i]),
      fixed,
      what,
    );
  });
  return { coordinates, held, start, goals, targetGoals };
}

/** The goals that are given one by one. A region has none. */
export function listGoals<Goal>(goal: Goal | readonly Goal[] | GoalRegion): readonly Goal[] {
  if (isRegion(goal)) return [];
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
  return names;
}
