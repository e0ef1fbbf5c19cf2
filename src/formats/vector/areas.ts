import Flatbush from "flatbush";
import { InputError } from "../../errors/input-error.ts";
import { type Extent, extentOf } from "../../geometry/plane/extent.ts";
import { areaOf } from "../../geometry/plane/parts.ts";
import { signedArea } from "../../geometry/plane/predicates.ts";
import { reverseRings, woundRegion } from "../../geometry/plane/regions.ts";
import type { Rings, Vec2 } from "../../geometry/polygon.ts";
import type { Feature, Figure } from "./figure.ts";

/** What a polygon of the file covers, as rings that have the inside on their left. */
export interface Area {
  readonly figure: Figure;
  /** Without regard to its holes. */
  readonly outline: Rings;
  readonly inside: Rings;
  readonly extent: Extent;
  /** Of the outline. */
  readonly size: number;
}

/** A polygon lies within another if more than this share of it does. Neighbours overlap by less. */
const WITHIN = 0.1;
/** A polygon that is more than this share of another's size is a copy or a neighbour of it. */
const SMALLER = 0.99;

/** A ring that crosses itself encloses all that it winds around. */
export function fill(figure: Figure, warnings: string[]): Area {
  const { name } = figure.feature;
  const rings = figure.paths.map((ring) => {
    const filled = [ring, ring.toReversed()].flatMap((wound) => woundRegion([wound]).rings);
    const size = areaOf(filled);
    if (Math.abs(size - Math.abs(signedArea(ring))) > 1e-6 * size)
      warnings.push(`${name} crosses itself, and was read as all that it winds around`);
    return { filled, size };
  });
  const largest = rings.reduce((best, ring) => (ring.size > best.size ? ring : best));
  const { filled: outline, size } = largest;
  if (size === 0)
    throw new InputError(`${name} has no area; it needs three corners that are not in line`, figure.place());
  const holes = rings.filter((ring) => ring !== largest && ring.size > 0);
  const stray = holes.find(({ filled }) => sharedSize(filled, outline) === 0);
  if (stray) {
    const cause = `${name}: ring ${rings.indexOf(stray) + 1} lies outside the outline, so it is no hole`;
    throw new InputError(`${cause}. Separate polygons belong in a MultiPolygon`, figure.place());
  }
  const inside = woundRegion([...outline, ...reverseRings(holes.flatMap(({ filled }) => filled))]).rings;
  return { figure, outline, inside, extent: extentOf(outline), size };
}

/** The areas that are free ground: those that are not marked as obstacles, and lie within no other. */
export function findRegions(
  areas: readonly Area[],
  isMarked: (feature: Feature) => boolean,
  warnings: string[],
): Area[] {
  if (areas.length === 0) return [];
  const index = new Flatbush(areas.length);
  for (const { extent } of areas) index.add(...extent.min, ...extent.max);
  index.finish();
  return areas.filter(({ figure: { feature }, outline, extent, size }) => {
    if (feature.mark === "free") return true;
    if (isMarked(feature)) return false;
    const mayHold = (i: number): boolean => size < SMALLER * areas[i].size && !isMarked(areas[i].figure.feature);
    for (const i of index.search(...extent.min, ...extent.max, mayHold)) {
      const { figure, inside, outline: around } = areas[i];
      // A part of one multipolygon that lies in a hole of another part is an island.
      const share = sharedSize(outline, figure.feature === feature ? inside : around) / size;
      if (share <= WITHIN) continue;
      if (share < SMALLER)
        warnings.push(`${feature.name} overlaps ${figure.feature.name}, and was read as an obstacle`);
      return false;
    }
    return true;
  });
}

function sharedSize(small: Rings, large: Rings): number {
  const extent = extentOf(small);
  return areaOf(woundRegion([...small, ...large.map((ring) => near(ring, extent))], 2).rings);
}

/** Drops each corner that lies beyond the same side of a box as both its neighbours, which changes nothing within the box. */
function near(ring: readonly Vec2[], { min, max }: Extent): Vec2[] {
  const sidesBeyond = (point: Vec2): number =>
    +(point[0] < min[0]) + 2 * +(point[0] > max[0]) + 4 * +(point[1] < min[1]) + 8 * +(point[1] > max[1]);
  const kept = [ring[0]];
  for (let i = 1; i < ring.length; i++) {
    const after = ring[(i + 1) % ring.length];
    if ((sidesBeyond(kept[kept.length - 1]) & sidesBeyond(ring[i]) & sidesBeyond(after)) === 0) kept.push(ring[i]);
  }
  return kept;
}
