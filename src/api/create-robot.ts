import type { Exemption } from "../collision/exemptions.ts";
import { expectAwaited, expectKeys, show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import type { PoseInput } from "../math/pose.ts";
import { expectPose, POSE_KEYS, toTransform } from "../math/pose.ts";
import type { RobotDescription } from "../robots/descriptions.ts";
import { describedTree } from "../robots/descriptions.ts";
import type { Recruit } from "../robots/team.ts";
import { linkInTeam, MEMBER_KEYS, teamModel } from "../robots/team.ts";
import type { Engine } from "./robot.ts";
import { expectEngine, Robot } from "./robot.ts";

/** Several robots as one. It puts a member's name and a slash before the names of that member's joints and links. */
export interface TeamDescription {
  readonly type: "team";
  readonly members: readonly {
    readonly name: string;
    readonly robot: Robot | RobotDescription;
    /** The pose of an arm's root link. */
    readonly base?: PoseInput;
  }[];
}

/** Compiles a robot that needs no URDF: a point, a disc, a sphere, a rigid body, a car, a vehicle, a planar chain, or a team. */
export function createRobot(
  description: RobotDescription | TeamDescription,
  options: { readonly engine?: Engine } = {},
): Robot {
  expectKeys(options, ["engine"], "the options");
  if (description?.type === "team") return createTeam(description, expectEngine(options.engine));
  const tree = describedTree(description);
  const engine = expectEngine(options.engine);
  // A car or a vehicle has a proof of its own, and no use for the kernel.
  return Robot.compile(description.type, tree, [], tree.car || tree.vehicle ? "plain" : engine);
}

function createTeam(description: TeamDescription, engine: Engine): Robot {
  expectKeys(description, ["type", "members"], "the team");
  const { members } = description;
  if (!Array.isArray(members) || members.length === 0)
    throw new InputError(`members must be a list of robots with names, got ${show(members)}`);
  const exemptions: Exemption[] = [];
  const warnings = new Set<string>();
  const recruits = members.map((member, index): Recruit => {
    const what = `member ${index + 1}`;
    expectKeys(member, MEMBER_KEYS, what);
    const { name, base } = member;
    if (typeof name !== "string" || !/^[^/]+$/.test(name))
      throw new InputError(`${what} needs a name with no slash in it, got ${show(name)}`);
    if (base !== undefined) expectKeys(base, POSE_KEYS, `${what}: base`);
    const robot = memberRobot(member.robot, what);
    if (robot.type === "car" || robot.type === "vehicle")
      throw new InputError(`${what}: a ${robot.type} cannot be a member of a team`);
    const placed = base && toTransform(expectPose(base, `${what}: base`));
    const recruit = { name, type: robot.type, model: robot.compiled.model, base: placed };
    for (const { links, reason } of robot.exemptions)
      exemptions.push({ links: [linkInTeam(recruit, links[0]), linkInTeam(recruit, links[1])], reason });
    for (const warning of robot.warnings) warnings.add(warning);
    return recruit;
  });
  return Robot.compile("team", teamModel(recruits), [...warnings], engine, exemptions);
}

function memberRobot(given: Robot | RobotDescription, what: string): Robot {
  expectAwaited(given, `${what}: robot`);
  try {
    return given instanceof Robot ? given : createRobot(given, { engine: "plain" });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${what}: ${error.message}`) : error;
  }
}
