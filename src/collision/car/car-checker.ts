import { clamp, TURN } from "../../math/scalar.ts";
import { type Arc, drive } from "../../spaces/arcs.ts";
import type { State } from "../../spaces/space.ts";
import { timeToDisc, timeToLine, timeToSide, unwarped, warped } from "./contact-times.ts";
import type { Footprint } from "./footprint.ts";
import { SIDE, type Sides } from "./sides.ts";

/** Radians. An arc is swept in pieces that turn no farther. */
const MOST_TURN = 0.8;
/** How many headings are tried at a place: the next number only if none has fitted. */
const HEADINGS = [24, 120, 1440];

/**
 * A car among the sides of a world. Two outlines that are apart first come within a distance of each other at a corner of
 * one of them, and along an arc every corner circles the other outline's frame. The first such moment is found in closed
 * form, so the whole footprint is proven free with no sampling.
 */
export class CarChecker {
  /** The sides around the pose of the last `look`, in the car's frame. */
  private near = new Float64Array(0);
  private readonly nearSides: number[] = [];
  private count = 0;
  private readonly pose = new Float64Array(3);
  private readonly driving = new Float64Array(3);
  private readonly moving = new Float64Array(3);

  /**
   * The car must stay more than `keep` from all obstacles, and its origin may leave the bounds by `slack`. An arc is swept
   * in pieces no longer than `stride`.
   */
  constructor(
    readonly sides: Sides,
    readonly footprint: Footprint,
    readonly keep: number,
    private readonly slack: number,
    private readonly stride: number = footprint.size / 2,
  ) {}

  /** The same, with another distance to keep. */
  keeping(keep: number): CarChecker {
    return new CarChecker(this.sides, this.footprint, keep, this.slack, this.stride);
  }

  /** Some free poses at a place, spread over the headings. */
  posesAt([x, y]: State): State[] {
    for (const count of HEADINGS) {
      const poses = Array.from({ length: count }, (_, i) => Float64Array.of(x, y, (TURN * i) / count - Math.PI));
      const free = poses.filter((pose) => this.isFree(pose));
      if (free.length > 0) return free;
    }
    return [];
  }

  isFree(pose: State): boolean {
    const { min, max } = this.sides.bounds;
    for (let i = 0; i < 2; i++) if (!(pose[i] >= min[i] - this.slack && pose[i] <= max[i] + this.slack)) return false;
    return this.nearest(pose, this.keep) === undefined;
  }

  /** The nearest obstacle, if one is within `range`. */
  nearest(pose: State, range: number): { name: string; gap: number } | undefined {
    const { sides, footprint } = this;
    this.gather(pose, range);
    const { near } = this;
    let nearest: { name: string; gap: number } | undefined;
    for (let i = 0, at = 0; i < this.count; i++, at += SIDE) {
      const gap = Math.max(
        0,
        footprint.outline.gapTo(near[at], near[at + 1], near[at + 2], near[at + 3]) - near[at + 4],
      );
      if (gap <= (nearest?.gap ?? range)) nearest = { name: sides.nameOf(this.nearSides[i]), gap };
      if (gap === 0) return nearest;
    }
    const [{ x, y }] = footprint.corners;
    const [cos, sin] = [Math.cos(pose[2]), Math.sin(pose[2])];
    const name = sides.holderOf(pose[0] + cos * x - sin * y, pose[1] + sin * x + cos * y);
    return name === undefined ? nearest : { name, gap: 0 };
  }

  /** Proves a curve free. Precondition of all tests of motions: no obstacle overlaps the car where it begins. */
  drives(from: State, arcs: readonly Arc[]): boolean {
    const { driving: pose } = this;
    pose.set(from);
    for (let i = 0; i < arcs.length; i++) {
      const { curvature, length } = arcs[i];
      if (this.reach(pose, curvature, length) < Math.abs(length)) return false;
      drive(pose, curvature, length, pose);
    }
    return true;
  }

  /** How much of an arc is free, from its beginning. */
  reach(from: State, curvature: number, length: number): number {
    const whole = Math.abs(length);
    const pieces = Math.ceil(Math.max((whole * Math.abs(curvature)) / MOST_TURN, whole / this.stride));
    const piece = whole / pieces;
    for (let i = 0; i < pieces; i++) {
      this.look(drive(from, curvature, (i * length) / pieces, this.moving), piece, Math.abs(curvature) * piece);
      const free = this.freeAhead(curvature, Math.sign(length) * piece);
      if (free < piece) return i * piece + free;
    }
    return whole;
  }

  /** Prepares `freeAhead` for arcs from this pose of up to this length and turn, which is less than half a circle. */
  look(pose: State, length: number, turn: number): void {
    this.gather(pose, length + turn * this.footprint.reach + this.keep);
  }

  /** Like `reach`, from the pose of the last `look`. */
  freeAhead(curvature: number, length: number): number {
    const { near, keep } = this;
    const { corners, min, max, reach } = this.footprint;
    const gear = Math.sign(length);
    const rate = gear * curvature;
    const whole = warped(gear * length, rate);
    let u = this.timeToBounds(gear, rate, whole);

    // The box around the corners' ends, grown by the most that their arcs bulge.
    const half = (rate * whole) / 2;
    const chord = whole / (1 + half * half);
    let left = min[0];
    let bottom = min[1];
    let right = max[0];
    let top = max[1];
    for (let i = 0; i < corners.length; i++) {
      const { x, y } = corners[i];
      const vx = gear - rate * y;
      const vy = rate * x;
      left = Math.min(left, x + chord * (vx - half * vy));
      right = Math.max(right, x + chord * (vx - half * vy));
      bottom = Math.min(bottom, y + chord * (vy + half * vx));
      top = Math.max(top, y + chord * (vy + half * vx));
    }
    const bulge = keep + ((1 + Math.abs(rate) * reach) * Math.abs(rate) * length * length) / 8;

    for (let at = 0; at < SIDE * this.count && u > 0; at += SIDE) {
      const ax = near[at];
      const ay = near[at + 1];
      const bx = near[at + 2];
      const by = near[at + 3];
      const out = bulge + near[at + 4];
      if (Math.min(ax, bx) > right + out || Math.max(ax, bx) < left - out) continue;
      if (Math.min(ay, by) > top + out || Math.max(ay, by) < bottom - out) continue;
      // Of a side's two ends only the first is tested, since the other begins the next side.
      if (ax <= right + out && ax >= left - out && ay <= top + out && ay >= bottom - out)
        u = this.timeToPoint(ax, ay, keep + near[at + 4], gear, rate, u);
      const span = Math.sqrt((ax - bx) * (ax - bx) + (ay - by) * (ay - by));
      if (span === 0) continue;
      const cos = (ax - bx) / span;
      const sin = (ay - by) / span;
      for (let i = 0; i < corners.length; i++) {
        const x = corners[i].x - bx;
        const y = corners[i].y - by;
        const vx = gear - rate * corners[i].y;
        const vy = rate * corners[i].x;
        u = timeToSide(
          cos * x + sin * y,
          cos * y - sin * x,
          cos * vx + sin * vy,
          cos * vy - sin * vx,
          rate,
          span,
          keep,
          u,
        );
      }
    }
    return u < whole ? unwarped(u, rate) : gear * length;
  }

  /** The least turn after which the car is square to the side that is nearest to it in the last `look`, if there is one. */
  turnToSquare(): number | undefined {
    const { near } = this;
    const { min, max } = this.footprint;
    let least = Infinity;
    let turn: number | undefined;
    for (let at = 0; at < SIDE * this.count; at += SIDE) {
      const x = (min[0] + max[0]) / 2 - near[at];
      const y = (min[1] + max[1]) / 2 - near[at + 1];
      const dx = near[at + 2] - near[at];
      const dy = near[at + 3] - near[at + 1];
      const share = clamp((x * dx + y * dy) / (dx * dx + dy * dy), 0, 1);
      const squared = (x - share * dx) ** 2 + (y - share * dy) ** 2;
      if (!(squared < least)) continue;
      least = squared;
      turn = Math.abs(dx) > Math.abs(dy) ? Math.atan(dy / dx) : -Math.atan(dx / dy);
    }
    return turn;
  }

  /** Seen from the car, a point of the world circles the other way. */
  private timeToPoint(px: number, py: number, keep: number, gear: number, rate: number, limit: number): number {
    const { corners } = this.footprint;
    const vx = rate * py - gear;
    const vy = -rate * px;
    let u = limit;
    for (let i = 0; i < corners.length; i++) {
      const { alongX: cos, alongY: sin, length } = corners[i];
      const x = px - corners[i].x;
      const y = py - corners[i].y;
      u = timeToSide(
        cos * x + sin * y,
        cos * y - sin * x,
        cos * vx + sin * vy,
        cos * vy - sin * vx,
        -rate,
        length,
        keep,
        u,
      );
      u = timeToDisc(x, y, vx, vy, -rate, keep, u);
    }
    return u;
  }

  private timeToBounds(gear: number, rate: number, limit: number): number {
    const { pose, slack } = this;
    const { min, max } = this.sides.bounds;
    let least = limit;
    // The bottom, the right, the top and the left, each seen as a floor.
    for (let wall = 0; wall < 4; wall++) {
      const axis = 1 - (wall & 1);
      const gap = slack + (wall === 0 || wall === 3 ? pose[axis] - min[axis] : max[axis] - pose[axis]);
      if (gap > least) continue;
      if (gap < 0) return 0;
      const heading = pose[2] - (wall * Math.PI) / 2;
      const u = timeToLine(gap, gear * Math.cos(heading), gear * Math.sin(heading), rate);
      if (u >= 0 && u < least) least = u;
    }
    return least;
  }

  /** Lists the sides that may lie within `range` of the car. */
  private gather(pose: State, range: number): void {
    const { min, max } = this.footprint;
    const { values } = this.sides;
    for (let i = 0; i < 3; i++) this.pose[i] = pose[i];
    const cos = Math.cos(pose[2]);
    const sin = Math.sin(pose[2]);
    const midX = (min[0] + max[0]) / 2;
    const midY = (min[1] + max[1]) / 2;
    const halfX = max[0] - midX;
    const halfY = max[1] - midY;
    const x = pose[0] + cos * midX - sin * midY;
    const y = pose[1] + sin * midX + cos * midY;
    const wide = Math.abs(cos) * halfX + Math.abs(sin) * halfY + range;
    const high = Math.abs(sin) * halfX + Math.abs(cos) * halfY + range;
    const found = this.sides.within(x - wide, y - high, x + wide, y + high);
    if (this.near.length < SIDE * found.length) this.near = new Float64Array(2 * SIDE * found.length);
    const { near } = this;
    this.count = 0;
    for (let i = 0; i < found.length; i++) {
      const side = found[i];
      const at = SIDE * this.count;
      for (let end = 0; end < 4; end += 2) {
        const dx = values[SIDE * side + end] - pose[0];
        const dy = values[SIDE * side + end + 1] - pose[1];
        near[at + end] = cos * dx + sin * dy;
        near[at + end + 1] = cos * dy - sin * dx;
      }
      near[at + 4] = values[SIDE * side + 4];
      const out = range + near[at + 4];
      if (Math.min(near[at], near[at + 2]) > max[0] + out || Math.max(near[at], near[at + 2]) < min[0] - out) continue;
      if (Math.min(near[at + 1], near[at + 3]) > max[1] + out || Math.max(near[at + 1], near[at + 3]) < min[1] - out)
        continue;
      this.nearSides[this.count++] = side;
    }
  }
}
