import { InputError } from "../../errors/input-error.ts";
import { type Extent, extentOf } from "../../geometry/plane/extent.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { longitudeNear, toMetres } from "../../geometry/projection.ts";
import { brief } from "../../math/scalar.ts";
import type { Drawing } from "./figure.ts";

export type Units = "metres" | "degrees";

/** A map in degrees is smaller than this share of its distance from (0, 0), and one in metres hardly ever is. */
const SMALL = 0.1;
/** A map across the antimeridian may go on counting past 180. */
const FARTHEST_EAST = 181;
const TOLERATED_STRETCH = 0.01;

/** The centre of a map that is in degrees. Nothing for one in metres. */
export function findGeoOrigin(drawing: Drawing, given: Units | undefined, warnings: string[]): Vec2 | undefined {
  const points = drawing.figures.flatMap(({ paths }) => paths.flat());
  const units = given ?? declaredUnits(drawing.system, points, warnings) ?? guessUnits(points, warnings);
  if (units === "metres") return undefined;
  for (const { paths, feature, place } of drawing.figures) {
    const stray = paths.flat().find(([x, y]) => Math.abs(x) > 360 || Math.abs(y) >= 90);
    if (!stray) continue;
    const cause = `${feature.name}: ${stray.join(", ")} is not a longitude and a latitude, in that order`;
    throw new InputError(`${cause}. If the map is in metres, set its units to metres`, place());
  }
  const { min, max } = extentOnGlobe(points);
  const origin: Vec2 = [longitudeNear(0, (min[0] + max[0]) / 2), (min[1] + max[1]) / 2];
  const eastAt = (latitude: number): number => toMetres([0, latitude], [1, latitude])[0];
  const stretch = Math.max(...[min[1], max[1]].map((latitude) => Math.abs(eastAt(origin[1]) / eastAt(latitude) - 1)));
  if (stretch > TOLERATED_STRETCH)
    warnings.push(`the map is so large that east-west distances are off by up to ${brief(100 * stretch, 2)}%`);
  return origin;
}

function declaredUnits(system: string | undefined, points: readonly Vec2[], warnings: string[]): Units | undefined {
  if (system === undefined) return undefined;
  const code = Number(/EPSG\b.*?(\d+)\s*$/i.exec(system)?.[1]);
  // Many programs write this system whatever the coordinates are.
  if (code === 4326 || /CRS:?(84|83|27)|^WGS ?84$/i.test(system)) {
    if (points.every(isOnGlobe)) return "degrees";
    warnings.push(`the coordinates are out of range for ${system}, so it was passed over`);
  }
  if (code === 3857 || code === 900913)
    warnings.push(`${system} is Web Mercator, whose metres are true only at the equator; use degrees or UTM`);
  // Geographic systems are mostly numbered from 4000, but so are a few projected ones.
  return code >= 4000 && code < 5000 && points.every(isOnGlobe) ? "degrees" : undefined;
}

function guessUnits(points: readonly Vec2[], warnings: string[]): Units {
  if (looksLikeDegrees(points)) {
    if (extentOnGlobe(points).size > 1) warnings.push("it was read as degrees; if it is not, set its units to metres");
    return "degrees";
  }
  if (extentOf([points]).size < 1 && looksLikeDegrees(points.map(([x, y]) => [y, x])))
    throw new InputError("it seems to give latitude before longitude. Swap them, or set its units to metres");
  return "metres";
}

function looksLikeDegrees(points: readonly Vec2[]): boolean {
  if (!points.every(isOnGlobe) || points.every((point) => point.every(Number.isInteger))) return false;
  const { min, max, size } = extentOnGlobe(points);
  return size < (SMALL * Math.hypot(min[0] + max[0], min[1] + max[1])) / 2;
}

function isOnGlobe([x, y]: Vec2): boolean {
  return Math.abs(x) <= FARTHEST_EAST && Math.abs(y) <= 90;
}

function extentOnGlobe(points: readonly Vec2[]): Extent {
  return extentOf([points.map(([x, y]) => [longitudeNear(points[0][0], x), y])]);
}
