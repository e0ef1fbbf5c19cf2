import { inCells, squaredClearances } from "../../geometry/grid/distance-transform.ts";
import { gapWithin } from "../../geometry/grid/segments.ts";
import type { Lattice } from "../../planners/grid/lattice.ts";
import type { CellRoute } from "../../planners/grid/search.ts";
import type { Solution } from "../../planning/result.ts";
import type { Ground } from "./ground.ts";

/** A route over cells as a path from the very start to the very goal. `options` are the planner's. */
export function presentRoute(
  ground: Ground,
  route: CellRoute,
  start: number[],
  goal: { readonly point: number[]; readonly index: number },
  options: Readonly<Record<string, unknown>>,
): Solution {
  const { lattice } = ground;
  const { inMetres } = lattice.grid;
  let { nodes } = route;
  // An end that is off its cell's centre heads straight for the next waypoint if it can, and so does not double back.
  const skips = (end: number[], own: number, next: number): boolean =>
    !same(end, lattice.pointOf(own)) && ground.isClear(end, lattice.pointOf(next));
  if (nodes.length > 1 && skips(start, nodes[0], nodes[1])) nodes = nodes.slice(1);
  if (nodes.length > 1 && skips(goal.point, nodes[nodes.length - 1], nodes[nodes.length - 2]))
    nodes = nodes.slice(0, -1);
  if (!route.anyAngle && (options.waypoints === "turns" || (options.waypoints === "auto" && inMetres)))
    nodes = turnsOf(nodes);
  const direct = nodes.length === 1 && ground.isClear(start, goal.point);

  const waypoints = direct ? [] : nodes.map((node) => lattice.pointOf(node));
  if (direct || !same(start, waypoints[0])) waypoints.unshift(start);
  else if (inMetres) waypoints[0] = start;
  if (direct || !same(goal.point, waypoints[waypoints.length - 1])) waypoints.push(goal.point);
  else if (inMetres) waypoints[waypoints.length - 1] = goal.point;

  const solution: { -readonly [Key in keyof Solution]: Solution[Key] } = {
    waypoints,
    length: lengthOf(waypoints),
    certified: true,
    goalIndex: goal.index,
  };
  if (options.cutCorners) solution.touching = true;
  if (route.cost !== undefined) solution.cost = route.cost;
  if (route.wide) solution.clearance = clearanceOf(lattice, waypoints);
  return solution;
}

function turnsOf(nodes: readonly number[]): number[] {
  return nodes.filter((node, i) => i === 0 || i === nodes.length - 1 || nodes[i + 1] - node !== node - nodes[i - 1]);
}

/** But for the rounding of a trip to cells and back. */
function same(a: readonly number[], b: readonly number[]): boolean {
  return a.every((value, axis) => Math.abs(value - b[axis]) <= 1e-15 * (1 + Math.abs(value)));
}

export function lengthOf(waypoints: readonly number[][]): number {
  let length = 0;
  for (let i = 1; i < waypoints.length; i++) {
    const a = waypoints[i - 1];
    const b = waypoints[i];
    const dz = a.length === 3 ? b[2] - a[2] : 0;
    length += Math.sqrt((b[0] - a[0]) * (b[0] - a[0]) + (b[1] - a[1]) * (b[1] - a[1]) + dz * dz);
  }
  return length;
}

/** The least gap between the robot and the cells. */
function clearanceOf({ grid, reach }: Lattice, waypoints: readonly number[][]): number {
  const places = waypoints.map((point) => grid.toLattice(point));
  const squares = squaredClearances(grid);
  let least = places.reduce((bound, place) => Math.min(bound, inCells(squares[grid.indexOf(place)]) + 1), Infinity);
  for (let i = 1; i < places.length; i++) least = Math.min(least, gapWithin(grid, places[i - 1], places[i], least));
  return Math.max(0, least - reach) * grid.resolution;
}
