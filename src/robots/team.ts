import { InputError } from "../errors/input-error.ts";
import { identity, type Transform } from "../math/transform.ts";
import type { Vec3 } from "../math/vec3.ts";
import {
  isActive,
  type JointModel,
  type LinkModel,
  type Member,
  type NamedState,
  type NamePair,
  type RobotModel,
  type RobotType,
} from "./model.ts";

/** A robot that joins a team. */
export interface Recruit {
  readonly name: string;
  readonly type: RobotType;
  readonly model: RobotModel;
  /** Where a robot with joints stands. */
  readonly base?: Transform;
}

export const MEMBER_KEYS = ["name", "robot", "base"];

/** The coordinates that carry each kind of robot about. */
const CARRIERS: Partial<Record<RobotType, readonly string[]>> = {
  point: ["x", "y"],
  disc: ["x", "y"],
  sphere: ["x", "y", "z"],
  rigid2d: ["x", "y", "heading"],
  rigid3d: ["x", "y", "z", "qx", "qy", "qz", "qw"],
  chain: [],
  urdf: [],
};
const AXES: Readonly<Record<string, Vec3>> = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1], heading: [0, 0, 1] };

/** What a team calls a member's link, joint, group or state. */
export function inTeam(member: string, name: string): string {
  return `${member}/${name}`;
}

/** A member that is one body lends it its own name. */
export function linkInTeam({ name, type }: Recruit, link: string): string {
  return CARRIERS[type]?.length ? name : inTeam(name, link);
}

/** Several robots as one tree. A body that moves about hangs on sliding joints, whose limits the world's bounds give. */
export function teamModel(recruits: readonly Recruit[]): RobotModel {
  expectFit(recruits);
  const links: LinkModel[] = [{ name: "/", shapes: [] }];
  const joints: JointModel[] = [];
  const groups = new Map<string, readonly string[]>();
  const states: NamedState[] = [];
  const allowed: NamePair[] = [];
  const members = recruits.map((recruit): Member => {
    const { name, type, model, base = identity() } = recruit;
    const own = (part: string): string => inTeam(name, part);
    const firstJoint = joints.length;
    const carriers = CARRIERS[type] ?? [];
    for (const [i, coordinate] of carriers.entries()) {
      joints.push(carrier(own(coordinate), coordinate, i === 0 ? 0 : links.length - 1));
      if (i < carriers.length - 1) links.push({ name: own(coordinate), shapes: [] });
    }
    if (carriers.length === 0)
      joints.push({ name: own(""), type: "fixed", parent: 0, origin: base, axis: AXES.z, lower: 0, upper: 0 });

    const root = links.length;
    for (const link of model.links)
      links.push({ ...link, name: linkInTeam(recruit, link.name), touches: link.touches?.map(own) });
    for (const joint of model.joints) {
      const mimic = joint.mimic && { ...joint.mimic, joint: own(joint.mimic.joint) };
      joints.push({ ...joint, name: own(joint.name), parent: root + joint.parent, mimic });
    }
    for (const [group, names] of model.semantics?.groups ?? []) groups.set(own(group), names.map(own));
    for (const state of model.semantics?.states ?? []) {
      const values = new Map([...state.values].map(([joint, value]) => [own(joint), value]));
      states.push({ name: own(state.name), group: own(state.group), values });
    }
    for (const [one, other] of model.semantics?.allowed ?? []) allowed.push([own(one), own(other)]);
    const active = joints.slice(firstJoint).filter(isActive);
    return { name, type, joints: active.map((joint) => joint.name), root, end: links.length };
  });
  return { name: "team", links, joints, members, semantics: { groups, states, allowed } };
}

/** Whether a kind of robot never leaves the plane z = 0. A point in a team does not. */
export function staysFlat(type: RobotType): boolean {
  return type !== "urdf" && type !== "sphere" && type !== "rigid3d";
}

function carrier(name: string, coordinate: string, parent: number): JointModel {
  if (!(coordinate in AXES))
    return { name, type: "quaternion", parent, origin: identity(), axis: AXES.z, lower: -1, upper: 1 };
  const type = coordinate === "heading" ? "continuous" : "prismatic";
  return { name, type, parent, origin: identity(), axis: AXES[coordinate], lower: -Infinity, upper: Infinity };
}

function expectFit(recruits: readonly Recruit[]): void {
  for (const [index, { name, type, base }] of recruits.entries()) {
    const what = `member ${index + 1}`;
    if (recruits.findIndex((other) => other.name === name) < index)
      throw new InputError(`${what} needs a name of its own, got "${name}"`);
    const carriers = CARRIERS[type];
    if (!carriers) throw new InputError(`${what}: a team takes ${Object.keys(CARRIERS).join(", ")}, but no ${type}`);
    if (base && carriers.length > 0)
      throw new InputError(`${what}: base is for a robot that stands still; the start places a ${type} robot`);
    const first = recruits[0].type;
    if (staysFlat(type) !== staysFlat(first))
      throw new InputError(`${what}: a team is all in the plane or all in space, so a ${type} cannot join a ${first}`);
    if (base && type === "chain" && (Math.abs(base[11]) > 1e-12 || base[8] < 1 - 1e-12))
      throw new InputError(`${what}: a chain stays in the plane, so its base is at z = 0 and turns about z alone`);
  }
}
