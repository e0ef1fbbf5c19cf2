import { createWorld, type World } from "../../collision/world.ts";
import { at } from "../../errors/input-error.ts";
import type { Files } from "../files.ts";
import type { Packages } from "../robot/mesh-address.ts";
import { MeshLibrary } from "../robot/mesh-library.ts";
import type { Field } from "../yaml.ts";
import { readMapField } from "./read-map-field.ts";
import { readBounds } from "./read-problem.ts";
import { filterOf } from "./read-sensed.ts";
import { readObstacle } from "./read-world.ts";

/** The `world` of a problem file that has no robot. */
export async function readBareWorld(
  field: Field,
  files: Files,
  packages: Packages,
): Promise<{ world: World; warnings: string[] }> {
  field.allowKeys(["map", "obstacles", "padding", "bounds"]);
  const [mapField, padding] = [field.get("map"), field.get("padding")];
  const map = mapField && (await readMapField(mapField, files));
  const warnings = [...(map?.warnings ?? [])];
  const meshes = new MeshLibrary(files, files.folderOf(field.place.file), packages, warnings);
  const obstacles = [...(map?.world.obstacles ?? [])];
  for (const item of field.get("obstacles")?.items() ?? []) {
    obstacles.push(await readObstacle(item, meshes));
    filterOf(item)?.fail("this problem has no robot to filter out");
  }
  const { grid, geoOrigin } = map?.world ?? {};
  const bounds = readBounds(field.get("bounds"), undefined) ?? map?.world.bounds;
  const options = { padding: padding?.number(), bounds, grid, geoOrigin };
  return { world: at((padding ?? field).place, () => createWorld(obstacles, options)), warnings };
}
