import {
  area,
  areaPaths,
  difference,
  FillRule,
  getBoundsPaths,
  intersect,
  type Paths64,
  type Rect64,
  rectClip,
  union,
} from "clipper2-ts";
import Flatbush from "flatbush";
import { InputError } from "../../errors/input-error.ts";
import type { Feature, Figure } from "./figure.ts";
import type { Overlay } from "./overlay.ts";

/** What a polygon of the file covers, in the overlay's numbers. */
export interface Area {
  readonly figure: Figure;
  /** Without regard to its holes. */
  readonly outline: Paths64;
  readonly inside: Paths64;
  readonly box: Rect64;
  /** Of the outline. */
  readonly size: number;
}

/** A polygon lies within another if more than this share of it does. Neighbours overlap by less. */
const WITHIN = 0.1;
/** A polygon that is more than this share of another's size is a copy or a neighbour of it. */
const SMALLER = 0.99;

/** A ring that crosses itself encloses all that it winds around. */
export function areaOf(figure: Figure, overlay: Overlay, warnings: string[]): Area {
  const { name } = figure.feature;
  const rings = figure.paths.map((ring) => {
    const path = overlay.pathOf(ring);
    const filled = union([path], FillRule.NonZero);
    const size = areaPaths(filled);
    if (Math.abs(size - Math.abs(area(path))) > 1e-6 * size)
      warnings.push(`${name} crosses itself, and was read as all that it winds around`);
    return { filled, size };
  });
  const largest = rings.reduce((best, ring) => (ring.size > best.size ? ring : best));
  const { filled: outline, size } = largest;
  if (size === 0)
    throw new InputError(`${name} has no area; it needs three corners that are not in line`, figure.place());
  const holes = rings.filter((ring) => ring !== largest && ring.size > 0);
  const allHoles = holes.flatMap(({ filled }) => filled);
  if (holes.length > 0 && difference(allHoles, outline, FillRule.NonZero).length > 0) {
    const stray = holes.find(({ filled }) => sharedSize(filled, outline) === 0);
    const cause = `${name}: ring ${stray && rings.indexOf(stray) + 1} lies outside the outline, so it is no hole`;
    if (stray) throw new InputError(`${cause}. Separate polygons belong in a MultiPolygon`, figure.place());
  }
  const inside = holes.length > 0 ? difference(outline, allHoles, FillRule.NonZero) : outline;
  return { figure, outline, inside, box: getBoundsPaths(outline), size };
}

/** The areas that are free ground: those that are not marked as obstacles, and lie within no other. */
export function findRegions(
  areas: readonly Area[],
  isMarked: (feature: Feature) => boolean,
  warnings: string[],
): Area[] {
  if (areas.length === 0) return [];
  const index = new Flatbush(areas.length);
  for (const { box } of areas) index.add(box.left, box.top, box.right, box.bottom);
  index.finish();
  return areas.filter(({ figure: { feature }, outline, box, size }) => {
    if (feature.mark === "free") return true;
    if (isMarked(feature)) return false;
    const mayHold = (i: number): boolean => size < SMALLER * areas[i].size && !isMarked(areas[i].figure.feature);
    for (const i of index.search(box.left, box.top, box.right, box.bottom, mayHold)) {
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

function sharedSize(small: Paths64, large: Paths64): number {
  return areaPaths(intersect(small, rectClip(getBoundsPaths(small), large), FillRule.NonZero));
}
