import { placed } from "../../errors/input-error.ts";
import { listNames, withGuess } from "../../errors/unknown-name.ts";
import type { JointModel, Rate, Tree } from "../../robots/model.ts";
import type { Field } from "../yaml.ts";

const KEYS = [
  ...["position", "velocity", "acceleration", "deceleration", "jerk", "effort"].flatMap((kind) => [
    `has_${kind}_limits`,
    `max_${kind}`,
    `min_${kind}`,
  ]),
  ...["angle_wraparound", "has_soft_limits", "soft_lower_limit", "soft_upper_limit", "k_position", "k_velocity"],
];
const SCALE_KEYS = ["default_velocity_scaling_factor", "default_acceleration_scaling_factor"];

/** The joints of a tree, with what MoveIt's `joint_limits.yaml` says of them. */
export function readJointLimits(root: Field, { joints }: Tree, warnings: string[]): JointModel[] {
  const section =
    sectionOf(root) ?? root.fail('"joint_limits" is missing; this must be the file of a MoveIt configuration');
  const listed = section.refuseSlips(SCALE_KEYS).get("joint_limits");
  const unlisted = joints.map(({ name }) => name).filter((name) => !listed?.get(name));
  const unknown = listed?.keys().filter((name) => !joints.some((joint) => joint.name === name)) ?? [];
  if (listed && unknown.length > 0) {
    const cause = `joints that the robot does not have: ${listNames(unknown.map((name) => withGuess(name, unlisted)))}`;
    if (unknown.length === listed.keys().length) listed.fail(`these are all ${cause}`);
    warnings.push(placed(`passed over ${cause}`, listed.place));
  }
  const [velocity, acceleration] = SCALE_KEYS.map((key) => readScale(section.get(key)));
  const scales = { velocity, acceleration };
  return joints.map((joint) => {
    const entry = listed?.get(joint.name)?.allowKeys(KEYS);
    if (!entry || joint.type === "fixed") return { ...joint, scales };
    const braking = isOn(entry, "deceleration") ? Math.abs(entry.require("max_deceleration").number()) : 0;
    const acceleration = readRate(entry, "acceleration") ?? joint.acceleration;
    return {
      ...joint,
      ...readRange(entry, joint),
      velocity: readRate(entry, "velocity") ?? joint.velocity,
      acceleration: braking > 0 ? Math.min(braking, acceleration ?? Infinity) : acceleration,
      limitsJerk: isOn(entry, "jerk"),
      scales,
    };
  });
}

/** A scaling factor of MoveIt's, where 0 stands for none. */
function readScale(field: Field | undefined): number | undefined {
  const scale = field?.number() ?? 0;
  if (scale < 0 || scale > 1) field?.fail(`a scaling factor lies between 0 and 1, got ${scale}`);
  return scale || undefined;
}

/** A file of ROS 2 parameters nests the limits under the names of a node and a namespace. */
function sectionOf(field: Field | undefined): Field | undefined {
  if (!field?.isMapping) return undefined;
  const keys = field.keys();
  return keys.includes("joint_limits") ? field : keys.map((key) => sectionOf(field.get(key))).find(Boolean);
}

/** A value whose switch is left out counts. */
function isOn(entry: Field, kind: string): boolean {
  return (
    entry.get(`has_${kind}_limits`)?.boolean() ?? (entry.get(`max_${kind}`) ?? entry.get(`min_${kind}`)) !== undefined
  );
}

function readRate(entry: Field, kind: Rate): number | undefined {
  const field = isOn(entry, kind) ? entry.get(`max_${kind}`) : undefined;
  if (field && field.number() <= 0) field.fail(`it must be above 0; for no limit, set has_${kind}_limits to false`);
  return field?.number();
}

/** The file can narrow the URDF's range, but not widen it. */
function readRange(entry: Field, joint: JointModel): Partial<JointModel> {
  if (!isOn(entry, "position")) return {};
  const lower = Math.max(joint.lower, entry.get("min_position")?.number() ?? -Infinity);
  const upper = Math.min(joint.upper, entry.get("max_position")?.number() ?? Infinity);
  if (lower > upper) entry.fail(`no position is left of the URDF's range, ${joint.lower} to ${joint.upper}`);
  if (joint.type !== "continuous") return { lower, upper };
  if (Number.isFinite(lower) !== Number.isFinite(upper))
    entry.fail("a continuous joint needs both min_position and max_position, or neither");
  return Number.isFinite(lower) ? { type: "revolute", lower, upper } : {};
}
