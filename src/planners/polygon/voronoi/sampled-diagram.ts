import Flatbush from "flatbush";
import type { FreeSpace } from "../../../geometry/free-space.ts";
import { nextHalf, triangleOf } from "../../../geometry/half-edges.ts";
import { between, distanceBetween, distanceToSegment, turn } from "../../../geometry/plane/predicates.ts";
import { sidesOfRing } from "../../../geometry/plane/segment-index.ts";
import { triangulate } from "../../../geometry/plane/triangulation.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { UnionFind } from "../../../structures/union-find.ts";
import { STRAIGHT } from "./arc.ts";
import { circumdisc } from "./discs.ts";
import type { Outline } from "./outline.ts";
import { type Diagram, type Entered, Roadmap } from "./roadmap.ts";

/** An end is joined to the nodes round the cells of this many samples. */
const NEAR_SAMPLES = 8;

/**
 * The Voronoi diagram of samples on the outline, at most `spacing` apart, less the edges that may meet a wall.
 * A point that is c from every sample is at least √(c² - spacing² / 4) from the walls between them. That bound serves
 * as the clearance.
 */
export class SampledDiagram implements Diagram {
  readonly roadmap = new Roadmap(() => STRAIGHT);
  private readonly samples: Flatbush;
  /** The nodes round the cell of each sample. */
  private readonly cells: number[][];

  constructor(
    free: FreeSpace,
    private readonly outline: Outline,
    readonly spacing: number,
  ) {
    const { roadmap } = this;
    const { points, corners, opposite } = triangulate({ rings: free.rings.map((ring) => samplesOf(ring, spacing)) });
    this.cells = points.map(() => []);
    this.samples = new Flatbush(points.length);
    for (const [x, y] of points) this.samples.add(x, y);
    this.samples.finish();

    // The slack keeps rounding from leaving an edge that runs between two neighbours, and so through their wall.
    const clearanceAt = (distance: number): number => Math.sqrt(Math.max(distance ** 2 - (0.501 * spacing) ** 2, 0));
    for (let at = 0; at < corners.length; at += 3) {
      const { anchor, x, y, radius } = circumdisc(points, corners[at], corners[at + 1], corners[at + 2]);
      roadmap.add([points[anchor][0] + x, points[anchor][1] + y], clearanceAt(radius));
    }

    const parts = new UnionFind(roadmap.nodeCount);
    const edges: { from: number; to: number; width: number; half: number }[] = [];
    for (const [half, twin] of opposite.entries()) {
      if (twin < half) continue;
      const [from, to] = [triangleOf(half), triangleOf(twin)];
      const [a, b] = [roadmap.placeOf(from), roadmap.placeOf(to)];
      const width = clearanceAt(distanceToSegment(points[corners[half]], a.point, b.point));
      // Samples that are nearly in line give a centre that is too far away to be inside, or to be measured from.
      if (!(width > 0 && Math.max(a.clearance, b.clearance) < outline.length)) continue;
      parts.union(from, to);
      edges.push({ from, to, width, half });
    }
    // In a gap that is narrower than the spacing, centres lie behind the walls.
    const behind = new Set<number>();
    for (const [half, twin] of opposite.entries()) {
      const node = triangleOf(half);
      if (twin < 0 && turn(points[corners[half]], points[corners[nextHalf(half)]], roadmap.placeOf(node).point) < 0)
        behind.add(parts.find(node));
    }
    for (const { from, to, width, half } of edges) {
      if (behind.has(parts.find(from))) continue;
      roadmap.join(from, to, width);
      for (const sample of [corners[half], corners[nextHalf(half)]]) this.cells[sample].push(from, to);
    }
  }

  enter(start: Vec2, goals: readonly Vec2[]): Entered {
    const roadmap = new Roadmap(() => STRAIGHT, this.roadmap);
    const [first, ...lasts] = [start, ...goals].map((point) => {
      const { distance } = this.outline.nearest(point);
      const end = roadmap.add(point, distance);
      const near = this.samples.neighbors(point[0], point[1], NEAR_SAMPLES).flatMap((sample) => this.cells[sample]);
      for (const node of new Set(near)) {
        const place = roadmap.placeOf(node);
        const width = this.outline.widthOf(point, place.point, distance);
        if (2 * width > Math.min(distance, place.clearance)) roadmap.join(end, node, width);
      }
      return end;
    });
    return { roadmap, start: first, goals: lasts };
  }
}

function samplesOf(ring: readonly Vec2[], spacing: number): Vec2[] {
  return sidesOfRing(ring).flatMap(({ from, to }) => {
    const count = Math.ceil(distanceBetween(from, to) / spacing);
    return Array.from({ length: count }, (_, i) => between(from, to, i / count));
  });
}
