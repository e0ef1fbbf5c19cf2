import { commaHint, expectNumber, isList, show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { unknownName } from "../errors/unknown-name.ts";
import { type JointValues, jointValue } from "./kinematics.ts";
import { isActive, type JointModel, type Member, type RobotModel } from "./model.ts";
import { inTeam } from "./team.ts";

/** Joint values by name, or the name of a state in the SRDF. For a team, also a configuration by a member's name. */
export type NamedConfiguration = { readonly [name: string]: number | ArrayLike<number> | NamedConfiguration } | string;

/** One number for each planned joint in order, joint values by name, or the name of a state in the SRDF. */
export type Configuration = ArrayLike<number> | NamedConfiguration;

/** The name of a group in the SRDF, or the names of joints. */
export type Group = string | readonly string[];

/** Reads the names and values that users give for one robot. Errors open with `what`. */
export class JointNames {
  readonly active: readonly string[];
  private readonly joints: ReadonlyMap<string, JointModel>;

  constructor(private readonly model: RobotModel) {
    this.joints = new Map(model.joints.map((joint) => [joint.name, joint]));
    this.active = model.joints.filter(isActive).map(({ name }) => name);
  }

  /** The active joints of a group. */
  group(group: Group): readonly string[] {
    if (typeof group === "string") {
      const groups = this.model.semantics?.groups;
      if (!groups) throw new InputError(`the group "${group}" needs an SRDF; without one, give a list of joint names`);
      const names = groups.get(group);
      if (!names) throw new InputError(unknownName("group", group, groups.keys()));
      if (names.length === 0) throw new InputError(`the group "${group}" has no joint that moves`);
      return names;
    }
    if (!Array.isArray(group)) {
      throw new InputError(`group must be a group's name or a list of joint names, got ${show(group)}`);
    }
    for (const [index, name] of group.entries()) {
      const joint = this.joint(name, "group");
      if (joint.mimic) throw new InputError(`group: "${name}" mimics "${joint.mimic.joint}", so plan that one`);
      if (!isActive(joint)) throw new InputError(`group: "${name}" is a fixed joint`);
      if (group.indexOf(name) < index) throw new InputError(`group: "${name}" is listed twice`);
    }
    return group;
  }

  /** The values of active joints, and of a mobile base's coordinates. Those of fixed and mimic joints, as a joint state holds them, are passed over. */
  values(
    configuration: NamedConfiguration,
    group: Group | undefined,
    what: string,
    ofBase: readonly string[] = [],
  ): JointValues {
    if (typeof configuration === "string") return this.namedState(configuration, group, what);
    if (typeof configuration !== "object" || configuration === null || isList(configuration)) {
      throw new InputError(`${what} must be joint values or the name of a state, got ${show(configuration)}`);
    }
    const values = new Map<string, number>();
    for (const name of Object.keys(configuration)) {
      const member = this.model.members?.find((one) => one.name === name);
      if (member) for (const entry of this.ofMember(member, configuration[name], group, what)) values.set(...entry);
      else if (ofBase.includes(name) || isActive(this.joint(name, what, ofBase)))
        values.set(name, expectNumber(configuration[name], `${what}: ${name}`));
    }
    if (values.size === 0 && what !== "hold") throw new InputError(`${what} names no joint that moves`);
    return values;
  }

  /** Refuses a value that would be ignored: one for a joint that is not planned, and that is held elsewhere. */
  expectHeld(values: JointValues, planned: readonly string[], held: JointValues, what: string): void {
    for (const [name, value] of values) {
      if (planned.includes(name)) continue;
      const stays = jointValue(this.model, this.joint(name, what), held);
      if (value !== stays)
        throw new InputError(`${what} moves "${name}", which is not in the group and stays at ${stays}`);
    }
  }

  private ofMember({ name, joints }: Member, given: unknown, group: Group | undefined, what: string): JointValues {
    if (typeof given === "string") return this.namedState(inTeam(name, given), group, what);
    if (typeof given === "object" && given !== null && !isList(given)) {
      const entries = Object.entries(given).map(([joint, value]) => [inTeam(name, joint), value]);
      return this.values(Object.fromEntries(entries), group, what);
    }
    const planned = group === undefined ? [] : this.group(group).filter((joint) => joints.includes(joint));
    const listed = planned.length > 0 ? planned : joints;
    return new Map(Array.from(expectState(given, listed, `${what}: ${name}`), (value, i) => [listed[i], value]));
  }

  private namedState(name: string, group: Group | undefined, what: string): JointValues {
    const states = this.model.semantics?.states;
    if (!states) throw new InputError(`${what}: the state "${name}" needs an SRDF`);
    const matches = states.filter((state) => state.name === name);
    if (matches.length === 0) {
      throw new InputError(`${what}: ${unknownName("state", name, new Set(states.map((state) => state.name)))}`);
    }
    const match = matches.length === 1 ? matches[0] : matches.find((state) => state.group === group);
    if (match) return match.values;
    const groups = matches.map((state) => state.group).join(", ");
    throw new InputError(`${what}: several groups have a state "${name}" (${groups}); name one of them as the group`);
  }

  private joint(name: string, what: string, ofBase: readonly string[] = []): JointModel {
    const joint = this.joints.get(name);
    if (joint) return joint;
    const members = what === "group" ? [] : (this.model.members?.map((member) => member.name) ?? []);
    const kind = members.length > 0 ? "member or joint" : "joint";
    throw new InputError(`${what}: ${unknownName(kind, String(name), [...ofBase, ...members, ...this.active])}`);
  }
}

/** Checks a list with one number for each of the named joints, and copies it. */
export function expectState(value: unknown, names: readonly string[], what: string): Float64Array {
  if (!isList(value) || value.length !== names.length) {
    throw new InputError(
      `${what} must be a list of ${names.length} numbers (${names.join(", ")}), got ${show(value)}${commaHint(value, names.length)}`,
    );
  }
  const state = new Float64Array(names.length);
  for (let i = 0; i < names.length; i++) {
    const entry = value[i];
    state[i] = Number.isFinite(entry) ? (entry as number) : expectNumber(entry, `${what}: ${names[i]}`);
  }
  return state;
}
