// The playground shows only problem files, so one is written for a map, a robot or a request that has none.
import type { Bundle } from "../core/bundle.ts";
import { folderOf, stemOf } from "../core/paths.ts";
import type { Source } from "../core/source.ts";
import { type Role, roleOf } from "./roles.ts";

export async function sourceFrom(bundle: Bundle): Promise<Source> {
  const { entry, files, packages } = bundle;
  const role = roleOf(entry, files[entry]);
  if (role === undefined || role === "problem" || role === "table") return { path: entry, files, packages };
  const text = await problemTextFor(bundle, role);
  const path = `${folderOf(entry)}${stemOf(entry)}-problem.yaml`;
  return { path, files: { ...files, [path]: new TextEncoder().encode(text) }, packages };
}

async function problemTextFor(bundle: Bundle, role: Role): Promise<string> {
  if (role === "map" || role === "image") return (await import("./map-problem.ts")).problemOnMap(bundle);
  const { problemOfRequest, problemOfRobot } = await import("./robot-problem.ts");
  return role === "request" ? problemOfRequest(bundle) : problemOfRobot(bundle);
}
