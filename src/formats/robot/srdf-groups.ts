import { InputError } from "../../errors/input-error.ts";
import { listNames } from "../../errors/unknown-name.ts";
import { isActive, type JointModel, type Tree } from "../../robots/model.ts";
import { childrenOf, type XmlElement } from "../xml.ts";
import { byName, nameIn } from "./attributes.ts";
import type { SrdfNames } from "./srdf-names.ts";

const DEEPEST = 100;

/** The active joints of each group, in tree order, without the passive ones. */
export function readGroups(robot: XmlElement, tree: Tree, names: SrdfNames): Map<string, string[]> {
  const groups = byName(childrenOf(robot, "group"));
  const passive = new Set(
    [robot, ...groups.values()].flatMap((owner) => childrenOf(owner, "passive_joint")).map((tag) => names.joint(tag)),
  );
  const done = new Map<XmlElement, JointModel[]>();

  const jointsOf = (group: XmlElement, within: readonly XmlElement[]): JointModel[] => {
    const known = done.get(group);
    if (known) return known;
    const { place } = within.at(-1) ?? group;
    if (within.includes(group)) {
      const cycle = [...within.slice(within.indexOf(group)), group].map((member) => nameIn(member));
      throw new InputError(`groups contain each other in a cycle: ${listNames(cycle)}`, place);
    }
    if (within.length > DEEPEST) throw new InputError(`groups are nested more than ${DEEPEST} deep`, place);
    const members = new Set(
      group.children.flatMap((member) => {
        if (member.tag !== "group") return directJoints(member, tree, names);
        const subgroup = names.find(groups, "group", nameIn(member));
        return subgroup ? jointsOf(subgroup, [...within, group]) : [];
      }),
    );
    const joints = tree.joints.filter((joint) => members.has(joint) && isActive(joint) && !passive.has(joint));
    done.set(group, joints);
    return joints;
  };

  return new Map([...groups].map(([name, group]) => [name, jointsOf(group, []).map((joint) => joint.name)]));
}

function directJoints(member: XmlElement, tree: Tree, names: SrdfNames): JointModel[] {
  if (member.tag === "joint") {
    const joint = names.joint(member);
    return joint ? [joint] : [];
  }
  if (member.tag === "link") {
    // A link brings the joint that carries it, and the root has none.
    const link = names.link(member, "name") ?? 0;
    return link > 0 ? [tree.joints[link - 1]] : [];
  }
  if (member.tag !== "chain") return [];
  const base = names.link(member, "base_link");
  const tip = names.link(member, "tip_link");
  return base === undefined || tip === undefined ? [] : jointsBetween(tree, base, tip);
}

function jointsBetween(tree: Tree, from: number, to: number): JointModel[] {
  const joints: JointModel[] = [];
  // The later of two links is never an ancestor of the other, so it is the one that climbs.
  for (let [a, b] = [from, to]; a !== b; ) {
    const joint = tree.joints[Math.max(a, b) - 1];
    joints.push(joint);
    [a, b] = [Math.min(a, b), joint.parent];
  }
  return joints;
}
