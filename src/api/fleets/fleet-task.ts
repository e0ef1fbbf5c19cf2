import { BLOCKED } from "../../geometry/grid/grid.ts";
import { Distances } from "../../planners/multi/grid/distances.ts";
import { type Fleet, type Itinerary, sumOfCosts, vertexAt } from "../../planners/multi/grid/fleet.ts";
import { Floor } from "../../planners/multi/grid/floor.ts";
import { lacam } from "../../planners/multi/grid/lacam.ts";
import { rowsOf } from "../../planning/family.ts";
import type { Configured } from "../../planning/planner.ts";
import type { Query, QueryContext } from "../../planning/query.ts";
import type { Failure, Solution } from "../../planning/result.ts";
import { faultOn, pointText } from "../grids/ground.ts";
import { readRows } from "../staging/path-rows.ts";
import type { Task } from "../tasks/task.ts";
import { type FleetProblem, type FleetSetup, readFleet } from "./fleet-problem.ts";
import { judgeFleet } from "./judge-fleet.ts";
import { readFleetFile } from "./load-fleet.ts";

export const FLEET: Task<FleetProblem> = {
  kind: "fleet",
  rows: rowsOf([lacam], prepare),
  fileKeys: ["map", "radius", "agents"],
  read: readFleetFile,
  check(problem, path) {
    const setup = readFleet(problem);
    return judgeFleet(setup, readRows(path, setup.names), path.times);
  },
};

function prepare(
  problem: FleetProblem,
  planner: Configured<Fleet, Itinerary[]>,
  context: QueryContext,
): Query<Itinerary[]> {
  const setup = readFleet(problem);
  const { grid, names } = setup;
  const fault = endFault(setup, "start") ?? endFault(setup, "goal");
  if (fault) return { names, notes: [], search: fault };

  const floor = Floor.of(grid);
  const [starts, goals] = [setup.start, setup.goal].map((points) =>
    Int32Array.from(points, (point) => floor.vertices[grid.indexOf(grid.toLattice(point))]),
  );
  const distances = Array.from(goals, (goal) => new Distances(floor, goal));
  const isOffCentre = (point: number[]): boolean => grid.toLattice(point).some((at) => Math.abs((at % 1) - 0.5) > 1e-9);
  return {
    names,
    notes: [...setup.start, ...setup.goal].some(isOffCentre)
      ? ["starts and goals were moved to the centres of their cells"]
      : [],
    search: planner.search({ floor, starts, goals, distances }, context),
    present: (itineraries) => present(setup, floor, itineraries),
  };
}

function endFault(setup: FleetSetup, end: "start" | "goal"): Failure | undefined {
  const { grid } = setup;
  const owners = new Map<number, number>();
  for (const [agent, point] of setup[end].entries()) {
    const cell = grid.indexOf(grid.toLattice(point));
    const fault = (words?: string): Failure => ({
      status: `invalid-${end}`,
      reason: `${end} of agent ${agent + 1}: ${words}`,
    });
    if (cell < 0 || grid.cells[cell] & BLOCKED) return fault(faultOn(grid, point, 0));
    if (owners.has(cell)) return fault(`${pointText(point)} is also the ${end} of agent ${owners.get(cell)}`);
    owners.set(cell, agent + 1);
  }
  return undefined;
}

function present(setup: FleetSetup, floor: Floor, itineraries: readonly Itinerary[]): Solution {
  const { grid } = setup;
  const centres: number[][] = new Array(floor.size);
  const centreOf = (cell: number): number[] => grid.centreOf([cell % grid.width, Math.floor(cell / grid.width)]);
  const times = [...Array(itineraries.reduce((most, { length }) => Math.max(most, length), 1)).keys()];
  const waypoints = times.map((time) => {
    const row: number[] = [];
    for (const itinerary of itineraries) {
      const vertex = vertexAt(itinerary, time);
      centres[vertex] ??= centreOf(floor.cells[vertex]);
      row.push(centres[vertex][0], centres[vertex][1]);
    }
    return row;
  });
  const verdict = judgeFleet(setup, waypoints);
  if (!verdict.valid) throw new Error(`the planner's own solution is not valid: ${verdict.reason}`);
  return { waypoints, times, length: verdict.length, cost: sumOfCosts(itineraries), certified: true, goalIndex: 0 };
}
