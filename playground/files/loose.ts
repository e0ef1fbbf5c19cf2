import { folderOf, nameOf } from "../core/paths.ts";
import { type Files, textOf } from "../core/source.ts";
import { roleOf } from "./roles.ts";

/**
 * Meshes that were dropped without their folders are also put where a URDF looks for them. A name that stands for two
 * meshes, such as a visual and a collision one, is left alone: the wrong shape might be tested.
 */
export function withLooseMeshes(files: Files): Files {
  const wanted = new Set<string>();
  for (const [path, bytes] of Object.entries(files)) {
    if (roleOf(path, bytes) !== "robot") continue;
    for (const [, address] of textOf(bytes).matchAll(/filename\s*=\s*["']([^"']+)/g))
      wanted.add(folderOf(path) + address.replace(/^package:\/\//, ""));
  }
  const places = [...wanted];
  const found = places.flatMap((place) => {
    const name = nameOf(place);
    const isClear = places.every((other) => other === place || nameOf(other) !== name);
    return isClear && Object.hasOwn(files, name) ? [[place, files[name]]] : [];
  });
  return { ...Object.fromEntries(found), ...files };
}
