import { InputError, placed } from "../../errors/input-error.ts";
import { expectWithin } from "../../errors/limits.ts";
import type { LinkModel, Tree } from "../../robots/model.ts";
import { childOf, childrenOf, type XmlElement } from "../xml.ts";
import { byName, nameIn } from "./attributes.ts";
import type { MeshLibrary } from "./mesh-library.ts";
import { orderTree } from "./tree-order.ts";
import { readJoint } from "./urdf-joints.ts";
import { readLink } from "./urdf-links.ts";
import { resolveMimics } from "./urdf-mimics.ts";

/** The kinematic tree and collision geometry under a URDF's <robot>. */
export async function readUrdf(robot: XmlElement, meshes: MeshLibrary, warnings: string[]): Promise<Tree> {
  const linkElements = byName(childrenOf(robot, "link"));
  if (linkElements.size === 0) {
    const isSrdf = childOf(robot, "group") ?? childOf(robot, "disable_collisions");
    throw new InputError(
      `the robot has no <link>${isSrdf ? "; this looks like an SRDF, not a URDF" : ""}`,
      robot.place,
    );
  }
  const jointElements = byName(childrenOf(robot, "joint"));
  expectWithin("links", linkElements.size, "the robot", robot.place);
  const { root, branches } = orderTree(linkElements, jointElements);
  const plainJoints = branches.map(({ joint, parent }) => readJoint(joint, parent, warnings));
  expectWithin("moving joints", plainJoints.filter(({ type }) => type !== "fixed").length, "the robot", robot.place);
  const joints = resolveMimics(plainJoints, jointElements);

  const ordered = [root, ...branches.map(({ link }) => link)];
  const links: LinkModel[] = [];
  for (const link of ordered) links.push(await readLink(link, meshes, warnings));

  const bare = ordered.filter((link) => childOf(link, "visual") && !childOf(link, "collision"));
  if (bare.length > 0) {
    const names = bare.map((link) => nameIn(link)).join(", ");
    const cause = `links with visual but no collision geometry are not checked for contact: ${names}`;
    warnings.push(placed(cause, { file: robot.place.file }));
  }
  return { name: robot.attributes.get("name")?.trim() || "robot", links, joints };
}
