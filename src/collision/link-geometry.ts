import { type Ball, enclosingBall, moveBall } from "../geometry/ball.ts";
import { Patch } from "../geometry/mesh-tree.ts";
import type { PlacedShape } from "../geometry/shape.ts";
import { type PlacedSolid, Solid } from "../geometry/solid.ts";
import { type CoverSphere, coverWithSpheres } from "../geometry/sphere-cover.ts";
import { transformPoint } from "../math/transform.ts";
import { distance } from "../math/vec3.ts";
import { linkFrames } from "../robots/kinematics.ts";
import type { RobotModel } from "../robots/model.ts";
import { isJointed } from "../robots/model.ts";
import { Recent } from "../structures/recent.ts";

/** A link's collision geometry at three levels of detail, in the link's frame. */
export interface LinkGeometry {
  /** The link's place in the tree. */
  readonly link: number;
  /** What it was made from. */
  readonly shapes: readonly PlacedShape[];
  /** Holds all the parts, and the centres of the spheres. */
  readonly ball: Ball;
  /** Together they hold the surfaces of the parts. */
  readonly spheres: readonly CoverSphere[];
  readonly parts: readonly PlacedSolid[];
}

export interface RobotGeometry {
  /** The width of a ball around the robot at rest. Tolerances scale with it. 0 for a point. */
  readonly size: number;
  /** The links that have any geometry. */
  readonly links: readonly LinkGeometry[];
}

/** A cover is good enough once it sticks out by no more than this share of the robot's size. */
const TOLERANCE = 1 / 120;
const MOST_SPHERES_PER_PART = 12;

/** Members of a team, and a robot that is loaded again, have primitives of the same sizes. A cover takes a millisecond or more. */
const primitiveCovers = new Recent<string, CoverSphere[]>(128);

/** The size of a `similar` robot is kept, and so are the covers of the links that the two share. */
export function coverRobot(tree: RobotModel, similar?: RobotGeometry): RobotGeometry {
  const solids = tree.links.map(({ shapes }) =>
    shapes.map(({ shape, pose }) => ({ solid: new Solid(shape, "walled"), pose })),
  );
  const size = similar?.size || sizeOf(tree, solids);

  const byHull = new Map<unknown, CoverSphere[]>();
  const cover = ({ solid, pose }: PlacedSolid): CoverSphere[] => {
    const spheres = byHull.get(solid.hull) ?? coverOf(solid, TOLERANCE * size);
    byHull.set(solid.hull, spheres);
    return spheres.map((sphere) => moveBall(sphere, pose));
  };
  const links = solids.flatMap((parts, link) => {
    if (parts.length === 0) return [];
    const { shapes } = tree.links[link];
    const known = similar?.links.find((other) => other.shapes === shapes);
    if (known) return [{ ...known, link }];
    const spheres = parts.flatMap(cover);
    return [{ link, shapes, parts, spheres, ball: ballAround(parts, spheres) }];
  });
  return { size, links };
}

function coverOf(solid: Solid, tolerance: number): CoverSphere[] {
  const cover = (): CoverSphere[] => coverWithSpheres(solid, tolerance, MOST_SPHERES_PER_PART);
  const { shape } = solid;
  const isPrimitive = shape.type === "box" || shape.type === "cylinder" || shape.type === "capsule";
  return isPrimitive ? primitiveCovers.get(JSON.stringify([shape, tolerance]), cover) : cover();
}

/** A team's members that move about rest at the origin, which may be far from its arms, so the two are measured apart. */
function sizeOf(model: RobotModel, solids: readonly PlacedSolid[][]): number {
  const [standing, roving]: Ball[][] = [[], []];
  for (const [link, frame] of linkFrames(model, new Map()).entries()) {
    const roves = model.members?.some(({ type, root, end }) => !isJointed(type) && link >= root && link < end);
    for (const part of solids[link]) (roves ? roving : standing).push(moveBall(ballOf(part), frame));
  }
  return Math.max(...[standing, roving].map((balls) => (balls.length > 0 ? 2 * enclosingBall(balls).radius : 0)));
}

function ballOf({ solid, pose }: PlacedSolid): Ball {
  const [x, y, z, radius] = solid.hull.ball;
  return { centre: transformPoint(pose, [x, y, z]), radius };
}

function ballAround(parts: readonly PlacedSolid[], spheres: readonly Ball[]): Ball {
  const { centre } = enclosingBall(spheres);
  let radius = Math.max(...spheres.map((sphere) => distance(centre, sphere.centre)));
  for (const part of parts) {
    const { hull } = part.solid;
    if (hull instanceof Patch) {
      const { vertices: v } = hull.tree.mesh;
      for (let at = 0; at < v.length; at += 3) {
        radius = Math.max(radius, distance(centre, transformPoint(part.pose, [v[at], v[at + 1], v[at + 2]])));
      }
    } else {
      const ball = ballOf(part);
      radius = Math.max(radius, distance(centre, ball.centre) + ball.radius);
    }
  }
  return { centre, radius };
}
