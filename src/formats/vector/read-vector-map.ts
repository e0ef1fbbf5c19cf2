import { createWorld, type World } from "../../collision/world.ts";
import { expectCoordinate, expectKeys } from "../../errors/expect.ts";
import { at, InputError } from "../../errors/input-error.ts";
import { cornersAround, type Extent, extentOf } from "../../geometry/plane/extent.ts";
import { toMetres } from "../../geometry/projection.ts";
import { choiceOption } from "../../planning/planner-options.ts";
import { fill, findRegions } from "./areas.ts";
import type { Drawing, Feature, Figure } from "./figure.ts";
import { parseGeoJson } from "./geojson.ts";
import { obstaclesAround, obstaclesOfArea, obstaclesOfStroke } from "./obstacles.ts";
import { findGeoOrigin, type Units } from "./units.ts";
import { parseWkt } from "./wkt.ts";

export interface VectorMapOptions {
  /** Of the coordinates. By default the file's coordinate system tells, or else the numbers do. */
  readonly units?: "metres" | "degrees";
  /** By default the outermost polygons are the free ground. With `"obstacles"`, the ground is what lies around them. */
  readonly polygons?: "regions" | "obstacles";
}

export interface VectorMap {
  readonly world: World;
  /** Each starts with the file's name. */
  readonly warnings: string[];
}

const UNITS = choiceOption(["metres", "meters", "degrees"], "");
const POLYGONS = choiceOption(["regions", "obstacles"], "");
/** A map with no region reaches beyond its obstacles by this share of their size. */
const SURROUND = 0.5;

/** Reads GeoJSON or WKT, whichever the text is. docs/maps.md gives the rules. */
export function readVectorMap(text: string, file: string, options: VectorMapOptions = {}): VectorMap {
  expectKeys(options, ["units", "polygons"], "the map's options");
  const units = options.units && (UNITS.read(options.units, "units").replace("meters", "metres") as Units);
  const allObstacles = POLYGONS.read(options.polygons, "polygons") === "obstacles";
  const remarks: string[] = [];
  const world = at({ file }, () => {
    const { figures: all, system } = parse(text.replace(/^\ufeff/, ""), file);
    const isMarked = ({ mark }: Feature): boolean => mark === "obstacle" || (allObstacles && mark !== "free");
    const figures = usable(all, isMarked, remarks);
    for (const { paths, place } of figures)
      at(place, () => paths.flat(2).map((value) => expectCoordinate(value, "a coordinate")));
    const geoOrigin = findGeoOrigin({ figures, system }, units, remarks);
    const inMetres = figures.map((figure) => ({
      ...figure,
      paths: geoOrigin ? figure.paths.map((path) => path.map((place) => toMetres(geoOrigin, place))) : figure.paths,
    }));
    return buildWorld(inMetres, isMarked, geoOrigin, remarks);
  });
  return { world, warnings: [...new Set(remarks)].map((remark) => `${file}: ${remark}`) };
}

function parse(text: string, file: string): Drawing {
  if (text.trim() === "") throw new InputError("the file is empty");
  if (/^\s*</.test(text)) throw new InputError("this looks like XML; convert KML or GML to GeoJSON");
  return /^[^(]*[{[]/.test(text.replace(/^\s*(#|--|\/\/).*/gm, "")) ? parseGeoJson(text, file) : parseWkt(text, file);
}

/** Polygons, and the lines and points that are obstacles. In a file with no polygon, closed lines are polygons. */
function usable(figures: readonly Figure[], isMarked: (feature: Feature) => boolean, warnings: string[]): Figure[] {
  const onlyLines = figures.every(({ kind }) => kind !== "polygon");
  const kept = figures.flatMap((figure): Figure[] => {
    const { kind, paths, feature } = figure;
    if (kind === "polygon" || feature.mark === "obstacle") return [figure];
    const closed = paths[0].length > 3 && String(paths[0][0]) === String(paths[0].at(-1));
    if (closed && (onlyLines || feature.mark === "outline")) return [{ ...figure, kind: "polygon" }];
    return kind === "line" && isMarked(feature) ? [figure] : [];
  });
  if (kept.length === 0) throw new InputError("it holds no polygon");
  const skipped = figures.length - kept.length;
  if (skipped > 0) warnings.push(`lines and points that are not marked as obstacles were passed over (${skipped})`);
  return kept;
}

function buildWorld(
  figures: readonly Figure[],
  isMarked: (feature: Feature) => boolean,
  geoOrigin: readonly number[] | undefined,
  warnings: string[],
): World {
  const whole = extentOfFigures(figures);
  const areas = figures.filter(({ kind }) => kind === "polygon").map((figure) => fill(figure, warnings));
  const regions = new Set(findRegions(areas, isMarked, warnings));
  const obstacles = [
    ...areas.filter((area) => !regions.has(area)).flatMap(obstaclesOfArea),
    ...figures.filter(({ kind }) => kind !== "polygon").flatMap(obstaclesOfStroke),
  ];
  if (regions.size === 0) {
    const radius = figures.reduce((most, { feature }) => Math.max(most, feature.radius ?? 0), 0);
    const [min, , max] = cornersAround(whole, SURROUND * whole.size + 2 * radius);
    return createWorld(obstacles, { bounds: { min, max }, geoOrigin });
  }
  const ground = [...regions].map(({ figure }) => figure);
  if (ground.length > 1 && ground.every(({ feature }) => !feature.mark))
    warnings.push(`${ground.length} polygons were read as free ground; if they are not, set its polygons to obstacles`);
  const extent = extentOfFigures(ground);
  const bounds = { min: extent.min, max: extent.max };
  return createWorld([...obstaclesAround([...regions], extent), ...obstacles], { bounds, geoOrigin });
}

function extentOfFigures(figures: readonly Figure[]): Extent {
  return extentOf(figures.flatMap(({ paths }) => paths));
}
