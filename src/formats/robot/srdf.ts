import { InputError, placed } from "../../errors/input-error.ts";
import { listNames } from "../../errors/unknown-name.ts";
import { isActive, type NamedState, type NamePair, type Semantics, type Tree } from "../../robots/model.ts";
import { childOf, childrenOf, type XmlElement } from "../xml.ts";
import { nameIn, numberIn } from "./attributes.ts";
import { readGroups } from "./srdf-groups.ts";
import { SrdfNames } from "./srdf-names.ts";

/** What an SRDF's <robot> says of `tree`. As in MoveIt, an entry that names something unknown is passed over. */
export function readSrdf(robot: XmlElement, tree: Tree, warnings: string[]): Semantics {
  const link = childOf(robot, "link");
  if (link) throw new InputError("a <link> outside any <group>: this looks like a URDF, not an SRDF", link.place);

  const virtualJoints = childrenOf(robot, "virtual_joint");
  const virtualNames = virtualJoints.map((joint) => nameIn(joint));
  const names = new SrdfNames(tree, virtualNames);
  const groups = readGroups(robot, tree, names);
  const semantics = { groups, states: readStates(robot, groups, names), allowed: readAllowed(robot, tree, names) };
  const atRoot = virtualJoints.find((joint) => names.link(joint, "child_link") === 0);
  for (const joint of virtualJoints) {
    if (joint === atRoot) continue;
    const cause = `virtual joint "${nameIn(joint)}" is ignored: only one on the root link "${tree.links[0].name}" counts`;
    warnings.push(placed(cause, joint.place));
  }
  if (names.unknown.size > 0) {
    const cause = `passed over names that the robot does not have: ${listNames(names.unknown)}`;
    warnings.push(placed(cause, { file: robot.place.file }));
  }
  if (!atRoot) return semantics;
  return { ...semantics, virtualJoint: { name: nameIn(atRoot), parentFrame: nameIn(atRoot, "parent_frame") } };
}

function readStates(robot: XmlElement, groups: Semantics["groups"], names: SrdfNames): NamedState[] {
  const states = new Map<string, NamedState>();
  for (const state of childrenOf(robot, "group_state")) {
    const name = nameIn(state);
    const group = nameIn(state, "group");
    if (!names.find(groups, "group", group)) continue;
    const values = new Map<string, number>();
    for (const entry of childrenOf(state, "joint")) {
      const joint = names.joint(entry);
      if (joint && isActive(joint)) values.set(joint.name, numberIn(entry, "value"));
    }
    states.set(JSON.stringify([group, name]), { name, group, values });
  }
  return [...states.values()];
}

/** Whatever their order in the file, a disabled pair beats an enabled one, which beats a link's default. */
function readAllowed(robot: XmlElement, { links }: Tree, names: SrdfNames): NamePair[] {
  const allowed = new Map<number, NamePair>();
  const set = (a: number | undefined, b: number | undefined, mayTouch: boolean): void => {
    if (a === undefined || b === undefined || a === b) return;
    const key = Math.min(a, b) * links.length + Math.max(a, b);
    if (mayTouch) allowed.set(key, [links[a].name, links[b].name]);
    else allowed.delete(key);
  };
  for (const entry of childrenOf(robot, "disable_default_collisions")) {
    const link = names.link(entry, "link");
    for (let other = 0; other < links.length; other++) set(link, other, true);
  }
  for (const tag of ["enable_collisions", "disable_collisions"]) {
    for (const entry of childrenOf(robot, tag)) {
      set(names.link(entry, "link1"), names.link(entry, "link2"), tag === "disable_collisions");
    }
  }
  return [...allowed.values()];
}
