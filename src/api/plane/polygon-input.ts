import { expectKeys, isList, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { expectRing, fillPolygon, type Rings } from "../../geometry/polygon.ts";

/** An anticlockwise outline and its clockwise holes, as lists of [x, y]. `polygon()` takes it as it is. */
export interface Polygon {
  readonly points: number[][];
  readonly holes: number[][][];
}

type Corners = readonly ArrayLike<number>[];
type OnePolygon = Corners | { readonly points: Corners; readonly holes?: readonly Corners[] };

/** A list of corners in either direction, an outline with holes, or a list of such polygons, which may overlap. */
export type PolygonInput = OnePolygon | readonly OnePolygon[];

export function readPolygons(given: PolygonInput, what: string): Rings[] {
  const isOne = !Array.isArray(given) || (isList(given[0]) && !isList(given[0][0]));
  if (isOne) return [readPolygon(given as OnePolygon, what)];
  return given.map((polygon, i) => readPolygon(polygon, `polygon ${i + 1} of ${what}`));
}

function readPolygon(given: OnePolygon, what: string): Rings {
  const polygon = (Array.isArray(given) ? { points: given } : given) as Exclude<OnePolygon, Corners>;
  expectKeys(polygon, ["points", "holes"], what);
  const { points, holes = [] } = polygon;
  if (!Array.isArray(holes))
    throw new InputError(`${what}: holes must be a list of lists of corners, got ${show(holes)}`);
  const rings = [expectRing(points, what), ...holes.map((hole, i) => expectRing(hole, `hole ${i + 1} of ${what}`))];
  // Filling refuses a polygon whose inside is not well defined.
  fillPolygon(rings, what);
  return rings;
}
