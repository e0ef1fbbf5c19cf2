import Delaunator from "delaunator";
import Flatbush from "flatbush";
import { between, distanceBetween, distanceToSegment } from "../../../geometry/plane/predicates.ts";
import { nextHalf } from "../../../geometry/plane/triangulation.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { UnionFind } from "../../../structures/union-find.ts";
import { circumdisc } from "./discs.ts";
import type { Outline } from "./outline.ts";
import { type Diagram, type Entered, type Node, Roadmap } from "./roadmap.ts";
import type { Sites } from "./sites.ts";

/** An end is joined to the nodes round the cells of this many samples. */
const NEAR_SAMPLES = 8;

/**
 * The ordinary Voronoi diagram of points on the outline, at most `spacing` apart, less the edges that may meet a wall.
 * A wall lies between two samples, so a point that is c from every sample is at least √(c² - spacing² / 4) from it.
 * That bound serves as the clearance.
 */
export class SampledDiagram implements Diagram {
  readonly roadmap = new Roadmap();
  private readonly samples: Flatbush;
  /** The nodes round the cell of each sample. */
  private readonly cells: Node[][];

  constructor(
    sites: Sites,
    private readonly outline: Outline,
    readonly spacing: number,
    isInside: (point: Vec2) => boolean,
  ) {
    const points = samplesOf(sites, spacing);
    this.cells = points.map(() => []);
    this.samples = new Flatbush(points.length);
    for (const [x, y] of points) this.samples.add(x, y);
    this.samples.finish();

    const { triangles, halfedges } = Delaunator.from(points.map(([x, y]) => [x - sites.x[0], y - sites.y[0]]));
    // The slack keeps rounding from leaving an edge that runs between two neighbours, and so through their wall.
    const clearanceAt = (distance: number): number => Math.sqrt(Math.max(distance ** 2 - (0.501 * spacing) ** 2, 0));
    const nodes = Array.from({ length: triangles.length / 3 }, (_, t) => {
      const { anchor, x, y, radius } = circumdisc(points, triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]);
      return this.roadmap.add([points[anchor][0] + x, points[anchor][1] + y], clearanceAt(radius));
    });

    const parts = new UnionFind(nodes.length);
    const edges: { from: Node; to: Node; width: number; half: number }[] = [];
    for (const [half, twin] of halfedges.entries()) {
      if (twin < half) continue;
      const [from, to] = [nodes[Math.floor(half / 3)], nodes[Math.floor(twin / 3)]];
      const width = clearanceAt(distanceToSegment(points[triangles[half]], from.point, to.point));
      if (!(width > 0 && Math.max(from.clearance, to.clearance) < outline.length)) continue;
      parts.union(from.id, to.id);
      edges.push({ from, to, width, half });
    }
    const inside: boolean[] = [];
    for (const { from, to, width, half } of edges) {
      inside[parts.find(from.id)] ??= isInside(from.point);
      if (!inside[parts.find(from.id)]) continue;
      this.roadmap.join(from, to, undefined, width);
      for (const sample of [triangles[half], triangles[nextHalf(half)]]) this.cells[sample].push(from, to);
    }
  }

  enter(start: Vec2, goals: readonly Vec2[]): Entered {
    const roadmap = new Roadmap(this.roadmap);
    const [first, ...lasts] = [start, ...goals].map((point) => {
      const end = roadmap.add(point, this.outline.nearest(point).distance);
      const near = this.samples.neighbors(point[0], point[1], NEAR_SAMPLES).flatMap((sample) => this.cells[sample]);
      for (const node of new Set(near)) {
        const width = this.outline.widthOf(point, node.point, end.clearance);
        if (2 * width >= Math.min(end.clearance, node.clearance)) roadmap.join(end, node, undefined, width);
      }
      return end;
    });
    return { roadmap, start: first, goals: lasts };
  }
}

function samplesOf({ points, next }: Sites, spacing: number): Vec2[] {
  return points.flatMap((from, wall) => {
    const to = points[next[wall]];
    const count = Math.ceil(distanceBetween(from, to) / spacing);
    return Array.from({ length: count }, (_, i) => between(from, to, i / count));
  });
}
