import { Primitive } from "../geometry/hull.ts";
import { identity, relative, type Transform } from "../math/transform.ts";
import { length3 } from "../math/vec3.ts";
import type { Body, LinkBody } from "./body.ts";
import type { PlainChecker } from "./plain-checker.ts";

/**
 * What stopped a motion, in first order: a plane that one sphere of a link was clear of when the motion began, and crossed.
 * It only suggests where to try next, so nothing here needs to be exact.
 */
export class Obstruction {
  /** The share of the motion at which the sphere was found beyond the plane, */
  at = 0.5;
  /** by how much, */
  depth = 0.5;
  /** and how fast each coordinate brings it back, at that instant. */
  readonly slopes: Float64Array;

  private readonly seen = identity();
  /** The sphere's centre as the fixed body sees it: as last placed, and then at the contact. */
  private readonly centres = new Float64Array(6);
  /** The way from the fixed body to that centre, and the distance. */
  private readonly away = new Float64Array(4);
  /** The fixed link's sphere that `away` leads from. */
  private other = 0;

  constructor(private readonly checker: PlainChecker) {
    this.slopes = new Float64Array(checker.scene.robot.rig.space.dimension);
  }

  /** Reads the checker's last test, which failed. `before` are the frames where it began. False if it tells nothing. */
  find(before: readonly Transform[]): boolean {
    const block = this.checker.block();
    if (!block) return false;
    const { fixed, moving } = block.pair;
    const { centres, away } = this;
    const { poses } = block;
    const part = "spheres" in fixed ? undefined : fixed.parts[0];
    const view = part?.pose ?? poses[fixed.frame];
    this.at = block.at;

    relative(view, poses[moving.frame], this.seen);
    const sphere = this.deepest(fixed, moving);
    this.place(moving, sphere);
    for (let axis = 0; axis < 3; axis++) centres[3 + axis] = centres[axis];
    relative(part?.pose ?? before[fixed.frame], before[moving.frame], this.seen);
    this.place(moving, sphere);
    this.measure(fixed, this.other);
    const length = length3(away[0], away[1], away[2]);
    if (length === 0) return false;

    this.depth = moving.spheres[sphere].radius - away[3];
    for (let axis = 0; axis < 3; axis++) {
      away[axis] /= length;
      this.depth -= away[axis] * (centres[3 + axis] - centres[axis]);
    }
    this.differentiate(fixed.frame, moving.frame, poses, view);
    return true;
  }

  /** The link's sphere that lies deepest in the fixed body. Sets `other`. */
  private deepest(fixed: Body, moving: LinkBody): number {
    const others = (fixed as Partial<LinkBody>).spheres?.length ?? 1;
    let least = Infinity;
    let deepest = 0;
    for (let sphere = 0; sphere < moving.spheres.length; sphere++) {
      this.place(moving, sphere);
      for (let other = 0; other < others; other++) {
        this.measure(fixed, other);
        const gap = this.away[3] - moving.spheres[sphere].radius;
        if (gap >= least) continue;
        least = gap;
        deepest = sphere;
        this.other = other;
      }
    }
    return deepest;
  }

  private place({ spheres }: LinkBody, sphere: number): void {
    const { seen: p, centres } = this;
    const { centre: c } = spheres[sphere];
    for (let row = 0; row < 3; row++)
      centres[row] = p[3 * row] * c[0] + p[3 * row + 1] * c[1] + p[3 * row + 2] * c[2] + p[9 + row];
  }

  /** From a link's sphere, a cylinder, or the box of any other piece. */
  private measure(fixed: Body, other: number): void {
    const { centres: c, away } = this;
    const sphere = (fixed as Partial<LinkBody>).spheres?.[other];
    if (sphere) {
      for (let axis = 0; axis < 3; axis++) away[axis] = c[axis] - sphere.centre[axis];
      away[3] = length3(away[0], away[1], away[2]) - sphere.radius;
      return;
    }
    const { hull } = fixed.parts[0];
    const { box } = hull;
    for (let axis = 0; axis < 3; axis++) away[axis] = c[axis] - Math.min(Math.max(c[axis], box[axis]), box[3 + axis]);
    if (hull instanceof Primitive && hull.disc > 0) {
      const outside = Math.max(0, 1 - hull.disc / length3(c[0], c[1], 0));
      away[0] = outside * c[0];
      away[1] = outside * c[1];
    }
    away[3] = length3(away[0], away[1], away[2]) - hull.round - this.checker.scene.padding;
  }

  /** Each joint between the two frames moves the contact's centre against the plane. */
  private differentiate(fixed: number, moving: number, poses: readonly Transform[], v: Transform): void {
    const { slopes, away: n, centres: c } = this;
    const { rig } = this.checker.scene.robot;
    const nx = v[0] * n[0] + v[1] * n[1] + v[2] * n[2];
    const ny = v[3] * n[0] + v[4] * n[1] + v[5] * n[2];
    const nz = v[6] * n[0] + v[7] * n[1] + v[8] * n[2];
    const x = v[0] * c[3] + v[1] * c[4] + v[2] * c[5] + v[9];
    const y = v[3] * c[3] + v[4] * c[4] + v[5] * c[5] + v[10];
    const z = v[6] * c[3] + v[7] * c[4] + v[8] * c[5] + v[11];
    for (let i = 0; i < slopes.length; i++) slopes[i] = 0;
    while (fixed !== moving) {
      const frame = Math.max(fixed, moving);
      const { parent, slides, coordinate, multiplier } = rig.frames[frame];
      const p = poses[frame];
      const rx = x - p[9];
      const ry = y - p[10];
      const rz = z - p[11];
      const slope = slides
        ? nx * p[2] + ny * p[5] + nz * p[8]
        : nx * (p[5] * rz - p[8] * ry) + ny * (p[8] * rx - p[2] * rz) + nz * (p[2] * ry - p[5] * rx);
      slopes[coordinate] += frame === moving ? multiplier * slope : -multiplier * slope;
      if (frame === moving) moving = parent;
      else fixed = parent;
    }
  }
}
