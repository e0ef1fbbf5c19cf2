import { attachmentsOf, carried, isFlatRobot } from "../collision/attachment.ts";
import type { World } from "../collision/world.ts";
import { expectKeys } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { unknownName } from "../errors/unknown-name.ts";
import { compose, invert, type Transform } from "../math/transform.ts";
import type { Configuration } from "../robots/configuration.ts";
import type { Setup } from "./problem.ts";
import type { Robot } from "./robot.ts";
import { stageAt } from "./staging/stance.ts";
import { worldOf } from "./staging/surroundings.ts";

type Changed<Given> = Given & { readonly robot: Robot; readonly world: World };

/** Takes an obstacle out of the world, and attaches it to a link just where it is when the robot is `at`. */
export function pickUp<Given extends Setup>(
  setup: Given,
  name: string,
  options: { readonly link: string; readonly at: Configuration; readonly touches?: readonly string[] },
): Changed<Given> {
  expectKeys(options, ["link", "at", "touches"], "the options");
  const { link, at, touches } = options;
  const frame = frameOf(setup, link, at);
  const before = worldOf(setup);
  const world = before.remove(name);
  const parts = before.obstacles.filter((obstacle) => obstacle.name === name);
  return { ...setup, robot: setup.robot.attach(link, carried(parts, invert(frame)), { touches }), world };
}

/** Detaches an object, and leaves it in the world just where it is when the robot is `at`. */
export function putDown<Given extends Setup>(
  setup: Given,
  name: string,
  options: { readonly at: Configuration },
): Changed<Given> {
  expectKeys(options, ["at"], "the options");
  const { compiled, type } = setup.robot;
  const robot = setup.robot.detach(name);
  const [{ link, parts }] = attachmentsOf(compiled.model).filter((object) => object.name === name);
  const placed = carried(parts, frameOf(setup, link, options.at));
  const flat = isFlatRobot(compiled.model, type);
  return {
    ...setup,
    robot,
    world: worldOf(setup).add(...placed.map((part) => (flat ? { ...part, planar: true } : part))),
  };
}

/** The pose of a link in the world. */
function frameOf(setup: Setup, link: string, at: Configuration): Transform {
  const { stage, state } = stageAt(setup, at);
  const index = setup.robot.links.indexOf(link);
  if (index < 0) throw new InputError(unknownName("link", String(link), setup.robot.links));
  const { motion, rig } = stage.checker.scene.robot;
  const { frame, pose } = rig.mounts[index];
  motion.stand(state);
  return compose(stage.base, compose(motion.poses[frame], pose));
}
