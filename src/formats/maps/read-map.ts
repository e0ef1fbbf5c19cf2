import { createWorld } from "../../collision/world.ts";
import { InputError } from "../../errors/input-error.ts";
import type { Files } from "../files.ts";
import { decodeText, readBytes } from "../text.ts";
import type { VectorMap, VectorMapOptions } from "../vector/read-vector-map.ts";
import { GRID_FILE_KEYS, type GridFileOptions, readGrid } from "./read-grid.ts";

export interface MapOptions extends GridFileOptions, VectorMapOptions {}

const VECTOR_KEYS = ["units", "polygons"] as const;
export const MAP_KEYS = [...GRID_FILE_KEYS, ...VECTOR_KEYS];

/** A map of cells or of polygons, as a world. */
export async function readMap(files: Files, file: string, options: MapOptions): Promise<VectorMap> {
  const refuse = (keys: readonly (keyof MapOptions)[], kind: string): void => {
    const key = keys.find((name) => options[name] !== undefined);
    if (key) throw new InputError(`"${key}" does not apply to a map of ${kind}`, { file });
  };
  const bytes = await readBytes(files, file);
  const grid = await readGrid(bytes, file, files, options);
  if (grid) {
    refuse(VECTOR_KEYS, "cells");
    return { world: createWorld([], { grid }), warnings: [] };
  }
  const text = decodeText(bytes);
  if (
    !/\.(geo)?jsonl?$|\.e?wkt$/i.test(file) &&
    !/^\s*[{[]|(polygon|linestring|geometrycollection)[\sZM]*\(/i.test(text)
  )
    throw new InputError("this is no map that can be read: Moving AI, map_server YAML, PNG, PGM, BMP, GeoJSON or WKT", {
      file,
    });
  refuse(GRID_FILE_KEYS, "polygons");
  const { readVectorMap } = await import("../vector/read-vector-map.ts");
  return readVectorMap(text, file, { units: options.units, polygons: options.polygons });
}
