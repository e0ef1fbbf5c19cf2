import { expectNumbers, expectSize } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { angleBetween } from "../../math/quaternion.ts";
import { brief, wrapAngle } from "../../math/scalar.ts";
import { Teammate } from "../../planning/squad.ts";
import { isJointed, type RobotModel } from "../../robots/model.ts";
import { QUATERNION } from "../../spaces/floating-space.ts";
import type { State } from "../../spaces/space.ts";
import type { Problem } from "../problem.ts";
import { readFreedom } from "../staging/ends.ts";
import { LIMIT_TOLERANCE } from "../staging/stage.ts";
import { teamWeight } from "../staging/weights.ts";
import { ASSUMED_LIMIT, limitInModel } from "../time/timing-options.ts";

/** The seconds that one part of a member needs between two of the member's own states. */
interface Pace {
  time(from: State, to: State): number;
  /** The limit was given, and not assumed. */
  readonly binding: boolean;
}

/** The speed limits of a team's members. */
export class TeamClock {
  private readonly members: readonly Teammate[];
  private readonly paces: ReadonlyMap<string, readonly Pace[]>;

  constructor(problem: Problem) {
    const { compiled } = problem.robot;
    const { members = [] } = compiled.model;
    for (const key of ["maxSpeed", "maxTurnRate"] as const) {
      if (problem[key] === undefined) continue;
      expectSize(problem[key], key);
      if (members.every(({ type }) => (key === "maxSpeed" ? isJointed(type) : !type.startsWith("rigid"))))
        throw new InputError(
          `${key} is for members that ${key === "maxSpeed" ? "move about" : "are rigid bodies"}, and this team has none`,
        );
    }
    const { coordinates, held } = readFreedom(problem);
    this.members = Teammate.allOf(members, compiled.rigged(coordinates.joints, held, coordinates.layout).rig);
    this.paces = new Map(this.members.map((member) => [member.name, pacesOf(problem, member, coordinates.names)]));
  }

  /** Between two of the member's own states, the short way round. */
  travelTime({ name }: Teammate, from: State, to: State): number {
    let most = 0;
    for (const pace of this.paces.get(name) ?? []) most = Math.max(most, pace.time(from, to));
    return most;
  }

  /** When each waypoint is passed, if in each motion the slowest member goes at its limit. */
  timesOf(waypoints: readonly number[][]): number[] {
    const states = waypoints.map((row) => Float64Array.from(row));
    let time = 0;
    return states.map((to, i) => {
      const from = states[Math.max(i - 1, 0)];
      time += Math.max(...this.members.map((member) => this.travelTime(member, member.take(from), member.take(to))));
      return time;
    });
  }

  /** What is wrong with the times of a path. Only the limits that were given count. */
  fault(path: readonly State[], given: ArrayLike<number>): string | undefined {
    const times = expectNumbers(given, path.length, "times");
    for (let i = 1; i < path.length; i++) {
      const where = `between waypoints ${i} and ${i + 1}`;
      const taken = times[i] - times[i - 1];
      if (taken < 0) return `${where}: time runs backward`;
      for (const member of this.members) {
        const binding = (this.paces.get(member.name) ?? []).filter((pace) => pace.binding);
        const needed = Math.max(0, ...binding.map(({ time }) => time(member.take(path[i - 1]), member.take(path[i]))));
        if (taken < needed * (1 - LIMIT_TOLERANCE) - 4 * Number.EPSILON * Math.abs(times[i]))
          return `${where}: it takes ${brief(taken)} s, but at its speed limit ${member.name} needs ${brief(needed)} s`;
      }
    }
    return undefined;
  }
}

function pacesOf(
  { robot, maxSpeed, maxTurnRate }: Problem,
  { member, coordinates, space }: Teammate,
  names: readonly string[],
): Pace[] {
  const paceOf = (change: Pace["time"], limit: number | undefined, usual: number): Pace => ({
    time: (from, to) => change(from, to) / (limit ?? usual),
    binding: limit !== undefined,
  });
  const along = (i: number): Pace["time"] =>
    space.axes[i].wraps ? (from, to) => Math.abs(wrapAngle(to[i] - from[i])) : (from, to) => Math.abs(to[i] - from[i]);
  if (isJointed(member.type)) {
    return coordinates.map((at, i) => {
      const limit = limitInModel("velocity", robot.compiled.model, names[at]);
      return paceOf(along(i), limit < Infinity ? limit : undefined, ASSUMED_LIMIT);
    });
  }
  const slides = [...coordinates.keys()].filter((i) => !space.axes[i].wraps && space.axes[i].weight > 0);
  const travel: Pace["time"] = (from, to) => Math.sqrt(slides.reduce((sum, i) => sum + (to[i] - from[i]) ** 2, 0));
  const paces = [paceOf(travel, maxSpeed, ASSUMED_LIMIT)];
  const turning = space.quaternions ? QUATERNION : space.axes.findIndex(({ wraps }) => wraps);
  if (turning < 0) return paces;
  const turn: Pace["time"] = space.quaternions ? (from, to) => angleBetween(from, to, turning) : along(turning);
  // By default the body's farthest point turns as fast as its origin may move.
  return [
    ...paces,
    paceOf(turn, maxTurnRate, (maxSpeed ?? ASSUMED_LIMIT) / teamWeight(robot, names[coordinates[turning]])),
  ];
}

/** The robot's model, with a team's speed limits as limits of single coordinates, which is what a trajectory keeps. */
export function withSpeedLimits({ robot, maxSpeed, maxTurnRate }: Problem): RobotModel {
  const { model } = robot.compiled;
  const joints = model.joints.map((joint) => {
    const type = model.members?.find((member) => member.joints.includes(joint.name))?.type;
    if (!type || isJointed(type)) return joint;
    const alongAxis = maxSpeed && maxSpeed / Math.sqrt(type === "sphere" ? 3 : 2);
    return { ...joint, velocity: joint.type === "prismatic" ? alongAxis : maxTurnRate };
  });
  return { ...model, joints };
}
