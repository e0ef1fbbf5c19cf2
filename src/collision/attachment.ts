import { show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { unknownName } from "../errors/unknown-name.ts";
import { isScatter } from "../geometry/shape.ts";
import { toPose, toTransform } from "../math/pose.ts";
import { compose, relative, type Transform } from "../math/transform.ts";
import { isJointed, type JointModel, type RobotModel, type RobotType } from "../robots/model.ts";
import { staysFlat } from "../robots/team.ts";
import type { Obstacle } from "./obstacle.ts";

// An attached object is one more link, on a fixed joint. So it is proven, drawn and hashed as links are.

/** An object that rides on a link. */
export interface Attachment {
  readonly name: string;
  readonly link: string;
  /** Seen from the link. The first gives the object its own frame. */
  readonly parts: readonly Obstacle[];
  /** The links and other attached objects that it may touch. */
  readonly touches: readonly string[];
}

export function attachmentsOf({ links, joints }: RobotModel): Attachment[] {
  return links.flatMap(({ name, shapes, touches }, index) => {
    if (!touches) return [];
    const { parent, origin } = joints[index - 1];
    const parts = shapes.map(({ shape, pose }) => ({ name, shape, ...toPose(compose(origin, pose)) }));
    return [{ name, link: links[parent].name, parts, touches }];
  });
}

/** An object may ride on one that comes before it in the list, and may touch any of them. */
export function withAttachments(model: RobotModel, type: RobotType, attachments: readonly Attachment[]): RobotModel {
  if (attachments.length === 0) return model;
  const [links, joints] = [[...model.links], [...model.joints]];
  const known = [...links, ...attachments].map(({ name }) => name);
  for (const { name, link, parts, touches } of attachments) {
    const names = links.map((one) => one.name);
    if (names.includes(name)) throw new InputError(`the robot already has a link or an attached object "${name}"`);
    const parent = names.indexOf(link);
    if (parent < 0) throw new InputError(`"${name}": ${unknownName("link", String(link), names)}`);
    if (!Array.isArray(touches)) throw new InputError(`touches must be a list of names, got ${show(touches)}`);
    const stranger = touches.find((other) => !known.includes(other));
    if (stranger !== undefined)
      throw new InputError(`"${name}" touches: ${unknownName("link or attached object", String(stranger), known)}`);
    for (const part of parts) expectCarriable(part, name, model, type);

    const origin = toTransform(parts[0]);
    const shapes = parts.map((part) => ({ shape: part.shape, pose: relative(origin, toTransform(part)) }));
    links.push({ name, shapes, touches: [...touches] });
    joints.push({ name: `${name}/attached`, type: "fixed", parent, origin, axis: [0, 0, 1], lower: 0, upper: 0 });
  }
  return { ...model, links, joints };
}

export function withoutAttachment(model: RobotModel, name: string): RobotModel {
  const gone = model.links.findIndex((link) => link.name === name && link.touches);
  if (gone < 0) {
    const names = attachmentsOf(model).map((object) => object.name);
    throw new InputError(unknownName("attached object", String(name), names));
  }
  const rider = model.joints.findIndex(({ parent }) => parent === gone);
  if (rider >= 0) throw new InputError(`"${name}" carries "${model.links[rider + 1].name}"; detach that first`);
  const moved = (link: number): number => (link > gone ? link - 1 : link);
  return {
    ...model,
    links: model.links
      .toSpliced(gone, 1)
      .map((link) => (link.touches ? { ...link, touches: link.touches.filter((other) => other !== name) } : link)),
    joints: model.joints.toSpliced(gone - 1, 1).map((joint): JointModel => ({ ...joint, parent: moved(joint.parent) })),
    members: model.members?.map((member) => ({ ...member, root: moved(member.root), end: moved(member.end) })),
  };
}

/** The same parts, seen from the frame in which theirs has the pose `frame`. */
export function carried(parts: readonly Obstacle[], frame: Transform): Obstacle[] {
  return parts.map((part) => ({ ...part, ...toPose(compose(frame, toTransform(part))) }));
}

/** Whether a robot's shapes are all in the plane z = 0. */
export function isFlatRobot({ members }: RobotModel, type: RobotType): boolean {
  return staysFlat(members?.[0].type ?? type);
}

function expectCarriable(
  { shape, planar = false, trajectory }: Obstacle,
  name: string,
  model: RobotModel,
  type: RobotType,
): void {
  if (!isJointed(type) && type !== "team")
    throw new InputError(`only a robot with joints can hold "${name}"; make it a part of the ${type} robot's shape`);
  if (shape.type === "half-space" || isScatter(shape))
    throw new InputError(`"${name}" cannot be attached: a half-space, a cloud or voxels stay in the world`);
  if (trajectory) throw new InputError(`"${name}" cannot be attached: it has a trajectory of its own`);
  if (planar === isFlatRobot(model, type)) return;
  throw new InputError(
    planar
      ? `"${name}" is planar, and a robot in space holds solids such as boxes and meshes`
      : `"${name}" is a solid, and a robot in the plane holds polygons and circles`,
  );
}
