import { crosses, distanceToSegment, nearestShare, turn } from "../../../geometry/plane/predicates.ts";
import { SegmentIndex } from "../../../geometry/plane/segment-index.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { cornerSite, isWall, numberOf, type Site, type Sites, wallSite } from "./sites.ts";

/** Distances to the outline of a free space. */
export class Outline {
  readonly length: number;
  private readonly index: SegmentIndex;

  constructor(private readonly sites: Sites) {
    const { points, next } = sites;
    this.index = new SegmentIndex(points.map((from, wall) => ({ from, to: points[next[wall]] })));
    this.length = sites.lengths.reduce((sum, length) => sum + length, 0);
  }

  /** `away` is the unit direction from the site to the point. Precondition: the point lies strictly inside. */
  nearest(point: Vec2): { site: Site; distance: number; away: Vec2 } {
    const best = { site: 0, distance: Infinity };
    for (let reach = this.length / this.sites.count; ; reach = Math.min(4 * reach, best.distance)) {
      for (const wall of this.index.near(point, point, reach)) {
        const { from, to } = this.index.segments[wall];
        const distance = distanceToSegment(point, from, to);
        const site = distance < best.distance ? this.siteFacing(point, wall) : undefined;
        if (site !== undefined) Object.assign(best, { site, distance });
      }
      if (best.distance <= reach || reach > this.length) break;
    }
    const { site, distance } = best;
    if (isWall(site)) return { site, distance, away: this.sites.normalOf(numberOf(site)) };
    const [x, y] = this.sites.points[numberOf(site)];
    return { site, distance, away: [(point[0] - x) / distance, (point[1] - y) / distance] };
  }

  /** The least clearance of the line from a to b, or `most` if that is less. */
  widthOf(a: Vec2, b: Vec2, most: number): number {
    let width = most;
    for (const wall of this.index.near(a, b, most)) {
      const { from, to } = this.index.segments[wall];
      if (crosses(a, b, from, to)) return 0;
      width = Math.min(
        width,
        distanceToSegment(from, a, b),
        distanceToSegment(a, from, to),
        distanceToSegment(b, from, to),
      );
    }
    return width;
  }

  /** The wall or the end of it that is nearest to a point. At a pinch, only the wedge that holds the point has one. */
  private siteFacing(point: Vec2, wall: number): Site | undefined {
    const { sites } = this;
    const { from, to } = this.index.segments[wall];
    if (turn(from, to, point) <= 0) return undefined;
    const share = nearestShare(point, from, to);
    if (share > 0 && share < 1) return wallSite(wall);
    const corner = share === 0 ? wall : sites.next[wall];
    if (sites.juts(corner)) return cornerSite(corner);
    return sites.sideOf(share === 0 ? sites.previous[wall] : corner, point) > 0 ? wallSite(wall) : undefined;
  }
}
