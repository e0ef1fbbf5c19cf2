import { unknownName } from "../../errors/unknown-name.ts";
import type { Pose } from "../../math/pose.ts";
import type { ChainLink } from "../../robots/chain.ts";
import { LINK_KEYS } from "../../robots/chain.ts";
import { DESCRIPTION_KEYS, type RobotDescription } from "../../robots/descriptions.ts";
import type { RobotType } from "../../robots/model.ts";
import { MEMBER_KEYS } from "../../robots/team.ts";
import type { Files } from "../files.ts";
import type { Packages } from "../robot/mesh-address.ts";
import { MeshLibrary } from "../robot/mesh-library.ts";
import type { XacroArguments } from "../robot/robot-element.ts";
import type { Field } from "../yaml.ts";
import { addressIn } from "./address.ts";
import { POSE_FIELDS, readMeshField, readPose, readRing } from "./read-obstacle.ts";
import { readVehicle } from "./read-vehicle.ts";

/** Where a robot's files are. */
export interface RobotFiles {
  readonly urdf: string;
  readonly srdf?: string;
  readonly jointLimits?: string;
  readonly args?: XacroArguments;
  readonly packages: Packages;
}

/** The keys that say how a robot is used, and not what it is. */
const SETUP_KEYS = ["type", "group", "hold", "base", "mobile", "weights", "metric", "attached"];

const MORE_KEYS: Partial<Record<RobotType, readonly string[]>> = {
  rigid3d: ["scale"],
  point: ["maxSpeed"],
  disc: ["maxSpeed"],
  rigid2d: ["maxSpeed", "maxTurnRate"],
};

export function typeOf(robot: Field): RobotType {
  const field = robot.require("type");
  const types = ["urdf", ...Object.keys(DESCRIPTION_KEYS), "team"];
  if (!types.includes(field.text())) field.fail(unknownName("type of robot", field.text(), types));
  return field.text() as RobotType;
}

/** `packages` override the file's own. */
export function readRobotFiles(robot: Field, files: Files, packages: Packages): RobotFiles {
  robot.allowKeys([...SETUP_KEYS, "urdf", "srdf", "jointLimits", "args", "packages"]);
  const srdf = robot.get("srdf");
  const jointLimits = robot.get("jointLimits");
  const args = robot.get("args");
  const listed = robot.get("packages");
  const own = listed?.keys().map((name) => [name, addressIn(listed.require(name), files)]) ?? [];
  return {
    urdf: addressIn(robot.require("urdf"), files),
    srdf: srdf && addressIn(srdf, files),
    jointLimits: jointLimits && addressIn(jointLimits, files),
    args: args && Object.fromEntries(args.keys().map((name) => [name, args.get(name)?.text() ?? ""])),
    packages: { ...Object.fromEntries(own), ...packages },
  };
}

/** The members of a team, each with its robot still to be read. */
export function readMembers(team: Field): { name: string; robot: Field; base?: Pose }[] {
  team.allowKeys([...SETUP_KEYS, "members", "maxSpeed", "maxTurnRate"]);
  return team
    .require("members")
    .items()
    .map((member) => {
      const robot = member.allowKeys(MEMBER_KEYS).require("robot");
      if (typeOf(robot) === "team") robot.fail("a team cannot be a member of another");
      robot.get("base")?.fail('in a team, this goes beside "name"');
      for (const key of [...SETUP_KEYS.slice(1), "maxSpeed", "maxTurnRate"])
        robot.get(key)?.fail('this is not for one member of a team; put it beside "members"');
      const base = member.get("base");
      return { name: member.require("name").text(), robot, base: base && readPose(base.allowKeys(POSE_FIELDS)) };
    });
}

/** Precondition: the type is neither `urdf` nor `team`. */
export async function readDescription(robot: Field, files: Files, packages: Packages): Promise<RobotDescription> {
  const type = typeOf(robot) as RobotDescription["type"];
  robot.allowKeys([...SETUP_KEYS, ...DESCRIPTION_KEYS[type], ...(MORE_KEYS[type] ?? [])]);
  switch (type) {
    case "point":
      return { type };
    case "rigid2d":
      return { type, polygon: readRing(robot.require("polygon")), holes: robot.get("holes")?.items().map(readRing) };
    case "car":
      return {
        type,
        polygon: readRing(robot.require("polygon")),
        turningRadius: robot.require("turningRadius").number(),
        reverse: robot.get("reverse")?.boolean(),
      };
    case "vehicle":
      return readVehicle(robot);
    case "rigid3d":
      return {
        type,
        mesh: await readMeshField(robot, new MeshLibrary(files, files.folderOf(robot.place.file), packages, [])),
      };
    case "chain":
      return { type, links: robot.require("links").items().map(readLink), origin: robot.get("origin")?.numbers(2) };
    default:
      return { type, radius: robot.require("radius").number() };
  }
}

function readLink(link: Field): ChainLink {
  link.allowKeys(LINK_KEYS);
  const polygon = link.get("polygon");
  return {
    name: link.get("name")?.text(),
    parent: link.get("parent")?.text(),
    length: link.require("length").number(),
    radius: link.get("radius")?.number(),
    polygon: polygon && readRing(polygon),
    joint: link.get("joint")?.text() as ChainLink["joint"],
    limits: link.get("limits")?.numbers(2),
    angle: link.get("angle")?.number(),
  };
}
