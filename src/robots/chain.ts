import { expectKeys, expectNonNegative, expectNumber, expectNumbers, expectSize, show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { expectWithin } from "../errors/limits.ts";
import { unknownName } from "../errors/unknown-name.ts";
import type { PlacedShape, Shape } from "../geometry/shape.ts";
import { compose, frameAlong, identity, rotation, translation } from "../math/transform.ts";
import type { Corners } from "./flat-shape.ts";
import { flatShape } from "./flat-shape.ts";
import type { JointModel, LinkModel, Tree } from "./model.ts";

/** One link of a planar chain, with the joint at its near end. It lies along its own x axis. */
export interface ChainLink {
  /** Also the name of its joint. By default `link1`, `link2` and so on. */
  readonly name?: string;
  /** The link at whose far end it starts, or `"base"`. By default the one before it. */
  readonly parent?: string;
  readonly length: number;
  /** Half its thickness, 0 by default. */
  readonly radius?: number;
  /** Its outline, in place of a rod. */
  readonly polygon?: Corners;
  /** A prismatic joint slides the link along itself. Revolute by default. */
  readonly joint?: "revolute" | "prismatic";
  /** The joint's least and greatest value. A revolute joint with none turns without end. */
  readonly limits?: ArrayLike<number>;
  /** Its direction against its parent when the joint is at 0. */
  readonly angle?: number;
}

export const LINK_KEYS = ["name", "parent", "length", "radius", "polygon", "joint", "limits", "angle"];

export function chainTree(given: readonly ChainLink[], origin: ArrayLike<number>): Tree {
  if (!Array.isArray(given) || given.length === 0)
    throw new InputError(`links must be a list of links, got ${show(given)}`);
  const [x, y] = expectNumbers(origin, 2, "the chain's origin");
  expectWithin("moving joints", given.length, "the chain");
  const links: LinkModel[] = [{ name: "base", shapes: [] }];
  const joints: JointModel[] = [];
  const tips = [translation([x, y, 0])];
  for (const [index, link] of (given as readonly ChainLink[]).entries()) {
    const what = `link ${index + 1}`;
    expectKeys(link, LINK_KEYS, what);
    const { name = `link${index + 1}`, angle = 0 } = link;
    const names = links.map((earlier) => earlier.name);
    if (typeof name !== "string" || names.includes(name))
      throw new InputError(`${what} needs a name of its own, got ${show(name)}`);
    const parent = link.parent === undefined ? index : names.indexOf(link.parent);
    if (parent < 0) throw new InputError(`${what}: ${unknownName("earlier link", String(link.parent), names)}`);
    const length = expectSize(link.length, `${what}: length`);
    const turned = rotation([0, 0, 1], expectNumber(angle, `${what}: angle`));
    joints.push({ name, parent, origin: compose(tips[parent], turned), ...jointOf(link, what) });
    links.push({ name, shapes: [linkShape(link, what)] });
    tips.push(translation([length, 0, 0]));
  }
  return { name: "chain", links, joints };
}

function jointOf(
  { joint = "revolute", limits }: ChainLink,
  what: string,
): Pick<JointModel, "type" | "axis" | "lower" | "upper"> {
  if (joint !== "revolute" && joint !== "prismatic") {
    throw new InputError(`${what}: ${unknownName("kind of joint", String(joint), ["revolute", "prismatic"])}`);
  }
  if (limits === undefined) {
    if (joint === "prismatic") throw new InputError(`${what}: a prismatic joint needs limits`);
    return { type: "continuous", axis: [0, 0, 1], lower: -Infinity, upper: Infinity };
  }
  const [lower, upper] = expectNumbers(limits, 2, `${what}: limits`);
  if (lower > upper) throw new InputError(`${what}: the lower limit ${lower} is above the upper limit ${upper}`);
  return { type: joint, axis: joint === "prismatic" ? [1, 0, 0] : [0, 0, 1], lower, upper };
}

function linkShape({ length, radius, polygon }: ChainLink, what: string): PlacedShape {
  if (polygon === undefined) {
    const shape: Shape = { type: "capsule", radius: expectNonNegative(radius ?? 0, `${what}: radius`), length };
    return { shape, pose: frameAlong([1, 0, 0], [length / 2, 0, 0]) };
  }
  if (radius !== undefined) throw new InputError(`${what}: give a radius or a polygon, not both`);
  return { shape: flatShape([polygon], `the polygon of ${what}`), pose: identity() };
}
