import type { Body, LinkBody, Part } from "../../../collision/body.ts";
import type { Ball } from "../../../geometry/ball.ts";
import { Cluster } from "../../../geometry/cluster-tree.ts";
import { ConvexGap } from "../../../geometry/convex-gap.ts";
import { type Hull, Primitive } from "../../../geometry/hull.ts";
import { Patch } from "../../../geometry/mesh-tree.ts";
import { identity, type Transform } from "../../../math/transform.ts";
import { distance, length3, type Vec3 } from "../../../math/vec3.ts";
import { ConvexPieces, type PieceVisitor } from "./convex-pieces.ts";

/** Something that repels, as convex pieces. */
export interface Repeller {
  /** Its own frame, seen from the frame of the rig that carries it. */
  readonly pose: Transform;
  /** Visits the pieces within `reach` of a point. Points and directions are in its own frame. */
  near(point: Vec3, reach: number, visit: PieceVisitor): void;
}

/** A patch of a mesh counts as convex once its radius is below this share of the range. */
const SMALL_PATCH = 1 / 4;
const DOT = new Primitive(0, 0, 0, 0, 0);

/** Nothing for a body that another one answers for. */
export function repellerOf(body: Body | LinkBody, range: number): Repeller | undefined {
  if ("spheres" in body) return ballsOf(body.spheres, coverOf(body));
  const [part] = body.parts;
  const { solid, hull, pose } = part;
  if (solid.shape.type !== "mesh" || !solid.shape.rings) return hullsOf(part, SMALL_PATCH * range);
  if (hull instanceof Patch && hull.from > 0) return undefined;
  const pieces = ConvexPieces.of(solid.shape.mesh);
  return { pose, near: (point, reach, visit) => pieces.near(point[0], point[1], reach, visit) };
}

/** A ball around all that repels of a body, or is repelled. A link's spheres stick out of its own ball. */
export function coverOf(body: Body | LinkBody): Ball {
  if (!("spheres" in body)) return body.ball;
  const { centre } = body.ball;
  return { centre, radius: Math.max(...body.spheres.map((ball) => distance(ball.centre, centre) + ball.radius)) };
}

function ballsOf(balls: readonly Ball[], cover: Ball): Repeller {
  return {
    pose: identity(),
    near(point, reach, visit) {
      if (distance(point, cover.centre) - cover.radius >= reach) return;
      for (let piece = 0; piece < balls.length; piece++) {
        const { centre, radius } = balls[piece];
        const x = point[0] - centre[0];
        const y = point[1] - centre[1];
        const z = point[2] - centre[2];
        const apart = length3(x, y, z) || Number.MIN_VALUE;
        if (apart - radius < reach) visit(piece, apart - radius, x / apart, y / apart, z / apart);
      }
    },
  };
}

function hullsOf({ hull: root, pose }: Part, small: number): Repeller {
  const gap = new ConvexGap();
  const descend = (hull: Hull, reach: number, visit: PieceVisitor): void => {
    gap.estimate(hull, DOT);
    if (gap.width >= reach) return;
    if (!hull.exact && hull.ball[3] > small) {
      for (const half of hull.split()) descend(half, reach, visit);
      return;
    }
    gap.enough = reach;
    gap.measure(hull, DOT);
    const { width, normal } = gap;
    const piece = hull instanceof Patch || hull instanceof Cluster ? hull.from : 0;
    if (width <= 0) visit(piece, 0, 0, 0, 0);
    else if (width < reach) visit(piece, width, normal[0], normal[1], normal[2]);
  };
  return {
    pose,
    near(point, reach, visit) {
      for (let axis = 0; axis < 3; axis++) gap.pose[9 + axis] = point[axis];
      descend(root, reach, visit);
    },
  };
}
