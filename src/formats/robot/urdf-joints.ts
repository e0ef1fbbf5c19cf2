import { InputError, placed } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import type { Vec3 } from "../../math/vec3.ts";
import type { JointModel, Rate } from "../../robots/model.ts";
import { childOf, type XmlElement } from "../xml.ts";
import { nameIn, numberIn, vectorIn } from "./attributes.ts";
import { readOrigin } from "./urdf-origin.ts";

const TYPES = ["revolute", "continuous", "prismatic", "fixed", "floating", "planar"];
const DEFAULT_AXIS: Vec3 = [1, 0, 0];

/** A <joint>, but for its <mimic>. `parent` is the parent link's place in the tree. */
export function readJoint(joint: XmlElement, parent: number, warnings: string[]): JointModel {
  const name = nameIn(joint);
  const type = nameIn(joint, "type");
  const common = { name, parent, origin: readOrigin(joint, warnings) };
  if (type === "continuous")
    return { ...common, type, axis: readAxis(joint), lower: -Infinity, upper: Infinity, ...readRates(joint) };
  if (type === "revolute" || type === "prismatic") {
    return { ...common, type, axis: readAxis(joint), ...readLimits(joint, type), ...readRates(joint) };
  }
  if (!TYPES.includes(type)) throw new InputError(unknownName("joint type", type, TYPES), joint.place);
  if (type !== "fixed") warnings.push(placed(`${type} joint "${name}" is held fixed at its origin`, joint.place));
  return { ...common, type: "fixed", axis: DEFAULT_AXIS, lower: 0, upper: 0 };
}

function readAxis(joint: XmlElement): Vec3 {
  const axis = childOf(joint, "axis");
  if (!axis) return DEFAULT_AXIS;
  const [x, y, z] = vectorIn(axis, "xyz");
  const length = Math.hypot(x, y, z);
  if (length < 1e-9) throw new InputError(`joint "${nameIn(joint)}" moves, but its axis is zero`, axis.place);
  return [x / length, y / length, z / length];
}

function readLimits(joint: XmlElement, type: string): { lower: number; upper: number } {
  const what = `${type} joint "${nameIn(joint)}"`;
  const limit = childOf(joint, "limit");
  if (!limit || !(limit.attributes.has("lower") || limit.attributes.has("upper"))) {
    const hint = type === "revolute" ? ', or type="continuous" if it turns without end' : "";
    throw new InputError(`${what} needs <limit lower="..." upper="...">${hint}`, (limit ?? joint).place);
  }
  const lower = numberIn(limit, "lower", 0);
  const upper = numberIn(limit, "upper", 0);
  if (lower > upper) {
    throw new InputError(`${what} has its lower limit ${lower} above its upper limit ${upper}`, limit.place);
  }
  return { lower, upper };
}

/** Exporters write 0, or nothing, for a limit that they do not know. */
function readRates(joint: XmlElement): Pick<JointModel, Rate> {
  const limit = childOf(joint, "limit");
  const rateOf = (kind: Rate): number | undefined =>
    limit && !/^\s*(\+?inf(inity)?\s*)?$/i.test(limit.attributes.get(kind) ?? "") && numberIn(limit, kind) > 0
      ? numberIn(limit, kind)
      : undefined;
  return { velocity: rateOf("velocity"), acceleration: rateOf("acceleration") };
}
