import type { Body, Pair, Part } from "../../collision/body.ts";
import { findNested } from "../../collision/nesting.ts";
import type { Scene } from "../../collision/scene.ts";
import { ConvexGap } from "../../geometry/convex-gap.ts";
import type { Hull } from "../../geometry/hull.ts";
import { Patch } from "../../geometry/mesh-tree.ts";
import { compose, identity, relative } from "../../math/transform.ts";
import { length3 } from "../../math/vec3.ts";
import type { State } from "../../spaces/space.ts";
import { CellMotion } from "./cell-motion.ts";
import { isFilled } from "./filled.ts";

/** A part of a moving body, and a hull of a part of a fixed one, that may touch somewhere in a cell. */
export interface Suspect {
  readonly pair: Pair;
  readonly fixed: Part;
  readonly moving: Part;
  readonly hull: Hull;
}

/** A cell is free, is blocked, or is mixed on account of some suspects. */
export type Label = "free" | "blocked" | readonly Suspect[];

/** A slab needs this share of the true distance. More would cost steps, and free few cells. */
const ACCURACY = 0.95;

/** Proves boxes of states free or blocked, on the shapes that the collision engine uses. */
export class Labeller {
  /** The suspects of the whole space. */
  readonly everything: Suspect[];
  /** The pairs in which one body could lie within the other and touch no surface. */
  private readonly nestable: Pair[];
  private readonly cell: CellMotion;
  private readonly gap = new ConvexGap();
  private readonly fixedPose = identity();
  private readonly movingPose = identity();
  private readonly shifted = identity();

  constructor(private readonly scene: Scene) {
    this.cell = new CellMotion(scene.robot.motion);
    this.nestable = scene.pairs.filter(({ fixed, moving }) => hasShell(fixed) || hasShell(moving));
    this.everything = scene.pairs.flatMap((pair) =>
      pair.fixed.parts
        // The first piece of an obstacle's mesh answers for the whole.
        .filter(({ hull }) => !(hull instanceof Patch && hull.from > 0))
        .flatMap((fixed) => pair.moving.parts.map((moving) => ({ pair, fixed, moving, hull: fixed.solid.hull }))),
    );
  }

  /** `suspects` are those of a cell around this one. */
  label(centre: State, halves: readonly number[], suspects: readonly Suspect[]): Label {
    this.cell.enter(centre, halves);
    const left: Suspect[] = [];
    for (const suspect of suspects) {
      this.place(suspect);
      const from = left.length;
      this.narrow(suspect, suspect.hull, left);
      for (let i = from; i < left.length; i++)
        if (this.alwaysTouch(suspect, left[i].hull, suspect.moving.hull)) return "blocked";
    }
    if (left.length === 0) return findNested(this.scene.robot.motion, this.nestable) ? "blocked" : "free";
    return left.length === suspects.length && left.every((kept, i) => kept === suspects[i]) ? suspects : left.slice();
  }

  private place({ pair, fixed, moving }: Suspect): void {
    const { poses } = this.scene.robot.motion;
    compose(poses[pair.fixed.frame], fixed.pose, this.fixedPose);
    compose(poses[pair.moving.frame], moving.pose, this.movingPose);
  }

  /** Lists the hulls within `hull` that may be touched, cut down to about the size of the moving part's range. */
  private narrow(suspect: Suspect, hull: Hull, left: Suspect[]): void {
    const { hull: moving } = suspect.moving;
    relative(this.fixedPose, this.movingPose, this.gap.pose);
    this.cell.follow(moving, this.movingPose);
    if (!isFilled(hull, suspect.fixed) && hull.ball[3] > moving.ball[3] + this.travel(suspect.pair)) {
      if (!this.slabParts(suspect.pair, hull, moving))
        for (const half of hull.split()) this.narrow(suspect, half, left);
    } else if (!this.neverTouch(suspect, hull, moving))
      left.push(hull === suspect.hull ? suspect : { ...suspect, hull });
  }

  private neverTouch(suspect: Suspect, a: Hull, b: Hull): boolean {
    this.cell.follow(b, this.movingPose);
    if (this.slabParts(suspect.pair, a, b)) return true;
    return halvesOf(suspect, a, b)?.every(([first, second]) => this.neverTouch(suspect, first, second)) ?? false;
  }

  /** Whether some empty slab between the hulls is wider than `b` can move across it. */
  private slabParts(pair: Pair, a: Hull, b: Hull): boolean {
    const { gap, fixedPose: p } = this;
    const keep = pair.padding + 2 * this.scene.robot.margin;
    gap.touching = keep;
    gap.enough = keep + this.travel(pair);
    gap.accuracy = ACCURACY;
    gap.estimate(a, b);
    if (gap.width < gap.enough) gap.measure(a, b);
    if (gap.width >= gap.enough) return true;
    if (gap.width <= keep) return false;
    const n = gap.normal;
    const x = p[0] * n[0] + p[1] * n[1] + p[2] * n[2];
    const y = p[3] * n[0] + p[4] * n[1] + p[5] * n[2];
    const z = p[6] * n[0] + p[7] * n[1] + p[8] * n[2];
    return gap.width > keep + this.cell.along(pair, x, y, z);
  }

  private travel(pair: Pair): number {
    const { cell } = this;
    return length3(cell.shift(pair, 0), cell.shift(pair, 1), cell.shift(pair, 2)) + cell.swing(pair);
  }

  private alwaysTouch(suspect: Suspect, a: Hull, b: Hull): boolean {
    if (!this.touchAtCorners(suspect.pair, a, b)) return false;
    return halvesOf(suspect, a, b)?.some(([first, second]) => this.alwaysTouch(suspect, first, second)) ?? true;
  }

  /**
   * The shifts of one convex shape at which it touches another form a convex set. If that holds the corners of a box in
   * which every point's displacement lies, no state of the cell can put a plane between the two.
   */
  private touchAtCorners(pair: Pair, a: Hull, b: Hull): boolean {
    const { gap, cell, shifted, movingPose } = this;
    const { margin, rig } = this.scene.robot;
    cell.follow(b, movingPose);
    const swing = cell.swing(pair);
    // What is round absorbs a swing in every direction, so the box need not.
    const absorbed = Math.min(swing, a.round + b.round + pair.padding);
    gap.touching = gap.enough = pair.padding + margin / 2 - absorbed;
    gap.accuracy = 1;
    const axes = rig.layout.planar ? 2 : 3;
    const corners =
      swing > absorbed || cell.shift(pair, 0) + cell.shift(pair, 1) + cell.shift(pair, 2) > 0 ? 1 << axes : 1;
    for (let i = 0; i < 12; i++) shifted[i] = movingPose[i];
    for (let k = 0; k < corners; k++) {
      // Opposite corners come in a row, since one of the two is likely to be clear.
      const corner = k & 1 ? ~(k >> 1) : k >> 1;
      for (let axis = 0; axis < axes; axis++) {
        const reach = cell.shift(pair, axis) + swing - absorbed;
        shifted[9 + axis] = movingPose[9 + axis] + (corner & (1 << axis) ? reach : -reach);
      }
      relative(this.fixedPose, shifted, gap.pose);
      gap.estimate(a, b);
      if (gap.width < gap.touching) gap.measure(a, b);
      if (gap.width >= gap.touching) return false;
    }
    return true;
  }
}

/** Two pairs of tighter hulls, or nothing if both hulls are the shapes themselves. */
function halvesOf({ fixed, moving }: Suspect, a: Hull, b: Hull): [Hull, Hull][] | undefined {
  const [fullA, fullB] = [isFilled(a, fixed), isFilled(b, moving)];
  if (fullA && fullB) return undefined;
  return fullB || (!fullA && a.ball[3] > b.ball[3])
    ? a.split().map((half) => [half, b])
    : b.split().map((half) => [a, half]);
}

function hasShell({ parts }: Body): boolean {
  return parts.some(({ solid: { shape } }) => shape.type === "mesh" && !shape.rings);
}
