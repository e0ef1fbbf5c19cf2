import { moveBall } from "../geometry/ball.ts";
import { type Hull, isPrimitive, Primitive, writeCore } from "../geometry/hull.ts";
import { Patch } from "../geometry/mesh-tree.ts";
import { isEmpty } from "../geometry/shape.ts";
import { Solid } from "../geometry/solid.ts";
import { toTransform } from "../math/pose.ts";
import { fromPose, identity, positionOf, relative, type Transform } from "../math/transform.ts";
import { norm } from "../math/vec3.ts";
import type { Body } from "./body.ts";
import { nameOfObstacle } from "./contact-words.ts";
import { solidsOf } from "./grid-obstacle.ts";
import type { Obstacle } from "./obstacle.ts";
import type { RiggedRobot } from "./rigged-robot.ts";
import { wallOf } from "./upright-wall.ts";
import type { World } from "./world.ts";

/** A mesh is cut into at most this many pieces, each of which the broad tests see as a box. */
const MOST_PIECES = 32;
const TRIANGLES_PER_PIECE = 4;

/** Where a piece's numbers lie in its row: its pose, and the box, the disc and the rounding of its hull. */
export const ROW = { pose: 0, box: 12, disc: 18, round: 19, size: 20 } as const;

/**
 * A world's obstacles as convex pieces, seen from a robot's root link. Each is a row of numbers. A primitive becomes a
 * body only once a test needs it, so that a thousand of them cost little.
 */
export class Pieces {
  readonly rows: Float64Array;
  /** The pieces of all that is no primitive. */
  readonly elaborate: Body[] = [];
  private readonly obstacles: readonly Obstacle[];
  /** Each piece's place among the obstacles. */
  private readonly owners: number[] = [];
  private readonly bodies = new Map<number, Body>();

  /** `base` is the pose of the root link in the world. */
  constructor(
    private readonly robot: RiggedRobot,
    world: World,
    private readonly base: Transform | undefined,
  ) {
    const obstacles = solidsOf(world);
    this.obstacles = obstacles;
    const { owners } = this;
    for (let place = 0; place < obstacles.length; place++) {
      const { shape, planar } = obstacles[place];
      if (isPrimitive(shape) && !planar) owners.push(place);
      else if (!isEmpty(shape)) this.addElaborate(place);
    }
    const rows = new Float64Array(ROW.size * owners.length);
    this.rows = rows;
    const [inWorld, seen] = [identity(), identity()];
    for (let piece = 0, at = 0; piece < owners.length; piece++, at += ROW.size) {
      const obstacle = obstacles[owners[piece]];
      fromPose(obstacle.position, obstacle.orientation, inWorld);
      const pose = base ? relative(base, inWorld, seen) : inWorld;
      for (let k = 0; k < 12; k++) rows[at + ROW.pose + k] = pose[k];
      if (isPrimitive(obstacle.shape)) writeCore(obstacle.shape, rows, at + ROW.box);
    }
    for (const body of this.elaborate) {
      const [{ hull }] = body.parts;
      const core = [...hull.box, hull instanceof Primitive ? hull.disc : 0, hull.round];
      rows.set(core, ROW.size * this.numberOf(body) + ROW.box);
    }
  }

  get count(): number {
    return this.owners.length;
  }

  numberOf({ index }: Body): number {
    return index - this.robot.bodies.length;
  }

  name(piece: number): string {
    const place = this.owners[piece];
    return nameOfObstacle(this.obstacles[place], place);
  }

  /** It has one part. */
  body(piece: number): Body {
    const known = this.bodies.get(piece);
    if (known) return known;
    const solid = new Solid(this.obstacles[this.owners[piece]].shape, "closed");
    return this.embody(piece, solid, solid.hull);
  }

  private addElaborate(place: number): void {
    const { robot, base } = this;
    const { shape, planar } = this.obstacles[place];
    const height = robot.reach + (base ? norm(positionOf(base)) : 0);
    const solid = new Solid(planar && !robot.rig.layout.planar ? wallOf(shape, height) : shape, "closed");
    for (const hull of solid.hull instanceof Patch ? cut(solid.hull) : [solid.hull])
      this.elaborate.push(this.embody(this.owners.push(place) - 1, solid, hull));
  }

  private embody(piece: number, solid: Solid, hull: Hull): Body {
    const inWorld = toTransform(this.obstacles[this.owners[piece]]);
    const pose = this.base ? relative(this.base, inWorld) : inWorld;
    const body = {
      name: this.name(piece),
      index: this.robot.bodies.length + piece,
      frame: 0,
      parts: [{ solid, pose, hull }],
      ball: moveBall({ centre: [hull.ball[0], hull.ball[1], hull.ball[2]], radius: hull.ball[3] }, pose),
      shelled: hull instanceof Patch,
    };
    this.bodies.set(piece, body);
    return body;
  }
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
