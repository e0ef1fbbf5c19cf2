import { InputError, placed } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { fromPose, fromRollPitchYaw, identity, type Transform } from "../../math/transform.ts";
import { ORIGIN } from "../../math/vec3.ts";
import { childOf, type XmlElement } from "../xml.ts";
import { numbersIn, vectorIn } from "./attributes.ts";

const ATTRIBUTES = ["xyz", "rpy", "quat_xyzw"];

/** The <origin> of a joint or a collision element. */
export function readOrigin(owner: XmlElement, warnings: string[]): Transform {
  const origin = childOf(owner, "origin");
  if (!origin) return identity();
  const { attributes, place } = origin;
  for (const name of attributes.keys()) {
    if (ATTRIBUTES.includes(name)) continue;
    warnings.push(placed(`<origin> ignores the ${unknownName("attribute", name, ATTRIBUTES)}`, place));
  }
  const position = vectorIn(origin, "xyz", ORIGIN);
  if (!attributes.has("quat_xyzw")) return fromRollPitchYaw(position, vectorIn(origin, "rpy", ORIGIN));
  if (attributes.has("rpy")) throw new InputError("<origin> has both rpy and quat_xyzw; keep one", place);
  const [x, y, z, w] = numbersIn(origin, "quat_xyzw", 4);
  const length = Math.hypot(x, y, z, w);
  if (length < 1e-9) throw new InputError('<origin> quat_xyzw is zero; no rotation is "0 0 0 1"', place);
  return fromPose(position, [x / length, y / length, z / length, w / length]);
}
