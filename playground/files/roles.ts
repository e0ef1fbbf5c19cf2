import { textOf } from "../core/bytes.ts";
import type { Files } from "../core/source.ts";

export type Role = "problem" | "request" | "robot" | "map" | "image" | "table";

/** What a file is, by its name and its top keys. Nothing for one that cannot be opened by itself, such as a mesh. */
export function roleOf(path: string, bytes: Uint8Array): Role | undefined {
  if (/\.(urdf|xacro)$/i.test(path)) return /\.srdf\.xacro$/i.test(path) ? undefined : "robot";
  if (/\.(map|geojson|e?wkt)$/i.test(path)) return "map";
  if (/\.(png|pgm|bmp)$/i.test(path)) return "image";
  if (/\.csv$/i.test(path)) return "table";
  if (!/\.(ya?ml|json)$/i.test(path)) return undefined;
  const text = textOf(bytes);
  const has = (keys: string): boolean => new RegExp(`(^|[{,]\\s*)["']?(${keys})["']?\\s*:`, "m").test(text);
  if (has("goal_constraints")) return "request";
  if (has("features|coordinates")) return "map";
  if (has("robots?|task")) return "problem";
  return has("image") ? "map" : undefined;
}

/** The files that the user may have meant to open, the likeliest first. */
export function entriesOf(files: Files): string[] {
  const roles = Object.entries(files).map(([path, bytes]) => ({ path, role: roleOf(path, bytes) }));
  const those = (wanted: Role): string[] =>
    roles.flatMap(({ path, role }) => (role === wanted ? [path] : [])).sort(plainestFirst);
  const [problems, requests, robots, maps] = (["problem", "request", "robot", "map"] as const).map(those);
  if (problems.length > 0) return problems;
  if (requests.length === 1) return requests;
  // Images are often a map's own, or a mesh's textures. A lone file that is none of these gets the reader's complaint.
  const lone = roles.length === 1 && /\.(ya?ml|json)$/i.test(roles[0].path) ? [roles[0].path] : [];
  return [[...robots, ...maps, ...requests], those("image"), those("table"), lone].find(({ length }) => length) ?? [];
}

/** A URDF comes before xacro, which may hold only macros. */
export function plainestFirst(a: string, b: string): number {
  const rank = (path: string): number => (/\.urdf$/i.test(path) ? 0 : /\.urdf\.xacro$/i.test(path) ? 1 : 2);
  return rank(a) - rank(b) || (a < b ? -1 : 1);
}
