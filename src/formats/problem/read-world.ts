import { expectMetres, expectObstacleInMetres } from "../../collision/geo-places.ts";
import type { Obstacle } from "../../collision/obstacle.ts";
import { type Bounds, createWorld, expectBounds, type World } from "../../collision/world.ts";
import { at } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import type { NamePair } from "../../robots/model.ts";
import type { Files } from "../files.ts";
import type { Packages } from "../robot/mesh-address.ts";
import { MeshLibrary } from "../robot/mesh-library.ts";
import type { Field } from "../yaml.ts";
import { readMapField } from "./read-map-field.ts";
import { readObstacle } from "./read-obstacle.ts";
import { filterOf } from "./read-sensed.ts";

/** The `map` and the `obstacles` of a world. */
interface Contents {
  readonly map: World | undefined;
  readonly obstacles: readonly Obstacle[];
  /** The `filterRobot` of those obstacles that have one, by their place in `obstacles`. */
  readonly filters: ReadonlyMap<number, Field>;
}

/** They come after the obstacles that are there `already`. */
export async function readContents(
  world: Field | undefined,
  meshes: MeshLibrary,
  warnings: string[],
  already: readonly Obstacle[] = [],
): Promise<Contents> {
  const mapField = world?.get("map");
  const map = mapField && (await readMapField(mapField, meshes.files));
  for (const warning of map?.warnings ?? []) warnings.push(warning);
  const obstacles = [...already, ...(map?.world.obstacles ?? [])];
  const filters = new Map<number, Field>();
  for (const item of world?.get("obstacles")?.items() ?? []) {
    const obstacle = await readObstacle(item, meshes);
    if (map?.world.geoOrigin) at(item.place, () => expectObstacleInMetres(map.world, obstacle));
    obstacles.push(obstacle);
    const filter = filterOf(item);
    if (filter) filters.set(obstacles.length - 1, filter);
  }
  return { map: map?.world, obstacles, filters };
}

/** `owner` is the world's field, or the file if it has none. Its own `padding` comes before the usual one. */
export function assembleWorld(
  owner: Field,
  { map, obstacles }: Contents,
  { bounds = map?.bounds, ...usual }: { bounds?: Bounds; padding?: number; allowed?: NamePair[] },
): World {
  const [padding, ownBounds] = [owner.get("padding"), owner.get("bounds")];
  if (map && bounds && ownBounds) {
    const middle = bounds.min.map((least, axis) => (least + bounds.max[axis]) / 2);
    at(ownBounds.place, () => expectMetres(map, [bounds.min, bounds.max, middle], "bounds"));
  }
  const options = { ...usual, bounds, grid: map?.grid, geoOrigin: map?.geoOrigin };
  return at((padding ?? owner).place, () =>
    createWorld(obstacles, { ...options, padding: padding?.number() ?? usual.padding }),
  );
}

/** The `world` of a problem file that has no robot. */
export async function readBareWorld(
  field: Field,
  files: Files,
  packages: Packages,
): Promise<{ world: World; warnings: string[] }> {
  field.allowKeys(["map", "obstacles", "padding", "bounds"]);
  const warnings: string[] = [];
  const meshes = new MeshLibrary(files, files.folderOf(field.place.file), packages, warnings);
  const contents = await readContents(field, meshes, warnings);
  for (const filter of contents.filters.values()) filter.fail("this problem has no robot to filter out");
  return { world: assembleWorld(field, contents, { bounds: readBounds(field.get("bounds"), undefined) }), warnings };
}

/** The bounds limit the robot's origin, so one that stands still must stand within them. */
export function readBounds(field: Field | undefined, standing: readonly number[] | undefined): Bounds | undefined {
  if (!field) return undefined;
  field.allowKeys(["min", "max"]);
  const [min, max] = ["min", "max"].map((key) => field.require(key).numbers());
  at(field.place, () => expectBounds({ min, max }));
  if (standing?.some((value, axis) => value < min[axis] || value > max[axis])) {
    field.fail(`the robot's base, at ${standing.join(", ")}, lies outside them`);
  }
  return { min, max };
}

/** A list of pairs, each of two of the `known` names. */
export function readAllowed(field: Field | undefined, known: ReadonlySet<string>): NamePair[] {
  return (field?.items() ?? []).map((pair) => {
    if (!pair.isList || pair.items().length !== 2) pair.fail("expected a pair of names, such as [finger, cup]");
    const [first, second] = pair.items().map((item) => {
      const name = item.text();
      return known.has(name) ? name : item.fail(unknownName("link or obstacle", name, known));
    });
    return [first, second];
  });
}
