import { atAsync } from "../../errors/input-error.ts";
import type { Files } from "../files.ts";
import { MAP_KEYS, type MapOptions, readMap } from "../maps/read-map.ts";
import type { VectorMap } from "../vector/read-vector-map.ts";
import type { Field } from "../yaml.ts";
import { addressIn } from "./address.ts";

/** The `map` of a world: a file, or a mapping of `file` and the options to read it with. */
export async function readMapField(field: Field, files: Files): Promise<VectorMap> {
  if (!field.isMapping) return readMap(files, addressIn(field, files), {});
  field.allowKeys(["file", ...MAP_KEYS]);
  const options = {
    ...Object.fromEntries(["unknown", "units", "polygons"].map((key) => [key, field.get(key)?.text()])),
    resolution: field.get("resolution")?.number(),
    origin: field.get("origin")?.numbers(2),
    yaw: field.get("yaw")?.number(),
  };
  return atAsync(field.place, () => readMap(files, addressIn(field.require("file"), files), options as MapOptions));
}
