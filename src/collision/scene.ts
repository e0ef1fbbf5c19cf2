import { moveBall } from "../geometry/ball.ts";
import type { Hull } from "../geometry/hull.ts";
import { Patch } from "../geometry/mesh-tree.ts";
import { isEmpty } from "../geometry/shape.ts";
import { Solid } from "../geometry/solid.ts";
import { toTransform } from "../math/pose.ts";
import { positionOf, relative, type Transform } from "../math/transform.ts";
import { norm, type Vec3 } from "../math/vec3.ts";
import type { Body, Pair, Part } from "./body.ts";
import { solidsOf } from "./grid-obstacle.ts";
import type { Obstacle } from "./obstacle.ts";
import { PairSet } from "./pair-set.ts";
import type { RiggedRobot } from "./rigged-robot.ts";
import { wallOf } from "./walls.ts";
import type { World } from "./world.ts";

/** A mesh is cut into at most this many pieces, each of which the broad tests see as a box. */
const MOST_PIECES = 32;
const TRIANGLES_PER_PIECE = 4;

/** A robot in a world, reduced to the pairs of bodies that must stay apart. Coordinates are those of the root link. */
export class Scene {
  /** The pieces of the obstacles. Each has one part. */
  readonly pieces: Body[] = [];
  /** Leaves out what is allowed to touch, and what never can. */
  readonly pairs: Pair[] = [];
  /** A link and an obstacle that it cannot reach. These matter only to clearance. */
  readonly remotePairs: Pair[] = [];
  readonly padding: number;
  /** Whether any pair `crosses`. */
  readonly crosses: boolean;

  /** `base` is the pose of the root link in the world. */
  constructor(
    readonly robot: RiggedRobot,
    world: World,
    base: Transform | undefined,
  ) {
    const { padding } = world;
    this.padding = padding;
    const height = robot.reach + (base ? norm(positionOf(base)) : 0);
    for (const [place, obstacle] of solidsOf(world).entries()) {
      if (isEmpty(obstacle.shape)) continue;
      const solid = new Solid(
        obstacle.planar && !robot.rig.layout.planar ? wallOf(obstacle.shape, height) : obstacle.shape,
        "closed",
      );
      const name = obstacle.name ?? `obstacle ${place + 1} (${kindOf(obstacle)})`;
      const pose = base ? relative(base, toTransform(obstacle)) : toTransform(obstacle);
      for (const hull of solid.hull instanceof Patch ? cut(solid.hull) : [solid.hull]) {
        const ball = moveBall({ centre: [hull.ball[0], hull.ball[1], hull.ball[2]], radius: hull.ball[3] }, pose);
        const index = robot.bodies.length + this.pieces.length;
        this.pieces.push({
          name,
          index,
          frame: 0,
          parts: [{ solid, pose, hull }],
          ball,
          shelled: hull instanceof Patch,
        });
      }
    }

    const touchable = touchableObstacles(robot, world, this.pieces);
    for (const { body: moving, leverage } of robot.movers) {
      const { centre, radius } = leverage.range;
      const ofMeshes = padding === 0 && moving.parts.every(isMeshInSpace);
      const allowed = touchable.get(moving.name);
      for (const fixed of this.pieces) {
        if (allowed?.has(fixed.name)) continue;
        const [part] = fixed.parts;
        // The box of a whole mesh decides, since a link could lie inside it and near no piece.
        const near = distanceToBox(part, centre) <= radius + padding + 2 * robot.margin;
        (near ? this.pairs : this.remotePairs).push({
          fixed,
          moving,
          leverage,
          padding,
          crosses: ofMeshes && isMeshInSpace(part),
        });
      }
    }
    this.crosses = this.pairs.some((pair) => pair.crosses);
    const allowedLinks = new PairSet(robot.bodyByName, world.allowed);
    for (const pair of robot.pairs) if (!allowedLinks.has(pair.fixed, pair.moving)) this.pairs.push(pair);
  }
}

function isMeshInSpace({ solid: { shape } }: Part): boolean {
  return shape.type === "mesh" && !shape.rings;
}

function kindOf({ planar, shape }: Obstacle): string {
  if (!planar) return shape.type;
  return shape.type === "mesh" ? "polygon" : "circle";
}

/** For each link, the obstacles that it may touch. */
function touchableObstacles(robot: RiggedRobot, world: World, pieces: readonly Body[]): Map<string, Set<string>> {
  const touchable = new Map<string, Set<string>>();
  const names = new Set(pieces.map((piece) => piece.name));
  for (const pair of world.allowed) {
    for (let side = 0; side < 2; side++) {
      const link = pair[side];
      const obstacle = pair[1 - side];
      // An obstacle that bears a link's name does not inherit that link's allowed contacts.
      if (!names.has(obstacle) || robot.bodyByName.has(obstacle)) continue;
      touchable.set(link, (touchable.get(link) ?? new Set<string>()).add(obstacle));
    }
  }
  return touchable;
}

/** Splits the biggest patch again and again. */
function cut(root: Patch): Hull[] {
  const patches = [root];
  while (patches.length < Math.min(MOST_PIECES, root.to / TRIANGLES_PER_PIECE)) {
    const size = (patch: Patch): number => (patch.exact ? 0 : patch.ball[3]);
    const biggest = patches.reduce((best, patch, i) => (size(patch) > size(patches[best]) ? i : best), 0);
    if (size(patches[biggest]) === 0) break;
    patches.splice(biggest, 1, ...patches[biggest].split());
  }
  return patches;
}

function distanceToBox({ solid, pose: p }: Part, point: Vec3): number {
  const { box, round } = solid.hull;
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const at = p[axis] * (point[0] - p[9]) + p[3 + axis] * (point[1] - p[10]) + p[6 + axis] * (point[2] - p[11]);
    const beyond = Math.max(0, box[axis] - at, at - box[3 + axis]);
    squared += beyond * beyond;
  }
  return Math.sqrt(squared) - round;
}
