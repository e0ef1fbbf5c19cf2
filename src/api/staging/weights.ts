import { expectPositive } from "../../errors/expect.ts";
import { norm } from "../../math/vec3.ts";
import { expectState } from "../../robots/configuration.ts";
import type { MobileBase } from "../../robots/rig.ts";
import type { Robot } from "../robot.ts";

// The weights of a robot's metric.

export function readWeights(given: unknown, names: readonly string[]): number[] {
  return Array.from(expectState(given, names, "weights"), (weight, i) =>
    expectPositive(weight, `weights: ${names[i]}`),
  );
}

/** They make a problem behave alike in any unit of length. A URDF is always in metres, and its weights are all 1. */
export function defaultWeights(
  robot: Robot,
  base: MobileBase | undefined,
  joints: readonly string[],
): number[] | undefined {
  if (robot.type === "urdf") return undefined;
  if (robot.type === "team") return joints.map((joint) => teamWeight(robot, joint));
  const position = base?.lower ?? [];
  if (robot.type !== "chain") return [...position.map(() => 1), ...(base?.turns ? [robot.compiled.radius || 1] : [])];
  const sliding = 1 / robot.compiled.geometry.size;
  const slides = (name: string): boolean =>
    robot.joints.some((joint) => joint.name === name && joint.type === "prismatic");
  return [...position.map(() => sliding), ...(base ? [1] : []), ...joints.map((name) => (slides(name) ? sliding : 1))];
}

/** A team's metric is in lengths. A turn counts by the radius of the link that it turns, unless it is a URDF's. */
export function teamWeight({ compiled: { model, geometry } }: Robot, name: string): number {
  const index = model.joints.findIndex((joint) => joint.name === name);
  const member = model.members?.find(({ joints }) => joints.includes(name));
  if (model.joints[index].type === "prismatic" || member?.type === "urdf") return 1;
  const turned = geometry.links.find(({ link }) => link === (member?.type === "rigid3d" ? member.root : index + 1));
  return turned ? norm(turned.ball.centre) + turned.ball.radius : 1;
}
