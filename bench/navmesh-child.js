// node bench/navmesh-child.js PACKAGE MAP: answers the queries of MAP.scen. The package is handed the free space in triangles.
import { readFileSync } from "node:fs";
import { traceGrid } from "../build/geometry/plane/grid-outline.js";
import { triangulate } from "../build/geometry/plane/triangulation.js";
import { loadGrid } from "../build/node/index.js";
import { timed } from "./figures.js";
import { peer } from "./processes.js";

/** In cells. An end is moved this far into its own cell, since neither package is sure of a point on an edge. */
const NUDGE = 1e-3;
/** Of nodes in a search. The default is too few for the long queries. */
const DETOUR_ROOM = 16_384;

async function threePathfinding(positions, indices) {
  const { BufferAttribute, BufferGeometry, Vector3 } = await peer("three");
  const { Pathfinding } = await peer("three-pathfinding");
  return () => {
    const geometry = new BufferGeometry().setAttribute("position", new BufferAttribute(positions, 3)).setIndex(indices);
    const finder = new Pathfinding();
    finder.setZoneData("map", Pathfinding.createZone(geometry));
    return (...ends) => {
      const [start, goal] = ends.map(({ x, z }) => new Vector3(x, 0, z));
      // A game looks up an agent's group once, so that is not timed.
      const group = finder.getGroup("map", start, true);
      return () => [start, ...(finder.findPath(start, goal, "map", group) ?? [])];
    };
  };
}

/** One voxel for each half cell, and no simplification of the outline, so that its mesh has the map's own walls. */
async function recastNavigation(positions, indices) {
  const { init, NavMeshQuery } = await peer("recast-navigation");
  const { generateSoloNavMesh } = await peer("recast-navigation/generators");
  await init();
  return () => {
    const config = { cs: 0.5, ch: 0.5, walkableRadius: 0, maxSimplificationError: 0, maxEdgeLen: 0, minRegionArea: 0 };
    const { navMesh, error } = generateSoloNavMesh(positions, indices, config);
    if (!navMesh) throw new Error(error);
    const query = new NavMeshQuery(navMesh, { maxNodes: DETOUR_ROOM });
    const room = { maxPathPolys: 4096, maxStraightPathPoints: 1024 };
    return (start, goal) => () => query.computePath(start, goal, room).path;
  };
}

const [name, map] = process.argv.slice(2);
const { points, corners } = triangulate(traceGrid(await loadGrid(map)));
// Both have y up, so the map's y is their z, which turns each triangle over.
const positions = Float32Array.from(points.flatMap(([x, y]) => [x + 0.5, 0, y + 0.5]));
const load = name === "three-pathfinding" ? threePathfinding : recastNavigation;
const prepare = await load(positions, [...corners].reverse());

const [queryOf, prepareMs] = timed(prepare);
const rows = readFileSync(`${map}.scen`, "utf8").trim().split("\n").slice(1);
const answers = rows.map((row) => {
  const [x, y, goalX, goalY] = row.split(/\s+/).slice(4).map(Number);
  const findPath = queryOf({ x: x + NUDGE, y: 0, z: y + NUDGE }, { x: goalX + NUDGE, y: 0, z: goalY + NUDGE });
  const [path, ms] = timed(findPath);
  const arrives = path.length > 0 && Math.hypot(path.at(-1).x - goalX, path.at(-1).z - goalY) < 1;
  const bends = path.slice(1, -1).map(({ x, z }) => [x, z]);
  return { ms, points: arrives ? [[x, y], ...bends, [goalX, goalY]] : undefined };
});
console.log(JSON.stringify({ prepareMs, answers }));
