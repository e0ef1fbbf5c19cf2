import { textOf } from "../core/bytes.ts";
import { folded, folderOf, nameOf } from "../core/paths.ts";
import type { Files } from "../core/source.ts";
import { roleOf } from "./roles.ts";

/**
 * Meshes that were dropped without their folders are also put where a URDF looks for them. A name that stands for two
 * meshes, such as a visual and a collision one, is left alone: the wrong shape might be tested.
 */
export function withLooseMeshes(files: Files): Files {
  const paths = Object.keys(files);
  const robots = paths.filter((path) => roleOf(path, files[path]) === "robot");
  const places = [...new Set(robots.flatMap((path) => placesNamedBy(path, textOf(files[path]))))];
  const found = places.flatMap((place) => {
    const name = fileNameAt(place);
    const dropped = paths.filter((path) => folded(nameOf(path)) === name);
    const isClear = dropped.length === 1 && places.every((other) => other === place || fileNameAt(other) !== name);
    return isClear && folderOf(dropped[0]) === "" ? [[place, files[dropped[0]]]] : [];
  });
  return { ...Object.fromEntries(found), ...files };
}

/** Where the library first looks for each file that a URDF names. */
function placesNamedBy(urdf: string, text: string): string[] {
  return Array.from(text.matchAll(/filename\s*=\s*(["'])(.+?)\1/g), ([, , address]) => {
    const path = address
      .replaceAll("&amp;", "&")
      .replaceAll("\\", "/")
      .replace(/^file:\/\/(\/(?=[a-z]:))?/i, "")
      .replace(/^(package|model):\/\/+|^\$\(find\s+([^\s)]+)\s*\)/i, "$2");
    return path.startsWith("/") ? path : folderOf(urdf) + path;
  });
}

/** An address may write a space as `%20`. */
function fileNameAt(place: string): string {
  try {
    return folded(decodeURIComponent(nameOf(place)));
  } catch {
    return folded(nameOf(place));
  }
}
