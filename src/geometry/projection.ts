/**
 * Longitude and latitude to metres east and north of an origin, and back. Both scales are those of the WGS 84 ellipsoid
 * at the origin. The map is affine, so a line that is straight in metres is straight in degrees, as GeoJSON's lines are.
 */
import type { Vec2 } from "./polygon.ts";

const SEMI_MAJOR_AXIS = 6378137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
const DEGREE = Math.PI / 180;

/** Takes the short way round the globe, so a map may lie across the antimeridian. */
export function toMetres(origin: ArrayLike<number>, place: ArrayLike<number>): Vec2 {
  const [east, north] = metresPerDegree(origin[1]);
  return [(longitudeNear(origin[0], place[0]) - origin[0]) * east, (place[1] - origin[1]) * north];
}

/** The longitude is from -180 to 180. */
export function toDegrees(origin: ArrayLike<number>, point: ArrayLike<number>): Vec2 {
  const [east, north] = metresPerDegree(origin[1]);
  return [longitudeNear(0, origin[0] + point[0] / east), origin[1] + point[1] / north];
}

/** The same meridian, within half a turn of `centre`. */
export function longitudeNear(centre: number, longitude: number): number {
  return Math.abs(longitude - centre) <= 180 ? longitude : longitude + 360 * Math.round((centre - longitude) / 360);
}

/** From the radii of curvature across and along the meridian. */
export function metresPerDegree(latitude: number): Vec2 {
  const squeeze = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude * DEGREE) ** 2;
  const across = SEMI_MAJOR_AXIS / Math.sqrt(squeeze);
  const along = (across * (1 - ECCENTRICITY_SQUARED)) / squeeze;
  return [across * Math.cos(latitude * DEGREE) * DEGREE, along * DEGREE];
}
