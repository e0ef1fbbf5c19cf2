import { enclosingBall, moveBall } from "../geometry/ball.ts";
import { type Block, halvesOf } from "../geometry/grid/blocks.ts";
import { Primitive } from "../geometry/hull.ts";
import { type Scatter, voxelShape } from "../geometry/shape.ts";
import { SweptGap } from "../geometry/swept-gap.ts";
import { compose, invert, type Transform, transformPoint } from "../math/transform.ts";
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
  if (bodies.length === 0) return shape;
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
    const [left, front, bottom, right, back, top] = block;
    const half = resolution / 2;
    const radius = half * length3(right - left, back - front, top - bottom);
    if (isNear(half * (left + right), half * (front + back), half * (bottom + top), reach + radius))
      halvesOf(block).forEach(visit);
    else kept.push(left, front, bottom, right, back, top);
  };
  for (let at = 0; at < blocks.length; at += 6)
    visit([0, 1, 2, 3, 4, 5].map((k) => Math.round(blocks[at + k] / resolution)));
  return voxelShape(kept, resolution);
}

/** Balls and spheres settle nearly every point, and the exact shapes the rest. */
function nearnessTo(
  bodies: readonly LinkBody[],
  frames: readonly Transform[],
): (x: number, y: number, z: number, reach: number) => boolean {
  // With no time to prove, it only tells whether two hulls are within a distance, and stops at the first triangle that is.
  const gap = new SweptGap();
  const ofBodies = bodies.map(({ ball, frame }) => moveBall(ball, frames[frame]));
  const balls = Float64Array.from(ofBodies.flatMap(({ centre, radius }) => [...centre, radius]));
  const whole = enclosingBall(ofBodies);
  const [wholeX, wholeY, wholeZ] = whole.centre;
  const placed = bodies.map(({ frame, spheres, parts }) => ({
    spheres: spheres.map((sphere) => moveBall(sphere, frames[frame])),
    parts: parts.map(({ solid, pose }) => ({ solid, inverse: invert(compose(frames[frame], pose)) })),
  }));
  const nearBody = ({ spheres, parts }: (typeof placed)[number], point: Vec3, reach: number): boolean => {
    let nearSurface = false;
    for (const { centre, radius, inner } of spheres) {
      const apart = distance(point, centre) - reach;
      if (apart < inner) return true;
      nearSurface ||= apart <= radius;
    }
    gap.touching = reach;
    return parts.some(({ solid, inverse }) => {
      const local = transformPoint(inverse, point);
      for (let axis = 0; axis < 3; axis++) gap.pose[9 + axis] = local[axis];
      return (nearSurface && !gap.prove(solid.hull, DOT)) || solid.contains(local);
    });
  };
  return (x, y, z, reach) => {
    if (length3(x - wholeX, y - wholeY, z - wholeZ) > whole.radius + reach) return false;
    for (let at = 0; at < balls.length; at += 4) {
      const squared = (x - balls[at]) ** 2 + (y - balls[at + 1]) ** 2 + (z - balls[at + 2]) ** 2;
      if (squared <= (balls[at + 3] + reach) ** 2 && nearBody(placed[at / 4], [x, y, z], reach)) return true;
    }
    return false;
  };
}
