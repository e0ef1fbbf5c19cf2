import { InputError } from "../../errors/input-error.ts";
import { listNames, unknownName } from "../../errors/unknown-name.ts";
import { acrossJoint } from "../../robots/kinematics.ts";
import type { JointModel } from "../../robots/model.ts";
import { childOf, type XmlElement } from "../xml.ts";
import { nameIn, numberIn } from "./attributes.ts";

/** Ties each mimic joint to the active joint at the end of its chain, or fixes it if that joint is fixed. */
export function resolveMimics(joints: readonly JointModel[], elements: ReadonlyMap<string, XmlElement>): JointModel[] {
  const named = new Map(joints.map((joint) => [joint.name, joint]));
  const mimicOf = ({ name, type }: JointModel): XmlElement | undefined =>
    type === "fixed" ? undefined : childOf(elements.get(name) as XmlElement, "mimic");

  return joints.map((joint) => {
    const chain = new Set([joint.name]);
    let leader = joint;
    let multiplier = 1;
    let offset = 0;
    for (let mimic = mimicOf(leader); mimic; mimic = mimicOf(leader)) {
      const name = nameIn(mimic, "joint");
      const next = named.get(name);
      if (!next) throw new InputError(`<mimic> names the ${unknownName("joint", name, named.keys())}`, mimic.place);
      if (chain.has(name)) {
        throw new InputError(`joints mimic each other in a cycle: ${listNames([...chain, name])}`, mimic.place);
      }
      chain.add(name);
      offset += multiplier * numberIn(mimic, "offset", 0);
      multiplier *= numberIn(mimic, "multiplier", 1);
      leader = next;
    }
    if (leader === joint) return joint;
    if (leader.type !== "fixed") return { ...joint, mimic: { joint: leader.name, multiplier, offset } };
    return { ...joint, type: "fixed", origin: acrossJoint(joint, offset), lower: 0, upper: 0 };
  });
}
