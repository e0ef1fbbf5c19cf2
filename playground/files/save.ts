// Writes what the user has changed into the problem file, and leaves the rest of it as it was.
import type { Grid, Obstacle, Problem } from "cfree";
import { type Document, isAlias, isMap, isSeq, parseDocument, type YAMLMap, type YAMLSeq } from "yaml";
import { textOf } from "../core/bytes.ts";
import { gridOf } from "../core/painted-grid.ts";
import { nameOf, stemOf } from "../core/paths.ts";
import type { Session } from "../core/session.ts";
import { nodeOf, STYLE } from "./yaml.ts";

type Saved = Pick<Session, "source" | "loaded" | "problem" | "edits" | "settings">;

const SAVED_SETTINGS = ["planner", "plannerOptions", "seed", "timeout", "shorten", "smooth"] as const;

export function savedProblem(session: Saved): string {
  const { path, files } = session.source;
  const document = parseDocument(textOf(files[path]));
  if (!isMap(document.contents) || !(document.has("robot") || document.has("task")))
    throw new Error(`${nameOf(path)} is not in cfree's own format, so changes cannot be written into it`);
  for (const key of ["start", "goal", "agents", "timing"] as const)
    if (session.edits[key]) document.set(key, nodeOf(document, session.edits[key]));
  if (session.edits.poses || session.edits.added) writeObstacles(document, session);
  if (session.edits.cells) writeMap(document, session);
  writeSettings(document, session);
  return /\.json$/i.test(path) ? `${JSON.stringify(document.toJS(), undefined, 2)}\n` : document.toString(STYLE);
}

/** Of the image that a painted map is saved as. */
export function paintedMapName(path: string): string {
  return `${stemOf(path)}-painted.pgm`;
}

function writeMap(document: Document, { source, problem }: Saved): void {
  const { inMetres, resolution, origin, yaw } = gridOf(problem) as Grid;
  const file = paintedMapName(source.path);
  const map = inMetres ? { file, resolution, origin, yaw } : file;
  document.setIn("task" in problem ? ["map"] : ["world", "map"], nodeOf(document, map));
}

function writeSettings(document: Document, { settings, loaded: { options } }: Saved): void {
  const given = SAVED_SETTINGS.flatMap((key) => (settings[key] === undefined ? [] : [[key, settings[key]]]));
  if (given.length === 0) return;
  // A planner's own options do not carry over to another.
  const isSame = !settings.planner || !options?.planner || settings.planner === options.planner;
  const own = { ...(isSame && options?.plannerOptions), ...settings.plannerOptions };
  const plannerOptions = Object.keys(own).length > 0 ? own : undefined;
  document.set("options", nodeOf(document, { ...options, ...Object.fromEntries(given), plannerOptions }));
}

function writeObstacles(document: Document, session: Saved): void {
  const { poses = {}, added = [] } = session.edits;
  const loaded = session.loaded.world?.obstacles ?? [];
  const list = document.getIn(["world", "obstacles"]);
  const own = isSeq(list) ? list.items : [];
  // Those of a scene or a vector map come first.
  const foreign = loaded.length - own.length;
  const takesIn = Object.keys(poses).some((index) => Number(index) < foreign);
  if (takesIn) absorb(document, session.problem);
  const entry = (obstacle: Obstacle): unknown => Object.assign(nodeOf(document, entryOf(obstacle)), { flow: true });
  const kept = loaded.flatMap((obstacle, index) => {
    const [pose, item] = [poses[index], own[index - foreign]];
    if (pose === null || (!item && !takesIn)) return [];
    if (!item) return [entry({ ...obstacle, ...pose })];
    if (!pose) return [item];
    const moved = (isAlias(item) ? nodeOf(document, item.toJS(document)) : item) as YAMLMap;
    for (const key of ["rpy", "orientation", "angle"]) moved.delete(key);
    for (const [key, value] of Object.entries(placementOf({ ...obstacle, ...pose })))
      moved.set(key, nodeOf(document, value));
    return [moved];
  });
  const written = isSeq(list) ? list : (document.createNode([]) as YAMLSeq);
  written.items = [...kept, ...added.map(entry)];
  document.setIn(["world", "obstacles"], written);
}

/** Makes the file say itself all else that its scene or its vector map said, so that their obstacles can be changed. */
function absorb(document: Document, problem: Problem): void {
  const { robot, world, hold, base } = problem;
  const attached = new Set(document.toJS().robot.attached?.map(({ name }: { name: string }) => name));
  if (world?.geoOrigin) throw new Error("the obstacles of a map in degrees cannot be changed in a problem file");
  if (robot.attached.some(({ name }) => !attached.has(name)))
    throw new Error("the obstacles of a scene that attaches objects cannot be changed in a problem file");
  const names = new Set([...robot.links, ...(world?.obstacles ?? []).map(({ name }) => name)]);
  const allowed = world?.allowed.filter((pair) => pair.every((name) => names.has(name)));
  const values = {
    robot: { hold, base },
    world: {
      padding: world?.padding || undefined,
      allowed: allowed?.length ? allowed : undefined,
      bounds: world?.bounds,
    },
  };
  for (const key of world?.grid ? ["scene"] : ["scene", "map"]) document.deleteIn(["world", key]);
  for (const [part, fields] of Object.entries(values)) {
    for (const [key, value] of Object.entries(fields)) if (value) document.setIn([part, key], nodeOf(document, value));
  }
}

function entryOf(obstacle: Obstacle): object {
  return { name: obstacle.name, ...shapeOf(obstacle), ...placementOf(obstacle) };
}

function shapeOf({ shape, planar, orientation: [x, y, z, w] }: Obstacle): object {
  const { type, ...sizes } = shape;
  if (type === "cloud" || type === "voxels")
    throw new Error("a scene with an octomap cannot be written into a problem file");
  if (type === "half-space")
    return { halfSpace: { normal: [2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)] } };
  if (shape.type !== "mesh") return { [planar ? "circle" : type]: sizes };
  const { mesh, rings, hollow } = shape;
  if (planar && rings) return { polygon: rings[0], holes: rings.length > 1 ? rings.slice(1) : undefined };
  return {
    mesh: { vertices: inThrees(mesh.vertices), triangles: inThrees(mesh.triangles) },
    hollow: hollow || undefined,
  };
}

function placementOf({ shape, planar, position, orientation }: Obstacle): object {
  const isTurned = Math.abs(orientation[3]) < 1 && shape.type !== "half-space";
  if (!planar) return { position, ...(isTurned && { orientation }) };
  const angle = 2 * Math.atan2(orientation[2], orientation[3]);
  return { position: position.slice(0, 2), ...(isTurned && shape.type === "mesh" && { angle }) };
}

function inThrees(values: ArrayLike<number>): number[][] {
  return Array.from({ length: values.length / 3 }, (_, i) => [values[3 * i], values[3 * i + 1], values[3 * i + 2]]);
}
