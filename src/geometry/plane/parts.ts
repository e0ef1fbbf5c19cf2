import Flatbush from "flatbush";
import type { FreeSpace } from "../free-space.ts";
import type { Rings, Vec2 } from "../polygon.ts";
import { extentOf } from "./extent.ts";
import { between, signedArea, turn } from "./predicates.ts";

/** Of rings that have their inside on the left. */
export function areaOf(rings: Rings): number {
  return rings.reduce((sum, ring) => sum + signedArea(ring), 0);
}

/** The connected parts of a region, each as its outline and then its holes. A part comes before the islands within it. */
export function partsOf({ rings }: FreeSpace): Rings[] {
  const measured = rings.map((ring) => ({ ring, area: signedArea(ring) })).sort((one, other) => other.area - one.area);
  const parts = measured.filter(({ area }) => area > 0).map(({ ring }) => [ring]);
  if (parts.length === 0) return [];
  const index = new Flatbush(parts.length);
  for (const { min, max } of parts.map(extentOf)) index.add(...min, ...max);
  index.finish();
  for (const { ring } of measured.filter(({ area }) => area < 0)) {
    // A corner may lie on another ring, but the middle of a side does not.
    const point = between(ring[0], ring[1], 0.5);
    const smallestFirst = index.search(...point, ...point).sort((a, b) => b - a);
    const owner = smallestFirst.find((part, i) => i === smallestFirst.length - 1 || encloses([parts[part][0]], point));
    parts[owner as number].push(ring);
  }
  return parts;
}

/** By the even-odd rule. It is exact, but for a point on a ring it may say either. */
export function encloses(rings: Rings, point: Vec2): boolean {
  let inside = false;
  for (const ring of rings) {
    let from = ring[ring.length - 1];
    for (const to of ring) {
      const rises = to[1] > point[1];
      if (from[1] > point[1] !== rises && turn(from, to, point) > 0 === rises) inside = !inside;
      from = to;
    }
  }
  return inside;
}
