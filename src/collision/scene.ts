import { Patch } from "../geometry/mesh-tree.ts";
import { type Transform, transformPoint } from "../math/transform.ts";
import type { Vec3 } from "../math/vec3.ts";
import { BoxHierarchy } from "../structures/box-hierarchy.ts";
import type { Body, LinkBody, Pair, Part } from "./body.ts";
import { Permissions } from "./permissions.ts";
import { Pieces, ROW } from "./pieces.ts";
import type { RiggedRobot } from "./rigged-robot.ts";
import type { World } from "./world.ts";

/** Boxes are cut off at this many times the robot's reach. */
const HORIZON = 1.05;

/** Whether what rides on one frame is tested against what rides on another. The world rides on frame 0. */
export type Heeds = (fixed: number, moving: number) => boolean;

interface Listed {
  readonly pairs: readonly Pair[];
  readonly remotePairs: readonly Pair[];
}

/**
 * A robot in a world. Coordinates are those of the root link. The kernel needs only the tree of the pieces, so lists of
 * all bodies and pairs are made on demand.
 */
export class Scene {
  readonly obstacles: Pieces;
  /** Of the pieces within reach, padding included. */
  readonly tree: BoxHierarchy;
  readonly permissions: Permissions;
  readonly padding: number;
  /** Whether any pair `crosses`. */
  readonly crosses: boolean;
  private readonly known = new Map<number, Pair>();
  private bodies: readonly Body[] | undefined = undefined;
  private listed: Listed | undefined = undefined;

  /** `base` is the pose of the root link in the world. */
  constructor(
    readonly robot: RiggedRobot,
    private readonly world: World,
    base: Transform | undefined,
    readonly part?: { readonly whole: Scene; readonly heeds: Heeds },
  ) {
    this.padding = world.padding;
    this.obstacles = part?.whole.obstacles ?? new Pieces(robot, world, base);
    this.tree = part?.whole.tree ?? treeOf(this.obstacles, world.padding, HORIZON * robot.reach + robot.margin);
    this.permissions = part?.whole.permissions ?? new Permissions(robot, this.obstacles, world.allowed);
    const mesh = this.obstacles.elaborate.find(({ parts }) => isMeshInSpace(parts[0]));
    this.crosses = mesh !== undefined && robot.movers.some(({ body }) => this.pairOf(mesh, body).crosses);
  }

  /** With only some of the pairs. It shares all else, so a kernel changes between the two at little cost. */
  only(heeds: Heeds): Scene {
    return new Scene(this.robot, this.world, undefined, { whole: this, heeds });
  }

  /** The pieces of the obstacles. Each has one part. */
  get pieces(): readonly Body[] {
    this.bodies ??= Array.from({ length: this.obstacles.count }, (_, piece) => this.obstacles.body(piece));
    return this.bodies;
  }

  /** The bodies that must stay apart. Leaves out what is allowed to touch, and what never can. */
  get pairs(): readonly Pair[] {
    this.listed ??= this.list();
    return this.listed.pairs;
  }

  /** A link and an obstacle that it cannot reach. These matter only to clearance. */
  get remotePairs(): readonly Pair[] {
    this.listed ??= this.list();
    return this.listed.remotePairs;
  }

  /** Of a piece and a moving link. */
  pairOf(fixed: Body, moving: LinkBody): Pair {
    const { robot, padding, known } = this;
    const key = fixed.index * robot.bodies.length + moving.index;
    let pair = known.get(key);
    if (!pair) {
      const crosses = padding === 0 && isMeshInSpace(fixed.parts[0]) && moving.parts.every(isMeshInSpace);
      pair = { fixed, moving, leverage: robot.leverage(0, moving), padding, crosses, refuge: undefined };
      known.set(key, pair);
    }
    return pair;
  }

  /** Holds every pair of which one could lie inside the other, where the robot's motion is placed. */
  nestablePairs(): Pair[] {
    const { robot, obstacles, permissions } = this;
    const pairs = robot.nestablePairs.filter(({ fixed, moving }) => !permissions.allow(fixed.index, moving));
    for (const { body } of robot.movers) {
      const add = (piece: Body): unknown =>
        permissions.allow(piece.index, body) || pairs.push(this.pairOf(piece, body));
      // The first piece of a mesh answers for the whole, wherever it lies.
      for (const piece of obstacles.elaborate) {
        const { hull } = piece.parts[0];
        if (hull instanceof Patch && hull.from === 0) add(piece);
      }
      if (!body.shelled) continue;
      const centre = transformPoint(robot.motion.poses[body.frame], body.ball.centre);
      for (const number of this.tree.near(centre, body.ball.radius)) {
        const piece = obstacles.body(number);
        if (!piece.shelled) add(piece);
      }
    }
    return this.heeded(pairs);
  }

  private heeded(pairs: Pair[]): Pair[] {
    const { part } = this;
    return part ? pairs.filter(({ fixed, moving }) => part.heeds(fixed.frame, moving.frame)) : pairs;
  }

  private list(): Listed {
    const { robot, padding, permissions } = this;
    const pairs: Pair[] = [];
    const remotePairs: Pair[] = [];
    for (const { body: moving, leverage } of robot.movers) {
      const { centre, radius } = leverage.range;
      for (const fixed of this.pieces) {
        if (permissions.allow(fixed.index, moving)) continue;
        // The box of a whole mesh decides, since a link could lie inside it and near no piece.
        const near = distanceToBox(fixed.parts[0], centre) <= radius + padding + 2 * robot.margin;
        (near ? pairs : remotePairs).push(this.pairOf(fixed, moving));
      }
    }
    for (const pair of robot.pairs) if (!permissions.allow(pair.fixed.index, pair.moving)) pairs.push(pair);
    return { pairs: this.heeded(pairs), remotePairs: this.heeded(remotePairs) };
  }
}

/** Boxes along the root's axes, cut off at `horizon` from it. */
function treeOf({ rows, count }: Pieces, padding: number, horizon: number): BoxHierarchy {
  const boxes = new Float64Array(6 * count);
  const within: number[] = [];
  for (let piece = 0, row = 0; piece < count; piece++, row += ROW.size) {
    const grown = rows[row + ROW.round] + padding;
    let empty = false;
    for (let axis = 0; axis < 3; axis++) {
      let least = rows[row + ROW.pose + 9 + axis] - grown;
      let greatest = least + 2 * grown;
      for (let k = 0; k < 3; k++) {
        const share = rows[row + ROW.pose + 3 * axis + k];
        // A half-space has endless sides.
        if (share === 0) continue;
        const side = 3 * +(share < 0);
        least += share * rows[row + ROW.box + k + side];
        greatest += share * rows[row + ROW.box + k + 3 - side];
      }
      boxes[6 * piece + axis] = Math.max(least, -horizon);
      boxes[6 * piece + 3 + axis] = Math.min(greatest, horizon);
      empty ||= least > horizon || greatest < -horizon;
    }
    if (!empty) within.push(piece);
  }
  return new BoxHierarchy(boxes, within);
}

function isMeshInSpace({ solid: { shape } }: Part): boolean {
  return shape.type === "mesh" && !shape.rings;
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
