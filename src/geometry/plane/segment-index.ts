import Flatbush from "flatbush";
import { between, distanceBetween, type Vec2 } from "./predicates.ts";

export interface Segment {
  readonly from: Vec2;
  readonly to: Vec2;
}

/** Segments in a packed R-tree. Its answers are places in the list, and may include some that are farther away. */
export class SegmentIndex<Item extends Segment = Segment> {
  private readonly tree: Flatbush | undefined;
  /** A slanting query is cut into pieces of about this length, so that their boxes hold few segments. */
  private readonly stride: number = Infinity;

  constructor(readonly segments: readonly Item[]) {
    if (segments.length === 0) return;
    const tree = new Flatbush(segments.length, 8);
    for (const { from, to } of segments)
      tree.add(Math.min(from[0], to[0]), Math.min(from[1], to[1]), Math.max(from[0], to[0]), Math.max(from[1], to[1]));
    tree.finish();
    this.tree = tree;
    this.stride = (4 * Math.max(tree.maxX - tree.minX, tree.maxY - tree.minY)) / Math.sqrt(segments.length);
  }

  /** Those within `reach` of the segment from a to b, each once. */
  near(a: Vec2, b: Vec2, reach: number): number[] {
    const slant = Math.min(Math.abs(b[0] - a[0]), Math.abs(b[1] - a[1]));
    const pieces = Math.min(Math.ceil(slant / (this.stride + reach)), Math.sqrt(this.segments.length) | 0);
    if (!(pieces > 1)) return this.inBox(a, b, reach);
    const rounding = 4 * Number.EPSILON * (Math.abs(a[0]) + Math.abs(a[1]) + distanceBetween(a, b));
    const found = new Set<number>();
    for (let i = 0; i < pieces; i++) {
      for (const place of this.inBox(between(a, b, i / pieces), between(a, b, (i + 1) / pieces), reach + rounding))
        found.add(place);
    }
    return [...found];
  }

  /** Those that meet the ray from a point towards greater x. */
  rightOf(point: Vec2): number[] {
    return this.inBox(point, [Infinity, point[1]], 0);
  }

  private inBox(a: Vec2, b: Vec2, reach: number): number[] {
    return (
      this.tree?.search(
        Math.min(a[0], b[0]) - reach,
        Math.min(a[1], b[1]) - reach,
        Math.max(a[0], b[0]) + reach,
        Math.max(a[1], b[1]) + reach,
      ) ?? []
    );
  }
}

export function sidesOfRing(ring: readonly Vec2[]): Segment[] {
  return ring.map((from, i) => ({ from, to: ring[(i + 1) % ring.length] }));
}
