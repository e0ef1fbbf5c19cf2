import { Random } from "../math/random.ts";
import { clamp } from "../math/scalar.ts";
import { isActive, type NamePair, type Tree } from "../robots/model.ts";
import { Rig } from "../robots/rig.ts";
import type { Pair } from "./body.ts";
import { NEVER } from "./checker.ts";
import type { RobotGeometry } from "./link-geometry.ts";
import { findNested } from "./nesting.ts";

import { RiggedRobot } from "./rigged-robot.ts";

/** Two links that are never tested against each other. */
export interface Exemption {
  readonly links: NamePair;
  readonly reason: "srdf" | "adjacent" | "always touching" | "attached";
}

const SAMPLES = 200;
/** Links that touch at rest were modelled to overlap if they are apart in no more than this share of the samples. */
const LEEWAY = 0.25;

/** For a robot with no SRDF: the links on the two sides of a joint, and those that touch wherever the robot is. */
export function findExemptions(tree: Tree, geometry: RobotGeometry): Exemption[] {
  const rig = new Rig(
    tree,
    tree.joints.filter(isActive).map(({ name }) => name),
    new Map(),
  );
  const adjacent = adjacentLinks(tree, rig);
  const robot = new RiggedRobot(tree, geometry, rig, adjacent);
  const touches = (pair: Pair): boolean => {
    robot.exact.add(pair, 0, 0);
    return !robot.exact.run(Infinity, NEVER) || findNested(robot.motion, [pair]) !== undefined;
  };

  const state = Float64Array.from(rig.space.axes, ({ lower, upper }) => clamp(0, lower, upper));
  robot.motion.stand(state);
  // How many more samples each pair may be apart in.
  const leeway = new Map(robot.pairs.map((pair) => [pair, touches(pair) ? LEEWAY * SAMPLES : 0]));
  const random = new Random(0);
  for (let sample = 0; sample < SAMPLES && leeway.size > 0; sample++) {
    rig.space.sample(random, state);
    robot.motion.stand(state);
    for (const [pair, left] of leeway) {
      if (touches(pair)) continue;
      if (left > 0) leeway.set(pair, left - 1);
      else leeway.delete(pair);
    }
  }
  const touching = [...leeway.keys()];
  return [
    ...adjacent.map((links): Exemption => ({ links, reason: "adjacent" })),
    ...touching.map(
      ({ fixed, moving }): Exemption => ({ links: [fixed.name, moving.name], reason: "always touching" }),
    ),
  ];
}

/** Each link with its nearest ancestor that has geometry, if a joint moves between them. */
function adjacentLinks({ links, joints }: Tree, { mounts }: Rig): NamePair[] {
  return joints.flatMap((joint, index): NamePair[] => {
    const child = index + 1;
    let { parent } = joint;
    while (parent > 0 && links[parent].shapes.length === 0) parent = joints[parent - 1].parent;
    const solid = links[child].shapes.length > 0 && links[parent].shapes.length > 0;
    return solid && mounts[parent].frame !== mounts[child].frame ? [[links[parent].name, links[child].name]] : [];
  });
}
