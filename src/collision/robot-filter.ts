import { moveBall } from "../geometry/ball.ts";
import { type Block, halvesOf } from "../geometry/grid/blocks.ts";
import { Primitive } from "../geometry/hull.ts";
import { HullDistance } from "../geometry/hull-distance.ts";
import { type Scatter, voxelShape } from "../geometry/shape.ts";
import { compose, invert, type Transform, transformPoint, translation } from "../math/transform.ts";
import { distance, length3, type Vec3 } from "../math/vec3.ts";
import type { LinkBody } from "./body.ts";

const DOT = new Primitive(0, 0, 0, 0, 0);

/**
 * A cloud or voxels, less all that is inside a body or within `reach` of one. A voxel counts as the ball around it.
 * `frames` are those of the rig, seen from the shape's.
 */
export function clearAround(
  shape: Scatter,
  bodies: readonly LinkBody[],
  frames: readonly Transform[],
  reach: number,
): Scatter {
  const isNear = nearnessTo(bodies, frames);
  if (shape.type === "cloud") {
    const { points, radius } = shape;
    const kept = new Float64Array(points.length);
    let end = 0;
    for (let at = 0; at < points.length; at += 3) {
      if (isNear(points[at], points[at + 1], points[at + 2], reach + radius)) continue;
      for (let axis = 0; axis < 3; axis++) kept[end++] = points[at + axis];
    }
    return { ...shape, points: kept.slice(0, end) };
  }

  const { blocks, resolution } = shape;
  const kept: number[] = [];
  const visit = (block: Block): void => {
    const [x, y, z] = [0, 1, 2].map((axis) => (resolution * (block[axis] + block[3 + axis])) / 2);
    const radius = (resolution * length3(block[3] - block[0], block[4] - block[1], block[5] - block[2])) / 2;
    if (isNear(x, y, z, reach + radius)) halvesOf(block).forEach(visit);
    else kept.push(...block);
  };
  for (let at = 0; at < blocks.length; at += 6)
    visit(Array.from(blocks.subarray(at, at + 6), (value) => Math.round(value / resolution)));
  return voxelShape(kept, resolution);
}

/** Balls and spheres settle nearly every point, and the exact shapes the rest. */
function nearnessTo(
  bodies: readonly LinkBody[],
  frames: readonly Transform[],
): (x: number, y: number, z: number, reach: number) => boolean {
  const measure = new HullDistance();
  const balls = Float64Array.from(
    bodies.flatMap(({ ball, frame }) => [...transformPoint(frames[frame], ball.centre), ball.radius]),
  );
  const placed = bodies.map(({ frame, spheres, parts }) => ({
    spheres: spheres.map((sphere) => moveBall(sphere, frames[frame])),
    parts: parts.map(({ solid, pose }) => {
      const seen = compose(frames[frame], pose);
      return { solid, pose: seen, inverse: invert(seen) };
    }),
  }));
  const nearBody = ({ spheres, parts }: (typeof placed)[number], point: Vec3, reach: number): boolean => {
    let nearSurface = false;
    for (const { centre, radius, inner } of spheres) {
      const apart = distance(point, centre) - reach;
      if (apart < inner) return true;
      nearSurface ||= apart <= radius;
    }
    return parts.some(
      ({ solid, pose, inverse }) =>
        (nearSurface && measure.between(solid.hull, pose, DOT, translation(point), reach) < reach) ||
        solid.contains(transformPoint(inverse, point)),
    );
  };
  return (x, y, z, reach) => {
    for (let at = 0; at < balls.length; at += 4) {
      const squared = (x - balls[at]) ** 2 + (y - balls[at + 1]) ** 2 + (z - balls[at + 2]) ** 2;
      if (squared <= (balls[at + 3] + reach) ** 2 && nearBody(placed[at / 4], [x, y, z], reach)) return true;
    }
    return false;
  };
}
