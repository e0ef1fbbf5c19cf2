import { relative, type Transform, transformPoint } from "../math/transform.ts";
import { ORIGIN, type Vec3 } from "../math/vec3.ts";
import { Cluster, ClusterTree } from "./cluster-tree.ts";
import { ConvexGap } from "./convex-gap.ts";
import { convexHullOf, distanceToPrimitive, type Hull } from "./hull.ts";
import { cornerOf } from "./mesh.ts";
import { insideClosedShells, walledIn } from "./mesh-interior.ts";
import { MeshTree, Patch } from "./mesh-tree.ts";
import { isScatter, type Shape } from "./shape.ts";

/**
 * What counts as the inside of a mesh: nothing, what its closed shells hold, or also what a surface with holes walls in.
 * Robot links take the last, since their meshes often have holes and never stand for a room.
 */
export type Interior = "none" | "closed" | "walled";

/** A shape made ready for queries. */
export class Solid {
  readonly hull: Hull;
  private readonly interior: Interior;

  constructor(
    readonly shape: Shape,
    interior: Interior,
  ) {
    if (isScatter(shape)) this.hull = ClusterTree.of(shape).root;
    else this.hull = shape.type === "mesh" ? MeshTree.of(shape.mesh).root : convexHullOf(shape);
    this.interior = shape.type === "mesh" && shape.hollow ? "none" : interior;
  }

  /** The mesh has holes, so what is inside it is a matter of judgement. */
  get leaky(): boolean {
    return this.hull instanceof Patch && this.hull.tree.shells.closed.includes(false);
  }

  /** Precondition: it is no cloud and no voxels. */
  contains(point: Vec3): boolean {
    const { hull, interior } = this;
    const { box, round } = hull;
    for (let axis = 0; axis < 3; axis++) {
      if (point[axis] < box[axis] - round || point[axis] > box[3 + axis] + round) return false;
    }
    if (!(hull instanceof Patch)) return distanceToPrimitive(hull, point[0], point[1], point[2]) <= 0;
    if (interior === "none") return false;
    return insideClosedShells(hull.tree, point) || (interior === "walled" && this.leaky && walledIn(hull.tree, point));
  }

  /** Whether the other solid, or a separate shell of it, is small enough to fit in this one. */
  couldSwallow(other: Solid): boolean {
    if (other.hull instanceof Cluster) return true;
    if (other.hull instanceof Patch && other.hull.tree.shells.closed.length > 1) return true;
    const { box, round } = other.hull;
    const longest = Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
    return longest / 2 + round <= this.hull.ball[3];
  }

  /** Given that their surfaces do not meet: whether the other solid, or a separate shell of it, lies in this one. */
  swallows(pose: Transform, other: Solid, otherPose: Transform): boolean {
    if (!this.couldSwallow(other)) return false;
    const seen = relative(pose, otherPose);
    if (other.hull instanceof Cluster) return this.holdsAny(other.hull, seen);
    if (!(other.hull instanceof Patch)) return this.contains(transformPoint(seen, ORIGIN));
    const { mesh, shells } = other.hull.tree;
    return shells.firstTriangles.some((triangle) => this.contains(transformPoint(seen, cornerOf(mesh, triangle, 0))));
  }

  /** Whether the centre of any item of a cluster lies in this solid. Only those within its convex hull can. */
  private holdsAny(root: Cluster, seen: Transform): boolean {
    const gap = new ConvexGap();
    gap.enough = Number.MIN_VALUE;
    for (let i = 0; i < seen.length; i++) gap.pose[i] = seen[i];
    const visit = (cluster: Cluster): boolean => {
      gap.estimate(this.hull, cluster);
      if (gap.width <= 0) gap.measure(this.hull, cluster);
      if (gap.width > 0) return false;
      return cluster.exact ? this.contains([gap.centre[0], gap.centre[1], gap.centre[2]]) : cluster.split().some(visit);
    };
    return visit(root);
  }
}

export interface PlacedSolid {
  readonly solid: Solid;
  readonly pose: Transform;
}
