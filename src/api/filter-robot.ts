import type { Obstacle } from "../collision/obstacle.ts";
import { clearAround } from "../collision/robot-filter.ts";
import { expectObstacles } from "../collision/world.ts";
import { expectKeys, expectNonNegative } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { isScatter } from "../geometry/shape.ts";
import { toTransform } from "../math/pose.ts";
import { compose, relative } from "../math/transform.ts";
import type { Configuration } from "../robots/configuration.ts";
import type { Setup } from "./problem.ts";
import { stageAt } from "./staging/stance.ts";
import { worldOf } from "./staging/surroundings.ts";

/**
 * A point cloud or voxels, less what the sensor saw of the robot itself and of what it holds when it was `at`. All that
 * remains clears the robot there by `distance`, 0.02 by default, and by the padding of the setup's world.
 */
export function filterRobot(
  setup: Setup,
  sensed: Obstacle,
  options: { readonly at: Configuration; readonly distance?: number },
): Obstacle {
  expectKeys(options, ["at", "distance"], "the options");
  const distance = expectNonNegative(options.distance ?? 0.02, "distance");
  const [obstacle] = expectObstacles([sensed]);
  if (!isScatter(obstacle.shape)) throw new InputError("only what pointCloud() or voxels() gives can be filtered");
  const { stage, state } = stageAt({ ...setup, world: worldOf(setup).with([]) }, options.at);
  const { motion, bodies, margin } = stage.checker.scene.robot;
  motion.stand(state);
  const root = relative(toTransform(obstacle), stage.base);
  const frames = motion.poses.map((frame) => compose(root, frame));
  const reach = distance + stage.checker.scene.padding + 2 * margin;
  return { ...obstacle, shape: clearAround(obstacle.shape, bodies, frames, reach) };
}
